import type { Scheme } from "../scheme.ts";
import { affineRodeDerivativeFree, affineRodeMultistep, affineRodeTaylor } from "./affine.ts";
import {
  averagedEuler,
  fieldAveragedEuler,
  implicitAveragedEuler,
  implicitAveragedMidpoint,
  randomEuler,
} from "./averaged.ts";
import {
  rodeDerivativeFree,
  rodeImplicitDerivativeFree,
  rodeImplicitTaylor,
  rodeItoTaylor,
  rodeMultistep,
} from "./ito.ts";
import { rodeLocalLinearization } from "./local-linearization.ts";
import { smoothedEuler, smoothedTaylor15 } from "./smoothed.ts";
import { rodeTaylor } from "./taylor.ts";

export const RANDOM_ODE_SCHEMES: readonly Scheme[] = [
  ...[averagedEuler, implicitAveragedEuler, implicitAveragedMidpoint, fieldAveragedEuler, randomEuler],
  ...[rodeTaylor, rodeLocalLinearization],
  ...[affineRodeTaylor, affineRodeDerivativeFree, affineRodeMultistep],
  ...[rodeItoTaylor, rodeImplicitTaylor, rodeDerivativeFree, rodeImplicitDerivativeFree, rodeMultistep],
  ...[smoothedEuler, smoothedTaylor15],
];
