// From the sums of a strong study to its points, slopes and warnings.
import { isFixed } from "../controllers/controller.ts";
import { counted, rounded, type Warning } from "../formula/warning.ts";
import { exp } from "../kernel/math.ts";
import { gridOf, stepsIn } from "../solver/grid.ts";
import { expectedStrongOrder } from "../solver/pairing.ts";
import { levelsOf, planOf, type Method } from "../solver/problem.ts";
import { casualtyWarnings, countOf, mergeCasualties, ofMethod, SURVIVORS_ONLY, type Casualties } from "./casualties.ts";
import { mergeEfforts, stepStatistics, type Effort, type StepStatistics } from "./effort.ts";
import {
  countAt,
  covarianceOfMeans,
  fitSlope,
  meanAt,
  mergeJointSamples,
  type JointSample,
  type Slope,
} from "./joint-sample.ts";
import { describeReference, gapPerError, type Reference } from "./reference.ts";
import { finiteOrNull, intervalOrNull, meanOf, mergeSamples, Z_95, type Interval, type Sample } from "./statistics.ts";
import type { Findings, Setup } from "./study.ts";

export interface ErrorPoint extends StepStatistics {
  readonly error: number | null;
  readonly interval: Interval | null;
  readonly failed: number;
}

export interface MethodErrors extends Slope {
  readonly points: readonly ErrorPoint[];
  readonly expectedOrder: number | null;
  /** Present where the expected order is only a lower bound, so that a steeper slope is no mismatch. */
  readonly orderIsLowerBound?: true;
  readonly reference: "exact" | "fine";
  /** Why there is no slope, when there is none. */
  readonly note?: string;
}

export interface StrongFindings extends Findings {
  readonly methods: readonly MethodErrors[];
  readonly paths: number;
  readonly reference: {
    readonly kind: "exact" | "fine";
    /** Completes "Compared with ...". */
    readonly description: string;
    /** An estimate of its own error at T. */
    readonly error: number | null;
    /** Those that it took on each path, with the run that tests it. */
    readonly steps: number;
  };
}

interface MethodTally {
  /** Of the distance, or of its square. */
  readonly errors: JointSample;
  readonly efforts: readonly Effort[];
  readonly casualties: readonly Casualties[];
}

export interface Tally {
  readonly paths: number;
  readonly methods: readonly MethodTally[];
  readonly referenceGaps: Sample;
  readonly referenceSize: Sample;
  readonly referenceCasualties: Casualties;
}

export const mergeTallies = (a: Tally, b: Tally): Tally => ({
  paths: a.paths + b.paths,
  methods: a.methods.map(({ errors, efforts, casualties }, i) => ({
    errors: mergeJointSamples(errors, b.methods[i].errors),
    efforts: efforts.map((effort, level) => mergeEfforts(effort, b.methods[i].efforts[level])),
    casualties: casualties.map((lost, level) => mergeCasualties(lost, b.methods[i].casualties[level])),
  })),
  referenceGaps: mergeSamples(a.referenceGaps, b.referenceGaps),
  referenceSize: mergeSamples(a.referenceSize, b.referenceSize),
  referenceCasualties: mergeCasualties(a.referenceCasualties, b.referenceCasualties),
});

/** An error below this share of the solution is rounding. */
const ROUNDING = 1e-13;
/** One path with this share of a sum makes its interval untrustworthy. */
const DOMINANT = 0.25;

export function plannedSteps(method: Method): number | undefined {
  const plan = planOf(method);
  return isFixed(plan) ? stepsIn(gridOf(method.model.t0, method.model.T, plan.h)) : undefined;
}

function pointsOf(
  method: Method,
  { errors, efforts }: MethodTally,
  paths: number,
  root: (value: number) => number,
): ErrorPoint[] {
  return levelsOf(method, errors.levels).map((refined, level) => {
    const mean = meanAt(errors, level);
    // On a log scale, since errors are positive and skewed.
    const reach = mean === 0 ? 1 : exp((Z_95 * Math.sqrt(covarianceOfMeans(errors, level, level))) / mean);
    return {
      ...stepStatistics(efforts[level], refined, plannedSteps(refined)),
      error: finiteOrNull(root(mean)),
      interval: intervalOrNull(root(mean / reach), root(mean * reach)),
      failed: paths - countAt(errors, level),
    };
  });
}

