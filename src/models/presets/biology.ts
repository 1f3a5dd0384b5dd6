import { fixed, type Preset } from "../preset.ts";
import { SOURCES } from "../sources.ts";

const wrightFisher: Preset = {
  id: "wright-fisher",
  name: "Wright-Fisher",
  group: "Biology",
  summary:
    "A proportion, such as the share of open ion channels. Euler steps leave [0, 1]; BISS stays inside, at a price in accuracy.",
  source: SOURCES.dangerfield,
  model: {
    equations: "dX = (A - (A + B)*X) dt + C*sqrt(X*(1 - X)) dW",
    params: { A: 1, B: 2, C: 0.2462 },
    x0: [1 / 3],
    domain: { X: [0, 1] },
    expectations: { X: "A/(A + B) + (X0 - A/(A + B))*exp(-(A + B)*(t - t0))" },
  },
  T: 1,
  ranges: { A: [0.01, 8], B: [0.01, 8], C: [0, 2] },
  opening: { T: 2, params: { C: 1.2 }, x0: [0.3], methods: [fixed("euler-partial-truncation", 32), fixed("biss", 32)] },
};

export const BIOLOGY: readonly Preset[] = [wrightFisher];
