// What every estimating study owes: defaults for any equation, and results that do not depend on the workers.
import { expect, it } from "vitest";
import { completeExperiment } from "../../src/experiment/complete.ts";
import { performJob } from "../../src/experiment/job.ts";
import { runExperiment } from "../../src/experiment/run.ts";
import { run } from "../../src/index.ts";
import { adaptive, fixed, sigmas, study } from "../support.ts";

it("gives the same result for any number of workers, whichever finishes first", async () => {
  const experiment = completeExperiment({
    model: { preset: "gbm" },
    methods: [fixed("euler-maruyama", { steps: 16 }), fixed("milstein", { steps: 8 })],
    studies: [
      { kind: "weak", paths: 20_000 },
      { kind: "weak", estimator: "quadrature", levels: 2 },
      { kind: "mlmc", eps: 0.001 },
      { kind: "passage", paths: 100_000 },
    ],
  });
  let jobs = 0;
  const shuffling = {
    capacity: 7,
    perform: (job) =>
      new Promise((done) =>
        setTimeout(() => done(structuredClone(performJob(structuredClone(job)))), (jobs++ * 5) % 7),
      ),
  };
  const shares = experiment.studies.map(() => []);
  const onProgress = ({ study, shareDone, current }) => shares[study].push(current() && shareDone);
  expect(await runExperiment(experiment, { executor: shuffling, onProgress })).toEqual(await runExperiment(experiment));
  for (const seen of shares) {
    expect(seen.length).toBeGreaterThan(3);
    expect(seen).toEqual(seen.toSorted((a, b) => a - b));
  }
});

it.each([
  { preset: "sabr" },
  { equations: "dQ = P dt; dP = -Q dt + dW", x0: [0, 0] },
  { equations: "dX = -X dt", x0: [1000] },
  { equations: "dX = -a*X dt + sin(W) dt", x0: [null], random: { X: "normal(1, 0.1)", a: "uniform(1, 2)" } },
])("has defaults that work on %j", async (model) => {
  const studies = [
    { kind: "weak", paths: 100 },
    { kind: "mlmc", budget: 0.1 },
    { kind: "passage", paths: 100 },
  ];
  const result = await run({ model, T: 1, methods: [fixed("euler-maruyama", { steps: 8 })], studies });
  const [weak, mlmc, passage] = result.studies.map(({ methods }) => methods[0]);
  for (const value of [weak.points[0].error, mlmc.estimate, passage.probability]) expect(value).toBeTypeOf("number");
});

it("takes statistics at a time, not at a step's number, and does not interpolate between steps", async () => {
  const at = async (model, method, functional) =>
    (await study(model, method, { kind: "moments", paths: 4000, functionals: [functional], times: [0.5] })).methods[0]
      .series[0].estimates[0];
  const growth = await at({ equations: "dX = X dt + X dW", x0: [1] }, adaptive("heun", "pi", { atol: 0.02 }), "X");
  expect(sigmas(growth, 1.648721)).toBeLessThan(4);
  expect(
    sigmas(await at({ equations: "dX = dW", x0: [0] }, fixed("euler-maruyama", { h: 1 }), "X^2"), 0.5),
  ).toBeLessThan(4);
});
