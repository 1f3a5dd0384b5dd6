// Steps chosen from the state alone: h = δ r(X), held between hMax/ρ and hMax. A step on the floor is tamed.
import { abs, sqrt, type Expr } from "../formula/expr.ts";
import { largest, sum } from "../formula/functions.ts";
import type { Vector } from "../formula/vector.ts";
import { option, type OptionsOf } from "../models/options.ts";
import { SOURCES } from "../models/sources.ts";
import { tamedEuler } from "../schemes/euler.ts";
import { defineController, divided, spanOf, type AdaptivePlan, type Pairing } from "./controller.ts";
import { spectralNorm } from "./spectral-norm.ts";

export const KELLY_LORD_OPTIONS = {
  hMax: option.number("h max", null, {
    above: 0,
    duration: true,
    hint: "The largest step; 1/16 of the interval if empty",
  }),
  rho: option.number("ρ", 100, { min: 1, decades: [1, 1e4], hint: "The ratio of the largest step to the least" }),
  delta: option.number("δ", null, { above: 0, decades: [1e-3, 10], hint: "The scale of the rule; h max if empty" }),
};
type Shared = OptionsOf<typeof KELLY_LORD_OPTIONS>;

const largestStep = ({ hMax }: Shared, pairing: Pairing): number => hMax ?? spanOf(pairing) / 16;

/** δ shrinks with hMax: held fixed, it would turn every step into hMax. */
export function refineKellyLord<Own extends Shared>(options: Own, pairing: Pairing): Own {
  return { ...options, hMax: largestStep(options, pairing) / 2, delta: divided(options.delta, 2) };
}

export const KELLY_LORD = {
  source: SOURCES.kellyLord,
  knob: "hMax",
  readsNoise: false,
} as const;

/** `rate` turns the gauges into 1/r(X). Where that is 0 or 0/0, the step is hMax. */
export function kellyLordPlan(
  options: Shared,
  pairing: Pairing,
  gauges: readonly Expr[],
  rate: (values: Float64Array) => number = (values) => values[0],
): AdaptivePlan {
  const hMax = largestStep(options, pairing);
  const [hMin, delta] = [hMax / options.rho, options.delta ?? hMax];
  return {
    gauges,
    fallback: tamedEuler,
    drive(stepper) {
      while (stepper.running) {
        const wanted = delta / rate(stepper.gauge());
        const h = wanted < hMax ? wanted : hMax;
        if (h > hMin) stepper.accept(stepper.attempt(stepper.reach(h)));
        else stepper.accept(stepper.attemptFallback(stepper.reach(hMin)), "tamed");
      }
    },
  };
}

const deltaOf = (epsilon: number): number => (epsilon + Math.sqrt(epsilon * epsilon + 4 * epsilon)) / 2;

export const kellyLordAt = defineController({
  ...KELLY_LORD,
  id: "kelly-lord-at",
  name: "Adaptive taming (AT)",
  summary: "h = δ/‖f‖: the step shrinks where the drift is large, so that taming is rarely needed.",
  options: {
    ...KELLY_LORD_OPTIONS,
    epsilon: option.number("ε", null, {
      above: 0,
      decades: [1e-4, 1],
      hint: "If given, sets δ so that taming would change a step by at most ε",
    }),
  },
  refuses: (_, { delta, epsilon }) =>
    delta !== null && epsilon !== null ? 'takes "delta" or "epsilon", not both' : undefined,
  refine(options, pairing) {
    const half = options.epsilon === null ? null : deltaOf(options.epsilon) / 2;
    return { ...refineKellyLord(options, pairing), epsilon: half === null ? null : (half * half) / (1 + half) };
  },
  plan(options, pairing) {
    const delta = options.epsilon === null ? options.delta : deltaOf(options.epsilon);
    return kellyLordPlan({ ...options, delta }, pairing, [pairing.model.sde.drift("ito").formula.norm()]);
  },
});

const absoluteSum = (row: Vector): Expr => sum(row.entries().map(([, e]) => abs(e)));

export const kellyLordAld = defineController({
  ...KELLY_LORD,
  id: "kelly-lord-ald",
  name: "Adaptive local dynamics (ALD)",
  summary: "h = δ/‖Df‖: the step follows the fastest rate of the linearised drift.",
  options: {
    ...KELLY_LORD_OPTIONS,
    norm: option.choice("Norm", ["inf", "spectral", "frobenius"], "The matrix norm of the Jacobian"),
  },
  refine: (options, pairing) => refineKellyLord(options, pairing),
  plan(options, pairing) {
    const { sde } = pairing.model;
    const rows = sde.jacobian(sde.drift("ito"));
    if (options.norm === "inf") return kellyLordPlan(options, pairing, [largest(rows.map(absoluteSum))]);
    if (options.norm === "frobenius")
      return kellyLordPlan(options, pairing, [sqrt(sum(rows.map((row) => row.normSquared())))]);
    const entries = rows.flatMap((row, i) => row.entries().map(([j, e]) => ({ i, j, e })));
    return kellyLordPlan(
      options,
      pairing,
      entries.map(({ e }) => e),
      spectralNorm(rows.length, entries),
    );
  },
});
