import { fixed } from "../../models/preset.ts";
import type { Lesson } from "../lesson.ts";

const tex = String.raw;

const TRAPEZOID = "Y = X + g(X) dW\nX' = X + (g(X) + g(Y)) dW/2";

export const itoStratonovich: Lesson = {
  id: "ito-stratonovich",
  title: "Itô against Stratonovich",
  summary: "The left end or the trapezoid: two rules for one integral, with two different limits.",
  prose: [
    tex`What does $dX = X\,dW$ mean? Each step adds $X\,\Delta W$, but $X$ changes during the step. Itô takes it at the left end, and Stratonovich takes the mean of both ends:`,
    tex`$$X_n\,\Delta W \qquad\text{or}\qquad \tfrac12 (X_n + X_{n+1})\,\Delta W.$$`,
    tex`They differ by about $\tfrac12 X\,\Delta W^2$. For a smooth path such terms would vanish in the sum. Here $\Delta W^2$ is $h$ on average, so they add up to a drift, and the two rules have different limits:`,
    tex`$$X = e^{W - t/2} \qquad\text{or}\qquad X = e^{W}.$$`,
    tex`The equation here is Itô's. Euler-Maruyama is the left-end rule, and its error falls as the step shrinks. *Your own scheme* is the trapezoidal rule, typed in as it stands. Its error does not fall: it converges, but to the other process.`,
    tex`Neither reading is wrong; the choice is part of the model. Stratonovich's $dX = f\,dt + g \circ dW$ is Itô's equation with the drift $f + \tfrac12 g g'$. Driftlab converts the drift for each built-in scheme, so all of them solve the equation that you mean.`,
  ],
  experiments: [
    {
      model: { equations: "dX = X dW", x0: [1], exact: ["X0 exp(W - t/2)"], expectations: { X: "X0" } },
      methods: [fixed("euler-maruyama", 32), fixed("custom", 32, { formula: TRAPEZOID })],
      studies: [{ kind: "paths" }, { kind: "strong", paths: 1000, levels: 5, norm: "mean" }],
      view: { tab: "compare" },
    },
  ],
  trials: [
    {
      label: "Mean it as Stratonovich does",
      outcome: tex`The solution is now $e^W$, and the same trapezoidal rule converges to it with order 1. Euler-Maruyama converges too, since it is given the drift $\tfrac12 X$.`,
      set: { model: { equations: "dX = X dW", calculus: "stratonovich", x0: [1], exact: ["X0 exp(W)"] } },
    },
    {
      label: tex`Subtract $\tfrac12 g g' h$ from the trapezoid`,
      outcome: "With the extra drift taken out, the trapezoidal rule converges to Itô's solution, with order 1.",
      set: { "methods.1.scheme.options.formula": `${TRAPEZOID} - g(X) g'(X) h/2` },
    },
    {
      label: "Compare the means",
      outcome: tex`The left end is known before $\Delta W$ is drawn, so Itô's mean stays at 1: a fair game. The trapezoid's mean grows like $e^{t/2}$.`,
      set: {
        studies: [{ kind: "moments", paths: 20_000, times: [0.125, 0.25, 0.375, 0.5, 0.625, 0.75, 0.875] }],
        "view.tab": "moments",
      },
    },
  ],
};
