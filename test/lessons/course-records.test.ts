// What every lesson must have, whether of the course or of a paper.
import { readdirSync } from "node:fs";
import katex from "katex";
import { describe, expect, test } from "vitest";
import { prepare } from "../../src/experiment/prepare.ts";
import { LESSONS } from "../../src/lessons/index.ts";
import { piecesOf } from "../../src/lessons/markup.ts";
import {
  asksTheSame,
  lessonExperiment,
  trialExperiment,
  valueAt,
  withLargerSample,
} from "../../src/lessons/variations.ts";

describe.each(LESSONS)("$id", (lesson) => {
  const { prose, trials, experiments, published = [] } = lesson;

  test("is plain data, and all its TeX renders", () => {
    expect(JSON.parse(JSON.stringify(lesson))).toEqual(lesson);
    const paragraphs = [
      ...prose,
      ...trials.flatMap(({ label, outcome }) => [label, outcome]),
      ...published.flatMap(({ caption, rows = [] }) => [
        caption,
        ...rows.flatMap((row) => [row.label, `${row.published}`]),
      ]),
    ];
    for (const { kind, content } of paragraphs.flatMap(piecesOf)) {
      // A control character is a backslash that a string has swallowed, as in "\theta".
      expect(content).not.toMatch(/[$`\p{Cc}]/u);
      if (kind === "text") expect(content).not.toContain("\\");
      if (kind === "tex" || kind === "display") katex.renderToString(content, { strict: "error" });
    }
  });

  test("has experiments and trials that can run, and each trial changes something", () => {
    for (const position of experiments.keys()) prepare(lessonExperiment(lesson, position));
    if (experiments.length > 1) expect(experiments.filter(({ title }) => !title)).toEqual([]);
    for (const trial of trials) {
      prepare(trialExperiment(lesson, trial));
      expect(trialExperiment(lesson, trial)).not.toEqual(lessonExperiment(lesson, trial.experiment));
    }
  });
});

test("each lesson has its own id and its thumbnail, which scripts/thumbnails.ts draws", () => {
  expect(readdirSync("src/ui/lessons/thumbnails").sort()).toEqual(LESSONS.map(({ id }) => `${id}.svg`).sort());
});

test("markup leaves the stars in formulas and code alone", () => {
  expect(piecesOf("*So* $a*b$ is `a*b`.").map(({ kind, content }) => `${kind}:${content}`)).toEqual([
    ...["emphasis:So", "text: ", "tex:a*b", "text: is ", "code:a*b", "text:."],
  ]);
  expect(piecesOf("$$x$$")).toEqual([{ kind: "display", content: "x" }]);
});

describe("variations", () => {
  const lesson = LESSONS.find(({ id }) => id === "strong-weak")!;
  const original = lessonExperiment(lesson);
  const changed = (set: Record<string, unknown>) => trialExperiment(lesson, { label: "", outcome: "", set });

  test("a trial sets values by path, and leaves the lesson as it was", () => {
    const experiment = changed({ "model.params.mu": 3, "methods.1.controller.options.steps": 4 });
    expect(experiment.model.params).toEqual({ mu: 3, sigma: 0.5 });
    expect(valueAt(experiment, "methods.1.controller.options.steps")).toBe(4);
    expect(valueAt(experiment, "methods.7.scheme")).toBeUndefined();
    expect(lessonExperiment(lesson)).toEqual(original);
  });

  test.each([
    [{ seed: 7, "studies.1.paths": 5, "view.tab": "weak", "studies.2": { kind: "weak" } }, true],
    [{ "model.params.mu": 3 }, false],
    [{ "studies.1.norm": "rms" }, false],
    [{ "methods.0.controller.options.steps": 4 }, false],
    [{ studies: [{ kind: "paths" }] }, false],
  ])("after %j, published numbers still apply: %s", (set, isSame) => {
    expect(asksTheSame(changed(set), original)).toBe(isSame);
  });

  test("a larger sample has more paths, or a smaller error to aim for", () => {
    expect(original.studies.map((study) => withLargerSample(study, 100).paths)).toEqual([1, 100_000]);
    expect(withLargerSample({ kind: "mlmc", eps: 1 }, 100).eps).toBe(0.1);
  });
});
