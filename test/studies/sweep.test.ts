import { describe, expect, test } from "vitest";
import { adaptive, fixed, study } from "../support.ts";

const sweep = async (model, method, options, T = 1) => {
  const result = await study(model, method, { kind: "sweep", ...options }, { T });
  return { ...result, points: result.methods[0].points };
};
const sigmas = ({ estimate, standardError }, truth) => Math.abs(estimate - truth) / standardError;
const euler = (h) => fixed("euler-maruyama", { h });

describe("a mean", () => {
  test("is Euler's (1 + μh)ⁿ at each value, on the same noise", async () => {
    const { found, points } = await sweep({ preset: "gbm" }, euler(0.1), { from: -1, to: 1, points: 3 });
    expect(found.parameter).toBe("mu");
    expect(points.map(({ value }) => value)).toEqual([-1, 0, 1]);
    for (const point of points) {
      expect(sigmas(point, (1 + point.value / 10) ** 10)).toBeLessThan(4);
      expect(point.exact).toBeCloseTo(Math.exp(point.value), 12);
    }
    const shifted = (await sweep({ equations: "dX = dW", x0: [2] }, euler(0.1), { points: 3 })).points;
    expect(shifted.map(({ estimate }) => estimate - shifted[0].estimate)).toEqual(
      [0, 1, 2].map((x) => expect.closeTo(x, 12)),
    );
  });

  test("has a gap, with the reason, where a value is impossible", async () => {
    const { points, warnings } = await sweep({ preset: "cir" }, fixed("euler-partial-truncation", { steps: 50 }), {
      parameter: "X0",
      values: [-1, 0.1],
    });
    expect(points.map(({ estimate }) => estimate === null)).toEqual([true, false]);
    expect(warnings[0].message).toMatch(/At X0 = -1: X starts at -1, outside its domain/);
  });

  test.each([
    [{ parameter: "sigm" }, /Did you mean "sigma"/],
    [{ from: 2, to: 1 }, /to a higher one/],
    [{ spacing: "log" }, /positive values/],
    [{ measure: "period", of: "X^2" }, /that of a state/],
  ])("refuses %j", async (options, message) => {
    await expect(sweep({ preset: "gbm" }, euler(0.1), options)).rejects.toThrow(message);
  });
});

test("a passage probability is the reflection principle's 2(1 - Φ(1/σ))", async () => {
  const options = { measure: "passage", event: "X >= 1", values: [1, 2], paths: 10_000 };
  const { points } = await sweep({ equations: "dX = s dW; s = 1", x0: [0] }, euler(0.05), options);
  expect(sigmas(points[0], 0.317311)).toBeLessThan(4);
  expect(sigmas(points[1], 0.617075)).toBeLessThan(4);
});

