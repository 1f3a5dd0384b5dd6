// What the schemes have in common that integrate along any driver, however rough.
import type { Expr } from "../../formula/expr.ts";
import type { Vector } from "../../formula/vector.ts";
import { holderOf } from "../../models/drivers.ts";
import type { Model } from "../../models/model.ts";
import { notRandomOde, randomOdeOf, type RandomOde } from "../../models/random-ode.ts";
import { hasKinksIn } from "../../models/traits.ts";
import type { Orders, Piece, Step } from "../scheme.ts";

export const ALONG_DRIVERS = {
  group: "Random ODEs",
  calculus: "ito",
  needs: ["W"],
  options: {},
  safeUnderNoisySteps: true,
  followsDrivers: true,
  ordersAreLowerBounds: true,
  refuses: notRandomOde,
} as const;

/** No source treats the weak order, which is at least the strong one. */
export const bothOrders = (order: number): Orders => ({ strong: order, weak: order });

export const holdersOf = (model: Model): number[] => randomOdeOf(model.sde).z.map((name) => holderOf(model, name));

/** The Hölder exponent of the roughest driver. */
export const roughnessOf = (model: Model): number => Math.min(1, ...holdersOf(model));

/** Series of higher order need a smooth f. A kink inside a declared driver does no harm. */
export function smoothnessLimit({ sde }: Model): number {
  const { f, z } = randomOdeOf(sde);
  const formulas = f.entries().map(([, e]) => e);
  return hasKinksIn(formulas, [...sde.states, ...z]) ? 1 : Infinity;
}

export interface Driven {
  readonly ode: RandomOde;
  /** The drivers at the start of the step, and on one of its pieces. */
  readonly z: readonly Expr[];
  zOn(piece: Piece): Expr[];
  f(t: Expr, x: Vector, z: readonly Expr[]): Vector;
}

export function drivenBy({ sde }: Step): Driven {
  const ode = randomOdeOf(sde);
  const z = ode.z.map((name) => ode.inStates(name));
  return { ode, z, zOn: (piece) => z.map(piece.at), f: (t, x, values) => ode.at(t, x, values)(ode.f) };
}

/** The integrals of some formulas over the step. */
export function integralsOf(s: Step, size: number, integrands: (piece: Piece) => readonly Expr[]): Expr[] {
  return s.fold(size, (sofar, piece) => integrands(piece).map((value, i) => sofar[i].plus(value.times(piece.length))));
}
