// Brings a formula down to what the machine has instructions for.
import { div, isConstant, mul, sqrt, type Elementary, type Expr } from "../formula/expr.ts";
import { rewriter } from "../formula/rewrite.ts";
import * as exponential from "./elementary/exponential.ts";
import * as trigonometric from "./elementary/trigonometric.ts";

export type LibraryFunction = Elementary | "pow";

export const LIBRARY: Record<LibraryFunction, (...args: Expr[]) => Expr> = { ...exponential, ...trigonometric };

export const isLibraryFunction = (op: string): op is LibraryFunction => Object.hasOwn(LIBRARY, op);

/** Whether x^p is computed by multiplications and at most one square root. */
export const isSimpleExponent = (p: Expr): boolean =>
  isConstant(p) && Number.isInteger(2 * p.value) && Math.abs(p.value) <= 32;

export interface Arithmetic<T> {
  mul(a: T, b: T): T;
  reciprocal(a: T): T;
  sqrt(a: T): T;
}

/** Written for any arithmetic, so that the kernel and `evaluate` round alike. */
export function simplePower<T>(x: T, p: number, by: Arithmetic<T>): T {
  if (p < 0) return by.reciprocal(simplePower(x, -p, by));
  if (p === 1) return x;
  if (p === 0.5) return by.sqrt(x);
  if (p % 1 !== 0) return by.mul(simplePower(x, p - 0.5, by), by.sqrt(x));
  if (p % 2 === 1) return by.mul(simplePower(x, p - 1, by), x);
  const half = simplePower(x, p / 2, by);
  return by.mul(half, half);
}

const ON_FORMULAS: Arithmetic<Expr> = { mul, sqrt, reciprocal: (a) => div(1, a) };

const isSmallPowerOfTwo = (n: number): boolean => Number.isInteger(n) && n > 0 && n < 1e9 && (n & (n - 1)) === 0;

/** With `inline`, library functions are written out; otherwise they are left to be called. */
export function lowering(inline: boolean): (e: Expr) => Expr {
  const lower: (e: Expr) => Expr = rewriter((e) => {
    const [a, b] = e.args;
    if (e.op === "pow" && isSimpleExponent(b)) return simplePower(a, b.value, ON_FORMULAS);
    if (e.op === "div" && isConstant(b) && isSmallPowerOfTwo(b.value)) return mul(a, 1 / b.value);
    return isLibraryFunction(e.op) && inline ? lower(LIBRARY[e.op](...e.args)) : e;
  });
  return lower;
}
