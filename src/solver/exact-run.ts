// A known solution, dressed as a scheme so that it meets the same noise as the others, by the same driver.
import { select, type Expr } from "../formula/expr.ts";
import { exp, sum } from "../formula/functions.ts";
import { substitution } from "../formula/rewrite.ts";
import { Vector } from "../formula/vector.ts";
import { TIME } from "../kernel/kernel.ts";
import type { ExactSolution, PathIntegral } from "../models/exact.ts";
import { START_TIME, startOf, type Model } from "../models/model.ts";
import type { Step } from "../schemes/scheme.ts";
import { compileStep } from "./compile-step.ts";
import type { Run } from "./run.ts";

const GAUSS_NODES = [0.5 - Math.sqrt(3) / 6, 0.5 + Math.sqrt(3) / 6];

type Known = readonly (readonly [Expr, Expr])[];

/**
 * One step's share of an integral, by Gauss's rule along the parabola that W and H fix. The path's spread round that
 * parabola, of mean variance h/15, is sampled too: leaving it out would bias the integral by a multiple of h.
 */
function integrate(
  s: Step,
  { integrand, rate }: PathIntegral,
  noises: readonly Expr[],
  before: Vector,
  known: Known,
): Expr {
  const spread = s.h.times(noises.length / 15).pow(0.5);
  const shifts =
    noises.length === 0
      ? [{ noise: 0, side: 0 }]
      : noises.flatMap((_, noise) => [1, -1].map((side) => ({ noise, side })));
  const terms = GAUSS_NODES.flatMap((u) =>
    shifts.map(({ noise, side }) => {
      const value = (j: number): Expr =>
        before.at(j).plus(s.W[j].times(u), s.H[j].times(6 * u * (1 - u)), spread.times(j === noise ? side : 0));
      const atNode = substitution([
        ...known,
        [TIME, s.t.plus(s.h.times(u))],
        ...noises.map((w, j) => [w, value(j)] as const),
      ]);
      return atNode(integrand).times(decay(atNode(rate), s.h.times(1 - u)));
    }),
  );
  return sum(terms).times(s.h.over(terms.length));
}

const decay = (rate: Expr, time: Expr): Expr | 1 =>
  rate.op === "constant" && rate.value === 0 ? 1 : exp(rate.times(time).negated());

function exactStep(s: Step, { noises, integrals, states }: ExactSolution): Vector {
  const [origin, driver, integrated] = [s.x.size + 1, noises.length, integrals.length].map((size) => s.memory(size));
  const isFirst = s.isFirst();
  const start = [s.t, ...s.x.toArray()].map((value, i) => select(isFirst, value, origin.previous.at(i)));
  const known: Known = [START_TIME, ...s.sde.states.map(({ name }) => startOf(name))].map((name, i) => [
    name,
    start[i],
  ]);
  const values = driver.previous.plus(Vector.of(s.W));
  const totals = integrals.map((integral, k) =>
    integrated.previous
      .at(k)
      .times(decay(substitution(known)(integral.rate), s.h))
      .plus(integrate(s, integral, noises, driver.previous, known)),
  );
  origin.keep(Vector.of(start));
  driver.keep(values);
  integrated.keep(Vector.of(totals));
  return states.mapNonzero(
    substitution([
      ...known,
      [TIME, s.t.plus(s.h)],
      ...noises.map((name, j) => [name, values.at(j)] as const),
      ...integrals.map(({ value }, k) => [value, totals[k]] as const),
    ]),
  );
}

/** Without integrals it is exact on any grid. With them it has strong order 3/2 or more in the step. */
export function exactRun(model: Model, solution: ExactSolution, steps: number): Run {
  const scheme = { id: "exact", calculus: model.sde.calculus, step: (s: Step) => exactStep(s, solution) };
  return {
    plan: { h: (model.T - model.t0) / steps },
    step: compileStep(model, scheme, { formulas: model.spec.exact }),
  };
}
