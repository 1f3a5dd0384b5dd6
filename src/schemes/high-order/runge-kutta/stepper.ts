// The one explicit Runge-Kutta stepper.
import { Vector } from "../../../formula/vector.ts";
import type { Step, Stepped } from "../../scheme.ts";
import { increment } from "../../terms.ts";
import type { Row, Tableau } from "./tableaus.ts";

/** The change over a whole step at the rate that holds at y, the fraction c of the way through it. */
export type Slope = (c: number, y: Vector) => Vector;

const fractionOf = ({ numerators, denominator }: Row): number => numerators.reduce((a, b) => a + b) / denominator;

export function rungeKutta(tableau: Tableau, x: Vector, slope: Slope): { next: Vector; embedded: Vector } {
  const k = [slope(0, x)];
  const reachedBy = ({ numerators, denominator }: Row): Vector => {
    const terms = numerators.map((numerator, j) => k[j].times(numerator));
    return x.plus(Vector.sum(x.size, terms).over(denominator));
  };
  for (const stage of tableau.stages) k.push(slope(fractionOf(stage), reachedBy(stage)));
  return { next: reachedBy(tableau.weights), embedded: reachedBy(tableau.embedded ?? tableau.weights) };
}

export const driftSlope =
  ({ t, h, f }: Step): Slope =>
  (c, y) =>
    f(t.plus(h.times(c)), y).times(h);

/** The method applied to h f + g ΔW, that is, along the straight line through the step's noise. */
export const stepBy =
  (tableau: Tableau) =>
  (s: Step): Stepped => {
    const stepped = rungeKutta(tableau, s.x, (c, y) => increment(s, s.t.plus(s.h.times(c)), y));
    return tableau.embedded ? stepped : stepped.next;
  };
