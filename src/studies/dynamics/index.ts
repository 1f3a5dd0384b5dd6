import type { Study } from "../study.ts";
import type { DistributionFindings } from "./distribution-summary.ts";
import { distribution } from "./distribution.ts";
import { stability, type StabilityFindings } from "./stability.ts";
import { sweep, type SweepFindings } from "./sweep.ts";

export interface DynamicsFindings {
  distribution: DistributionFindings;
  stability: StabilityFindings;
  sweep: SweepFindings;
}

export const DYNAMICS_STUDIES: readonly Study[] = [distribution, stability, sweep];
