// Equal steps that are whole nodes of the tree are split many at a time, breadth first, which is far cheaper for each.
import { DEPTH, type Splitter } from "./splitter.ts";

export const BLOCK_LEVELS = 5;
export const BLOCK_SIZE = 1 << BLOCK_LEVELS;

/** The subtree under one node, as a binary heap for each noise: the halves of node n are 2n and 2n + 1. */
export class Block {
  readonly triples: Float64Array;
  /** The level and first leaf of the subtree's root. */
  private level = -1;
  private start = 0;

  constructor(
    private readonly splitter: Splitter,
    private readonly noises: number,
  ) {
    this.triples = new Float64Array(noises * 6 * BLOCK_SIZE);
  }

  clear(): void {
    this.level = -1;
  }

  holds(level: number, leaf: number): boolean {
    return level - BLOCK_LEVELS === this.level && (leaf ^ this.start) >>> (DEPTH - this.level) === 0;
  }

  /** Where a noise's triple is, for the node of the block's last level that begins at this leaf. */
  indexOf(noise: number, leaf: number): number {
    return this.firstOf(noise) + 3 * ((leaf - this.start) >>> (DEPTH - this.level - BLOCK_LEVELS));
  }

  firstOf(noise: number): number {
    return 3 * BLOCK_SIZE * (2 * noise + 1);
  }

  /** `root` has W of every noise, then H, then K, for the node at this level and leaf. */
  expand(path: number, level: number, start: number, root: Float64Array): void {
    const { splitter, triples, noises } = this;
    this.level = level;
    this.start = start;
    const rootNode = (1 << level) | (start >>> (DEPTH - level));
    const { nodes, places } = splitter;
    const count = BLOCK_SIZE - 1;
    for (let n = 1; n <= count; n++) nodes[n - 1] = ((rootNode - 1) << (31 - Math.clz32(n))) + n;
    for (let noise = 0; noise < noises; noise++) {
      const base = noise * 6 * BLOCK_SIZE;
      for (let k = 0; k < 3; k++) triples[base + 3 + k] = root[noise + k * noises];
      for (let n = 1; n <= count; n++) places[n - 1] = base + 3 * n;
      splitter.ask(path, noise, count);
      splitter.draws.draw(count);
      splitter.split(triples, base + 6, count);
    }
  }
}
