import type { StudyResult } from "../../experiment/experiment.ts";
import { formatNumber } from "../format.ts";
import { regionChart, testPathsChart } from "../stability-charts.ts";
import type { FigureContent } from "./content.ts";

export type Stability = StudyResult<"stability">;

const percent = (share: number | null | undefined): string =>
  typeof share === "number" ? `${Math.round(100 * share)}%` : "–";

/** A point of the plane fixes the step, so the labels lose the method's own. */
export const bySchemeAlone = (result: Stability): Stability => ({
  ...result,
  methods: result.methods.map((method) => ({ ...method, label: method.label.replace(/, [^,]*$/, "") })),
});

export function regionContent(result: Stability): FigureContent {
  const { methods, x, y } = result;
  const shares = methods.map(({ label, region }) => `${label}: ${region ? percent(region.covered) : "no region"}`);
  return {
    draw: (size, theme) => regionChart(result, size, theme),
    summary: `The share of the equation's stable region, as far as it is shown, in which each scheme is stable too. ${shares.join("; ")}.`,
    table: () => ({
      columns: ["λh", "σ²h", "R of the equation", ...methods.map(({ label }) => label)],
      rows: y.flatMap((up, row) =>
        x.map((across, column) => [
          across,
          up,
          Math.exp(2 * across + up),
          ...methods.map(({ region }) => region?.factors[row][column] ?? null),
        ]),
      ),
    }),
  };
}

export function testPathsContent(result: Stability): FigureContent {
  const { methods, at, exactPaths } = result;
  const factors = methods.map((method) => `${method.label}: ${formatNumber(method.region?.chosen.factor, 4)}`);
  return {
    draw: (size, theme) => testPathsChart(result, size, theme),
    summary: `At λh = ${formatNumber(at[0])} and σ²h = ${formatNumber(at[1])} a step multiplies E X² by these factors. ${factors.join("; ")}.`,
    table: () => ({
      columns: ["Path", "Step", "Exact X", ...methods.map(({ label }) => label)],
      rows: exactPaths.flatMap((path, k) =>
        path.map((x, n) => [k + 1, n, x, ...methods.map(({ region }) => region?.paths[k][n] ?? null)]),
      ),
    }),
  };
}
