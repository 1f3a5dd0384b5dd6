import { fixed } from "../../models/preset.ts";
import type { Lesson } from "../lesson.ts";

const tex = String.raw;

export const levyAreas: Lesson = {
  id: "levy-areas",
  title: "Lévy areas",
  summary: "With two noises it matters which moved first, and the increments do not say.",
  prose: [
    tex`In $dX = Y\,dW_1$, $dY = X\,dW_2$, each noise changes the strength of the other. A push from $W_1$ and then one from $W_2$ do not end where the reverse order would: the noises *do not commute*.`,
    tex`So the increments of a step do not settle its result. What is missing is the *Lévy area*, the signed area between the plane curve $(W_1, W_2)$ and its chord. With both noises counted from the start of the step,`,
    tex`$$A = \tfrac12 \int (W_1\,dW_2 - W_2\,dW_1).$$`,
    tex`It has mean 0 and standard deviation $h/2$, as large as the other terms of Milstein's scheme. Leave it out, and Milstein falls to strong order $\tfrac12$, like Euler. Put it in, and the order is 1.`,
    tex`No cleverness avoids this. In general, no scheme that sees only the increments on an even grid has an order above $\tfrac12$ (Clark and Cameron, 1980). Areas are costly to draw, one for each pair of noises, so it pays to know when they are not needed.`,
  ],
  experiments: [
    {
      model: { equations: "dX = Y dW1\ndY = X dW2", x0: [1, 0.5] },
      methods: [fixed("euler-maruyama", 16), fixed("milstein-no-area", 16), fixed("milstein", 16)],
      studies: [{ kind: "paths" }, { kind: "strong", paths: 1000, levels: 5 }],
      view: { tab: "compare" },
    },
  ],
  thumbnail: "strong",
  trials: [
    {
      label: "Make the noises commute",
      outcome: tex`Now $W_1$ scales the state and $W_2$ mixes its two parts, and the order of those does not matter. The area drops out: both Milstein schemes agree, with order 1.`,
      set: { "model.equations": "dX = (X dW1 + Y dW2)/2\ndY = (Y dW1 + X dW2)/2" },
    },
    {
      label: "Solve for the area itself",
      outcome: tex`Here $Z$ is the area swept by $(X, Y) = (W_1, W_2)$. Without areas, a scheme finds the area of the polygon through its points, and misses by $\tfrac12\sqrt h$ in root mean square at $T = 1$. Milstein's term does not help.`,
      set: {
        model: { equations: "dX = dW1\ndY = dW2\ndZ = (X dW2 - Y dW1)/2", x0: [0, 0, 0] },
        methods: [fixed("euler-maruyama", 16), fixed("milstein-no-area", 16)],
        "view.state": "Z",
      },
    },
    {
      label: "Ask only for a mean",
      outcome: tex`The areas have mean zero. For $\mathbb E X^2$, Euler has weak order 1 without them.`,
      set: {
        methods: [fixed("euler-maruyama", 4)],
        "model.expectations": { "X^2": "X0^2 cosh(t) + Y0^2 sinh(t)" },
        studies: [{ kind: "weak", functional: "X^2", paths: 400_000, levels: 3 }],
        "view.tab": "weak",
      },
    },
  ],
};
