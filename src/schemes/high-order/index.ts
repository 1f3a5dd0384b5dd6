import type { Scheme } from "../scheme.ts";
import { heun } from "./heun.ts";
import * as theta from "./milstein/theta.ts";
import { bogackiShampine, fehlberg23 } from "./runge-kutta/ode-pairs.ts";
import { spark } from "./spark.ts";
import { taylor15 } from "./taylor.ts";

export const HIGH_ORDER_SCHEMES: readonly Scheme[] = [
  heun,
  spark,
  taylor15,
  fehlberg23,
  bogackiShampine,
  ...Object.values(theta),
];
