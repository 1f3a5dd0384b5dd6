import type { StudyResult } from "../../experiment/experiment.ts";
import { formatEstimate, formatNumber } from "../format.ts";
import { sweepChart } from "../sweep-chart.ts";
import type { FigureContent } from "./content.ts";

export type Sweep = StudyResult<"sweep">;

export function sweepContent(result: Sweep, isLogarithmic: boolean): FigureContent {
  const { methods, parameter, quantity } = result;
  const ends = methods.map(({ label, points }) => {
    const texts = [...new Set([points[0], points.at(-1)])].map(
      (point) => point && `${formatEstimate(point.estimate, point.standardError)} at ${formatNumber(point.value)}`,
    );
    return `${label}: ${texts.join(" and ")}`;
  });
  return {
    draw: (size, theme) => sweepChart(result, isLogarithmic, size, theme),
    summary: `${quantity} against ${parameter}, with standard errors. ${ends.join("; ")}.`,
    table: () => ({
      columns: ["Method", parameter, quantity, "Standard error", "95% from", "to", "Exact", "Failed"],
      rows: methods.flatMap(({ label, points }) =>
        points.map(({ value, estimate, standardError, interval, exact, failed }) => [
          ...[label, value, estimate, standardError],
          ...[...(interval ?? [null, null]), exact, failed],
        ]),
      ),
    }),
  };
}
