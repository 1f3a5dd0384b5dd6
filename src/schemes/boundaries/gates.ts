// Gates: states with dX = (A - (A + B) X) dt + C √(X (1 - X)) dW, as in Wright-Fisher and Hodgkin-Huxley.
import { max, min, sqrt, sub, type Expr } from "../../formula/expr.ts";
import type { Vector } from "../../formula/vector.ts";
import { TIME } from "../../kernel/kernel.ts";
import type { Model } from "../../models/model.ts";
import type { Sde } from "../../models/sde.ts";
import type { Step } from "../scheme.ts";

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

export function refusesAllButGates({ sde, probes, traits }: Model): string | undefined {
  const gates = traits.hasRoots ? gatesOf(sde) : [];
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

/** Euler's step for the drift, as a mean of where it takes 0 and 1, so that rounding cannot carry it outside. */
export const drifted = (z: Expr, A: Expr, B: Expr, h: Expr): Expr =>
  sub(1, z)
    .times(A.times(h))
    .plus(z.times(sub(1, B.times(h))));

/** How near to a wall that step can end. It is negative if the step can leave [0, 1]. */
export const marginOf = (A: Expr, B: Expr, h: Expr): Expr => min(min(A, B).times(h), sub(1, max(A, B).times(h)));

/** Each gate by its own rule, and every other state by Euler. */
export function stepGates({ t, x, h, f, W, sde }: Step, rule: (gate: Gate, y: Expr, dW: Expr) => Expr): Vector {
  const gated = new Map(gatesOf(sde).map((gate) => [gate.state, rule(gate, x.at(gate.state), W[gate.noise])]));
  return x.plus(f(t, x).times(h)).map((euler, i) => gated.get(i) ?? euler);
}
