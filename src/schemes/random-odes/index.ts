import type { Scheme } from "../scheme.ts";

export const RANDOM_ODE_SCHEMES: readonly Scheme[] = [];
