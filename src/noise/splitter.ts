// Splits nodes of the Brownian tree at their midpoints, many at a time. It is the tree's inner loop.
import { KeyedDraws, type Key } from "../kernel/generators.ts";
import { heap } from "../kernel/heap.ts";

export const DEPTH = 30;
export const LEAVES = 1 << DEPTH;

/** The last word of a request's counter, after the path, the noise and the node. */
export const PURPOSE = { root: 0, split: 1, leftCut: 2, rightCut: 3, area: 4 };

const [SPREAD_X1, SPREAD_X2] = [Math.sqrt(1 / 768), Math.sqrt(1 / 2880)];

/** Node 1 is the root, and the halves of node n are 2n and 2n + 1. */
export class Splitter {
  /** The nodes to split, and where in the triples each is. A node may be a half of an earlier one in the list. */
  readonly nodes: Int32Array;
  readonly places: Int32Array;
  /** √(a node's length), by level. */
  readonly rootLengths: Float64Array;
  readonly draws: KeyedDraws;

  constructor(key: Key, span: number, capacity: number) {
    [this.nodes, this.places] = [new Int32Array(capacity), new Int32Array(capacity)];
    this.rootLengths = Float64Array.from(
      { length: DEPTH + 1 },
      (_, level) => Math.sqrt(span) * Math.sqrt(1 / (1 << level)),
    );
    this.draws = new KeyedDraws(key, capacity);
  }

  ask(path: number, noise: number, count: number): void {
    this.draws.askEach(this.nodes, count, path, noise, PURPOSE.split);
  }

  /**
   * Once the requests are drawn, writes the left and right triple of each node in turn, from `to` on: Theorem 3.5 of
   * Jelinčič, Foster and Kidger (2024).
   */
  split(triples: Float64Array, to: number, count: number): void {
    const { nodes, places, rootLengths } = this;
    const { f32 } = heap;
    const answers = this.draws.indexOf(0);
    const spreadX1 = SPREAD_X1;
    const spreadX2 = SPREAD_X2;
    for (let i = 0; i < count; i++, to += 6) {
      const at = answers + ((i >> 2) << 4) + (i & 3);
      const rootLength = rootLengths[31 - Math.clz32(nodes[i])];
      const z = 0.25 * rootLength * f32[at];
      const x1 = spreadX1 * rootLength * f32[at + 4];
      const x2 = spreadX2 * rootLength * f32[at + 8];
      const from = places[i];
      const W = triples[from];
      const H = triples[from + 1];
      const K = triples[from + 2];
      triples[to] = 0.5 * W + (1.5 * H + z);
      triples[to + 3] = 0.5 * W - (1.5 * H + z);
      triples[to + 1] = 0.25 * H - 0.5 * z + (3.75 * K + x1);
      triples[to + 4] = 0.25 * H - 0.5 * z - (3.75 * K + x1);
      triples[to + 2] = 0.125 * K - 0.5 * x1 + x2;
      triples[to + 5] = 0.125 * K - 0.5 * x1 - x2;
    }
  }
}
