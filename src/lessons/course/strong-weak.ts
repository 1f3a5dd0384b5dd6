import { fixed } from "../../models/preset.ts";
import type { Lesson } from "../lesson.ts";

const tex = String.raw;

export const strongWeak: Lesson = {
  id: "strong-weak",
  title: "Strong against weak error",
  summary: "Following each path is one task, and getting the averages right is another.",
  prose: [
    tex`Run a scheme with step $h$ up to time $T$, and call its result $X_N$. It can be wrong in two senses:`,
    tex`$$\underbrace{\mathbb E\,|X_N - X(T)|}_{\text{strong error}} \qquad \underbrace{|\mathbb E\,\varphi(X_N) - \mathbb E\,\varphi(X(T))|}_{\text{weak error}}$$`,
    tex`The strong error compares the two on the same Brownian path. The weak error asks only for the mean of some function $\varphi$. An error like $h^p$ has *order* $p$, which is its slope on logarithmic axes.`,
    tex`For $dX = f\,dt + g\,dW$, Euler-Maruyama takes the first two terms of this step, and Milstein takes all three:`,
    tex`$$\Delta X = f\,h + g\,\Delta W + \tfrac12 g g'\,(\Delta W^2 - h).$$`,
    tex`The third term has size $h$ and mean zero. The $T/h$ such terms that Euler leaves out add up like a random walk, to size $\sqrt h$. So on this geometric Brownian motion, $dX = X\,dt + \tfrac12 X\,dW$, Euler has strong order $\tfrac12$ and Milstein has 1. In a mean those terms cancel, and both have weak order 1.`,
  ],
  experiments: [
    {
      model: { preset: "gbm", params: { mu: 1, sigma: 0.5 } },
      methods: [fixed("euler-maruyama", 32), fixed("milstein", 32)],
      studies: [{ kind: "paths" }, { kind: "strong", paths: 1000, levels: 6, norm: "mean" }],
      view: { tab: "compare" },
    },
  ],
  thumbnail: "strong",
  trials: [
    {
      label: "Measure the weak error",
      outcome: tex`For $\varphi(X) = X^2$ both slopes are 1: Milstein's term buys no order here. Rößler's RI1, made for means, has slope 2. These means are computed by quadrature, free of sampling noise.`,
      set: {
        methods: [fixed("euler-maruyama", 8), fixed("milstein", 8), fixed("ri1", 8)],
        studies: [{ kind: "weak", functional: "X^2", estimator: "quadrature", levels: 4 }],
        "view.tab": "weak",
      },
    },
    {
      label: "Make the noise additive",
      outcome: tex`With $dX = X\,dt + \tfrac12\,dW$ we have $g' = 0$. Milstein's term vanishes, the two schemes coincide, and Euler has strong order 1.`,
      set: { model: { equations: "dX = mu*X dt + sigma dW", params: { mu: 1, sigma: 0.5 }, x0: [1] } },
    },
    {
      label: "Add a scheme of order 3/2",
      outcome: tex`The next terms of the Itô-Taylor series need a second random number, $\int W\,dt$ over the step. With it the slope is $\tfrac32$.`,
      set: { "methods.2": fixed("taylor-1.5", 32) },
    },
  ],
};
