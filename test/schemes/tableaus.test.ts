import { describe, expect, it } from "vitest";
import { ADDITIVE_TABLEAUS, RI1_CROSS, SRIW1, WEAK_TABLEAUS } from "../../src/schemes/high-order/roessler/tableaus.ts";
import { TABLEAUS } from "../../src/schemes/high-order/runge-kutta/tableaus.ts";

const dot = (weights, values) => weights.reduce((total, weight, i) => total + weight * values[i], 0);
const times = (...vectors) => vectors[0].map((_, i) => vectors.reduce((product, vector) => product * vector[i], 1));
/** A strictly lower triangular matrix, given from its second row on, as a function of a vector. */
const operator = (rows) => (vector) => [0, ...rows.map((row) => dot(row, vector))];
const ones = (rows) => Array(rows.length + 1).fill(1);

function expectAll(conditions) {
  conditions.forEach(([found, wanted], i) => expect(found, `condition ${i + 1}`).toBeCloseTo(wanted, 13));
}

describe("Butcher tableaus", () => {
  /** Rooted trees, each a list of its subtrees. Some come more than once, in different orders. */
  const trees = (nodes) =>
    nodes === 1
      ? [[]]
      : Array.from({ length: nodes - 1 }, (_, i) => i + 1).flatMap((size) =>
          trees(size).flatMap((first) => trees(nodes - size).map((rest) => [first, ...rest])),
        );
  const sizeOf = (tree) => tree.reduce((total, branch) => total + sizeOf(branch), 1);
  const density = (tree) => tree.reduce((product, branch) => product * density(branch), sizeOf(tree));
  const values = ({ numerators, denominator }) => numerators.map((numerator) => numerator / denominator);

  function orderOf(stages, weights) {
    const A = operator(stages.map(values));
    const phi = (tree) => times(ones(stages), ...tree.map((branch) => A(phi(branch))));
    const holds = (tree) => Math.abs(dot(values(weights), phi(tree)) - 1 / density(tree)) < 1e-14;
    let order = 0;
    while (trees(order + 1).every(holds)) order++;
    return order;
  }

  it.for(Object.entries(TABLEAUS))("%s has exactly its order", ([, { stages, weights, embedded, order }]) => {
    expect(stages.map(({ numerators }) => numerators.length)).toEqual(stages.map((_, i) => i + 1));
    expect(orderOf(stages, weights)).toBe(order);
    if (embedded) expect(orderOf(stages, embedded)).toBe(order - 1);
  });
});

function partsOf(tableau) {
  const [A0, B0, A1, B1] = ["A0", "B0", "A1", "B1"].map((name) => operator(tableau[name]));
  const e = ones(tableau.A0);
  return { ...tableau, A0, B0, A1, B1, e, c0: A0(e), d0: B0(e), c1: A1(e), d1: B1(e) };
}

describe("Rößler's tableaus", () => {
  it.for(Object.entries(WEAK_TABLEAUS))("%s meets the conditions for weak order 2", ([, tableau]) => {
    const { alpha, beta1, beta2, A1, B0, B1, e, c0, d0, c1, d1 } = partsOf(tableau);
    // It is -1 for a scheme that follows -W.
    const sign = dot(beta1, e);
    expectAll([
      [dot(alpha, e), 1],
      [sign * sign, 1],
      [dot(beta2, e), 0],
      [dot(beta1, d1), 0],
      [dot(beta2, c1), 0],
      [dot(beta2, B1(d1)), 0],
      [dot(beta2, times(d1, d1)), 0],
      [dot(alpha, c0), 1 / 2],
      [dot(alpha, times(d0, d0)), 1 / 2],
      [sign * dot(alpha, d0), 1 / 2],
      [sign * dot(beta1, c1), 1 / 2],
      [sign * dot(beta1, times(d1, d1)), 1 / 2],
      [dot(beta2, d1), 1],
      [dot(beta1, B1(d1)), 0],
      [dot(beta1, A1(d0)), 0],
      [dot(beta2, A1(d0)), 0],
      [dot(alpha, B0(d1)), 0],
      [dot(alpha, times(d0, B0(d1))), 0],
      [dot(beta1, B1(c1)), 0],
      [dot(beta1, times(d1, c1)), 0],
      [dot(beta1, times(d1, d1, d1)), 0],
      [dot(beta1, times(d1, B1(d1))), 0],
      [dot(beta1, B1(times(d1, d1))), 0],
      [dot(beta1, B1(B1(d1))), 0],
      [dot(beta1, times(d1, A1(d0))), 0],
      [dot(beta1, B1(A1(d0))), 0],
      [dot(beta2, A1(times(d0, d0))), 0],
      [dot(beta2, times(A1(d0), A1(d0))), 0],
    ]);
  });

  it.for(["ri1w1", "ri2w1", "ri3w1", "ri5w1"])("%s has order 3 without noise", (id) => {
    const { alpha, A0, c0 } = partsOf(WEAK_TABLEAUS[id]);
    expectAll([
      [dot(alpha, times(c0, c0)), 1 / 3],
      [dot(alpha, A0(c0)), 1 / 6],
    ]);
  });

  it("RI1's further stages take a first and a second difference along the other noises", () => {
    const { beta3, beta4 } = RI1_CROSS;
    const { e, d1, c1 } = partsOf(WEAK_TABLEAUS.ri1w1);
    const B2 = operator(RI1_CROSS.B2);
    const d2 = B2(e);
    expectAll([
      ...[e, d2, times(d2, d2), times(d2, d2, d2)].map((power, n) => [dot(beta3, power), n === 2 ? 1 / 2 : 0]),
      ...[e, d2, times(d2, d2)].map((power, n) => [dot(beta4, power), n === 1 ? 1 : 0]),
      ...[beta3, beta4].flatMap((beta) => [d1, c1].map((stage) => [dot(beta, B2(stage)), 0])),
    ]);
  });

  it("SRIW1 meets the 25 conditions for strong order 3/2", () => {
    const { alpha, beta1, beta2, beta3, beta4, A1, B1, e, c0, d0, c1, d1 } = partsOf(SRIW1);
    const byBetas = (vector, wanted) => [beta1, beta2, beta3, beta4].map((beta, i) => [dot(beta, vector), wanted[i]]);
    expectAll([
      [dot(alpha, e), 1],
      [dot(alpha, c0), 1 / 2],
      [dot(alpha, d0), 1],
      [dot(alpha, times(d0, d0)), 3 / 2],
      ...byBetas(e, [1, 0, 0, 0]),
      ...byBetas(d1, [0, 1, 0, 0]),
      ...byBetas(c1, [1, 0, -1, 0]),
      ...byBetas(times(d1, d1), [1, 0, -1, 2]),
      ...byBetas(B1(d1), [0, 0, 0, 1]),
      [dot(beta1, A1(d0)) / 2 + dot(beta3, A1(d0)) / 3, 0],
    ]);
  });

  it.for(Object.entries(ADDITIVE_TABLEAUS))("%s meets the conditions for additive noise", ([, { c, c1, c2, b }]) => {
    expectAll([
      // The stages must average to the path's mean, W/2 + H, and its mean square, h/2.
      [b * c, 1 / 2],
      [(1 - b) * c1 + b * c2, 1],
      [((1 - b) * c1 * c1) / 12 + b * (c * c + (c2 * c2) / 12), 1 / 2],
    ]);
  });
});
