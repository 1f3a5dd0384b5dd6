import type { Model } from "../models/model.ts";
import type { Options } from "../models/options.ts";
import type { Traits } from "../models/traits.ts";
import type { Orders, OrderTable, Scheme } from "./scheme.ts";

export function orderIn(
  table: OrderTable,
  { noiseClass, noMilsteinTerm }: Pick<Traits, "noiseClass" | "noMilsteinTerm">,
): number | null {
  if (table === null || typeof table === "number") return table;
  const candidates = [
    noiseClass === "none" ? table.none : undefined,
    noiseClass === "none" || noiseClass === "additive" ? table.additive : undefined,
    noMilsteinTerm ? table.noMilsteinTerm : undefined,
    table[noiseClass],
    noiseClass === "general" ? undefined : table.commutative,
    table.general,
  ];
  return candidates.find((order) => order !== undefined) ?? null;
}

/** The orders that a scheme should reach on a model. */
export function expectedOrders(scheme: Scheme, options: Options, model: Model): Orders {
  const [strong, weak] = [scheme.strong, scheme.weak].map((table) => orderIn(table, model.traits));
  return { strong, weak, ...scheme.ordersOn?.(model, options) };
}

/** The strong orders of Euler and of all that leave out Milstein's term. */
export const EULER_ORDERS: OrderTable = { noMilsteinTerm: 1, general: 0.5 };
