import type { StudyResult } from "../../experiment/experiment.ts";
import { formatEstimate } from "../format.ts";
import { momentsChart } from "../moments-chart.ts";
import type { FigureContent } from "./content.ts";

export type Moments = StudyResult<"moments">;

export function momentsContent({ methods }: Moments, functional: number, T: number, showsBias: boolean): FigureContent {
  const means = methods.map(
    ({ label, estimates }) =>
      `${label}: ${formatEstimate(estimates[functional].mean, estimates[functional].standardError)}`,
  );
  return {
    draw: (size, theme) => momentsChart({ methods, functional, T, showsBias }, size, theme),
    summary: `The mean of ${methods[0].estimates[functional].functional} at T, with its standard error. ${means.join("; ")}.`,
    table: () => ({
      columns: ["Method", "Functional", "t", "Mean", "Standard error", "Exact"],
      rows: methods.flatMap(({ label, estimates, series = [] }) =>
        [...series.filter(({ t }) => t < T), { t: T, estimates }].flatMap(({ t, estimates }) =>
          estimates.map(({ functional, mean, standardError, exact }) => [
            label,
            functional,
            t,
            mean,
            standardError,
            exact,
          ]),
        ),
      ),
    }),
  };
}
