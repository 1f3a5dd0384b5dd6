import type { Scheme } from "../scheme.ts";
import { biss } from "./biss.ts";
import { cirImplicitSqrtEuler } from "./cir.ts";
import { eulerPartialTruncation } from "./euler-fixes.ts";

export const BOUNDARY_SCHEMES: readonly Scheme[] = [eulerPartialTruncation, cirImplicitSqrtEuler, biss];
