import { defineScheme } from "../scheme.ts";
import { increment } from "../terms.ts";
import { PAPERS } from "./sources.ts";

export const reversibleHeun = defineScheme({
  id: "reversible-heun",
  name: "Reversible Heun",
  group: "Stratonovich",
  summary:
    "Carries a second copy of the state, so that a step can be undone exactly. On a damped equation the two drift apart in the long run, at any step size.",
  formula: String.raw`\begin{aligned} \Phi(Y) &= f(Y)\,h + g(Y)\,\Delta W \\ \hat X' &= 2X - \hat X + \Phi(\hat X), \quad \hat X_0 = X_0 \\ X' &= X + \tfrac12\big(\Phi(\hat X) + \Phi(\hat X')\big) \end{aligned}`,
  source: PAPERS.reversibleHeun,
  calculus: "stratonovich",
  needs: ["W"],
  options: {},
  strong: { none: 2, commutative: 1, general: 0.5 },
  weak: { noMilsteinTerm: 2, general: 1 },
  safeUnderNoisySteps: true,
  evaluations: 2,
  step(s) {
    const { t, x, h } = s;
    // The copy is kept as its distance from the state, which starts at zero as all memory does.
    const gap = s.memory(x.size);
    const k1 = increment(s, t, x.plus(gap.previous));
    const copy = x.minus(gap.previous).plus(k1);
    const next = x.plus(k1.plus(increment(s, t.plus(h), copy)).over(2));
    gap.keep(copy.minus(next));
    return next;
  },
});
