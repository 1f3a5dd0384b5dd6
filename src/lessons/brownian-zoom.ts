// A window on the first Brownian path of an experiment, at any magnification that the tree can serve.
import type { Experiment } from "../experiment/experiment.ts";
import { scoped } from "../kernel/heap.ts";
import { DEPTH } from "../noise/splitter.ts";
import { NoiseLayout } from "../noise/layout.ts";
import { TreePath } from "../noise/tree-path.ts";

const PIECE_LEVELS = 10;
export const PIECES = 1 << PIECE_LEVELS;
/** At this many halvings of the window, its pieces are the tree's leaves. */
export const DEEPEST = DEPTH - PIECE_LEVELS;

export interface PathWindow {
  readonly start: number;
  readonly length: number;
  /** W at the start, and its change from there to each of PIECES + 1 even times. */
  readonly base: number;
  readonly changes: readonly number[];
  readonly sumOfSquares: number;
}

/** `centre` is a share of the interval. The window moves as far as it must to lie inside, and on the tree's nodes. */
export function pathWindow(
  { seed, t0, T }: Pick<Experiment, "seed" | "t0" | "T">,
  halvings: number,
  centre: number,
): PathWindow {
  const cells = PIECES << halvings;
  const first = Math.min(Math.max(Math.round(centre * cells - PIECES / 2), 0), cells - PIECES);
  const timeOf = (n: number): number => t0 + ((T - t0) * (first + n)) / cells;
  return scoped(() => {
    const layout = new NoiseLayout(1, []);
    const path = new TreePath({ seed, family: 0, t0, T, areaDepth: 0 }, layout);
    const noise = new Float64Array(3);
    const increment = (from: number, to: number): number => {
      path.over(from, to, layout, noise);
      return noise[0];
    };
    path.select(0);
    const changes = [0];
    let sumOfSquares = 0;
    for (let n = 0; n < PIECES; n++) {
      const dW = increment(timeOf(n), timeOf(n + 1));
      changes.push(changes[n] + dW);
      sumOfSquares += dW * dW;
    }
    return {
      start: timeOf(0),
      length: (T - t0) / (1 << halvings),
      base: increment(t0, timeOf(0)),
      changes,
      sumOfSquares,
    };
  });
}
