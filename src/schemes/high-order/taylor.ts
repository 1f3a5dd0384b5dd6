import type { Vector } from "../../formula/vector.ts";
import { SOURCES } from "../../models/sources.ts";
import { defineScheme, type Step } from "../scheme.ts";
import { increment, milsteinTerm, noiseThenTime, symmetricTriple, timeThenNoise, total } from "../terms.ts";

/** The Itô-Taylor series up to all its double integrals. */
export function secondOrderTaylor(s: Step): Vector {
  const { t, x, h, f, g, sde } = s;
  return x.plus(
    increment(s, t, x),
    milsteinTerm(s, t, x),
    total(
      s,
      g.map((_, j) => sde.L(j, f)(t, x).times(noiseThenTime(s, j))),
    ),
    total(
      s,
      g.map((column, j) => sde.L0(column)(t, x).times(timeThenNoise(s, j))),
    ),
    sde.L0(f)(t, x).times(h.squared().over(2)),
  );
}

export const taylor15 = defineScheme({
  id: "taylor-1.5",
  name: "Taylor 1.5",
  group: "Higher order",
  summary: "The Itô-Taylor series to strong order 3/2, with exact first and second derivatives of the equation.",
  formula: String.raw`\begin{aligned} X' = X &+ f\,h + g\,\Delta W + \sum L^i g_j\,I_{ij} + \sum\big(L^j f\,I_{j0} + L^0 g_j\,I_{0j}\big) \\ &+ \tfrac12 L^0 f\,h^2 + \sum L^i L^j g_k\,I_{ijk} \end{aligned}`,
  source: SOURCES.kloedenPlaten,
  calculus: "ito",
  needs: ["W", "H", "A"],
  options: {},
  strong: { none: 2, commutative: 1.5, general: 1 },
  weak: 2,
  safeUnderNoisySteps: true,
  evaluations: 6,
  step(s) {
    const { t, x, sde } = s;
    const triples = sde.couplings.flatMap(({ i: j, j: k, field }) =>
      sde.noisesActingOn(field).map((i) =>
        sde
          .L(i, field)(t, x)
          .times(symmetricTriple(s, i, j, k)),
      ),
    );
    return secondOrderTaylor(s).plus(total(s, triples));
  },
});
