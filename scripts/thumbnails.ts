// Runs the lessons and draws the gallery's pictures from their results: `npx tsx scripts/thumbnails.ts [ID...]`.
import { mkdirSync, writeFileSync } from "node:fs";
import { clipped } from "../src/charts/axes.ts";
import type { Draw } from "../src/charts/chart.ts";
import { histogramChart } from "../src/charts/distribution-charts.ts";
import { errorChart } from "../src/charts/error-chart.ts";
import { mlmcChart } from "../src/charts/mlmc-chart.ts";
import { momentsChart } from "../src/charts/moments-chart.ts";
import { passageChart } from "../src/charts/passage-chart.ts";
import { pathsChart, phaseChart } from "../src/charts/paths-chart.ts";
import { regionChart } from "../src/charts/stability-charts.ts";
import { strokeToMark } from "../src/charts/strokes.ts";
import { mark, toSvgText, type Mark } from "../src/charts/svg.ts";
import { sweepChart } from "../src/charts/sweep-chart.ts";
import { LIGHT } from "../src/charts/theme.ts";
import { weakChart } from "../src/charts/weak-chart.ts";
import type { Experiment, StudyResult } from "../src/experiment/experiment.ts";
import { modelOf } from "../src/experiment/prepare.ts";
import { runExperiment } from "../src/experiment/run.ts";
import { LESSONS } from "../src/lessons/index.ts";
import { lessonExperiment } from "../src/lessons/variations.ts";

const FOLDER = new URL("../src/ui/lessons/thumbnails/", import.meta.url);
const [WIDTH, HEIGHT] = [320, 160];
/** One picture serves on light paper and on dark. */
const THEME = { ...LIGHT, paper: "none", ink: "#7d8594", muted: "#8d94a1" };

function drawingOf(result: StudyResult, experiment: Experiment): Draw {
  const { t0, T, view } = experiment;
  const { system, domain } = modelOf(experiment);
  const shown = (name: unknown) => {
    const index = Math.max(system.states.indexOf(String(name)), 0);
    return { index, name: "X", walls: domain[index] };
  };
  switch (result.kind) {
    case "paths": {
      const data = { methods: result.methods, exact: result.exact, span: [t0, T] as const, state: shown(view?.state) };
      const isPhase = system.states.includes(String(view?.against));
      return (...rest) => (isPhase ? phaseChart(data, shown(view?.against), ...rest) : pathsChart(data, ...rest));
    }
    case "strong": {
      const methods = result.methods.map((method) => ({
        ...method,
        points: method.points.map((point) => ({ ...point, x: point.h })),
      }));
      return (...rest) => errorChart({ methods, xLabel: "", yLabel: "", slopeOfOrderOne: 0 }, ...rest);
    }
    case "weak":
      return (...rest) => weakChart(result.methods, "", ...rest);
    case "moments":
      return (...rest) => momentsChart({ methods: result.methods, functional: 0, T }, ...rest);
    case "distribution":
      return (...rest) => histogramChart({ result, quantity: 0, walls: domain[0], t0 }, ...rest);
    case "mlmc":
      return (...rest) => mlmcChart(result.methods, "variance", ...rest);
    case "passage":
      return (...rest) => passageChart({ methods: result.methods, t0 }, "probability", ...rest);
    case "stability":
      return (...rest) => regionChart(result, ...rest);
    case "sweep":
      return (...rest) => sweepChart(result, false, ...rest);
  }
}

const withoutWords = (node: Mark): Mark => ({
  ...node,
  children: node.children.flatMap((child) =>
    typeof child === "string" || ["text", "title"].includes(child.tag) ? [] : [withoutWords(child)],
  ),
});

/** What lies inside the chart's frame. The chart is resized until that has the picture's size. */
function pictureOf(draw: Draw): string {
  let size = { width: 2 * WIDTH, height: 2 * HEIGHT };
  for (let round = 0; round < 3; round++) {
    const { left, right, top, bottom } = draw(size, THEME).frame;
    size = { width: size.width + WIDTH - (right - left), height: size.height + HEIGHT - (bottom - top) };
  }
  const { frame, under, strokes = [], over } = draw(size, THEME);
  const inside = withoutWords(clipped(frame, under, strokes.map(strokeToMark), over));
  return toSvgText(mark("svg", { xmlns: "http://www.w3.org/2000/svg", viewBox: inside.attributes.viewBox }, inside));
}

const ids = process.argv.slice(2);
mkdirSync(FOLDER, { recursive: true });
for (const lesson of LESSONS.filter(({ id }) => ids.length === 0 || ids.includes(id))) {
  const experiment = lessonExperiment(lesson);
  const kind = lesson.thumbnail ?? lesson.published?.find(({ experiment }) => !experiment)?.series?.[0]?.study;
  const study = experiment.studies.find((study) => study.kind === kind) ?? experiment.studies[0];
  const { studies } = await runExperiment({ ...experiment, studies: [study] });
  writeFileSync(new URL(`${lesson.id}.svg`, FOLDER), `${pictureOf(drawingOf(studies[0], experiment))}\n`);
}
