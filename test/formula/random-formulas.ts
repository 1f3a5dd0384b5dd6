import fc from "fast-check";
import * as graph from "../../src/formula/expr.ts";
import { constant, ELEMENTARY, elementary, variable, type Expr } from "../../src/formula/expr.ts";

export const VARIABLES = ["X", "Y", "mu"].map(variable);

const UNARY = [
  graph.neg,
  graph.abs,
  graph.sqrt,
  graph.floor,
  ...ELEMENTARY.map((op) => (x: Expr) => elementary(op, x)),
];
const BINARY = [graph.add, graph.sub, graph.mul, graph.div, graph.pow, graph.min, graph.max];
const CONDITIONS: ((a: Expr, b: Expr) => Expr)[] = [
  (a, b) => a.lessThan(b),
  (a, b) => graph.not(a.equals(b)),
  (a, b) => graph.and(a.atMost(b), graph.or(b.lessThan(1), graph.not(a.atLeast(0)))),
];

function formulas(numbers: number[], depth: number): fc.Arbitrary<Expr> {
  const leaf = fc.oneof(fc.constantFrom(...VARIABLES), fc.constantFrom(...VARIABLES, ...numbers.map(constant)));
  if (depth === 0) return leaf;
  const inner = formulas(numbers, depth - 1);
  return fc.oneof(
    leaf,
    inner.map(graph.neg),
    { weight: 2, arbitrary: fc.tuple(fc.constantFrom(...UNARY), inner).map(([f, a]) => f(a)) },
    { weight: 6, arbitrary: fc.tuple(fc.constantFrom(...BINARY), inner, inner).map(([f, a, b]) => f(a, b)) },
    fc
      .tuple(fc.constantFrom(...CONDITIONS), inner, inner, inner)
      .map(([test, a, b, c]) => graph.select(test(a, b), b, c)),
  );
}

export const anyFormula = formulas([0, 1, -1, 2, -2, 0.5, 0.1, -1 / 3, 1e21, 1e-7], 4);
export const moderateFormula = formulas([1, -1, 2, 3, -2, 0.5, 1.5], 3);
