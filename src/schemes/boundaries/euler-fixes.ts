// Euler steps mended at the walls of a domain.
import { SOURCES } from "../../models/sources.ts";
import { EULER_LIKE } from "../euler.ts";
import { defineScheme } from "../scheme.ts";
import { clampInto } from "./walls.ts";

export const eulerPartialTruncation = defineScheme({
  ...EULER_LIKE,
  id: "euler-partial-truncation",
  name: "Euler, partial truncation",
  group: "Boundaries",
  summary:
    "Takes the diffusion at the nearest point of the domain. The state may leave the domain, but the step stays defined.",
  formula: String.raw`X' = X + f(X)\,h + g(\operatorname{clamp} X)\,\Delta W`,
  source: SOURCES.kloedenNeuenkirch,
  step: ({ t, x, h, f, noise, domain }) => x.plus(f(t, x).times(h), noise(t, clampInto(domain, x))),
});
