// The way down the Brownian tree to one time, kept so that a nearby time need redo only the levels that differ.
import type { KeyedDraws } from "../kernel/generators.ts";
import { heap } from "../kernel/heap.ts";
import { splitAt, splitInHalf, SPREADS } from "./triples.ts";

export const DEPTH = 30;
export const LEAVES = 1 << DEPTH;

/** √(a node's length over the root's), by level. */
export const ROOT_SHRINKAGE = Float64Array.from({ length: DEPTH + 1 }, (_, level) => Math.sqrt(1 / (1 << level)));

/** The last word of a request's counter, after the path, the noise and the node. */
export const PURPOSE = { root: 0, split: 1, leftCut: 2, rightCut: 3, area: 4 };

/** For each noise: the root's triple, both halves of the node at each level, and both parts of the cut leaf. */
export const TRIPLES_PER_NOISE = 3 + 6 * (DEPTH + 1);

/** Where the left (0) or right (1) half of the node at a level is. Level DEPTH has the parts of the leaf. */
export const halfAt = (level: number, side: number): number => 3 + 6 * level + 3 * side;

/** Which half of its node at a level a leaf lies in. */
export const sideOf = (leaf: number, level: number): number => (leaf >>> (DEPTH - 1 - level)) & 1;

/** The level of the smallest node that holds both leaves; -1 if one is the end of time. */
export const commonLevel = (a: number, b: number): number => Math.clz32(a ^ b) - (32 - DEPTH);

export class Descent {
  readonly triples: Float64Array;
  /** In leaves from t0. */
  position = NaN;
  leaf = 0;
  /** How many levels must be split to make the position an edge; DEPTH + 1 if a leaf must be cut too. */
  levels = 0;

  private path = 0;
  private levelsKnown = 0;
  private readonly rootLengths: Float64Array;
  private readonly normals = new Float64Array(6);

  constructor(
    private readonly draws: KeyedDraws,
    private readonly noises: number,
    span: number,
  ) {
    this.triples = new Float64Array(noises * TRIPLES_PER_NOISE);
    this.rootLengths = ROOT_SHRINKAGE.map((shrinkage) => Math.sqrt(span) * shrinkage);
  }

  select(path: number): void {
    const { draws, noises, triples } = this;
    [this.path, this.position, this.leaf, this.levelsKnown] = [path, NaN, 0, 0];
    for (let j = 0; j < noises; j++) draws.ask(j, path, j, 0, PURPOSE.root);
    draws.draw(noises);
    for (let j = 0; j < noises; j++) {
      [SPREADS.W, SPREADS.H, SPREADS.K].forEach((spread, k) => {
        triples[j * TRIPLES_PER_NOISE + k] = this.rootLengths[0] * spread * heap.f32[draws.indexOf(j) + 4 * k];
      });
    }
  }

  moveTo(position: number): void {
    if (position === this.position) return;
    const leaf = Math.floor(position) | 0;
    const known = Math.min(this.levelsKnown, commonLevel(leaf, this.leaf) + 1);
    const isCut = position !== leaf;
    const splits = isCut ? DEPTH : leaf === 0 ? 0 : Math.clz32(leaf & -leaf) - (31 - DEPTH);
    this.position = position;
    this.leaf = leaf;
    this.levels = isCut ? DEPTH + 1 : splits;
    this.levelsKnown = Math.max(known, splits);
    if (known < this.levels) for (let j = 0; j < this.noises; j++) this.split(j, known, splits, isCut);
  }

  private split(noise: number, from: number, to: number, isCut: boolean): void {
    const { draws, triples, leaf, path, rootLengths, normals } = this;
    const count = Math.max(to - from, 0);
    for (let level = from; level < to; level++) {
      draws.ask(level - from, path, noise, (1 << level) | (leaf >>> (DEPTH - level)), PURPOSE.split);
    }
    if (isCut) {
      draws.ask(count, path, noise, leaf, PURPOSE.leftCut);
      draws.ask(count + 1, path, noise, leaf, PURPOSE.rightCut);
    }
    draws.draw(isCut ? count + 2 : count);

    const { f32 } = heap;
    const base = noise * TRIPLES_PER_NOISE;
    let parent = base + (from === 0 ? 0 : halfAt(from - 1, sideOf(leaf, from - 1)));
    for (let level = from; level < to; level++) {
      const at = draws.indexOf(level - from);
      splitInHalf(triples, parent, base + halfAt(level, 0), rootLengths[level], f32[at], f32[at + 4], f32[at + 8]);
      parent = base + halfAt(level, sideOf(leaf, level));
    }
    if (!isCut) return;
    for (let k = 0; k < 3; k++) {
      normals[k] = f32[draws.indexOf(count) + 4 * k];
      normals[k + 3] = f32[draws.indexOf(count + 1) + 4 * k];
    }
    splitAt(triples, parent, base + halfAt(DEPTH, 0), rootLengths[DEPTH], this.position - leaf, normals);
  }
}
