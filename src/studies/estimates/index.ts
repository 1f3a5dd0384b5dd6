import type { Study } from "../study.ts";
import { mlmc } from "./mlmc.ts";
import type { MlmcFindings } from "./mlmc-summary.ts";
import { passage, type PassageFindings } from "./passage.ts";
import { weak } from "./weak.ts";
import type { WeakFindings } from "./weak-findings.ts";

export interface EstimateFindings {
  weak: WeakFindings;
  mlmc: MlmcFindings;
  passage: PassageFindings;
}

export const ESTIMATE_STUDIES: readonly Study[] = [weak, mlmc, passage];
