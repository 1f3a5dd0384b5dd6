import { adaptive, fixed } from "../../models/preset.ts";
import type { Lesson } from "../lesson.ts";

const tex = String.raw;

const halvingLarge = (scheme: string): ReturnType<typeof adaptive> => adaptive(scheme, "rapoo-halving", { K: 0, L: 1 });

const TRAP = {
  model: { equations: "dX = X dW", x0: [1], exact: ["X0 exp(W - t/2)"] },
  T: 1,
  methods: [fixed("euler-maruyama", 16), halvingLarge("euler-maruyama")],
  studies: [{ kind: "paths" }, { kind: "strong", paths: 200, levels: 6, norm: "mean" }],
  view: { tab: "compare" },
};

export const adaptivity: Lesson = {
  id: "adaptivity",
  title: "Adaptive steps and their traps",
  summary: "Short steps where they are needed can save work, or change the answer.",
  prose: [
    tex`An adaptive method tries a step, estimates its error, and tries a shorter one if that is too large. Here a drift near $-2X^3$ brings $X$ steeply down from 3, and then it settles. The controller takes its shortest steps during the fall. For the same number of steps, its largest error is under half that of equal steps. Trials and estimates cost extra, though: choose *vs evaluations* to count them.`,
    tex`Noise sets two traps. The first: a rejected increment must not be thrown away and drawn again, or large increments would be filtered out. The shorter step must lie on the *same* path, which the Brownian tree ensures.`,
    tex`The second is subtler. Euler-Maruyama converges only because the terms that it leaves out,`,
    tex`$$\tfrac12 g g'\,(\Delta W^2 - h),$$`,
    tex`have mean zero. If $h$ is chosen after a look at $\Delta W$, they need not, and they add up to a false drift (Gaines and Lyons, 1997). Either keep those terms, as Milstein does, or choose the step before looking.`,
  ],
  experiments: [
    {
      model: { preset: "ginzburg-landau", params: { sigma: 0.5 }, x0: [3] },
      T: 2,
      methods: [fixed("milstein", 64), adaptive("milstein", "pi", { atol: 0.03 })],
      studies: [{ kind: "paths" }, { kind: "strong", paths: 60, levels: 4, norm: "mean-max" }],
      view: { tab: "compare", errorAxis: "steps" },
    },
  ],
  trials: [
    {
      label: "Let Euler halve its large increments",
      outcome: tex`It sounds prudent: on $dX = X\,dW$, halve each step with $|\Delta W| > \sqrt h$. But the error stops falling, while equal steps keep order $\tfrac12$. The limit is another process.`,
      set: TRAP,
    },
    {
      label: "Give that rule to Milstein",
      outcome: tex`Milstein's step includes $\Delta W^2 - h$, so nothing is left to add up. It has order 1 under the same rule.`,
      set: { ...TRAP, "methods.2": halvingLarge("milstein") },
    },
    {
      label: "Choose the step before looking",
      outcome: tex`The step $h = 1/(8 + 8|X|)$ depends on the state alone. Euler converges again, with order $\tfrac12$.`,
      set: { ...TRAP, "methods.1": adaptive("euler-maruyama", "formula", { h: "1/(8 + 8 abs(X))" }) },
    },
  ],
};
