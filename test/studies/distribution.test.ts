import { describe, expect, test } from "vitest";
import { completeExperiment } from "../../src/experiment/complete.ts";
import { performJob } from "../../src/experiment/job.ts";
import { runExperiment } from "../../src/experiment/run.ts";
import { adaptive, fixed, study } from "../support.ts";

const BROWNIAN = { equations: "dX = dW", x0: [0] };
const euler = (steps) => fixed("euler-maruyama", { steps });
const distribution = (model, methods, options = {}, rest = {}) =>
  study(model, methods, { kind: "distribution", ...options }, rest);
const total = (values) => values.reduce((a, b) => a + b, 0);

/** The standard normal's quantiles at the fan's levels, and its density there. */
const Z = [-1.644854, -0.67449, 0, 0.67449, 1.644854];
const phi = (z) => Math.exp((-z * z) / 2) / Math.sqrt(2 * Math.PI);

describe("quantile fans", () => {
  test.each([
    ["a step that does not divide the interval", fixed("euler-maruyama", { h: 0.3 }), [0.3, 0.6, 0.9, 1]],
    ["adaptive steps", adaptive("heun", "pi", { atol: 0.1 }), [0.25, 0.5, 0.75, 1]],
  ])("of Brownian motion are z √t with %s", async (_, method, times) => {
    const { methods, found } = await distribution(BROWNIAN, method, { paths: 4000, slices: 4 });
    const { t, quantiles } = methods[0].marginals[0].fan;
    expect(t).toEqual(times.map((time) => expect.closeTo(time, 12)));
    found.levels.forEach((p, k) => {
      const standardError = Math.sqrt((p * (1 - p)) / 4000) / phi(Z[k]);
      t.forEach((time, n) =>
        expect(Math.abs(quantiles[k][n] / Math.sqrt(time) - Z[k])).toBeLessThan(4 * standardError),
      );
    });
  });

  test("over many seeds, intervals cover the quantiles, and a perfect method sits on the Wasserstein floor", async () => {
    const runs = [];
    for (let seed = 0; seed < 200; seed++)
      runs.push((await distribution(BROWNIAN, euler(1), { paths: 500 }, { seed })).methods[0].marginals[0]);
    const covered = runs.flatMap(({ fan }) => fan.intervals.map(([[low, high]], k) => low <= Z[k] && Z[k] <= high));
    expect(total(covered) / covered.length).toBeGreaterThan(0.93);
    expect(total(covered) / covered.length).toBeLessThan(0.985);
    // ∫ √(2 Φ(1 - Φ)/π) dx = 1.2884
    expect(runs[0].wasserstein.floor * Math.sqrt(500)).toBeCloseTo(1.2884, 1);
    const ratio = total(runs.map(({ wasserstein }) => wasserstein.distance / wasserstein.floor)) / runs.length;
    expect(Math.abs(ratio - 1)).toBeLessThan(0.1);
    expect(total(runs.map(({ wasserstein }) => wasserstein.resolved))).toBeLessThanOrEqual(3);
  });
});

