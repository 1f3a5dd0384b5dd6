// The examples in docs/format.md work as they are printed.
import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { prepare } from "../../src/experiment/prepare.ts";
import { readExperimentFile } from "../../src/experiment/read-file.ts";
import { readNoiseTable } from "../../src/experiment/read-table.ts";

const manual = readFileSync(new URL("../../docs/format.md", import.meta.url), "utf8");
const example = (language) => Buffer.from(manual.split(`\`\`\`${language}`)[1].split("```")[0]);

test("the experiment is accepted", () => {
  expect(prepare(readExperimentFile(example("json"))).methods.map(({ scheme }) => scheme.id)).toEqual([
    "milstein",
    "heun",
  ]);
});

test("the table of noise is read", () => {
  expect(readNoiseTable(example("csv")).dW.flat()).toEqual([0.31, -0.12, -0.58, 0.4]);
});
