import { fixed } from "../../models/preset.ts";
import type { Lesson } from "../lesson.ts";

const tex = String.raw;

export const multilevel: Lesson = {
  id: "multilevel",
  title: "Multilevel Monte Carlo",
  summary: "Many coarse paths and a few fine ones give the fine answer at a fraction of its cost.",
  prose: [
    tex`To estimate a mean to within $\varepsilon$, plain Monte Carlo needs about $\varepsilon^{-2}$ paths, each of about $\varepsilon^{-1}$ Euler steps. Giles (2008) saw that few of the paths need to be fine. Let $P_\ell$ be the result with step $h = 4^{-\ell}$. Then`,
    tex`$$\mathbb E P_L = \mathbb E P_0 + \sum_{\ell = 1}^{L} \mathbb E\,(P_\ell - P_{\ell - 1}).$$`,
    tex`Each term gets its own samples. Both halves of a difference use the *same* Brownian path, so its variance is small, and few samples will do. Strong convergence thus speeds up a weak problem: the cost falls from $\varepsilon^{-3}$ to $\varepsilon^{-2} (\log \varepsilon)^2$.`,
    tex`Here $P$ is the discounted payoff of a call option, $e^{-0.05} \max(X - 100, 0)$, whose Black-Scholes price is 10.45. Euler has strong order $\tfrac12$, so the variance of a difference falls like $h$, about fourfold with each level. The variance of $P_\ell$ itself (dashed) does not fall. Choose *paths* above the plot: over four fifths of them take a single step.`,
  ],
  experiments: [
    {
      model: { preset: "gbm", params: { mu: 0.05, sigma: 0.2 }, x0: [100] },
      methods: [fixed("euler-maruyama", 1)],
      studies: [{ kind: "mlmc", functional: "exp(-0.05) max(X - 100, 0)", eps: 0.015 }],
      view: { tab: "mlmc" },
    },
  ],
  trials: [
    {
      label: "Add Milstein",
      outcome: tex`With strong order 1 the variance falls like $h^2$, about sixteenfold with each level, and the fine levels need fewer paths still.`,
      set: { "methods.1": fixed("milstein", 1) },
    },
    {
      label: "Allow twice the error",
      outcome:
        "That takes about a quarter of the paths, and one level fewer. The saving over plain Monte Carlo shrinks: the method pays most where accuracy is dear.",
      set: { "studies.0.eps": 0.03 },
    },
    {
      label: "Make the payoff jump",
      outcome: tex`A digital option pays 1 if $X > 100$. When the coarse and fine paths end on different sides of 100, they differ by a whole 1. The variance falls only like $\sqrt h$, about twofold with each level.`,
      set: { "studies.0": { kind: "mlmc", functional: "X > 100", eps: 0.002 } },
    },
  ],
};
