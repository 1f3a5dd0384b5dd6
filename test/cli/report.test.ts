import { expect, test } from "vitest";
import { report } from "../../src/cli/report.ts";
import { studyTable } from "../../src/cli/study-tables.ts";
import { completeExperiment } from "../../src/experiment/complete.ts";
import { run } from "../../src/index.ts";
import { STUDIES } from "../../src/studies/index.ts";

const SMALL = { paths: 32, levels: 2, points: 3, eps: 0.5 };

async function printed(draft) {
  const experiment = completeExperiment(draft);
  return report(experiment, await run(experiment));
}

test.each(STUDIES.all)("the study $id has a readable table", async ({ id, name, options }) => {
  const study = { kind: id, ...Object.fromEntries(Object.entries(SMALL).filter(([key]) => key in options)) };
  const text = await printed({ model: { preset: "gbm" }, studies: [study] });
  expect(text).toContain(`\n${name}\n`);
  expect(text).toContain("Euler-Maruyama");
  expect(text).not.toMatch(/undefined|null|NaN|\[object/);
});

test("a path's row has its last time and state, and a failure is explained", async () => {
  const text = await printed({ model: { equations: "dX = sqrt(X) dW", x0: [1] }, noise: { dW: [[-2], [0.1]] } });
  expect(text).toMatch(/ 0\.5 +-1 +1 +0 +nan\n/);
  expect(text).toMatch(/Warning: .*sqrt\(X\) is undefined/);
});

test("a kind without a table is outlined from its shape", () => {
  const study = { kind: "new", methods: [{ label: "Euler", standardError: 0.5, points: [{ h: 0.25, error: 1e-6 }] }] };
  expect(studyTable(study, { states: ["X"] })).toEqual([
    "Euler",
    "  standard error: 0.5",
    "  points:",
    "       h      error",
    "    0.25  1.0000e-6",
  ]);
});