function methodWarnings(
  { errors, casualties }: MethodTally,
  points: readonly ErrorPoint[],
  paths: number,
  referenceError: number,
): Warning[] {
  const at = (level: number): string =>
    points[level].h === null ? `level ${level + 1}` : `h = ${rounded(points[level].h)}`;
  const failing = [...points.keys()].filter((level) => countOf(casualties[level]) > 0);
  const others = failing.slice(1).map((level) => `${counted(countOf(casualties[level]))} at ${at(level)}`);
  const consequence = others.length > 0 ? `So did ${others.join(", ")}. ${SURVIVORS_ONLY}` : SURVIVORS_ONLY;
  const warnings =
    failing.length > 0 ? casualtyWarnings(casualties[failing[0]], paths, consequence, ` at ${at(failing[0])}`) : [];

  const shares = points.map(
    (_, level) => errors.largest[level] / (meanAt(errors, level) * countAt(errors, level)) || 0,
  );
  const worst = shares.indexOf(Math.max(...shares));
  if (paths >= 100 && shares[worst] > DOMINANT) {
    const message = `At ${at(worst)} one path of ${counted(paths)} makes ${Math.round(100 * shares[worst])}% of the estimate, so its error bar may be too short. Use more paths, or the mean error.`;
    warnings.push({ code: "heavy-tail", message });
  }
  const least = Math.min(...points.map(({ error }) => error ?? Infinity));
  if (referenceError > least / 3) {
    const message = `The reference is too coarse to trust: its own error, about ${rounded(referenceError, 2)}, is not small beside this method's least, ${rounded(least, 2)}. Make it finer, or use fewer levels.`;
    warnings.push({ code: "coarse-reference", message });
  }
  return warnings;
}

export function summarise(
  { problem, methods }: Setup,
  reference: Reference,
  tally: Tally,
  norm: string,
): StrongFindings {
  const isSquared = norm.startsWith("rms");
  const root = (value: number): number => (isSquared ? Math.sqrt(value) : value);
  const kind = reference.scheme === null ? "exact" : "fine";
  const rounding = ROUNDING * tally.referenceSize.mean;
  const referenceError = reference.isApproximate
    ? root(meanOf(tally.referenceGaps)) / gapPerError(problem, reference)
    : 0;

  const referenceFailures = casualtyWarnings(
    tally.referenceCasualties,
    tally.paths,
    SURVIVORS_ONLY,
    " in the reference",
  );
  const warnings: Warning[] = [...referenceFailures];
  const entries = methods.map((method, i): MethodErrors => {
    const points = pointsOf(method, tally.methods[i], tally.paths, root);
    const usable = [...points.keys()].filter(
      (level) => points[level].h !== null && (points[level].error ?? 0) > rounding,
    );
    const isExact = points.every(({ error }) => error !== null && error <= rounding);
    const fit = fitSlope(
      tally.methods[i].errors,
      usable,
      points.map(({ h }) => h ?? NaN),
      isSquared ? 0.5 : 1,
    );
    const found = methodWarnings(tally.methods[i], points, tally.paths, referenceError > rounding ? referenceError : 0);
    warnings.push(...ofMethod(i, isExact ? found.filter(({ code }) => code !== "heavy-tail") : found));
    const note = isExact ? "exact to rounding" : "too few distinct levels have an error to fit a slope";
    return {
      points,
      ...fit,
      expectedOrder: expectedStrongOrder(method),
      ...(method.scheme.ordersAreLowerBounds && { orderIsLowerBound: true }),
      reference: kind,
      ...(fit.slope === null && { note }),
    };
  });
  const description = describeReference(problem, reference);
  return {
    methods: entries,
    paths: tally.paths,
    reference: {
      kind,
      description,
      error: finiteOrNull(referenceError),
      steps: reference.steps * (reference.isApproximate ? 1.25 : 1),
    },
    warnings,
  };
}
