import { adaptive, fixed } from "../../models/preset.ts";
import type { Lesson } from "../lesson.ts";

const tex = String.raw;

export const blowUp: Lesson = {
  id: "blow-up",
  title: "Blow-up and taming",
  summary: "A drift that pulls hard towards zero throws Euler's method to infinity.",
  prose: [
    tex`The drift of $dX = -X^3\,dt + \sigma\,dW$ pulls towards 0, and the harder the further out. Solutions never escape. But without its noise, an Euler step is`,
    tex`$$X_{n+1} = X_n\,(1 - h X_n^2).$$`,
    tex`Beyond $|X| = \sqrt{2/h}$ it overshoots 0 and lands further out than it began. The next step is worse. Here $h = \tfrac18$, so the threshold is 4. From $X = 5$, Euler overflows within ten steps.`,
    tex`A smaller step moves the threshold out, but normal increments are unbounded, so some rare path always crosses it. Those paths grow so fast that Euler's moments tend to infinity as $h \to 0$ (Hutzenthaler, Jentzen and Kloeden, 2011).`,
    tex`There are cures. *Taming* replaces the drift's increment $hf$ by $hf/(1 + h|f|)$, which is never larger than 1. That is cheap, but slow to come down from far out. An *implicit* step (θ-Euler) takes the drift at the end of the step, at the price of solving an equation. Both survive here.`,
  ],
  experiments: [
    {
      model: { preset: "cubic-additive", x0: [5] },
      T: 2,
      methods: [fixed("euler-maruyama", 16), fixed("tamed-euler", 16), fixed("theta-euler", 16)],
      studies: [{ kind: "paths" }],
      view: { tab: "compare" },
    },
  ],
  trials: [
    {
      label: "Halve Euler's step",
      outcome: tex`The threshold is now $\sqrt{32} \approx 5.7$. Euler still overshoots to the wrong side of 0, but this path recovers.`,
      set: { "methods.0": fixed("euler-maruyama", 32) },
    },
    {
      label: "Start at 0, with more noise",
      outcome: tex`With $\sigma = 4$ the noise alone carries paths over the threshold. Several of these 30 blow up under Euler, and none when it is tamed.`,
      set: {
        model: { preset: "cubic-additive", x0: [0], params: { sigma: 4 } },
        methods: [fixed("euler-maruyama", 16), fixed("tamed-euler", 16)],
        "studies.0.paths": 30,
      },
    },
    {
      label: "Let the step follow the state",
      outcome: tex`A third cure: with $h = 1/(8 + 2X^2)$ we always have $hX^2 < \tfrac12$, so the drift cannot overshoot. Plain Euler comes down safely, in fewer than 32 steps.`,
      set: { "methods.0": adaptive("euler-maruyama", "formula", { h: "1/(8 + 2X^2)" }) },
    },
  ],
};
