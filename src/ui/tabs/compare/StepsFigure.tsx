import { useMemo, type ReactNode } from "react";
import { stepsContent } from "../../../charts/figures/paths.ts";
import { spanOf } from "../../../charts/figures/view.ts";
import { stepAt } from "../../../charts/steps-chart.ts";
import { Figure } from "../../figure/Figure.tsx";
import { TimeCursor } from "../../figure/TimeCursor.tsx";
import { useStudy } from "../../state/runs.ts";
import { setView, useView } from "../../state/store.ts";

export function StepsFigure(): ReactNode {
  const study = useStudy("paths");
  const { result, source } = study;
  const zoom = useView("zoom");
  const content = useMemo(
    () => result && source && stepsContent(result, spanOf(zoom, source.experiment.t0, source.experiment.T)),
    [result, source, zoom],
  );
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
