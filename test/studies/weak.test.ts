import { describe, expect, it } from "vitest";
import { adaptive, fixed, study } from "../support.ts";

const weak = async (model, methods, options = {}, rest = {}) => {
  const run = await study(model, methods, { kind: "weak", ...options }, rest);
  return { ...run, ...run.methods[0] };
};
const euler = (steps) => fixed("euler-maruyama", { steps });

/** Four standard errors are about two floors. */
function expectErrors(points, truth) {
  for (const { h, error, floor } of points) expect(Math.abs(error - truth(h))).toBeLessThan(2.05 * floor);
}

describe("a bias as small as the standard error of the plain mean", () => {
  const typed = { equations: "dX = mu*X dt + sigma*X dW", params: { mu: 0.1, sigma: 0.15 }, x0: [1] };
  const preset = { preset: "gbm", params: typed.params };
  const bias = (h) => (1 + 0.1 * h) ** (10 / h) - Math.E;

  it.each([
    ["the exact solution", preset, "exact"],
    ["a fine run", typed, "fine"],
  ])("is resolved against %s on the same paths", async (_, model, reference) => {
    const found = await weak(model, euler(100), {}, { T: 10 });
    expectErrors(found.points, bias);
    expect(found.points[0].floor).toBeLessThan(0.002);
    expect(found).toMatchObject({ reference, expectedOrder: 1, codes: [] });
    expect(Math.abs(found.slope - 1)).toBeLessThan(0.2);
  });

  it("has no slope against the expectation alone", async () => {
    const found = await weak(typed, euler(100), { expectation: "X0*exp(mu*t)" }, { T: 10 });
    expectErrors(found.points, bias);
    expect(found.points[0].floor / 1.96).toBeCloseTo(0.01365, 3);
    expect(found).toMatchObject({ slope: null, slopeInterval: null, note: "sampling noise hides the slope" });
  });
});

describe("sampling", () => {
  it("gains an order by Romberg's extrapolation", async () => {
    const model = { preset: "gbm", params: { mu: 2, sigma: 0.05 } };
    const { romberg } = await weak(model, euler(16), { paths: 20_000 });
    expectErrors(romberg.points, (h) => 2 * (1 + 2 * h) ** (1 / h) - (1 + 4 * h) ** (0.5 / h) - Math.exp(2));
    expect(Math.abs(romberg.slope - 2)).toBeLessThan(0.2);
  });

  it("removes the fine run's own bias", async () => {
    const model = { equations: "dX = X dt + 0.001*X dW", x0: [1] };
    const { points } = await weak(model, euler(8), { levels: 1, paths: 1000, reference: "euler-maruyama" });
    // Left in, it would be e/256, or 0.01.
    expect(Math.abs(points[0].error - (1.125 ** 8 - Math.E))).toBeLessThan(5e-4);
  });

  it("compares a scheme that leaves the path with the expectation, which is then less noisy", async () => {
    const { methods } = await weak({ preset: "gbm" }, [fixed("ri5w1", { steps: 2 }), fixed("ri1w1", { steps: 2 })], {
      levels: 2,
    });
    expect(methods[0].comparedWith).toMatch(/exact expectation/);
    expect(methods[1].comparedWith).toMatch(/path by path/);
    for (const { points } of methods)
      expectErrors(points, (h) => (1 - h + h ** 2 / 2 - h ** 3 / 6) ** (1 / h) - Math.exp(-1));
  });

  it("follows adaptive steps", async () => {
    const method = adaptive("euler-maruyama", "kelly-lord-at", { hMax: 0.25 });
    const found = await weak({ preset: "gbm", params: { sigma: 0.2 } }, method, { paths: 1000 });
    expect(Math.abs(found.slope - 1)).toBeLessThan(0.2);
    expect(found.romberg).toBeNull();
  });

  it("says so where there is no error, no mean, or no survivor", async () => {
    const brownian = { equations: "dX = dW", x0: [0], exact: ["W"] };
    expect((await weak(brownian, euler(4), { paths: 200 })).note).toBe("no error beyond rounding");
    const undefinedMean = await weak(brownian, euler(4), { paths: 200, functional: "log(X)" });
    expect([undefinedMean.points[0].error, undefinedMean.codes]).toEqual([null, ["undefined-functional"]]);
    const diverged = await weak({ equations: "dX = -X^3 dt + 0 dW", x0: [10] }, euler(10), { paths: 8 });
    expect(diverged.points[0]).toMatchObject({ error: null, failed: 8 });
    expect(diverged.codes).toContain("failed-paths");
  });
});

