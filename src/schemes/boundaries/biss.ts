// The balanced implicit split step for gates: states with dX = (A - (A + B) X) dt + C √(X (1 - X)) dW.
import { abs, max, min, select, sqrt, sub, type Expr } from "../../formula/expr.ts";
import { positivePart } from "../../formula/functions.ts";
import { TIME } from "../../kernel/kernel.ts";
import type { Model } from "../../models/model.ts";
import type { Sde } from "../../models/sde.ts";
import { SOURCES } from "../../models/sources.ts";
import { defineScheme } from "../scheme.ts";

/** The rates may depend on time and on the other states. */
export interface Gate {
  readonly state: number;
  readonly noise: number;
  readonly A: Expr;
  readonly B: Expr;
  readonly C: Expr;
}

/** Every state that has noise, read as a gate. */
export function gatesOf(sde: Sde): Gate[] {
  return sde.g.flatMap(({ formula }, noise) =>
    formula.entries().map(([state, diffusion]) => {
      const at = (value: number): ((e: Expr) => Expr) => sde.at(TIME, sde.x.with(state, value));
      const drift = sde.drift("ito").formula.at(state);
      return { state, noise, A: at(0)(drift), B: at(1)(drift).negated(), C: at(0.5)(diffusion).times(2) };
    }),
  );
}

export function refusesAllButGates({ sde, probes }: Model): string | undefined {
  const gates = gatesOf(sde);
  const fits = ({ state, noise, A, B, C }: Gate): boolean => {
    const x = sde.states[state];
    return (
      probes.agree(sde.drift("ito").formula.at(state), A.minus(A.plus(B).times(x)), 1e-8) &&
      probes.agree(sde.g[noise].formula.at(state), C.times(sqrt(x.times(sub(1, x)))))
    );
  };
  const areDistinct = new Set(gates.map(({ state }) => state)).size === gates.length;
  if (gates.length > 0 && areDistinct && gates.every(fits)) return undefined;
  return "needs each noisy state to have the form dX = (A - (A + B)X) dt + C√(X(1 - X)) dW";
}

export const biss = defineScheme({
  id: "biss",
  name: "BISS",
  group: "Boundaries",
  summary:
    "The balanced implicit split step damps the noise just enough to keep a proportion inside [0, 1] for every increment.",
  formula: String.raw`Z = X + \frac{C\sqrt{X(1-X)}\,\Delta W}{1 + d(X)\,|\Delta W|}, \quad X' = Z + \big(A - (A+B)Z\big)h`,
  source: SOURCES.dangerfield,
  calculus: "ito",
  needs: ["W"],
  options: {},
  strong: { none: 1, general: 0.5 },
  weak: { none: 1, general: 0.5 },
  safeUnderNoisySteps: false,
  keepsDomain: true,
  refuses: refusesAllButGates,
  step({ t, x, h, f, W, sde, failIf }) {
    return gatesOf(sde).reduce(
      (next, { state, noise, A, B, C }) => {
        const [y, dW] = [x.at(state), W[noise]];
        const margin = min(min(A, B).times(h), sub(1, max(A, B).times(h)));
        failIf(margin.lessThan(0), "step-too-large", "BISS needs rates A, B ≥ 0 and a step below 1/max(A, B)");
        const gap = max(min(y, sub(1, y)), margin);
        const damping = abs(C).times(sqrt(sub(1, gap).over(gap)));
        const kick = C.times(sqrt(positivePart(y.times(sub(1, y)))), dW).over(damping.times(abs(dW)).plus(1));
        const z = y.plus(select(gap.greaterThan(0), kick, 0));
        return next.with(state, z.plus(A.minus(A.plus(B).times(z)).times(h)));
      },
      x.plus(f(t, x).times(h)),
    );
  },
});
