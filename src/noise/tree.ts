// The Virtual Brownian Tree of Jelinčič, Foster and Kidger (2024). It always carries W, H and K, because a tree that
// carried less would split differently and give another path.
import type { Key } from "../kernel/generators.ts";
import { Block, BLOCK_LEVELS, BLOCK_SIZE } from "./block.ts";
import { commonLevel, Descent, halfAt, sideOf, TRIPLES_PER_NOISE } from "./descent.ts";
import { DEPTH, LEAVES, Splitter } from "./splitter.ts";
import { PieceSum } from "./triples.ts";

/** A time this near to a leaf's edge, in leaves, is that edge but for rounding. */
const SNAP = 1 / 4096;

/** The level whose halves have this many leaves. */
const levelAbove = (length: number): number => Math.clz32(length) - (32 - DEPTH);

function isNode(from: number, to: number): boolean {
  const leaf = from | 0;
  const length = (to - from) | 0;
  return leaf === from && length === to - from && ((length | leaf) & (length - 1)) === 0;
}

export class BrownianTree {
  private start: Descent;
  private end: Descent;
  private readonly sum = new PieceSum();
  private readonly leavesPerTime: number;
  private readonly block: Block;
  private path = 0;
  /** Where the last whole node that was asked for ended, and its level. */
  private nodeEnd = -1;
  private nodeLevel = -1;

  constructor(
    key: Key,
    readonly noises: number,
    private readonly t0: number,
    T: number,
  ) {
    const splitter = new Splitter(key, T - t0, Math.max(DEPTH + 2, BLOCK_SIZE, noises));
    this.block = new Block(splitter, noises);
    this.start = new Descent(splitter, noises);
    this.end = new Descent(splitter, noises);
    this.leavesPerTime = LEAVES / (T - t0);
  }

  select(path: number): void {
    this.path = path;
    this.block.clear();
    this.start.select(path);
    this.end.select(path);
  }

  /** A time, in leaves from t0. */
  positionOf(t: number): number {
    const position = (t - this.t0) * this.leavesPerTime;
    const edge = Math.floor(position + 0.5);
    return Math.min(Math.max(Math.abs(position - edge) < SNAP ? edge : position, 0), LEAVES);
  }

  /** The node between two positions, split into equal parts; nothing if they are not a node's ends. `root` is scratch. */
  blockOf(from: number, to: number, root: Float64Array): Block | undefined {
    if (!isNode(from, to) || to - from < BLOCK_SIZE) return undefined;
    const level = levelAbove(to - from) + 1;
    this.descendToNode(level, from, root);
    this.block.expand(this.path, level, from, root);
    return this.block;
  }

  /** Writes W of every noise between two positions and then, if they are wanted, H and K. */
  between(from: number, to: number, out: Float64Array, withAreas: boolean = true): void {
    if (to <= from) return void out.fill(0, 0, 3 * this.noises);
    if (isNode(from, to)) return this.wholeNode(levelAbove(to - from) + 1, from | 0, out);
    this.sum.withAreas = withAreas;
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

  private wholeNode(level: number, leaf: number, out: Float64Array): void {
    const { block, noises } = this;
    const length = LEAVES >>> level;
    const isInSequence = leaf === this.nodeEnd && level === this.nodeLevel && level > BLOCK_LEVELS;
    this.nodeEnd = leaf + length;
    this.nodeLevel = level;
    if (isInSequence && !block.holds(level, leaf)) {
      const start = leaf & -(length * BLOCK_SIZE);
      this.blockOf(start, start + length * BLOCK_SIZE, out);
    }
    if (level <= BLOCK_LEVELS || !block.holds(level, leaf)) return this.descendToNode(level, leaf, out);
    for (let j = 0; j < noises; j++) {
      const at = block.indexOf(j, leaf);
      for (let k = 0; k < 3; k++) out[j + k * noises] = block.triples[at + k];
    }
  }

  private descendToNode(level: number, leaf: number, out: Float64Array): void {
    const { end, noises } = this;
    // The way to the midpoint of the node's parent splits that parent.
    if (level > 0) end.moveTo(leaf | (LEAVES >>> level));
    const at = level > 0 ? halfAt(level - 1, sideOf(leaf, level - 1)) : 0;
    for (let j = 0; j < noises; j++) {
      for (let k = 0; k < 3; k++) out[j + k * noises] = end.triples[j * TRIPLES_PER_NOISE + at + k];
    }
  }

  /** Adds the whole nodes inside the interval, and the parts of the leaves at its ends. */
  private addPieces(base: number, middle: number, scale: number): void {
    const { start, end, sum } = this;
    const top = commonLevel(start.leaf, end.leaf);
    if (end.levels > DEPTH) this.addPart(end, base, 0, middle, scale, 1);
    if (top === DEPTH) return void (start.levels > DEPTH && this.addPart(start, base, 0, middle, scale, -1));

    // Each set bit of the end's leaf, below the common node's own, stands for a left half that lies inside.
    const below = (LEAVES >>> (top + 1)) - 1;
    for (let bits = end.leaf & below; bits !== 0; bits &= bits - 1) {
      const length = bits & -bits;
      const centre = (end.leaf & -length) - length / 2;
      sum.add(end.triples, base + halfAt(levelAbove(length), 0), (centre - middle) * scale, length * scale);
    }

    if (start.levels <= top + 1) {
      const length = LEAVES >>> (top + 1);
      const at = top < 0 ? 0 : halfAt(top, 0);
      return sum.add(end.triples, base + at, (start.leaf + length / 2 - middle) * scale, length * scale);
    }
    if (start.levels > DEPTH) this.addPart(start, base, 1, middle, scale, 1);
    // Likewise the leaves that remain in the start's half are a sum of right halves.
    for (let bits = (start.levels > DEPTH ? ~start.leaf : -start.leaf) & below; bits !== 0; bits &= bits - 1) {
      const length = bits & -bits;
      const centre = ((start.leaf & -length) | length) + length / 2;
      sum.add(start.triples, base + halfAt(levelAbove(length), 1), (centre - middle) * scale, length * scale);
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