describe("quadrature", () => {
  const integrated = (model, methods, options, rest) =>
    weak(model, methods, { estimator: "quadrature", ...options }, rest);
  const expectRow = ({ points }, row, tolerance) =>
    row.forEach((size, level) => expect(Math.abs(Math.abs(points[level].error) / size - 1)).toBeLessThan(tolerance));

  it("gives Table 1 of Rößler, as recomputed without sampling", async () => {
    const ids = ["ri1w1", "ri2w1", "ri3w1", "ri5w1", "pl1w1", "euler-maruyama"];
    const model = { preset: "gbm", params: { mu: 1.5, sigma: 0.1 }, x0: [0.1] };
    const { methods } = await integrated(
      model,
      ids.map((id) => fixed(id, { steps: 4 })),
      { levels: 5 },
    );
    for (const method of methods.slice(0, 4)) expectRow(method, [1.095e-3, 1.59e-4, 2.14e-5, 2.78e-6, 3.5e-7], 0.015);
    expectRow(methods[4], [1.181e-2, 3.413e-3, 9.172e-4, 2.376e-4, 6.05e-5], 0.001);
    expectRow(methods[5], [9.072e-2, 5.274e-2, 2.871e-2, 1.502e-2, 7.69e-3], 0.001);
  });

  it("gives Tables 9 and 10 of Zhao, Wang and Zhang, as recomputed without sampling", async () => {
    const model = { equations: "dX = (X - X^3) dt + 0.1*X^2 dW", x0: [0.1] };
    const rows = {
      "weak1-truncated": [5.89e-3, 3.25e-3, 1.72e-3, 8.82e-4, 4.47e-4, 2.25e-4, 1.16e-4, 5.79e-5, 2.9e-5, 1.45e-5],
      "weak1-balanced": [5.91e-3, 3.26e-3, 1.72e-3, 8.82e-4, 4.47e-4, 2.25e-4, 1.16e-4, 5.79e-5, 2.9e-5, 1.45e-5],
      "weak1-tamed": [7.33e-3, 4.21e-3, 2.27e-3, 1.18e-3, 6.04e-4, 3.05e-4, 1.57e-4, 7.87e-5, 3.94e-5, 1.97e-5],
      "weak1-modified": [6.11e-3, 3.41e-3, 1.81e-3, 9.33e-4, 4.74e-4, 2.39e-4, 1.23e-4, 6.15e-5, 3.08e-5, 1.54e-5],
      "weak2-truncated": [3.85e-4, 1.02e-4, 2.62e-5, 6.65e-6, 1.67e-6, 4.2e-7, 1.1e-7, 2.76e-8, 6.9e-9, 1.72e-9],
      "weak2-modified": [8.93e-4, 2.48e-4, 6.53e-5, 1.67e-5, 4.24e-6, 1.07e-6, 2.8e-7, 7.01e-8, 1.75e-8, 4.39e-9],
    };
    for (const [steps, from, levels] of [
      [4, 0, 6],
      [250, 6, 4],
    ]) {
      const methods = Object.keys(rows).map((id) => fixed(id, { steps }));
      const run = await integrated(model, methods, { functional: "cos(X)", levels });
      expect(run.found.truth.value).toBeCloseTo(0.965465102, 9);
      Object.values(rows).forEach((row, i) => expectRow(run.methods[i], row.slice(from, from + levels), 0.005));
      if (steps === 250) expect(run.methods[4].slope).toBeCloseTo(2, 2);
    }
  });

  it("follows coefficients that depend on time", async () => {
    const model = { equations: "dX = cos(t)*X dt + 0.3*t*X dW", x0: [1] };
    const options = { functional: "X^2", levels: 2, expectation: "exp(2*(sin(t) - sin(1)) + 0.03*(t^3 - 1))" };
    const { points, found } = await integrated(model, euler(8), options, { t0: 1, T: 2 });
    for (const { h, steps, error } of points) {
      const times = Array.from({ length: steps }, (_, n) => 1 + n * h);
      const mean = times.reduce((product, t) => product * ((1 + h * Math.cos(t)) ** 2 + 0.09 * t * t * h), 1);
      expect(found.truth.value + error).toBeCloseTo(mean, 10);
    }
  });

  it("integrates over H, and over three-point increments", async () => {
    // Taylor's step is (1 - h + h²/2) x + W - h (W/2 + H), and H has variance h/12.
    const model = { equations: "dX = -X dt + dW", x0: [0] };
    const { points } = await integrated(model, fixed("taylor-1.5", { steps: 1 }), {
      functional: "X^2",
      levels: 1,
      expectation: 0,
    });
    expect(points[0].error).toBeCloseTo(1 / 4 + 1 / 12, 11);
    // The sixth moment is 9, where a Gaussian's is 15.
    const discrete = fixed("pl1w1", { steps: 1 }, { increments: "three-point" });
    const sixth = await integrated({ equations: "dX = dW", x0: [0] }, discrete, {
      functional: "X^6",
      levels: 1,
      expectation: 15,
    });
    expect(sixth.points[0].error).toBeCloseTo(-6, 9);
  });

  it.each([
    ["max(X - 0.3, 0)", 0.26676124, 1e-5],
    ["X > 0.3", 0.38208858, 1e-3],
  ])("has an honest floor for %s", async (functional, expectation, greatest) => {
    // Euler is exact here, so all that remains is the quadrature's error.
    const { points, slope } = await integrated({ equations: "dX = dW", x0: [0] }, euler(8), {
      functional,
      expectation,
      levels: 2,
    });
    for (const { error, floor } of points) {
      expect(Math.abs(error)).toBeLessThan(floor + 1e-8);
      expect(floor).toBeLessThan(greatest);
    }
    expect(slope).toBeNull();
  });

  it("keeps between walls", async () => {
    const model = { equations: "dX = (1 - 3*X) dt + 0.3*sqrt(X*(1 - X)) dW", x0: [0.5], domain: { X: [0, 1] } };
    const { points, found } = await integrated(model, euler(64), { levels: 1, expectation: "1/3 + exp(-3)/6" });
    expect(found.truth.value + points[0].error).toBeCloseTo(1 / 3 + (1 - 3 / 64) ** 64 / 6, 9);
  });

  it("gives no mean where the scheme diverges", async () => {
    const model = { equations: "dX = (X - X^3) dt + X dW", x0: [0.5] };
    const found = await integrated(
      model,
      euler(8),
      { functional: "X^2", levels: 1, expectation: 0.567124293 },
      { T: 2 },
    );
    expect(found.points[0].error).toBeNull();
    expect(found.codes).toContain("failed-paths");
  });

  it("samples the methods that it cannot integrate, and refuses if that is all of them", async () => {
    const both = [adaptive("heun", "pi", { atol: 0.1 }), euler(4)];
    const { methods, codes } = await integrated({ preset: "gbm" }, both, { levels: 2, paths: 50 });
    expect(methods.map(({ estimator }) => estimator)).toEqual(["sampling", "quadrature"]);
    expect(codes).toEqual(["sampled-instead"]);
    await expect(integrated({ preset: "sabr" }, euler(4))).rejects.toThrow(/not scalar/);
  });
});
