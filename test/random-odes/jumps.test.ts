import { describe, expect, it } from "vitest";
import { gridOf, timeAt, withNodesAt } from "../../src/solver/grid.ts";
import { finalState, fixed, onePath, sigmas, study } from "../support.ts";

const MERTON = { preset: "merton" };

describe("the jump-adapted grid", () => {
  it.for([
    [
      [0.1, 0.11, 0.6],
      [0.1, 0.11, 0.25, 0.5, 0.6, 0.75, 0.9],
    ],
    [
      [0.5, 0.8],
      [0.25, 0.5, 0.75, 0.8, 0.9],
    ],
    [
      [0.25 + 1e-12, 0.75],
      [0.25, 0.25 + 1e-12, 0.5, 0.75, 0.9],
    ],
  ])("adds %j to the regular times", ([jumps, expected]) => {
    const grid = withNodesAt(gridOf(0, 0.9, 0.25), jumps, 1e-15);
    expect(grid.flatMap((segment) => Array.from({ length: segment.count }, (_, n) => timeAt(segment, n + 1)))).toEqual(
      expected,
    );
    expect(grid.reduce((total, { count, h }) => total + count * h, 0)).toBeCloseTo(0.9, 14);
  });

  it("gives a jump's coefficient the values just before it", async () => {
    const model = { equations: "dX = X dN; dY = N dN; N ~ Poisson(7)", x0: [1, 0] };
    const path = await onePath(model, fixed("heun", { steps: 3 }));
    const count = path.marks.jump.to.length;
    expect(count).toBeGreaterThan(2);
    expect(path.t).toHaveLength(4 + count);
    expect(finalState(path)).toEqual([2 ** count, (count * (count - 1)) / 2]);
  });

  it("has independent Poisson counts and independent marks", async () => {
    const model = {
      equations: "dX = Y dN; dV = Y dM; N ~ Poisson(2); M ~ Poisson(0.5); Y ~ uniform(0, 2)",
      x0: [0, 0],
    };
    const spec = { kind: "moments", paths: 10_000, functionals: ["N", "(N - 4)^2", "N == 0", "(X - 4)^2", "X*V"] };
    const { estimates } = (await study(model, fixed("euler-maruyama", { steps: 1 }), spec, { t0: -1, T: 1 }))
      .methods[0];
    [4, 4, Math.exp(-4), 16 / 3, 4].forEach((truth, i) => expect(sigmas(estimates[i], truth)).toBeLessThan(4));
  });
});

describe("Merton's model", () => {
  it("has the mean and the mean square of its law", async () => {
    const spec = { kind: "moments", paths: 20_000, functionals: ["S", "S^2"] };
    const { estimates } = (await study(MERTON, fixed("taylor-1.5", { steps: 8 }), spec)).methods[0];
    const truths = [Math.exp(0.3 + 3 * Math.expm1(-0.1 + 0.045)), Math.exp(0.76 + 3 * Math.expm1(-0.2 + 0.18))];
    truths.forEach((truth, i) => {
      expect(estimates[i].exact).toBeCloseTo(truth, 12);
      expect(sigmas(estimates[i], truth)).toBeLessThan(4);
    });
  });

  it.for(["mean", "mean-max"])("leaves the schemes their orders in the %s error", async (norm) => {
    const methods = ["euler-maruyama", "milstein", "taylor-1.5", "reversible-heun"].map((id) =>
      fixed(id, { steps: 32 }),
    );
    const found = (await study(MERTON, methods, { kind: "strong", paths: 150, levels: 4, norm })).methods;
    expect(found[0].reference).toBe("exact");
    [0.5, 1, 1.5].forEach((order, i) => expect(Math.abs(found[i].slope - order)).toBeLessThan(0.15));
    expect(found[3].slope).toBeGreaterThan(0.4);
  });

  it("does not trust a solution with the wrong jumps", async () => {
    const exact = ["S0*exp((mu - sigma^2/2)*t + sigma*W + jumps(exp(Y) - 1))"];
    const { warnings } = await study({ ...MERTON, exact }, fixed("milstein", {}), { kind: "paths" });
    expect(warnings[0].message).toMatch(/gives S other jumps/);
  });
});
