import { expect, it } from "vitest";
import { adaptive, fixed, study } from "../support.ts";

const mlmc = async (model, method, options = {}, rest = {}) => {
  const run = await study(model, method, { kind: "mlmc", ...options }, rest);
  return { ...run, ...run.methods[0] };
};
const euler = (steps) => fixed("euler-maruyama", { steps });
const GBM = { preset: "gbm" };

it.each([4, 3])("has Euler's level means, costs and accuracy at a refinement of %i", async (refinement) => {
  const eps = 5e-4;
  const found = await mlmc(GBM, euler(4), { eps, refinement });
  const mean = (steps) => (1 - 1 / steps) ** steps;
  found.levels.forEach((level, l) => {
    const steps = 4 * refinement ** l;
    expect(level.h).toBeCloseTo(1 / steps, 14);
    expect(level.cost).toBe(l === 0 ? steps : steps + steps / refinement);
    const truth = mean(steps) - (l === 0 ? 0 : mean(steps / refinement));
    expect(Math.abs(level.mean - truth)).toBeLessThan(4 * level.standardError);
  });
  expect(found.levels[0].variance).toBeCloseTo((0.75 ** 2 + 0.25 / 4) ** 4 - 0.75 ** 8, 3);
  expect(found.standardError).toBeLessThanOrEqual(eps / Math.SQRT2);
  expect(Math.exp(-1) - mean(1 / found.levels.at(-1).h)).toBeLessThan(eps);
  expect(Math.abs(found.estimate - Math.exp(-1))).toBeLessThan(3 * eps);
  expect(found).toMatchObject({ ending: "converged", codes: [] });

  const plainCost = (Math.exp(-1.75) - Math.exp(-2)) / found.standardError ** 2 / found.levels.at(-1).h;
  const cost = found.levels.reduce((total, level) => total + level.paths * level.cost, 0);
  expect(Math.abs(Math.log(found.saving / (plainCost / cost)))).toBeLessThan(0.5);
});

it("has an error of about ε, and a standard error that is the true spread, so its levels are independent", async () => {
  const runs = [];
  for (let seed = 0; seed < 60; seed++) runs.push(await mlmc(GBM, euler(2), { eps: 0.005, refinement: 2 }, { seed }));
  const rms = (values) => Math.sqrt(values.reduce((total, value) => total + value ** 2, 0) / values.length);
  expect(rms(runs.map(({ estimate }) => estimate - Math.exp(-1)))).toBeLessThan(1.3 * 0.005);
  const scores = runs.map(
    ({ estimate, standardError, levels }) =>
      (estimate - (1 - levels.at(-1).h) ** (1 / levels.at(-1).h)) / standardError,
  );
  expect(Math.abs(rms(scores) - 1)).toBeLessThan(4 / Math.sqrt(120));
});

it("prices the Heston call of Kloeden and Neuenkirch", async () => {
  const functional = "exp(-mu*t)*max(S - 105, 0)";
  const found = await mlmc({ preset: "heston" }, fixed("heston-log-sqrt-euler", { steps: 4 }), {
    functional,
    eps: 0.02,
  });
  expect(Math.abs(found.estimate - 7.46253)).toBeLessThan(3 * 0.02);
  expect(found.saving).toBeGreaterThan(2);
});

it("couples adaptive steps on one path", async () => {
  const method = adaptive("milstein", "kelly-lord-at", { hMax: 0.25 });
  const found = await mlmc(GBM, method, { eps: 0.004 });
  expect(Math.abs(found.estimate - Math.exp(-1))).toBeLessThan(3 * 0.004);
  expect(found.levels[2].variance).toBeLessThan(found.levels[1].variance / 8);
  await expect(mlmc(GBM, method, { refinement: 3 })).rejects.toThrow(/2, 4, 8 or 16/);
});

it.each([1, 4, 16])("reports Euler's divergence on the 3/2 model from %i steps", async (steps) => {
  const model = { equations: "dV = 1.2*V*(0.8 - V) dt + abs(V)^1.5 dW", x0: [0.5] };
  const found = await mlmc(model, euler(steps), { functional: "abs(V)", eps: 0.01, refinement: 2 }, { T: 4 });
  expect(found).toMatchObject({ estimate: null, standardError: null, saving: null, ending: "diverged" });
  expect(found.warnings[0].message).toMatch(/diverge/);
});

it("keeps to its budget and its levels, and says what it missed", async () => {
  const short = await mlmc(GBM, euler(4), { eps: 1e-7, budget: 0.02 });
  expect(short).toMatchObject({ ending: "budget", codes: ["accuracy-missed"] });
  expect(short.cost).toBeLessThan(1e7);
  const shallow = await mlmc(GBM, euler(2), { eps: 0.002, maxLevels: 2 });
  expect(shallow).toMatchObject({ ending: "levels", codes: ["accuracy-missed"] });
  expect(shallow.bias).toBeGreaterThan(Math.exp(-1) - (7 / 8) ** 8);
});

it("looks further when the pilot never sees a rare event", async () => {
  const found = await mlmc({ equations: "dX = dW", x0: [0] }, euler(1), { functional: "X > 3.5", eps: 3e-5 });
  expect(Math.abs(found.estimate - 2.326e-4)).toBeLessThan(3 * 3e-5);
});

it("adds levels for an equation without noise, and has no estimate of an undefined functional", async () => {
  const found = await mlmc({ equations: "dX = X dt + 0 dW", x0: [1] }, euler(4), { eps: 1e-3 });
  expect(Math.abs(found.estimate - Math.E)).toBeLessThan(1e-3);
  const broken = await mlmc({ equations: "dX = dW", x0: [0] }, euler(4), { functional: "log(X)" });
  expect([broken.estimate, broken.codes]).toEqual([null, ["undefined-functional"]]);
});
