import { useMemo, type ReactNode } from "react";
import { errorChart } from "../../../charts/error-chart.ts";
import { formatSlope } from "../../../charts/format.ts";
import type { StudyResult } from "../../../experiment/experiment.ts";
import { counted } from "../../../formula/warning.ts";
import type { PublishedSeries } from "../../../lessons/lesson.ts";
import { Select } from "../../controls/Choices.tsx";
import { Figure, type FigureContent } from "../../figure/Figure.tsx";
import { OrdersTable } from "../../figure/OrdersTable.tsx";
import { StudyOptions } from "../../figure/StudyOptions.tsx";
import { usePublishedSeries } from "../../lessons/published-series.ts";
import { useStudy } from "../../state/runs.ts";
import { setView, useViewChoice } from "../../state/store.ts";
import { EqualCost } from "./EqualCost.tsx";

const AXES = {
  h: { name: "mean step", label: "mean step $h$", slopeOfOrderOne: 1 },
  steps: { name: "steps", label: "steps per path", slopeOfOrderOne: -1 },
  evaluations: { name: "evaluations", label: "evaluations per path", slopeOfOrderOne: -1 },
  tolerance: { name: "tolerance", label: "tolerance, or step if it is fixed", slopeOfOrderOne: 0 },
};
type AxisId = keyof typeof AXES;
const AXIS_IDS = Object.keys(AXES) as AxisId[];

const NORMS: Readonly<Record<string, string>> = {
  rms: "root-mean-square error at $T$",
  mean: "mean error at $T$",
  "rms-max": "root-mean-square of the largest error",
  "mean-max": "mean of the largest error",
};

function contentOf(
  { methods }: StudyResult<"strong">,
  axis: AxisId,
  norm: string,
  published: readonly PublishedSeries[],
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
      ],
      rows: methods.flatMap(({ label, points }) =>
        points.map(({ h, error, interval, steps, stepsSpread, rejected, atFloor, evaluations, failed }) => [
          ...[label, h, error, ...(interval ?? [null, null])],
          ...[steps, stepsSpread, rejected, atFloor, evaluations, failed],
        ]),
      ),
    }),
  };
}

export function StrongFigure(): ReactNode {
  const study = useStudy("strong");
  const { result, source } = study;
  const axis = useViewChoice("errorAxis", AXIS_IDS);
  const norm = String(study.options?.norm);
  const published = usePublishedSeries(({ strong }) => strong);
  const content = useMemo(() => result && contentOf(result, axis, norm, published), [result, axis, norm, published]);
  return (
    <Figure
      name="Strong error"
      className="strong"
      study={study}
      content={content}
      controls={
        <>
          <Select
            label="Error against"
            value={axis}
            choices={AXIS_IDS.map((id) => [id, `vs ${AXES[id].name}`] as const)}
            onChange={(errorAxis) => setView({ errorAxis })}
          />
          <StudyOptions study={study} />
        </>
      }
    >
      {result && source && (
        <>
          <OrdersTable
            methods={result.methods}
            detail={(i) => (
              <EqualCost
                method={source.prepared.methods[i]}
                point={result.methods[i].points[0]}
                isStale={study.isStale}
              />
            )}
          />
          <p className="note">
            {counted(result.paths)} paths, 95% intervals. Compared with {result.reference.description}.
          </p>
        </>
      )}
    </Figure>
  );
}
