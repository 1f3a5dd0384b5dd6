import { describe, expect, test } from "vitest";
import { abs, constant, FALSE, floor, ONE, select, TRUE, variable, ZERO } from "../../src/formula/expr.ts";
import { exp, largest, log, sin, sum } from "../../src/formula/functions.ts";
import { iterate } from "../../src/formula/loop.ts";
import { evaluator } from "../../src/kernel/evaluate.ts";
import { onLanes, x, y, z } from "./harness.ts";

const range = (count) => Array.from({ length: count }, (_, i) => i);

const collatzSteps = (start, limit = 1000) =>
  iterate(
    [start, ZERO],
    ([n, steps]) => {
      const next = select(floor(n.over(2)).equals(n.over(2)), n.over(2), n.times(3).plus(1));
      return { next: [next, steps.plus(1)], done: next.equals(1) };
    },
    limit,
  )[1];

describe("iterate", () => {
  test("each lane stops by itself", () => {
    expect(onLanes([x], [collatzSteps(x)])([[27], [2], [6], [97], [7]]).flat()).toEqual([111, 1, 8, 118, 16]);
  });

  test("stops at the limit", () => {
    expect(onLanes([x], [collatzSteps(x, 10)])([[27], [6]]).flat()).toEqual([10, 8]);
  });

  test.each([
    [TRUE, 9, 1],
    [FALSE, 9, 9],
    [FALSE, 1, 1],
    [FALSE, 0, 1],
  ])("runs at least once and at most its limit (%#)", (done, limit, passes) => {
    const counted = iterate([x], ([n]) => ({ next: [n.plus(1)], done }), limit);
    expect(onLanes([x], counted)([[0]])).toEqual([[passes]]);
  });

  test("replaces all values at once, also by one from outside", () => {
    const results = iterate([x, y, x, y], ([a, b, c]) => ({ next: [b, a.plus(b), c, z], done: FALSE }), 10);
    expect(onLanes([x, y, z], results)([[0, 1, 7]])).toEqual([[55, 89, 0, 7]]);
  });

  test("nests, with masks at both levels", () => {
    const [, total] = iterate(
      [constant(2), ZERO],
      ([n, total]) => ({ next: [n.plus(1), total.plus(collatzSteps(n))], done: n.atLeast(x) }),
      100,
    );
    // The stopping times of 2, 3, ..., 9 are 1, 7, 2, 5, 8, 16, 3, 19.
    expect(onLanes([x], [total])([[9], [2], [3], [7]]).flat()).toEqual([61, 1, 8, 39]);
  });

  test("may start from another loop, or depend on parameters alone", () => {
    const run = onLanes([x], [collatzSteps(collatzSteps(x)), collatzSteps(y).plus(x)], [y]);
    expect(run([[6], [7]], [27])).toEqual([
      [3, 117],
      [4, 118],
    ]);
  });

  test.each([0, 12])("has library functions inside and after it, with %i more beside it", (more) => {
    const [w] = iterate(
      [ONE],
      ([w]) => {
        const change = w.minus(x.over(exp(w))).over(w.plus(1));
        return { next: [w.minus(change)], done: abs(change).lessThan(1e-12) };
      },
      50,
    );
    const run = onLanes([x], [w, log(w.squared()), ...range(more).map((k) => sin(x.plus(k)))]);
    const [[omega, twiceItsLog], [one]] = run([[1], [Math.E]]);
    expect(omega).toBeCloseTo(0.5671432904097838, 15);
    expect(twiceItsLog).toBeCloseTo(-2 * 0.5671432904097838, 14);
    expect(one).toBeCloseTo(1, 15);
  });
});

describe("long code", () => {
  test("gives the bits of direct evaluation, in each tier", () => {
    const chain = (start, length) => range(length).reduce((e, k) => sin(e).plus(start.over(k + 3)), start);
    const outputs = [chain(y, 900), chain(x.plus(chain(y, 900)), 900), chain(variable("t").plus(y), 700).times(x)];
    const results = onLanes([x], outputs, [y])([[0.3], [-2], [5]], [0.7]);
    const direct = (value) => evaluator([x, y, variable("t")].map((name, i) => [name, [value, 0.7, 0][i]]));
    expect(results).toEqual([0.3, -2, 5].map((value) => outputs.map(direct(value))));
  });

  test("may hold loops, inside a loop", () => {
    const [, total] = iterate(
      [ZERO, ZERO],
      ([n, total]) => {
        const stops = range(300).map((k) => collatzSteps(n.plus(k + 2)));
        return { next: [n.plus(300), total.plus(sum(stops))], done: n.atLeast(x) };
      },
      5,
    );
    const steps = (n) => (n === 1 ? 0 : 1 + steps(n % 2 ? 3 * n + 1 : n / 2));
    const expected = (count) => range(count).reduce((all, k) => all + steps(k + 2), 0);
    expect(onLanes([x], [total])([[600], [0]]).flat()).toEqual([expected(900), expected(300)]);
  });

  test("solves 3u - (its neighbours) + u³ = b for 1,000 unknowns by Newton's method", () => {
    const b = range(1000).map((i) => variable(`b ${i}`));
    const solution = iterate(
      b.map(() => ZERO),
      (u) => {
        const right = u.map((v, i) =>
          v
            .times(3)
            .plus(v.pow(3))
            .minus(u[i - 1] ?? 0, u[i + 1] ?? 0, b[i]),
        );
        const pivots = u.map((v) => v.squared().times(3).plus(3));
        for (let i = 1; i < u.length; i++) {
          pivots[i] = pivots[i].minus(ONE.over(pivots[i - 1]));
          right[i] = right[i].plus(right[i - 1].over(pivots[i - 1]));
        }
        for (let i = u.length - 1; i >= 0; i--) right[i] = right[i].plus(right[i + 1] ?? 0).over(pivots[i]);
        return { next: u.map((v, i) => v.minus(right[i])), done: largest(right.map(abs)).lessThan(1e-4) };
      },
      40,
    );
    const exact = [0.1, 5, 1].map((size) => b.map((_, i) => size * Math.sin(i)));
    const data = exact.map((u) => u.map((v, i) => 3 * v + v ** 3 - (u[i - 1] ?? 0) - (u[i + 1] ?? 0)));
    const solve = onLanes(b, solution);
    const found = solve(data);
    // The last change is below 1e-4, and convergence is quadratic.
    found.forEach((u, lane) => u.forEach((v, i) => expect(Math.abs(v - exact[lane][i])).toBeLessThan(2e-8)));
    expect(solve([data[0], data[0]])[1]).toEqual(found[0]);
  });
});
