import { adaptive, fixed, type Preset } from "../preset.ts";
import { SOURCES } from "../sources.ts";

const vanDerPol: Preset = {
  id: "van-der-pol",
  name: "Van der Pol oscillator",
  group: "Oscillators",
  summary:
    "A limit cycle, shaken. Taming slows the fast stretches and lengthens the period; adaptive steps shrink there instead.",
  source: SOURCES.kellyLord,
  model: { equations: "dX = Y dt\ndY = (mu*(1 - X^2)*Y - X) dt + sigma dW", params: { mu: 1, sigma: 1 }, x0: [2, 0] },
  T: 100,
  ranges: { mu: [0, 5], sigma: [0, 2] },
  opening: {
    T: 10,
    params: { sigma: 0.5 },
    methods: [
      fixed("tamed-euler", 128),
      adaptive("euler-maruyama", "kelly-lord-at", { hMax: 0.15 }),
      fixed("heun", 128),
    ],
    studies: [{ kind: "paths" }, { kind: "strong", paths: 100, levels: 4, norm: "mean" }],
  },
};

export const OSCILLATORS: readonly Preset[] = [vanDerPol];
