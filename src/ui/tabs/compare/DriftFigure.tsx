import { useMemo, type ReactNode } from "react";
import { driftContent } from "../../../charts/figures/drift-content.ts";
import { Figure } from "../../figure/Figure.tsx";
import { useStudy } from "../../state/runs.ts";

/** It takes the place of the step sizes, which are all equal where there is a drift to smooth. */
export function DriftFigure(): ReactNode {
  const study = useStudy("paths");
  const drifts = study.result?.smoothedDrifts;
  const content = useMemo(() => drifts && driftContent(drifts), [drifts]);
  return <Figure name="Smoothed drift" className="steps" study={study} content={content} />;
}
