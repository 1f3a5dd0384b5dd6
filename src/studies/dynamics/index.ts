import type { Study } from "../study.ts";

export type DynamicsFindings = object;

export const DYNAMICS_STUDIES: readonly Study[] = [];
