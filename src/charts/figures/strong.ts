import type { StudyResult } from "../../experiment/experiment.ts";
import type { PublishedSeries } from "../../lessons/lesson.ts";
import { errorChart } from "../error-chart.ts";
import { formatSlope } from "../format.ts";
import type { FigureContent } from "./content.ts";

export const AXES = {
  h: { name: "mean step", label: "mean step $h$", slopeOfOrderOne: 1 },
  steps: { name: "steps", label: "steps per path", slopeOfOrderOne: -1 },
  evaluations: { name: "evaluations", label: "evaluations per path", slopeOfOrderOne: -1 },
  tolerance: { name: "tolerance", label: "tolerance, or step if it is fixed", slopeOfOrderOne: 0 },
  seconds: { name: "run time", label: "seconds per path, on this machine", slopeOfOrderOne: 0 },
};
type AxisId = keyof typeof AXES;
export const AXIS_IDS = Object.keys(AXES) as AxisId[];

const NORMS: Readonly<Record<string, string>> = {
  rms: "root-mean-square error at $T$",
  mean: "mean error at $T$",
  "rms-max": "root-mean-square of the largest error",
  "mean-max": "mean of the largest error",
};

export function strongContent(
  { methods }: StudyResult<"strong">,
  axis: AxisId,
  norm: string,
  published: readonly PublishedSeries[] = [],
): FigureContent {
  const data = {
    methods: methods.map(({ label, points, expectedOrder, note }) => ({
      label,
      expectedOrder: note ? null : expectedOrder,
      points: points.map((point) => ({
        ...point,
        x: point[axis] ?? (axis === "tolerance" ? point.h : null),
        isDoubtful: point.failed > 0,
      })),
    })),
    xLabel: AXES[axis].label,
    yLabel: NORMS[norm] ?? "error",
    slopeOfOrderOne: AXES[axis].slopeOfOrderOne,
    published: axis === "h" ? published : [],
  };
  const orders = methods.map(
    ({ label, slope, slopeInterval, note }) => `${label}: ${slope === null ? note : formatSlope(slope, slopeInterval)}`,
  );
  return {
    draw: (size, theme) => errorChart(data, size, theme),
    summary: `Fitted strong orders in the mean step, with 95% intervals. ${orders.join("; ")}.`,
    table: () => ({
      columns: [
        "Method",
        "Mean step",
        "Error",
        "95% from",
        "to",
        "Steps",
        "± s.d.",
        "Rejected",
        "Share at floor",
        "Evaluations",
        "Failed",
        ...(methods[0].points[0].seconds === undefined ? [] : ["Seconds per path"]),
      ],
      rows: methods.flatMap(({ label, points }) =>
        points.map(({ h, error, interval, steps, stepsSpread, rejected, atFloor, evaluations, failed, seconds }) => [
          ...[label, h, error, ...(interval ?? [null, null])],
          ...[steps, stepsSpread, rejected, atFloor, evaluations, failed],
          ...(seconds === undefined ? [] : [seconds]),
        ]),
      ),
    }),
  };
}
