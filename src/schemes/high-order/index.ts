import type { Scheme } from "../scheme.ts";
import { heun } from "./heun.ts";
import { spark } from "./spark.ts";
import { taylor15 } from "./taylor.ts";

export const HIGH_ORDER_SCHEMES: readonly Scheme[] = [heun, spark, taylor15];