describe("histograms", () => {
  test("count the paths outside the bins, and match the law within their error bars", async () => {
    const { methods, found, codes } = await distribution(BROWNIAN, euler(2), { range: [-1, 2], bins: 6 });
    const [{ counts, below, above, density, standardError }] = methods[0].marginals;
    expect(found.quantities[0].edges).toEqual([-1, -0.5, 0, 0.5, 1, 1.5, 2]);
    expect(below + total(counts) + above).toBe(10_000);
    expect(Math.abs(below - 1586.6)).toBeLessThan(4 * 36.5);
    expect(Math.abs(above - 227.5)).toBeLessThan(4 * 14.9);
    expect(Math.abs(density[2] - 2 * 0.191462)).toBeLessThan(4 * standardError[2]);
    expect(found.quantities[0].law.probabilities[2]).toBeCloseTo(0.191462, 6);
    expect(codes).toEqual(["outside-bins"]);
  });

  test("of two states have a joint density: X and Y are both positive with probability 1/4 + asin(ρ)/2π", async () => {
    const model = { equations: "dX = dW1; dY = dW2", x0: [0, 0], correlation: 0.6 };
    const { methods } = await distribution(model, euler(1), { range: [0, 9, -9, 9], bins: 2, reference: "none" });
    const { counts, outside } = methods[0].joint;
    expect(Math.abs(total(counts[1]) / 10_000 - (0.25 + Math.asin(0.6) / (2 * Math.PI)))).toBeLessThan(4 * 0.0048);
    expect(total(counts.flat()) + outside).toBe(10_000);
  });

  test("leave out failed paths and say so, and a method that explodes does not set the scale", async () => {
    const model = { equations: "dX = -X^3 dt + dW", x0: [10] };
    const { methods, found, codes } = await distribution(
      model,
      [euler(4), euler(10), fixed("theta-euler", { steps: 50 })],
      {
        paths: 500,
      },
    );
    expect(methods.map(({ failed }) => failed)).toEqual([0, 500, 0]);
    expect(methods[0].marginals[0].above).toBe(500);
    expect(methods[1].marginals[0].wasserstein).toBeNull();
    expect(found.quantities[0].edges.at(-1)).toBeLessThan(10);
    expect(found.quantities[0].law.source).toBe("fokker-planck");
    expect(codes).toContain("failed-paths");
  });

  test.each([
    [{ of: ["X", "X", "X"] }, /one or two quantities/],
    [{ range: [1, 0] }, /a low and a higher value/],
    [{ range: [1] }, /a low and a higher value/],
    [{ of: ["Q"] }, /Q/],
  ])("refuse %j", async (options, message) => {
    await expect(distribution(BROWNIAN, euler(1), options)).rejects.toThrow(message);
  });
});

describe("the Wasserstein distance", () => {
  // Two normal laws with one mean are √(2/π) times the difference of their standard deviations apart.
  const model = { equations: "dX = -X dt + dW", x0: [0] };
  const spread = (h, steps) => Math.sqrt((h * (1 - (1 - h) ** (2 * steps))) / (1 - (1 - h) ** 2));
  const truth = Math.sqrt((1 - Math.exp(-2)) / 2);

  test.each([
    ["auto", "law", truth],
    ["fine", "fine", spread(1 / 32, 32)],
  ])(
    "of Euler on Ornstein-Uhlenbeck is that of two normal laws, with the reference %s",
    async (reference, used, other) => {
      const { methods, found } = await distribution(model, euler(2), { paths: 200_000, reference });
      const { distance, standardError, resolved } = methods[0].marginals[0].wasserstein;
      expect(found.quantities[0].reference).toBe(used);
      expect(Math.abs(distance - Math.sqrt(2 / Math.PI) * (spread(0.5, 2) - other))).toBeLessThan(4 * standardError);
      expect(standardError).toBeLessThan(0.002);
      expect(resolved).toBe(true);
    },
  );
});

test("a fine run that is itself biased raises the floor by its bias", async () => {
  // Euler gives (1 + 3h)^(1/h) in place of e³, and the noise is too small to matter.
  const model = { equations: "dX = 3X dt + 1e-6 dW; dY = dt", x0: [1, 0] };
  const { methods } = await distribution(model, euler(4), { paths: 100, of: ["X"], range: [0, 25] });
  const bias = Math.exp(3) - (1 + 3 / 64) ** 64;
  expect(methods[0].marginals[0].wasserstein.floor / bias).toBeGreaterThan(0.7);
  expect(methods[0].marginals[0].wasserstein.floor / bias).toBeLessThan(1.3);
});

test("the three studies run with their defaults, and give the same result however many tasks are under way", async () => {
  const experiment = completeExperiment({
    model: { preset: "van-der-pol" },
    T: 2,
    methods: [euler(2000), fixed("heun", { steps: 40 })],
    studies: [
      { kind: "distribution", paths: 3000 },
      { kind: "stability", points: 9 },
      { kind: "sweep", points: 3 },
    ],
  });
  let started = 0;
  const outOfOrder = {
    capacity: 7,
    async perform(job) {
      for (let turns = (started++ * 5) % 7; turns > 0; turns--) await new Promise((resume) => setImmediate(resume));
      return structuredClone(performJob(structuredClone(job)));
    },
  };
  expect(await runExperiment(experiment, { executor: outOfOrder })).toEqual(await runExperiment(experiment));
});
