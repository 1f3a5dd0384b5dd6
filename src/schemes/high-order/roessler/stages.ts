// The stages that Rößler's weak and strong schemes share.
import { sqrt, type Expr } from "../../../formula/expr.ts";
import { Vector } from "../../../formula/vector.ts";
import type { Step } from "../../scheme.ts";
import { symmetricIto, total } from "../../terms.ts";
import type { Stages, Weights } from "./tableaus.ts";

/** Σ weights[i] values[i] */
export const weigh = (weights: Weights, values: readonly Vector[]): Vector =>
  Vector.sum(
    values[0].size,
    weights.map((weight, i) => values[i].times(weight)),
  );

export interface StageValues {
  /** b[k][i] is the column of noise k at stage i. */
  readonly b: readonly (readonly Vector[])[];
  /** The next state as far as α, β1 and β2 take it. */
  readonly next: Vector;
}

/** `push` is the noise by which the drift's stages move. Those of the diffusion move by √h, each along its own column. */
export function runStages(s: Step, tableau: Stages, push: readonly Expr[]): StageValues {
  const { t, x, h, f, g, W } = s;
  const { A0, B0, A1, B1, alpha, beta1, beta2 } = tableau;
  const timeOf = (row: Weights): Expr => t.plus(h.times(row.reduce((sum, entry) => sum + entry)));
  const a = [f(t, x)];
  const b = g.map((column) => [column(t, x)]);
  // One point then serves all columns, so that a thousand diagonal noises do not need a thousand points.
  const together = areSeparate(s);
  for (let i = 0; i < A0.length; i++) {
    const pushed = b.map((values, k) => weigh(B0[i], values).times(push[k]));
    const centre = x.plus(weigh(A1[i], a).times(h));
    const moves = b.map((values) => weigh(B1[i], values).times(sqrt(h)));
    const shared = together ? centre.plus(total(s, moves)) : undefined;
    a.push(f(timeOf(A0[i]), x.plus(weigh(A0[i], a).times(h), total(s, pushed))));
    g.forEach((column, k) => b[k].push(column(timeOf(A1[i]), shared ?? centre.plus(moves[k]))));
  }
  const noise = b.flatMap((values, k) => [
    weigh(beta1, values).times(W[k]),
    weigh(beta2, values).times(symmetricIto(s)(k, k).over(sqrt(h))),
  ]);
  return { b, next: x.plus(weigh(alpha, a).times(h), total(s, noise)) };
}

/** Whether no column depends on a state that another moves. */
const areSeparate = ({ g, sde }: Step): boolean =>
  g.every((column, k) => sde.noisesActingOn(column).every((j) => j === k));
