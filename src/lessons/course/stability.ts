import { fixed } from "../../models/preset.ts";
import type { Lesson } from "../lesson.ts";

const tex = String.raw;

export const stability: Lesson = {
  id: "stability",
  title: "Stability",
  summary: "A scheme that converges can still grow where the solution decays, or decay where it grows.",
  prose: [
    tex`Order describes the limit $h \to 0$. Stability asks what happens at the step that you can afford. The test equation is $dX = \lambda X\,dt + \sigma X\,dW$, whose mean square decays exactly when $2\lambda + \sigma^2 < 0$.`,
    tex`A step of a scheme multiplies $\mathbb E X^2$ by a factor $R$ that depends only on $x = \lambda h$ and $y = \sigma^2 h$. For Euler-Maruyama, and for backward Euler, which takes the drift at the end of the step,`,
    tex`$$R = (1 + x)^2 + y \qquad\text{and}\qquad R = \frac{1 + y}{(1 - x)^2}.$$`,
    tex`The shaded regions are where $R < 1$. The equation is stable to the left of the dashed line, and Euler covers only a small cap of that. Backward Euler (θ-Euler with $\theta = 1$) covers it all.`,
    tex`At the marked point, $x = -2$ and $y = 1$, the true mean square shrinks twentyfold in each step, and Euler's doubles. Click anywhere in the plane to see the paths there.`,
  ],
  experiments: [
    {
      model: { preset: "gbm", params: { mu: -16, sigma: Math.sqrt(8) } },
      methods: [fixed("euler-maruyama", 8), fixed("theta-euler", 8)],
      studies: [{ kind: "stability", at: [-2, 1], xMin: -4, xMax: 1, yMax: 4 }],
      view: { tab: "stability" },
    },
  ],
  trials: [
    {
      label: "Halve the step",
      outcome: tex`The point moves halfway to the origin, into Euler's region. Now $R = \tfrac12$.`,
      set: { methods: [fixed("euler-maruyama", 16), fixed("theta-euler", 16)], "studies.0.at": [-1, 0.5] },
    },
    {
      label: "Find a scheme that is too stable",
      outcome: tex`At $x = -1$, $y = 2.5$ the true mean square grows, yet backward Euler has $R = 0.875$. It reports a calm that is not there.`,
      set: { "model.params": { mu: -8, sigma: Math.sqrt(20) }, "studies.0.at": [-1, 2.5] },
    },
    {
      label: tex`Take $\theta = \tfrac12$`,
      outcome:
        "With the drift averaged over both ends, the scheme's region is exactly the equation's, at every step size.",
      set: { "methods.1.scheme.options": { theta: 0.5 } },
    },
  ],
};
