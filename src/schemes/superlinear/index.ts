import type { Scheme } from "../scheme.ts";
import * as balanced from "./balanced.ts";
import { clippedMidpoint, splitStepBackwardEuler, splitStepBackwardMilstein } from "./implicit.ts";
import { projectedEuler, projectedMilstein, splitStepTruncatedMilstein, truncatedMilstein } from "./projected.ts";
import { etdEuler, linearImplicitEuler } from "./semilinear.ts";
import * as weak from "./weak.ts";

export const SUPERLINEAR_SCHEMES: readonly Scheme[] = [
  ...[splitStepBackwardEuler, splitStepBackwardMilstein, linearImplicitEuler, etdEuler],
  ...[projectedEuler, projectedMilstein, truncatedMilstein, splitStepTruncatedMilstein],
  ...[balanced.balancedEuler, balanced.balancedMilstein],
  ...[balanced.balancedEulerCoefficient, balanced.balancedMilsteinCoefficient, clippedMidpoint],
  ...[balanced.incrementTamedEuler, balanced.tretyakovZhangEuler, balanced.sabanisTamedEuler],
  ...[weak.weak1Truncated, weak.weak1Balanced, weak.weak1Modified, weak.weak1Tamed, weak.weak1FullyTamed],
  ...[weak.weak2Truncated, weak.weak2Balanced, weak.weak2Modified],
];
