// The one Newton solve, for every implicit scheme.
import { gradients } from "../formula/derivative.ts";
import { abs, and, constant, not, or, select, variable, ZERO, type Expr } from "../formula/expr.ts";
import { allOf, indicator, isFiniteNumber, largest, sum } from "../formula/functions.ts";
import { iterate } from "../formula/loop.ts";
import { variablesIn } from "../formula/traverse.ts";
import { Vector } from "../formula/vector.ts";
import type { Domain, Walls } from "../models/domain.ts";
import { MOST_PIVOTED, solveLinear } from "./linear-solve.ts";

const MOST_PASSES = 100;
/** Convergence is quadratic, so a correction this small leaves an error below rounding. */
const TOLERANCE = 1e-9;

type Mapping = (y: Vector) => Vector;

/** The residual y - map(y) and its Jacobian, at a point whose entries are variables. */
function linearised(y: readonly Expr[], map: Mapping): { residual: Expr[]; jacobian: Vector[] } {
  const image = map(Vector.of(y));
  const residual = y.map((unknown, i) => unknown.minus(image.at(i)));
  const jacobian = gradients(residual, y).map((row) => new Vector(y.length, row));
  return { residual, jacobian };
}

/** A small system that is linear needs no iteration. */
function solveIfLinear(size: number, map: Mapping): Vector | undefined {
  if (size > MOST_PIVOTED) return undefined;
  const y = Array.from({ length: size }, (_, i) => variable(`unknown ${i}`));
  const { jacobian } = linearised(y, map);
  if (variablesIn(jacobian.flatMap((row) => row.toArray())).some((name) => y.includes(name))) return undefined;
  return Vector.of(solveLinear(jacobian, map(new Vector(size)).toArray()));
}

/** A correction that would cross a wall where the drift is singular goes most of the way to it instead. */
function confined(from: Expr, to: Expr, walls: Walls | undefined): Expr {
  const toward = (wall: number): Expr => from.minus(wall).times(0.1).plus(wall);
  const raised = walls?.singularLow ? select(to.atMost(walls.low), toward(walls.low), to) : to;
  return walls?.singularHigh ? select(to.atLeast(walls.high), toward(walls.high), raised) : raised;
}

/** The y with y = map(y), and the condition that it was found. */
export function newton(guess: Vector, map: Mapping, domain: Domain): { root: Vector; found?: Expr } {
  const { size } = guess;
  const direct = solveIfLinear(size, map);
  if (direct) return { root: direct };

  const start = guess.toArray();
  const results = iterate(
    [...start, ...start, constant(Infinity), ZERO],
    (current) => {
      const [y, best, leastMisfit] = [current.slice(0, size), current.slice(size, 2 * size), current[2 * size]];
      const { residual, jacobian } = linearised(y, map);
      const correction = solveLinear(jacobian, residual);
      const misfit = sum(residual.map(abs));
      const rounding = size > 1 ? largest(y.map(abs)).times(1e-14) : ZERO;
      const allowed = (i: number): Expr => abs(y[i]).plus(abs(start[i])).times(TOLERANCE).plus(rounding, 1e-300);
      // An infinite slope, as of a root at its wall, makes the correction zero although nothing is solved.
      const isSolved = (i: number): Expr =>
        and(
          abs(correction[i]).atMost(allowed(i)),
          or(not(correction[i].equals(0)), abs(residual[i]).atMost(allowed(i))),
        );
      const converged = allOf(y.map((_, i) => isSolved(i)));
      // A point that is no better than the last good one is pulled halfway back to it.
      const isBetter = or(misfit.lessThan(leastMisfit), converged);
      const next = y.map((e, i) =>
        select(isBetter, confined(e, e.minus(correction[i]), domain[i]), e.plus(best[i]).over(2)),
      );
      const isHopeless = and(not(isBetter), not(isFiniteNumber(leastMisfit)));
      return {
        next: [
          ...next,
          ...y.map((e, i) => select(isBetter, e, best[i])),
          select(isBetter, misfit, leastMisfit),
          indicator(converged),
        ],
        done: or(converged, isHopeless),
      };
    },
    MOST_PASSES,
  );
  return { root: Vector.of(results.slice(0, size)), found: results[2 * size + 1].greaterThan(0) };
}
