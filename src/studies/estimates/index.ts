import type { Study } from "../study.ts";

export type EstimateFindings = object;

export const ESTIMATE_STUDIES: readonly Study[] = [];
