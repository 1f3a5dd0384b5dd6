import { fixed } from "../../models/preset.ts";
import type { Lesson } from "../lesson.ts";

const tex = String.raw;

const FORMULA = "methods.1.scheme.options.formula";
const EULER = "X' = X + f(X) h + g(X) dW";

export const ownScheme: Lesson = {
  id: "own-scheme",
  title: "Your own scheme",
  summary: "Type an update rule, and measure its order before you try to prove it.",
  prose: [
    "A scheme is a rule for one step, and you can type one. The second method here is Milstein's, written out:",
    `\`${EULER} + g(X) g'(X) (dW^2 - h)/2\``,
    "`X'` is the state after the step. `f` and `g` are the drift and the diffusion of whatever equation is open, and a prime on them is an exact derivative. Further lines define stages, and a rule with `X'` on both sides is solved by Newton's method.",
    tex`The test of a rule is the strong error against a known solution, here that of $dX = -X\,dt + X\,dW$. This rule has slope 1, where Euler has $\tfrac12$. A mistake shows as a smaller slope, or as an error that stops falling.`,
    "To edit the rule, switch from *Lesson* to *Experiment* at the top of this panel. It joins every plot and study, and travels in the link.",
  ],
  experiments: [
    {
      model: { preset: "gbm", params: { mu: -1, sigma: 1 } },
      methods: [fixed("euler-maruyama", 16), fixed("custom", 16, { formula: `${EULER} + g(X) g'(X) (dW^2 - h)/2` })],
      studies: [{ kind: "paths" }, { kind: "strong", paths: 1000, levels: 6, norm: "mean" }],
      view: { tab: "compare" },
    },
  ],
  thumbnail: "strong",
  trials: [
    {
      label: "Forget the `- h`",
      outcome: tex`The error stops falling. Each step gains $\tfrac12 g g' h$, so the rule converges to the Stratonovich solution.`,
      set: { [FORMULA]: `${EULER} + g(X) g'(X) dW^2/2` },
    },
    {
      label: "Do without the derivative",
      outcome:
        "A stage `Y = X + g(X) sqrt(h)` lets the difference `(g(Y) - g(X))/sqrt(h)` stand in for $g g'$. The order is still 1.",
      set: { [FORMULA]: `Y = X + g(X) sqrt(h)\n${EULER} + (g(Y) - g(X)) (dW^2 - h)/(2 sqrt(h))` },
    },
    {
      label: "Forget the half",
      outcome: tex`The doubled term has mean zero, so the limit is still right. But it overshoots by as much as Euler falls short, and the order is back to $\tfrac12$.`,
      set: { [FORMULA]: `${EULER} + g(X) g'(X) (dW^2 - h)` },
    },
  ],
};