describe("the Lyapunov exponent", () => {
  const GBM = { preset: "gbm", params: { mu: 0.5 } };

  test.each([
    ["milstein", "lyapunov"],
    ["heun", "lyapunov-origin"],
    ["tamed-euler", "lyapunov-origin"],
    ["bdf2", "lyapunov"],
  ])("of gbm is μ - σ²/2 by %s (%s)", async (id, measure) => {
    const options = { measure, parameter: "sigma", values: [0.5, 1.5], paths: 100 };
    for (const point of (await sweep(GBM, fixed(id, { h: 0.002 }), options, 20)).points) {
      expect(sigmas(point, 0.5 - point.value ** 2 / 2)).toBeLessThan(4);
      expect(point.exact).toBeCloseTo(0.5 - point.value ** 2 / 2, 12);
    }
  });

  test("survives adaptive steps, with rejections or a fallback scheme", async () => {
    const options = { measure: "lyapunov", values: [2], paths: 20 };
    const model = { equations: "dX = -k X dt + dW; k = 1", x0: [3] };
    for (const method of [
      adaptive("heun", "pi", { atol: 0.003 }),
      adaptive("euler-maruyama", "kelly-lord-at", { hMax: 0.01, rho: 2 }),
    ]) {
      const [{ estimate }] = (await sweep(model, method, options, 10)).points;
      expect(Math.abs(estimate + 2)).toBeLessThan(0.05);
    }
  });

  test("is the scheme's own, through a Newton solve, and is rescaled so that it cannot underflow", async () => {
    // The path rests at 1, where backward Euler multiplies a perturbation by 1/(1 + 2ah).
    const model = { equations: "dX = a(X - X^3) dt; a = 1", x0: [2] };
    const { points } = await sweep(
      model,
      fixed("theta-euler", { h: 0.5 }),
      { measure: "lyapunov", values: [3], paths: 2 },
      2000,
    );
    expect(points[0].estimate).toBeCloseTo(-Math.log(4) / 0.5, 9);
  });

  test("of the Lorenz system is 0.906", async () => {
    const equations = "dX = 10(Y - X) dt + 0.001 dW; dY = (X(r - Z) - Y) dt; dZ = (X Y - 8/3 Z) dt; r = 28";
    const options = { measure: "lyapunov", values: [28], paths: 32 };
    const { points } = await sweep({ equations, x0: [1, 1, 20] }, fixed("heun", { h: 0.002 }), options, 200);
    expect(sigmas(points[0], 0.9056)).toBeLessThan(4);
    expect(points[0].standardError).toBeLessThan(0.005);
  });

  // The pitchfork and Hopf bifurcations of Gilsing and Shardlow's SDELab. The exponents are from one independent path of
  // length 40,000, so the tolerance is four of its standard errors and its rounding.
  test.each([
    ["a", { b: -1, sigma: 0.4 }, [0, 0.05, 0.1], [-0.11, -0.05, 0.01], 0.012],
    ["b", { a: -1, sigma: 0.1 }, [-0.1, -0.01, 0], [-0.049, -0.0036, 0.0014], 0.0012],
  ])(
    "of the Duffing-van der Pol origin changes sign as %s rises",
    async (parameter, params, values, exponents, tolerance) => {
      const equations = "dX = Y dt; dY = (a X + b Y - X^3 - X^2 Y) dt + sigma X dW";
      const model = { equations, params: { a: 0, b: 0, ...params }, x0: [0, 0.001] };
      const options = { measure: "lyapunov-origin", parameter, values, paths: 64 };
      const { points } = await sweep(model, fixed("heun", { h: 0.02 }), options, 1000);
      points.forEach(({ estimate }, i) => expect(Math.abs(estimate - exponents[i])).toBeLessThan(tolerance));
      expect([points[1].interval[1] < 0, points[2].interval[0] > 0]).toEqual([true, true]);
    },
  );

  test("is withheld where the origin is no rest point, and doubted where it has not settled", async () => {
    const { points, warnings } = await sweep({ preset: "ornstein-uhlenbeck" }, euler(0.1), {
      measure: "lyapunov-origin",
    });
    expect(points.every(({ estimate }) => estimate === null)).toBe(true);
    expect(warnings).toEqual([
      expect.objectContaining({ message: expect.stringMatching(/10 other values: The origin/) }),
    ]);
    const early = { equations: "dX = (a X - X^3) dt + 0.01 dW; a = 1", x0: [0.1] };
    expect((await sweep(early, euler(0.01), { measure: "lyapunov", paths: 20 }, 4)).codes).toEqual(["unsettled"]);
  });
});

describe("a period", () => {
  test("of the harmonic oscillator is 2π/ω", async () => {
    const model = { equations: "dX = Y dt; dY = -w^2 X dt; w = 1", x0: [1, 0] };
    const { points } = await sweep(
      model,
      fixed("heun", { h: 0.002 }),
      { measure: "period", values: [1, 3], paths: 2 },
      40,
    );
    for (const { value, estimate } of points) expect(estimate).toBeCloseTo((2 * Math.PI) / value, 4);
  });

  test("of Van der Pol's oscillator is 6.6633 without noise, and taming lengthens it more than adaptive steps do", async () => {
    const options = { measure: "period", parameter: "sigma", values: [0, 1], paths: 100 };
    const methods = [
      fixed("heun", { h: 0.005 }),
      adaptive("euler-maruyama", "kelly-lord-at", { hMax: 1, rho: 100, epsilon: 0.03 }),
      fixed("tamed-euler", { h: 0.080635 }),
    ];
    const [fine, adapted, tamed] = (await sweep({ preset: "van-der-pol" }, methods, options, 100)).methods;
    expect(fine.points[0].estimate).toBeCloseTo(6.6633, 3);
    expect(adapted.points[1].interval[0]).toBeGreaterThan(fine.points[1].interval[1]);
    expect(tamed.points[1].interval[0]).toBeGreaterThan(adapted.points[1].interval[1] + 1);
  });

  test.each([
    [10, /fewer than two full cycles/],
    [400, /as crossings made by noise do/],
  ])("is withheld from a process that does not oscillate, at T = %d", async (T, message) => {
    const options = { measure: "period", values: [1], paths: 40 };
    const { points, warnings } = await sweep({ preset: "ornstein-uhlenbeck" }, euler(0.05), options, T);
    expect(points[0].estimate).toBeNull();
    expect(warnings[0].message).toMatch(message);
  });
});
