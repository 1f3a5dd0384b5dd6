import { useMemo, type ReactNode } from "react";
import { formatSlope } from "../../../charts/format.ts";
import { weakChart, type WeakSeries } from "../../../charts/weak-chart.ts";
import type { StudyResult } from "../../../experiment/experiment.ts";
import { counted } from "../../../formula/warning.ts";
import type { Curve } from "../../../studies/estimates/weak-curve.ts";
import { Toggle } from "../../controls/Choices.tsx";
import { Figure, type FigureContent } from "../../figure/Figure.tsx";
import { OrdersTable } from "../../figure/OrdersTable.tsx";
import { StudyOptions } from "../../figure/StudyOptions.tsx";
import { useStudy } from "../../state/runs.ts";
import { setView, useView } from "../../state/store.ts";

type Weak = StudyResult<"weak">;

const NOT_EXTRAPOLATED: Curve = {
  points: [],
  slope: null,
  slopeInterval: null,
  note: "needs fixed steps and a known order",
};

function curvesOf({ methods }: Weak, isRomberg: boolean): (WeakSeries & Curve)[] {
  if (!isRomberg) return [...methods];
  return methods.map(({ label, estimator, expectedOrder, romberg }) => ({
    ...{ label, estimator, expectedOrder: romberg && expectedOrder && expectedOrder + 1 },
    ...(romberg ?? NOT_EXTRAPOLATED),
  }));
}

function contentOf(result: Weak, isRomberg: boolean): FigureContent {
  const curves = curvesOf(result, isRomberg);
  const name = result.functional.length > 16 ? "the functional" : `$${result.functional}$`;
  const orders = curves.map(
    ({ label, slope, slopeInterval, note }) => `${label}: ${slope === null ? note : formatSlope(slope, slopeInterval)}`,
  );
  return {
    draw: (size, theme) => weakChart(curves, `|error| in the mean of ${name}`, size, theme),
    summary: `Fitted weak orders for the mean of ${result.functional}${isRomberg ? ", after Romberg's extrapolation" : ""}. ${orders.join("; ")}.`,
    table: () => ({
      columns: [
        "Method",
        "Mean step",
        "Scheme minus truth",
        "± (95%)",
        "In the fit",
        "After Romberg",
        "± (95%)",
        "Failed",
      ],
      rows: result.methods.flatMap(({ label, points, romberg }) =>
        points.map(({ h, error, floor, fitted, failed }, l) => {
          const extrapolated = romberg?.points[l - 1];
          return [
            label,
            h,
            error,
            floor,
            fitted ? "yes" : "no",
            extrapolated?.error ?? null,
            extrapolated?.floor ?? null,
            failed,
          ];
        }),
      ),
    }),
  };
}

const isSampled = ({ methods }: Weak): boolean => methods.some(({ estimator }) => estimator === "sampling");

const basisOf = ({ estimator, paths, comparedWith }: Weak["methods"][number]): string =>
  `${estimator === "sampling" ? `${counted(paths)} paths` : "By quadrature"}, compared with ${comparedWith}.`;

function Results({ result, isRomberg }: { result: Weak; isRomberg: boolean }): ReactNode {
  const curves = curvesOf(result, isRomberg);
  const bases = result.methods.map(basisOf);
  const isShared = new Set(bases).size === 1;
  const detail = (i: number): ReactNode => {
    const lines = [!isShared && bases[i], curves[i].slope !== null && curves[i].note && `Fitted ${curves[i].note}.`];
    return lines.some(Boolean) && <span className="detail">{lines.filter(Boolean).join(" ")}</span>;
  };
  return (
    <>
      <OrdersTable methods={curves} detail={detail} />
      <p className="note">
        {isShared && bases[0]} {isSampled(result) ? "Bars are 95% intervals." : "Bars are the quadrature's own error."}{" "}
        A hollow marker cannot be told from zero.
      </p>
    </>
  );
}

export default function WeakTab(): ReactNode {
  const study = useStudy("weak");
  const { result } = study;
  const isRomberg = useView("romberg") === true;
  const content = useMemo(() => result && contentOf(result, isRomberg), [result, isRomberg]);
  return (
    <div className="figures">
      <Figure
        name="Weak error"
        study={study}
        content={content}
        controls={
          <>
            <Toggle label="Romberg" isOn={isRomberg} onChange={(romberg) => setView({ romberg })} />
            <StudyOptions
              study={study}
              inline={["functional", "estimator", ...(!result || isSampled(result) ? ["paths"] : [])]}
            />
          </>
        }
      >
        {result && <Results result={result} isRomberg={isRomberg} />}
      </Figure>
    </div>
  );
}
