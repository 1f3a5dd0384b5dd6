import { fixed } from "../../models/preset.ts";
import type { Lesson } from "../lesson.ts";

const tex = String.raw;

export const brownianPath: Lesson = {
  id: "brownian-path",
  title: "What is a Brownian path?",
  summary: "Continuous, and rough at every scale. Zoom in, and it never straightens.",
  prose: [
    tex`Brownian motion $W$ starts at 0 and moves continuously. Its increments over disjoint intervals are independent, and normal:`,
    tex`$$W(t+h) - W(t) \sim N(0,\,h).$$`,
    tex`So in a time $h$ it moves by about $\sqrt h$, and a chord has a slope of about $1/\sqrt h$. There is no tangent anywhere. In the top plot, zoom in: a quarter of the time and half the height give a picture just as rough.`,
    tex`The *squares* of the increments do behave. Over an interval their sum tends to its length as the pieces shrink. This rule, $(dW)^2 = dt$, is what sets stochastic calculus apart.`,
    tex`A computer draws only the points that it is asked for. Given both ends of an interval of length $h$, the midpoint is normal about their mean, with variance $h/4$. Halving again and again makes a *Brownian tree*, fixed by one seed. That is why 8 steps and 64 steps, in the lower plot, meet the same path.`,
  ],
  widget: "brownian-zoom",
  experiments: [
    {
      model: { equations: "dX = dW", x0: [0], exact: ["X0 + W"] },
      methods: [fixed("euler-maruyama", 8), fixed("euler-maruyama", 64)],
      studies: [{ kind: "paths" }],
      view: { tab: "compare" },
    },
  ],
  trials: [
    {
      label: "Refine to 512 steps",
      outcome: "New points appear between the old ones, and none of the old ones moves.",
      set: { "methods.1": fixed("euler-maruyama", 512) },
    },
    {
      label: "Draw 100 paths",
      outcome: tex`They spread like $\sqrt t$. At any time, about 95% of them lie within $\pm 2\sqrt t$.`,
      set: { methods: [fixed("euler-maruyama", 128)], "studies.0.paths": 100 },
    },
    {
      label: tex`Look at the law of $W(1)$`,
      outcome: tex`The histogram follows the standard normal density, and the quantiles open like $\sqrt t$.`,
      set: { methods: [fixed("euler-maruyama", 64)], studies: [{ kind: "distribution" }], "view.tab": "distribution" },
    },
  ],
};
