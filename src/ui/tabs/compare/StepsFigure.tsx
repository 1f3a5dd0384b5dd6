import { useMemo, type ReactNode } from "react";
import { stepAt, stepsChart } from "../../../charts/steps-chart.ts";
import { counted } from "../../../formula/warning.ts";
import { Figure, type FigureContent } from "../../figure/Figure.tsx";
import { spanOf, TimeCursor } from "../../figure/TimeCursor.tsx";
import { useStudy } from "../../state/runs.ts";
import { setView, useView } from "../../state/store.ts";

export function StepsFigure(): ReactNode {
  const study = useStudy("paths");
  const { result, source } = study;
  const zoom = useView("zoom");
  const content = useMemo((): FigureContent | undefined => {
    if (!result || !source) return undefined;
    const { methods } = result;
    const span = spanOf(zoom, source.experiment.t0, source.experiment.T);
    const counts = methods.map(
      ({ label, paths: [{ accepted, rejected }] }) =>
        `${label} takes ${counted(accepted)} steps${rejected ? ` and rejects ${counted(rejected)}` : ""}`,
    );
    return {
      draw: (size, theme) => stepsChart({ methods, span }, size, theme),
      summary: `On the first Brownian path, ${counts.join("; ")}.`,
      table: () => ({
        columns: ["Method", "t", "h", "Step"],
        rows: methods.flatMap(({ label, paths: [{ t, marks }] }) => [
          ...t.slice(1).map((end, n) => [label, t[n], end - t[n], "accepted"]),
          ...(marks.rejected?.from.map((from, i) => [label, from, marks.rejected.to[i] - from, "rejected"]) ?? []),
        ]),
      }),
    };
  }, [result, source, zoom]);
  return (
    <Figure
      name="Step sizes"
      className="steps"
      study={study}
      content={content}
      controls={zoom !== undefined && <button onClick={() => setView({ zoom: undefined })}>Show all times</button>}
      overlay={({ frame }) => (
        <TimeCursor
          frame={frame}
          name="Steps"
          read={(t) => result!.methods.map(({ paths }, method) => ({ of: method, value: stepAt(paths[0], t) }))}
        />
      )}
    />
  );
}
