import type { Scheme } from "../scheme.ts";

export const SUPERLINEAR_SCHEMES: readonly Scheme[] = [];
