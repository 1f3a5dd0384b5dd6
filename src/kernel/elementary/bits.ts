import { abs, constant, type Expr, type Scalar } from "../../formula/expr.ts";
import { machine, shift } from "../machine.ts";

/** Adding this rounds a number to an integer, which then stands in the low bits of the sum. */
export const ROUNDER = 1.5 * 0x10000000000000;

// ln 2 in two parts. The first has 32 bits, so its product with an exponent is exact.
export const LN2_HIGH = Math.floor(Math.LN2 * 0x100000000) / 0x100000000;
export const LN2_LOW = Math.LN2 - LN2_HIGH + 2.3190468138462996e-17;

export const flipSignBy = (x: Expr, signBit: Expr): Expr => machine("v128.xor", x, signBit);
export const signBitOf = (x: Expr): Expr => machine("v128.and", x, constant(-0));

/** An odd function, from its values at |x|. */
export const odd = (x: Expr, ofMagnitude: (a: Expr) => Expr): Expr => flipSignBy(ofMagnitude(abs(x)), signBitOf(x));

/** Keeps a NaN, in two instructions where `min` and `max` take sixteen. */
export function confine(x: Expr, low: Scalar, high: Scalar): Expr {
  return machine("f64x2.pmin", machine("f64x2.pmax", x, low), high);
}

export const leadingBits = (x: Expr, count: number): Expr =>
  shift("i64x2.shl", shift("i64x2.shr_u", x, 53 - count), 53 - count);

/** The first 26 bits of x: the product of two such numbers is exact. */
export const leadingHalf = (x: Expr): Expr => leadingBits(x, 26);

export const terms = (count: number, term: (k: number) => number): number[] =>
  Array.from({ length: count }, (_, k) => term(k));
