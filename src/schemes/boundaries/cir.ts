// Schemes for dX = (a - κX) dt + σ√X dW. The form is recognised, so they serve a typed equation as well as the preset.
import { derivative } from "../../formula/derivative.ts";
import { sqrt, type Expr } from "../../formula/expr.ts";
import { positivePart } from "../../formula/functions.ts";
import { Vector } from "../../formula/vector.ts";
import { rounded, type Warning } from "../../formula/warning.ts";
import { TIME } from "../../kernel/kernel.ts";
import type { Model } from "../../models/model.ts";
import type { Sde } from "../../models/sde.ts";
import { SOURCES } from "../../models/sources.ts";
import { defineScheme } from "../scheme.ts";

export interface CirCoefficients {
  /** κθ */
  readonly inflow: Expr;
  readonly kappa: Expr;
  readonly sigma: Expr;
}

/** The coefficients that a state would have if it were a CIR process driven by the given noise. */
export function cirCoefficients(sde: Sde, state: number = 0, noise: number = 0): CirCoefficients {
  const atOne = sde.at(TIME, sde.x.with(state, 1));
  const drift = sde.drift("ito").formula.at(state);
  const kappa = atOne(derivative(drift, sde.states[state])).negated();
  return { inflow: atOne(drift).plus(kappa), kappa, sigma: atOne(sde.g[noise].formula.at(state)) };
}

export function refusesAllButCir({ sde, probes, traits }: Model): string | undefined {
  const refusal = "needs an equation of the form dX = κ(θ - X) dt + σ√X dW";
  if (sde.states.length !== 1 || sde.g.length !== 1 || !traits.autonomous) return refusal;
  const [{ inflow, kappa, sigma }, [x]] = [cirCoefficients(sde), sde.states];
  const fits =
    probes.agree(sde.drift("ito").formula.at(0).plus(kappa.times(x)), inflow, 1e-8) &&
    probes.agree(sde.g[0].formula.at(0), sigma.times(sqrt(x)));
  return fits ? undefined : refusal;
}

/** 2κθ/σ². Paths reach zero when it is below 1. */
export function fellerRatio({ sde, probes }: Model): number {
  const { inflow, sigma } = cirCoefficients(sde);
  return probes.values(inflow.times(2).over(sigma.squared()))[0];
}

export function fellerCautions(model: Model): Warning[] {
  const ratio = fellerRatio(model);
  const message = `2κθ/σ² is ${rounded(ratio)}, below 1, so paths reach zero, and there every scheme falls well short of its order.`;
  return ratio < 1 ? [{ code: "order-loss", message }] : [];
}

/** Backward Euler for √X, whose noise is additive. */
export function implicitSqrtStep({ inflow, kappa, sigma }: CirCoefficients, x: Expr, h: Expr, dW: Expr): Expr {
  const q = kappa.times(h).over(2).plus(1);
  const u = sqrt(x).plus(sigma.over(2).times(dW)).times(q.times(2).pow(-1));
  const lift = inflow.times(4).minus(sigma.squared()).times(h).over(q.times(8));
  return u.plus(sqrt(positivePart(u.squared().plus(lift)))).squared();
}

export const cirImplicitSqrtEuler = defineScheme({
  id: "cir-implicit-sqrt-euler",
  name: "Implicit Euler for √X",
  group: "Boundaries",
  summary: "Backward Euler for the root of a CIR process, solved in closed form. It is never negative.",
  formula: String.raw`\sqrt{X'} = \sqrt{X} + \Big(\frac{4\kappa\theta - \sigma^2}{8\sqrt{X'}} - \frac{\kappa}{2}\sqrt{X'}\Big)h + \frac{\sigma}{2}\,\Delta W`,
  source: SOURCES.kloedenNeuenkirch,
  calculus: "ito",
  needs: ["W"],
  options: {},
  strong: 1,
  weak: 1,
  safeUnderNoisySteps: true,
  keepsDomain: true,
  refuses: refusesAllButCir,
  ordersOn: (model) => (fellerRatio(model) < 1 ? { strong: null, weak: null } : undefined),
  cautions: fellerCautions,
  step: ({ x, h, W, sde }) => Vector.of([implicitSqrtStep(cirCoefficients(sde), x.at(0), h, W[0])]),
});
