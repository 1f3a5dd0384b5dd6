import { useMemo, type ReactNode } from "react";
import { formatEstimate, formatNumber } from "../../../charts/format.ts";
import { passageChart } from "../../../charts/passage-chart.ts";
import type { StudyResult } from "../../../experiment/experiment.ts";
import { counted } from "../../../formula/warning.ts";
import type { MethodPassage } from "../../../studies/estimates/passage.ts";
import { Segmented } from "../../controls/Choices.tsx";
import { Figure, type FigureContent } from "../../figure/Figure.tsx";
import { StudyOptions } from "../../figure/StudyOptions.tsx";
import { useStudy } from "../../state/runs.ts";
import { setView, useViewChoice } from "../../state/store.ts";
import { MethodsTable } from "./MethodsTable.tsx";

const VIEWS = ["probability", "density"] as const;

/** A standard error of 0 would claim too much when no path hits, or all do. */
function probabilityOf({ probability, standardError, interval }: MethodPassage): string {
  if (standardError || !interval) return formatEstimate(probability, standardError);
  return probability === 0 ? `below ${formatNumber(interval[1], 2)}` : `above 1 − ${formatNumber(1 - interval[0], 2)}`;
}

const COLUMNS: Record<string, (method: MethodPassage) => string> = {
  "Probability by T": probabilityOf,
  "Mean time, if it hits": ({ meanTimeGivenHit: { mean, standardError } }) => formatEstimate(mean, standardError),
  Hit: ({ hit }) => counted(hit),
  "Not by T": ({ neverHit }) => counted(neverHit),
  Failed: ({ failed }) => counted(failed),
};

function contentOf(result: StudyResult<"passage">, view: (typeof VIEWS)[number]): FigureContent {
  const chances = result.methods.map((method) => `${method.label}: ${probabilityOf(method)}`);
  return {
    draw: (size, theme) => passageChart(result, view, size, theme),
    summary: `The probability of ${result.event} by T, with its standard error. ${chances.join("; ")}.`,
    table: () => ({
      columns: ["Method", "t", "Hits since the row above", "Probability by t", "95% from", "to"],
      rows: result.methods.flatMap(({ label, distribution }) =>
        distribution.map(({ t, hits, probability, interval }) => [
          label,
          t,
          hits,
          probability,
          ...(interval ?? [null, null]),
        ]),
      ),
    }),
  };
}

export default function PassageTab(): ReactNode {
  const study = useStudy("passage");
  const { result } = study;
  const view = useViewChoice("passageView", VIEWS);
  const content = useMemo(() => result && contentOf(result, view), [result, view]);
  return (
    <div className="figures">
      <Figure
        name="First passage"
        study={study}
        content={content}
        controls={
          <>
            <Segmented
              label="Shown against time"
              value={view}
              choices={VIEWS}
              onChange={(passageView) => setView({ passageView })}
            />
            <StudyOptions study={study} inline={["event", "paths", "bridge"]} />
          </>
        }
      >
        {result && (
          <>
            <MethodsTable label="Hitting probabilities" methods={result.methods} columns={COLUMNS} />
            <p className="note">
              The first time that <strong>{result.event.replaceAll(">=", "≥").replaceAll("<=", "≤")}</strong>,{" "}
              {result.bridge ? "between the steps too" : "checked at the steps only"}. ± is a standard error, and bands
              are 95% intervals. Neither includes the scheme's bias.
            </p>
          </>
        )}
      </Figure>
    </div>
  );
}
