// Over 200 seeds a 95% interval should hold the true value 190 times, give or take 3.1.
import { expect, it } from "vitest";
import { completeExperiment } from "../../src/experiment/complete.ts";
import { runExperiment } from "../../src/experiment/run.ts";
import { memory } from "../../src/kernel/heap.ts";
import { fixed, study } from "../support.ts";

const GBM = { preset: "gbm" };
const TYPED_GBM = { equations: "dX = -X dt + 0.5*X dW", x0: [1] };
const BROWNIAN = { equations: "dX = dW", x0: [0] };
const euler = fixed("euler-maruyama", { steps: 8 });

// Euler's Y and the exact X are products over the steps, so E Y, E Y² and E XY are powers.
const mean = (n) => (1 - 1 / n) ** n;
const bias = (n) => mean(n) - Math.exp(-1);
const rmsError = (n) =>
  Math.sqrt(((1 - 1 / n) ** 2 + 0.25 / n) ** n - 2 * Math.exp(-1) * (1 - 0.75 / n) ** n + Math.exp(-1.75));
/** The least-squares slope through three levels that halve. */
const slopeOf = (error) => Math.log(error(8) / error(32)) / Math.log(4);
const around = ({ mean, standardError }) => [mean - 1.96 * standardError, mean + 1.96 * standardError];

const strong = { kind: "strong", paths: 1000, levels: 3 };
const weak = { kind: "weak", paths: 10_000, levels: 3 };
const passage = { kind: "passage", paths: 2000, event: "X >= 1" };

it.each([
  ["moments", GBM, { kind: "moments", paths: 2000 }, (found) => around(found.estimates[0]), mean(8)],
  ["strong error", GBM, strong, (found) => found.points[0].interval, rmsError(8)],
  ["strong slope", GBM, strong, (found) => found.slopeInterval, slopeOf(rmsError)],
  ["weak error, exact solution", GBM, weak, (found) => found.points[2].interval, bias(32)],
  ["weak error, expectation", GBM, { ...weak, expectation: "1/e" }, (found) => found.points[2].interval, bias(32)],
  ["weak error, fine run", TYPED_GBM, weak, (found) => found.points[2].interval, bias(32)],
  ["weak slope", GBM, weak, (found) => found.slopeInterval, slopeOf(bias)],
  ["passage probability", BROWNIAN, passage, (found) => found.interval, 0.317311],
  ["passage, a rare event", BROWNIAN, { ...passage, event: "X >= 3" }, (found) => found.interval, 0.0026998],
  ["passage time", BROWNIAN, passage, (found) => around(found.meanTimeGivenHit), 0.525135],
])("%s", async (name, model, spec, intervalOf, truth) => {
  let covered = 0;
  for (let seed = 1; seed <= 200; seed++) {
    const [low, high] = intervalOf((await study(model, euler, spec, { seed })).methods[0]);
    if (low <= truth && truth <= high) covered++;
  }
  console.log(`${name}: ${covered} of 200`);
  expect(covered).toBeGreaterThanOrEqual(180);
  expect(covered).toBeLessThan(200);
});

it.each([
  [{ kind: "passage", event: "X >= 1" }, BROWNIAN, (found) => [found.probability - 0.317311, found.standardError]],
  [{ kind: "weak", levels: 2 }, GBM, ({ points: [first] }) => [first.error - bias(8), first.floor / 1.96]],
  [{ kind: "moments" }, GBM, ({ estimates: [first] }) => [first.mean - mean(8), first.standardError]],
])("runs 10^7 paths of %j in bounded memory, with progress", async (spec, model, missOf) => {
  const used = () => process.memoryUsage().heapUsed + process.memoryUsage().arrayBuffers + memory.buffer.byteLength;
  const [before, growth] = [used(), []];
  const experiment = completeExperiment({ model, methods: [euler], studies: [{ ...spec, paths: 1e7 }] });
  const result = await runExperiment(experiment, { onProgress: () => growth.push(used() - before) });
  const [miss, standardError] = missOf(result.studies[0].methods[0]);
  expect(Math.abs(miss)).toBeLessThan(4 * standardError);
  expect(growth.length).toBeGreaterThan(100);
  // Garbage comes and goes, so look at the troughs. One number kept for each path would be 72 MB by then.
  expect(Math.min(...growth.slice(-Math.ceil(growth.length / 10)))).toBeLessThan(40e6);
});
