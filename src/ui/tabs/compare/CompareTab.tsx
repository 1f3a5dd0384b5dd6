import type { ReactNode } from "react";
import { PathsFigure } from "./PathsFigure.tsx";
import { StepsFigure } from "./StepsFigure.tsx";
import { StrongFigure } from "./StrongFigure.tsx";

export default function CompareTab(): ReactNode {
  return (
    <div className="figures compare">
      <PathsFigure />
      <StepsFigure />
      <StrongFigure />
    </div>
  );
}
