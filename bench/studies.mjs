// What coupling and adaptivity cost.
import { bestOf, figure, fixed, inC, momentsOf, nanoseconds, printTable, run, verdict } from "./measure.mjs";
import { PATHS, perStep, STEPS } from "./moments.mjs";

async function strongOverMoments(preset, scheme, reference) {
  const study = { kind: "strong", paths: 2048, levels: 6, reference };
  const experiment = { model: { preset }, T: 1, methods: [fixed(scheme, 16)], studies: [study] };
  const [found] = (await run(experiment)).studies;
  const taken =
    study.paths * found.methods[0].points.reduce((total, { steps }) => total + steps, found.reference.steps);
  const [strong, moments] = await bestOf(
    15,
    async () => (await nanoseconds(() => run(experiment))) / taken,
    perStep(momentsOf({ preset }, scheme, PATHS, STEPS)),
  );
  return [
    `Step of strong over step of moments: ${scheme} on ${preset}, ${reference} reference`,
    figure(strong / moments),
    "3",
    verdict(strong <= 3 * moments),
  ];
}

async function adaptiveOverC() {
  const methods = [{ scheme: { id: "heun" }, controller: { id: "pi", options: { atol: 1e-4 } } }];
  const paths = 100;
  const [{ methods: sampled }] = (await run({ model: { preset: "gbm" }, methods, studies: [{ kind: "paths", paths }] }))
    .studies;
  const attempts = sampled[0].paths.reduce((total, { accepted, rejected }) => total + accepted + rejected, 0);
  const experiment = { model: { preset: "gbm" }, methods, studies: [{ kind: "moments", paths }] };
  const [adaptive, c] = await bestOf(
    15,
    async () => (await nanoseconds(() => run(experiment))) / attempts,
    () => inC("gbm", PATHS, STEPS).perStep,
  );
  return [
    `Attempted step of heun with pi (${figure(adaptive)} ns) over C's Euler step`,
    figure(adaptive / c),
    "60",
    verdict(adaptive <= 60 * c),
  ];
}

export default async function studies() {
  printTable(
    "Error studies and adaptive steps",
    ["Ratio", "Measured", "At most", ""],
    [
      await strongOverMoments("gbm", "euler-maruyama", "exact"),
      await strongOverMoments("van-der-pol", "tamed-euler", "fine"),
      await adaptiveOverC(),
    ],
  );
}
