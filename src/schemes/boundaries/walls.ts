import { max, min } from "../../formula/expr.ts";
import type { Vector } from "../../formula/vector.ts";
import type { Domain } from "../../models/domain.ts";

/** The nearest point of the domain. */
export const clampInto = (domain: Domain, x: Vector): Vector =>
  x.map((value, i) => {
    const { low, high } = domain[i];
    const raised = low > -Infinity ? max(value, low) : value;
    return high < Infinity ? min(raised, high) : raised;
  });
