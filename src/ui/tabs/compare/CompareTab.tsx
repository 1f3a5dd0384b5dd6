import type { ReactNode } from "react";
import { useStudy } from "../../state/runs.ts";
import { DriftFigure } from "./DriftFigure.tsx";
import { PathsFigure } from "./PathsFigure.tsx";
import { StepsFigure } from "./StepsFigure.tsx";
import { StrongFigure } from "./StrongFigure.tsx";

export default function CompareTab(): ReactNode {
  const hasRoughDrift = useStudy("paths").result?.smoothedDrifts !== undefined;
  return (
    <div className="figures compare">
      <PathsFigure />
      {hasRoughDrift ? <DriftFigure /> : <StepsFigure />}
      <StrongFigure />
    </div>
  );
}
