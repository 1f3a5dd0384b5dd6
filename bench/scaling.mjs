// How time and memory grow with paths, steps, workers and states.
import { execFileSync } from "node:child_process";
import { completeExperiment } from "../dist/node/src/experiment/complete.js";
import { runExperiment } from "../dist/node/src/experiment/run.js";
import { createNodePool } from "../dist/node/workers/node-pool.js";
import { bestOf, figure, momentsOf, nanoseconds, pathOf, printTable, run, verdict } from "./measure.mjs";

const euler = (paths, steps) => momentsOf({ preset: "gbm" }, "euler-maruyama", paths, steps);

/** Left alone, the collector's young generation grows to its cap in any long run, whatever that run keeps. */
const SMALL_NURSERY = ["--max-semi-space-size=1"];

const footprint = (experiments, flags = []) =>
  JSON.parse(
    execFileSync(process.execPath, [...flags, pathOf("footprint.mjs")], { input: JSON.stringify(experiments) }),
  );

async function twoWorkersOverOne() {
  const experiment = completeExperiment(euler(400_000, 1024));
  const pools = [1, 2].map((workers) => createNodePool(workers));
  const [one, two] = await bestOf(
    6,
    ...pools.map((executor) => () => nanoseconds(() => runExperiment(experiment, { executor }))),
  );
  for (const pool of pools) await pool.close();
  return ["Speed of two workers over one", figure(one / two), "at least 1.8", verdict(one >= 1.8 * two)];
}

function chain(states, scheme) {
  const equations = `N = ${states}
    dX[i] = (4 (X[i-1] - 2 X[i] + X[i+1]) + X[i] - X[i]^3) dt + 0.5 X[i] dW[i]  for i = 1..N
    X[0] = 0; X[N+1] = 0; X[i](0) = 1`;
  const withSteps = (steps) => ({
    ...momentsOf({ equations }, scheme, 8, steps),
    studies: [{ kind: "moments", paths: 8, functionals: ["X1"] }],
  });
  const steps = Math.round(1_000_000 / states);
  const { seconds, idle, peak } = footprint([withSteps(32), ...[1, 2, 3, 4].map(() => withSteps(steps))]);
  return [
    scheme,
    states,
    figure(seconds[0]),
    figure((1e6 * Math.min(...seconds.slice(1))) / (8 * steps)),
    figure(peak - idle),
  ];
}

export default async function scaling() {
  const sizes = [euler(10_000, 1000), euler(100_000, 1000), euler(10_000, 10_000)];
  const [base, ...tenfold] = await bestOf(10, ...sizes.map((experiment) => () => nanoseconds(() => run(experiment))));
  const [few, many] = [1e6, 1e8].map((paths) => footprint([euler(paths, 4)], SMALL_NURSERY).peak);
  const usual = footprint([euler(1e8, 4)]).peak;
  printTable(
    "Scaling",
    ["Ratio", "Measured", "Target", ""],
    [
      ...["paths", "steps"].map((name, i) => [
        `Time for ten times the ${name}`,
        figure(tenfold[i] / base),
        "at most 11",
        verdict(tenfold[i] <= 11 * base),
      ]),
      [
        `Peak memory at 10⁸ paths (${figure(many)} MB; ${figure(usual)} MB with the usual collector) over 10⁶`,
        figure(many / few),
        "at most 1.5",
        verdict(many <= 1.5 * few),
      ],
      await twoWorkersOverOne(),
    ],
  );
  printTable(
    "A typed chain of cubic equations, in a fresh process",
    ["Scheme", "States", "Seconds to the first result", "µs per step", "MB above idle"],
    ["euler-maruyama", "theta-euler"].flatMap((scheme) => [100, 300, 1000].map((states) => chain(states, scheme))),
  );
}
