// Fixed-step runs on streamed noise. Where their grids nest, the finest is drawn and joined upwards into the others.
import type { Kernel } from "../kernel/kernel.ts";
import { Rows } from "../kernel/rows.ts";
import { joinKernel } from "../noise/join.ts";
import type { NoiseLayout } from "../noise/layout.ts";
import { NoiseStreams } from "../noise/streams.ts";
import { Ensemble } from "./ensemble.ts";
import { startSampler } from "./formulas.ts";
import { gridOf, MOST_FIXED_STEPS, stepsIn, type Grid, type Segment } from "./grid.ts";
import type { Batch, Problem } from "./problem.ts";
import type { Outcome, Run } from "./run.ts";

const greatestDivisor = (a: number, b: number): number => (b === 0 ? a : greatestDivisor(b, a % b));
export const commonMultiple = (counts: readonly number[]): number =>
  counts.reduce((a, b) => (a / greatestDivisor(a, b)) * b, 1);

/** The tree costs about this many streamed steps, so a common grid may be so much finer than any run's and still pay. */
const MOST_WASTE = 64;

/** The steps of the grid in which all of these nest, if there is one worth drawing. */
export function commonSteps(grids: readonly Grid[]): number | undefined {
  if (!grids.every((grid) => grid.every(({ h }) => h === grid[0].h))) return undefined;
  const counts = grids.map(stepsIn);
  const steps = commonMultiple(counts);
  return steps <= Math.min(MOST_WASTE * Math.max(...counts), MOST_FIXED_STEPS) ? steps : undefined;
}

interface Joiner {
  readonly kernel: Kernel;
  readonly frame: number;
}

/** One grid: the runs on it, and the coarser grids that are joined from it. */
class Level {
  readonly ensembles: Ensemble[] = [];
  readonly coarser: Level[] = [];
  private readonly partial: Rows;
  /** The address of the join so far of the next row, and how many finer rows are in it. */
  private held = 0;
  private joined = 0;
  private filled = 0;
  private done = 0;

  constructor(
    readonly segment: Segment,
    private readonly rows: Rows,
    private readonly join?: Joiner,
  ) {
    this.partial = new Rows(2, 2 * rows.pairs, rows.width);
  }

  /** Runs on the first `count` rows, and passes them on. */
  use(segment: Segment, offset: number, count: number): void {
    for (const ensemble of this.ensembles) ensemble.advance(this.rows, segment, offset, count);
    for (const level of this.coarser) level.gather(this.rows, count, this.segment.count / level.segment.count);
  }

  private gather(finer: Rows, count: number, ratio: number): void {
    const { rows, partial, join } = this;
    for (let n = 0; n < count; n++) {
      const before = this.joined++;
      if (before === 0 && n + 1 < count) this.held = finer.address(n);
      else if (before === 0) {
        partial.copyRow(0, finer, n);
        this.held = partial.start;
      } else {
        const out = this.joined === ratio ? rows.address(this.filled) : partial.address(before & 1);
        // prettier-ignore
        join?.kernel.run(join.frame, this.held, finer.address(n), out, rows.pairBytes, rows.pairBytes, 1, rows.pairs, 0, 0, before / this.joined);
        this.held = out;
      }
      if (this.joined < ratio) continue;
      this.joined = 0;
      if (++this.filled < rows.count && this.done + this.filled < this.segment.count) continue;
      this.use(this.segment, this.done, this.filled);
      this.done = (this.done + this.filled) % this.segment.count;
      this.filled = 0;
    }
  }
}

/** Tables small enough to stay in the processor's first cache. Neither number can change a result. */
function tableShape(columns: number, paths: number): { lanes: number; capacity: number } {
  const most = columns > 256 ? 4 : columns <= 2 && paths >= 1024 ? 64 : 32;
  const lanes = Math.min(most, 4 * Math.ceil(paths / 4));
  return { lanes, capacity: columns <= 4 ? 32 : columns <= 12 ? 16 : 8 };
}

/** There is one run, or the grids nest in `commonSteps`. */
export function runInLockstep(
  problem: Problem,
  runs: readonly Run[],
  grids: readonly Grid[],
  layout: NoiseLayout,
  batch: Batch,
  outcomes: readonly Outcome[],
): void {
  const { model, seed } = problem;
  const { lanes, capacity } = tableShape(layout.width + Math.max(...runs.map(({ step }) => step.width)), batch.count);
  const streams = new NoiseStreams(seed, batch.family ?? 0, layout, lanes, capacity, problem.areaSampler);
  const evenly = (steps: number): Segment => gridOf(model.t0, model.T, (model.T - model.t0) / steps)[0];
  const drawn = runs.length === 1 ? grids[0] : [evenly(commonSteps(grids)!)];
  const levels = [new Level(drawn[0], streams.rows)];
  const ensembles = runs.map((run, i) => new Ensemble(model, run, outcomes[i], lanes, capacity));

  if (runs.length === 1) levels[0].ensembles.push(ensembles[0]);
  else {
    const join = layout.width > 0 ? { kernel: joinKernel(layout), frame: joinKernel(layout).bind() } : undefined;
    const counts = grids.map(stepsIn);
    for (const steps of new Set(counts.toSorted((a, b) => b - a))) {
      if (steps < drawn[0].count) {
        const level = new Level(evenly(steps), new Rows(capacity, lanes, layout.width), join);
        levels.findLast(({ segment }) => segment.count % steps === 0)!.coarser.push(level);
        levels.push(level);
      }
      levels.at(-1)!.ensembles.push(...ensembles.filter((_, i) => counts[i] === steps));
    }
  }

  const sampleStart = startSampler(problem, batch.family ?? 0);
  const startOf = (path: number): ArrayLike<number> => sampleStart(batch.first + path);
  for (let first = 0; first < batch.count; first += lanes) {
    streams.start(batch.first + first);
    for (const ensemble of ensembles) ensemble.start(first, Math.min(lanes, batch.count - first), startOf);
    for (const segment of drawn) {
      for (let offset = 0; offset < segment.count; offset += capacity) {
        const count = Math.min(capacity, segment.count - offset);
        streams.draw(count, segment.h);
        levels[0].use(segment, offset, count);
      }
    }
    for (const ensemble of ensembles) ensemble.finish();
  }
}
