// The terms that many schemes share.
import type { Expr } from "../formula/expr.ts";
import { Vector } from "../formula/vector.ts";
import type { Step } from "./scheme.ts";

export type DoubleIntegral = (i: number, j: number) => Expr;

/** Iᵢⱼ without its Lévy area. */
export const symmetricIto =
  ({ W, h }: Step): DoubleIntegral =>
  (i, j) =>
    W[i]
      .times(W[j])
      .minus(i === j ? h : 0)
      .over(2);

/** Iᵢⱼ = ∫∫ dWᵢ dWⱼ, with i the inner integral. */
export const itoIntegral =
  (s: Step): DoubleIntegral =>
  (i, j) =>
    symmetricIto(s)(i, j).plus(s.A(i, j));

/** Jᵢⱼ = ∫∫ ∘dWᵢ ∘dWⱼ */
export const stratonovichIntegral =
  ({ W, A }: Step): DoubleIntegral =>
  (i, j) =>
    W[i].times(W[j]).over(2).plus(A(i, j));

/** Iⱼ₀ = ∫∫ dWⱼ ds */
export const noiseThenTime = ({ W, H, h }: Step, j: number): Expr => h.times(W[j].over(2).plus(H[j]));

/** I₀ⱼ = ∫∫ ds dWⱼ */
export const timeThenNoise = ({ W, H, h }: Step, j: number): Expr => h.times(W[j].over(2).minus(H[j]));

/** The symmetric part of Iᵢⱼₖ. */
export function symmetricTriple({ W, h }: Step, i: number, j: number, k: number): Expr {
  const paired = W[i].times(Number(j === k)).plus(W[j].times(Number(i === k)), W[k].times(Number(i === j)));
  return W[i].times(W[j], W[k]).minus(h.times(paired)).over(6);
}

export const total = ({ x }: Step, terms: readonly Vector[]): Vector => Vector.sum(x.size, terms);

/** h f(t, x) + Σ gⱼ(t, x) wⱼ */
export const increment = (s: Step, t: Expr, x: Vector, w: readonly Expr[] = s.W): Vector =>
  s
    .f(t, x)
    .times(s.h)
    .plus(s.noise(t, x, w));

/** Σ Lⁱgⱼ(t, x) Iᵢⱼ */
export const milsteinTerm = (s: Step, t: Expr, x: Vector, integral: DoubleIntegral = itoIntegral(s)): Vector =>
  total(
    s,
    s.sde.couplings.map(({ i, j, field }) => field(t, x).times(integral(i, j))),
  );

/** The y with y = x + h ((1 - θ) f(t, x) + θ f(t + h, y)) + rest. */
export function thetaStep({ t, x, h, f, solve }: Step, theta: number, rest: Vector): Vector {
  const known = x.plus(f(t, x).times(h.times(1 - theta)), rest);
  return theta === 0 ? known : solve(x, (y) => known.plus(f(t.plus(h), y).times(h.times(theta))));
}
