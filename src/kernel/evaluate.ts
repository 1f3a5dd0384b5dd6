// Evaluates formulas once, without compiling them, and rounds as the kernel does. A condition is 1 or 0.
import type { Expr } from "../formula/expr.ts";
import { postorder } from "../formula/traverse.ts";
import { isLibraryFunction, isSimpleExponent, simplePower, type Arithmetic } from "./lower.ts";
import { numberFunction } from "./math.ts";

const ON_NUMBERS: Arithmetic<number> = { mul: (a, b) => a * b, reciprocal: (a) => 1 / a, sqrt: Math.sqrt };

const OPERATIONS: Partial<Record<Expr["op"], (a: number, b: number, c: number) => number>> = {
  add: (a, b) => a + b,
  sub: (a, b) => a - b,
  mul: (a, b) => a * b,
  div: (a, b) => a / b,
  neg: (a) => -a,
  abs: Math.abs,
  sqrt: Math.sqrt,
  floor: Math.floor,
  min: (a, b) => Math.min(a, b),
  max: (a, b) => Math.max(a, b),
  less: (a, b) => Number(a < b),
  atMost: (a, b) => Number(a <= b),
  equal: (a, b) => Number(a === b),
  and: (a, b) => a && b,
  or: (a, b) => a || b,
  not: (a) => 1 - a,
  select: (condition, a, b) => (condition ? a : b),
};

/** A function that evaluates formulas at one point, and remembers their common parts. */
export function evaluator(values: Iterable<readonly [Expr, number]> = []): (e: Expr) => number {
  const known = new Map(values);
  const valueOf = (e: Expr): number => {
    if (e.op === "constant") return e.value;
    const [a, b, c] = e.args.map((arg) => known.get(arg)!);
    if (e.op === "pow" && isSimpleExponent(e.args[1])) return simplePower(a, b, ON_NUMBERS);
    if (isLibraryFunction(e.op)) return numberFunction(e.op)(a, b);
    const operation = OPERATIONS[e.op];
    if (!operation) throw new Error(`There is no value for the ${e.op} "${e.name}".`);
    return operation(a, b, c);
  };
  return (root) => {
    for (const e of postorder([root], (e) => known.has(e))) known.set(e, valueOf(e));
    return known.get(root)!;
  };
}

export function evaluate(e: Expr, values?: ReadonlyMap<Expr, number>): number {
  return evaluator(values)(e);
}
