// From the tallies of a multilevel estimate to its result and warnings.
import { counted, rounded, type Warning } from "../../formula/warning.ts";
import { isRandom } from "../../models/drivers.ts";
import { casualtyWarnings, countOf } from "../casualties.ts";
import {
  finiteOrNull,
  intervalOrNull,
  meanOf,
  standardErrorOf,
  varianceOf,
  Z_95,
  type Interval,
} from "../statistics.ts";
import { plannedSteps } from "../strong-summary.ts";
import type { Findings } from "../study.ts";
import { methodAt, type LevelTally } from "./mlmc-level.ts";
import { dominance, isBroken, remainingBias, type Ending, type Ladder } from "./mlmc-plan.ts";
import { undefinedFunctional } from "./question.ts";

export interface MlmcLevel {
  /** The mean step of the finer run. */
  readonly h: number | null;
  readonly paths: number;
  /** Of the functional on the first level, and of fine minus coarse on the others. */
  readonly mean: number | null;
  readonly variance: number | null;
  readonly standardError: number | null;
  /** The steps computed for one sample, fine and coarse together. */
  readonly cost: number | null;
  /** Of the functional on the finer run alone. */
  readonly plainVariance: number | null;
  readonly failed: number;
}

export interface MethodMlmc {
  readonly estimate: number | null;
  readonly standardError: number | null;
  /** For the mean at the finest level: the bias is not in it. */
  readonly interval: Interval | null;
  /** The size of the finest level's bias, extrapolated from the last levels' means. It is no bound. */
  readonly bias: number | null;
  readonly eps: number | null;
  readonly levels: readonly MlmcLevel[];
  /** In steps: this estimate, and plain Monte Carlo at the finest level with the same standard error. */
  readonly cost: number;
  readonly plainCost: number | null;
  /** `plainCost` over `cost`. */
  readonly saving: number | null;
  readonly failed: number;
  /** null while it runs. */
  readonly ending: Ending | null;
}

export interface MlmcFindings extends Findings {
  readonly methods: readonly MethodMlmc[];
  readonly functional: string;
  /** The true mean, where the model states it. */
  readonly exact: number | null;
}

const sumOver = (levels: readonly LevelTally[], value: (level: LevelTally) => number): number =>
  levels.reduce((sum, level) => sum + value(level), 0);

export function summariseLadder(ladder: Ladder, refinement: number): MethodMlmc {
  const { method, eps, ending = null } = ladder;
  const levels = ladder.levels.filter(({ paths }) => paths > 0);
  // Each level would lose other paths, so the means of the survivors do not telescope.
  const isSound = levels.length > 0 && ending !== "diverged" && !levels.some(isBroken);
  const estimate = isSound ? sumOver(levels, ({ terms }) => terms.mean) : NaN;
  const variance = isSound ? sumOver(levels, ({ terms }) => varianceOf(terms) / terms.count) : NaN;
  const [cost, finest, reach] = [sumOver(levels, (level) => level.cost), levels.at(-1), Z_95 * Math.sqrt(variance)];
  const plainCost = finest ? (varianceOf(finest.plain) / variance) * (finest.plainCost / finest.paths) : NaN;
  return {
    estimate: finiteOrNull(estimate),
    standardError: finiteOrNull(Math.sqrt(variance)),
    interval: intervalOrNull(estimate - reach, estimate + reach),
    bias: isSound ? finiteOrNull(remainingBias(ladder, refinement)) : null,
    eps,
    levels: levels.map(({ paths, terms, plain, steps, cost, casualties }, l) => ({
      h: finiteOrNull(
        (method.model.T - method.model.t0) / (plannedSteps(methodAt(method, refinement, l)) ?? steps / paths),
      ),
      paths,
      mean: finiteOrNull(meanOf(terms)),
      variance: finiteOrNull(varianceOf(terms)),
      standardError: finiteOrNull(standardErrorOf(terms)),
      cost: cost / paths,
      plainVariance: finiteOrNull(varianceOf(plain)),
      failed: countOf(casualties),
    })),
    cost,
    plainCost: finiteOrNull(plainCost),
    saving: finiteOrNull(plainCost / cost),
    failed: sumOver(levels, ({ casualties }) => countOf(casualties)),
    ending,
  };
}

const NO_ESTIMATE =
  "There is no estimate: the survivors of different levels do not add up to one, and more accuracy would only put more paths on the coarse levels.";

function divergenceWarnings({ levels }: Ladder, at: (level: number) => string, text: string): Warning[] {
  const broken = levels.findIndex(isBroken);
  if (broken >= 0) {
    const { casualties, paths } = levels[broken];
    if (countOf(casualties) === 0) return [undefinedFunctional(text, paths)];
    return casualtyWarnings(casualties, paths, NO_ESTIMATE, ` on ${at(broken)}`);
  }
  const variances = levels.map(({ terms }) => varianceOf(terms));
  const worst = variances.indexOf(Math.max(...variances));
  const { least, greatest, paths } = levels[worst];
  const message = `The estimate diverges: on ${at(worst)} one path of ${counted(paths)} gives ${Math.max(-least, greatest).toExponential(1)} and swamps the rest. Try a smaller first step, or a tamed, implicit or adaptive method.`;
  return [{ code: "diverged", message }];
}

export function ladderWarnings(ladder: Ladder, result: MethodMlmc, text: string): Warning[] {
  const { levels, ending, eps, standardError, bias } = result;
  const at = (l: number): string => (levels[l].h === null ? `level ${l}` : `level ${l} (h = ${rounded(levels[l].h)})`);
  if (ending === "diverged") return divergenceWarnings(ladder, at, text);
  if (ending === null || standardError === null) return [];
  const warnings: Warning[] = [];
  const warn = (code: string, message: string): void => void warnings.push({ code, message });
  if (ending !== "converged") {
    const [limit, cure] = ending === "budget" ? ["budget of work", '"budget"'] : ["limit on levels", '"maxLevels"'];
    const reached = `the standard error is ${rounded(standardError, 2)} and the bias ${bias === null ? "unknown" : `about ${rounded(bias, 2)}`}`;
    warn(
      "accuracy-missed",
      `The ${limit} was reached before the accuracy${eps === null ? "" : ` ${rounded(eps)}`}: ${reached}. Raise "eps" or ${cure}.`,
    );
  } else if (bias === null) {
    warn(
      "unknown-bias",
      "This method is not known to converge to the equation's law, so nothing can be said of the bias.",
    );
  }
  const finest = levels.at(-1)!;
  if (
    levels.length > 2 &&
    finest.variance! > 0.5 * finest.plainVariance! &&
    finest.variance! > 0.7 * levels[1].variance!
  ) {
    warn(
      "no-coupling",
      "The variance does not fall from level to level, so the levels save nothing. They need a scheme that converges path by path.",
    );
  }
  const heavy = levels.findIndex(
    (level, l) => level.paths >= 100 && dominance(ladder.levels[l]) > 0.5 && level.standardError! > standardError / 2,
  );
  if (heavy >= 0)
    warn("heavy-tail", `On ${at(heavy)} one path makes most of the variance, so the error bar may be too short.`);
  if (standardError === 0 && isRandom(ladder.method.model)) {
    warn(
      "constant-functional",
      `${text} had one value on all ${counted(levels[0].paths)} paths, so the error bar says nothing of rarer events.`,
    );
  }
  return warnings;
}
