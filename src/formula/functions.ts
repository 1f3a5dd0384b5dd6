// The functions that formulas are written with, beyond the arithmetic of expr.ts.
import * as graph from "./expr.ts";
import { abs, add, and, elementary, max, min, or, select, toExpr, type Expr, type Scalar } from "./expr.ts";

export const exp = (x: Scalar): Expr => elementary("exp", x);
export const expm1 = (x: Scalar): Expr => elementary("expm1", x);
export const log = (x: Scalar): Expr => elementary("log", x);
export const log1p = (x: Scalar): Expr => elementary("log1p", x);
export const sin = (x: Scalar): Expr => elementary("sin", x);
export const cos = (x: Scalar): Expr => elementary("cos", x);
export const tanh = (x: Scalar): Expr => elementary("tanh", x);

export const indicator = (condition: Expr): Expr => select(condition, 1, 0);
export const sign = (x: Expr): Expr => select(x.greaterThan(0), 1, select(x.lessThan(0), -1, 0));
export const positivePart = (x: Scalar): Expr => max(x, 0);
export const clamp = (x: Scalar, low: Scalar, high: Scalar): Expr => min(max(x, low), high);
export const isFiniteNumber = (x: Expr): Expr => abs(x).lessThan(Infinity);

/** Long lists are halved, which keeps graphs shallow and sums accurate. */
function reduce(terms: readonly Scalar[], combine: (a: Expr, b: Expr) => Expr, empty: Expr): Expr {
  if (terms.length === 0) return empty;
  if (terms.length <= 8) return terms.map(toExpr).reduce((a, b) => combine(a, b));
  const half = terms.length >> 1;
  return combine(reduce(terms.slice(0, half), combine, empty), reduce(terms.slice(half), combine, empty));
}

export const sum = (terms: readonly Scalar[]): Expr => reduce(terms, add, graph.ZERO);
/** The largest of terms that are not negative; 0 if there are none. */
export const largest = (terms: readonly Scalar[]): Expr => reduce(terms, max, graph.ZERO);
export const allOf = (conditions: readonly Expr[]): Expr => reduce(conditions, and, graph.TRUE);
export const anyOf = (conditions: readonly Expr[]): Expr => reduce(conditions, or, graph.FALSE);

/** c[0] + c[1] x + c[2] x² + ..., by Horner's rule. */
export function polynomial(x: Expr, coefficients: readonly Scalar[]): Expr {
  return coefficients.map(toExpr).reduceRight((higher, c) => higher.times(x).plus(c));
}
