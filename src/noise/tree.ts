// The Virtual Brownian Tree of Jelinčič, Foster and Kidger (2024). It always carries W, H and K, because a tree that
// carried less would split differently and give another path.
import { KeyedDraws, type Key } from "../kernel/generators.ts";
import { commonLevel, DEPTH, Descent, halfAt, LEAVES, sideOf, TRIPLES_PER_NOISE } from "./descent.ts";
import { PieceSum } from "./triples.ts";

/** A time this near to a leaf's edge, in leaves, is that edge but for rounding. */
const SNAP = 1 / 4096;

export class BrownianTree {
  private start: Descent;
  private end: Descent;
  private readonly sum = new PieceSum();
  private readonly leavesPerTime: number;

  constructor(
    key: Key,
    readonly noises: number,
    private readonly t0: number,
    T: number,
  ) {
    const draws = new KeyedDraws(key, Math.max(DEPTH + 2, noises));
    this.start = new Descent(draws, noises, T - t0);
    this.end = new Descent(draws, noises, T - t0);
    this.leavesPerTime = LEAVES / (T - t0);
  }

  select(path: number): void {
    this.start.select(path);
    this.end.select(path);
  }

  /** A time, in leaves from t0. */
  positionOf(t: number): number {
    const position = (t - this.t0) * this.leavesPerTime;
    const edge = Math.round(position);
    return Math.min(Math.max(Math.abs(position - edge) < SNAP ? edge : position, 0), LEAVES);
  }

  /** Writes W of every noise between two positions, then H, then K. */
  between(from: number, to: number, out: Float64Array): void {
    if (to <= from) return void out.fill(0, 0, 3 * this.noises);
    if (this.end.position === from) {
      const reached = this.end;
      this.end = this.start;
      this.start = reached;
    }
    this.start.moveTo(from);
    this.end.moveTo(to);
    for (let j = 0; j < this.noises; j++) {
      this.addPieces(j * TRIPLES_PER_NOISE, (from + to) / 2, 1 / (to - from));
      this.sum.finish(out, j, this.noises);
    }
  }

  /** Adds the whole nodes inside the interval, and the parts of the leaves at its ends. */
  private addPieces(base: number, middle: number, scale: number): void {
    const { start, end, sum } = this;
    const top = commonLevel(start.leaf, end.leaf);
    if (end.levels > DEPTH) this.addPart(end, base, 0, middle, scale, 1);
    if (top === DEPTH) return void (start.levels > DEPTH && this.addPart(start, base, 0, middle, scale, -1));

    for (let level = top + 1; level < Math.min(end.levels, DEPTH); level++) {
      const length = LEAVES >>> (level + 1);
      if (!(end.leaf & length)) continue;
      const centre = (end.leaf & -length) - length / 2;
      sum.add(end.triples, base + halfAt(level, 0), (centre - middle) * scale, length * scale);
    }

    if (start.levels <= top + 1) {
      const length = LEAVES >>> (top + 1);
      const at = top < 0 ? 0 : halfAt(top, 0);
      return sum.add(end.triples, base + at, (start.leaf + length / 2 - middle) * scale, length * scale);
    }
    if (start.levels > DEPTH) this.addPart(start, base, 1, middle, scale, 1);
    for (let level = Math.min(start.levels, DEPTH) - 1; level > top; level--) {
      if (level < start.levels - 1 && sideOf(start.leaf, level)) continue;
      const length = LEAVES >>> (level + 1);
      const centre = ((start.leaf & -length) | length) + length / 2;
      sum.add(start.triples, base + halfAt(level, 1), (centre - middle) * scale, length * scale);
    }
  }

  private addPart(cut: Descent, base: number, side: number, middle: number, scale: number, weight: number): void {
    const edge = cut.leaf + side;
    const centre = (edge - middle + (cut.position - middle)) / 2;
    this.sum.add(
      cut.triples,
      base + halfAt(DEPTH, side),
      centre * scale,
      Math.abs(cut.position - edge) * scale,
      weight,
    );
  }
}
