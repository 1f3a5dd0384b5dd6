// The exact flow of dx = v dt, dv = (c - γv) dt, which every Langevin scheme is built from.
import { abs, select, type Expr } from "../../../formula/expr.ts";
import { exp, expm1, polynomial } from "../../../formula/functions.ts";
import type { Vector } from "../../../formula/vector.ts";

/** 1/2!, -1/3!, 1/4!, ..., enough for all digits below |z| = 1/2. */
const SERIES = [1 / 2];
while (SERIES.length < 16) SERIES.push(-SERIES.at(-1)! / (SERIES.length + 2));

const isSmall = (z: Expr): Expr => abs(z).lessThan(0.5);

/** (e⁻ᶻ - 1 + z)/z², whose closed form loses digits as 1/z². */
const phi2 = (z: Expr): Expr => select(isSmall(z), polynomial(z, SERIES), expm1(z.negated()).plus(z).over(z.squared()));

/** (1 - e⁻ᶻ)/z */
export const phi1 = (z: Expr): Expr => select(z.equals(0), 1, expm1(z.negated()).over(z).negated());

/** Each multiplies a vector, entry by entry, by a factor for the fraction θ of the step. With z = γθh: */
export interface Damping {
  /** e⁻ᶻ, what is left of a velocity. */
  E(theta: number, u: Vector): Vector;
  /** θh φ₁(z), how far a velocity carries. */
  a(theta: number, u: Vector): Vector;
  /** θ²h φ₂(z), how far an impulse carries that is spread over the whole step. */
  b(theta: number, u: Vector): Vector;
}

export function damping(friction: Vector, h: Expr): Damping {
  const by =
    (factor: (z: Expr, theta: number) => Expr) =>
    (theta: number, u: Vector): Vector =>
      u.mapNonzero((e, k) => factor(friction.at(k).times(h, theta), theta).times(e));
  return {
    E: by((z) => exp(z.negated())),
    a: by((z, theta) => phi1(z).times(h, theta)),
    b: by((z, theta) => phi2(z).times(h, theta * theta)),
  };
}
