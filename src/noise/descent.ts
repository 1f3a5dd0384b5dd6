// The way down the Brownian tree to one time, kept so that a nearby time need redo only the levels that differ.
import { heap } from "../kernel/heap.ts";
import { DEPTH, LEAVES, PURPOSE, type Splitter } from "./splitter.ts";
import { splitAt, SPREADS } from "./triples.ts";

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
  private readonly normals = new Float64Array(6);

  constructor(
    private readonly splitter: Splitter,
    private readonly noises: number,
  ) {
    this.triples = new Float64Array(noises * TRIPLES_PER_NOISE);
  }

  select(path: number): void {
    const {
      splitter: { draws, rootLengths },
      noises,
      triples,
    } = this;
    [this.path, this.position, this.leaf, this.levelsKnown] = [path, NaN, 0, 0];
    for (let j = 0; j < noises; j++) draws.ask(j, path, j, 0, PURPOSE.root);
    draws.draw(noises);
    for (let j = 0; j < noises; j++) {
      [SPREADS.W, SPREADS.H, SPREADS.K].forEach((spread, k) => {
        triples[j * TRIPLES_PER_NOISE + k] = rootLengths[0] * spread * heap.f32[draws.indexOf(j) + 4 * k];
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
    const { splitter, triples, leaf, path, normals } = this;
    const { draws, nodes, places } = splitter;
    const count = Math.max(to - from, 0);
    const base = noise * TRIPLES_PER_NOISE;
    const deepest = LEAVES | leaf;
    let parent = base + (from === 0 ? 0 : halfAt(from - 1, sideOf(leaf, from - 1)));
    for (let i = 0, below = DEPTH - from, halves = base + halfAt(from, 0); i < count; i++, below--, halves += 6) {
      nodes[i] = deepest >> below;
      places[i] = parent;
      parent = halves + 3 * ((deepest >> (below - 1)) & 1);
    }
    splitter.ask(path, noise, count);
    if (isCut) {
      draws.ask(count, path, noise, leaf, PURPOSE.leftCut);
      draws.ask(count + 1, path, noise, leaf, PURPOSE.rightCut);
    }
    draws.draw(isCut ? count + 2 : count);
    splitter.split(triples, base + halfAt(from, 0), count);
    if (!isCut) return;
    const { f32 } = heap;
    for (let k = 0; k < 3; k++) {
      normals[k] = f32[draws.indexOf(count) + 4 * k];
      normals[k + 3] = f32[draws.indexOf(count + 1) + 4 * k];
    }
    splitAt(triples, parent, base + halfAt(DEPTH, 0), splitter.rootLengths[DEPTH], this.position - leaf, normals);
  }
}
