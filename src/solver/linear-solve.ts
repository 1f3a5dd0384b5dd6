// Gaussian elimination on formulas. Zeros stay out of the graph, so a banded system costs in proportion to its size.
import { abs, div, select, ZERO, type Expr } from "../formula/expr.ts";
import { sum } from "../formula/functions.ts";
import type { Vector } from "../formula/vector.ts";

/** Larger systems are solved without pivoting. Theirs is the matrix I - hJ, and Newton's method checks the answer. */
export const MOST_PIVOTED = 4;

function withPivoting(matrix: readonly Vector[], rhs: readonly Expr[]): Expr[] {
  const size = rhs.length;
  const rows = matrix.map((row, i) => [...row.toArray(), rhs[i]]);
  for (let k = 0; k < size; k++) {
    for (let i = k + 1; i < size; i++) {
      if (rows[i][k] === ZERO) continue;
      const [upper, lower] = [rows[k], rows[i]];
      const swap = abs(lower[k]).greaterThan(abs(upper[k]));
      const pivot = (rows[k] = upper.map((e, j) => select(swap, lower[j], e)));
      const other = lower.map((e, j) => select(swap, upper[j], e));
      rows[i] = other.map((e, j) => (j <= k ? ZERO : e.minus(other[k].over(pivot[k]).times(pivot[j]))));
    }
  }
  const solution: Expr[] = [];
  for (let k = size - 1; k >= 0; k--) {
    const known = rows[k].slice(k + 1, size).map((e, j) => e.times(solution[k + 1 + j]));
    solution[k] = rows[k][size].minus(sum(known)).over(rows[k][k]);
  }
  return solution;
}

/** Eliminates first the unknown that will cause least fill (Markowitz's rule). */
function sparse(matrix: readonly Vector[], given: readonly Expr[]): Expr[] {
  const rhs = [...given];
  const rows = matrix.map((row) => new Map(row.entries()));
  const rowsWith = rows.map(() => new Set<number>());
  rows.forEach((row, i) => row.forEach((_, j) => rowsWith[j].add(i)));
  const left = new Set(rows.keys());
  const pivots: { k: number; inverse: Expr }[] = [];
  while (left.size > 0) {
    let [k, leastFill] = [-1, Infinity];
    for (const i of left) {
      const fill = (rows[i].size - 1) * (rowsWith[i].size - 1);
      if (fill < leastFill) [k, leastFill] = [i, fill];
      if (fill <= 1) break;
    }
    left.delete(k);
    const inverse = div(1, rows[k].get(k) ?? ZERO);
    rows[k].forEach((_, j) => rowsWith[j].delete(k));
    rows[k].delete(k);
    for (const i of rowsWith[k]) {
      const factor = rows[i].get(k)!.times(inverse);
      rows[i].delete(k);
      rhs[i] = rhs[i].minus(factor.times(rhs[k]));
      for (const [j, e] of rows[k]) {
        rows[i].set(j, (rows[i].get(j) ?? ZERO).minus(factor.times(e)));
        rowsWith[j].add(i);
      }
    }
    pivots.push({ k, inverse });
  }
  const solution = new Array<Expr>(rhs.length);
  for (const { k, inverse } of pivots.reverse()) {
    solution[k] = rhs[k].minus(sum([...rows[k]].map(([j, e]) => e.times(solution[j])))).times(inverse);
  }
  return solution;
}

/** The x with matrix · x = rhs, where the matrix is given by rows. */
export function solveLinear(matrix: readonly Vector[], rhs: readonly Expr[]): Expr[] {
  return rhs.length <= MOST_PIVOTED ? withPivoting(matrix, rhs) : sparse(matrix, rhs);
}
