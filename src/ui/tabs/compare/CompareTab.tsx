import type { ReactNode } from "react";
import { useStudy } from "../../state/runs.ts";
import { DriftFigure } from "./DriftFigure.tsx";
import { PathsFigure } from "./PathsFigure.tsx";
import { StepsFigure } from "./StepsFigure.tsx";
import { StrongFigure } from "./StrongFigure.tsx";

export default function CompareTab(): ReactNode {
  const hasRoughDrift = useStudy("paths").result?.smoothedDrifts !== undefined;
  const lacksError = useStudy("strong").index < 0;
  return (
    <div className={`figures compare${lacksError ? " paths-only" : ""}`}>
      <PathsFigure />
      {hasRoughDrift ? <DriftFigure /> : <StepsFigure />}
      <StrongFigure />
    </div>
  );
}
