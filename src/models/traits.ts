import { derivative } from "../formula/derivative.ts";
import type { Expr } from "../formula/expr.ts";
import { postorder } from "../formula/traverse.ts";
import { TIME } from "../kernel/kernel.ts";
import { coefficientsOf, needsPositive } from "./domain.ts";
import type { Probes } from "./probes.ts";
import type { Sde } from "./sde.ts";

/** Each class is the first of these that fits. All but the last commute. */
export const NOISE_CLASSES = ["none", "additive", "scalar", "diagonal", "commutative", "general"] as const;
export type NoiseClass = (typeof NOISE_CLASSES)[number];

/** What is true of the equation at its present parameter values. */
export interface Traits {
  readonly noiseClass: NoiseClass;
  /** Every Lⁱ gⱼ is zero, as with additive noise: the two calculi agree, and Euler is Milstein. */
  readonly noMilsteinTerm: boolean;
  readonly autonomous: boolean;
  /** It takes a root, a logarithm or the like of something that varies, and so may be undefined. */
  readonly hasRoots: boolean;
  /** It has abs, min, max, floor or a condition on something that varies. */
  readonly hasKinks: boolean;
}

function commutes({ couplings, g }: Sde, probes: Probes): boolean {
  const byPair = new Map(couplings.map(({ i, j, field }) => [i * g.length + j, field.formula]));
  return couplings.every(({ i, j, field }) => {
    const mirror = byPair.get(j * g.length + i);
    return field.formula.entries().every(([k, e]) => probes.agree(e, mirror?.at(k) ?? 0));
  });
}

function noiseClassOf(sde: Sde, probes: Probes): NoiseClass {
  const columns = sde.g
    .map(({ formula }) => formula.entries().filter(([, e]) => !probes.vanishes(e)))
    .filter((entries) => entries.length > 0);
  const dependsOn = (e: Expr): number[] =>
    sde.statesIn([e]).filter((i) => !probes.vanishes(derivative(e, sde.states[i])));
  if (columns.length === 0) return "none";
  if (columns.flat().every(([, e]) => dependsOn(e).length === 0)) return "additive";
  if (columns.length === 1) return "scalar";
  // A diagonal matrix is not enough: each entry must also depend on its own state alone.
  const isOwn = columns.every(([[i, e], ...others]) => others.length === 0 && dependsOn(e).every((k) => k === i));
  if (isOwn && new Set(columns.map(([[i]]) => i)).size === columns.length) return "diagonal";
  return commutes(sde, probes) ? "commutative" : "general";
}

const PARTIAL = new Set(["log1p", "asin", "acos", "acosh", "atanh", "cbrt"]);
const KINKED = new Set(["abs", "min", "max", "floor", "select"]);

/** The nodes that depend on time or on one of the variables. */
function varyingIn(formulas: readonly Expr[], variables: readonly Expr[]): Expr[] {
  const varying = new Set([TIME, ...variables]);
  return postorder(formulas).filter((e) => e.args.some((arg) => varying.has(arg)) && varying.add(e));
}

export const hasKinksIn = (formulas: readonly Expr[], variables: readonly Expr[]): boolean =>
  varyingIn(formulas, variables).some((e) => KINKED.has(e.op));

export function findTraits(sde: Sde, probes: Probes): Traits {
  const coefficients = coefficientsOf(sde);
  const nodes = varyingIn(coefficients, sde.states);
  const varying = new Set([TIME, ...sde.states, ...nodes]);
  const isRoot = (e: Expr): boolean => PARTIAL.has(e.op) || needsPositive(e, (power) => probes.values(power)[0]);
  return {
    noiseClass: noiseClassOf(sde, probes),
    noMilsteinTerm: sde.couplings.every(({ field }) => field.formula.entries().every(([, e]) => probes.vanishes(e))),
    autonomous: coefficients.every((e) => probes.vanishes(derivative(e, TIME))),
    hasRoots: nodes.some((e) => varying.has(e.args[0]) && isRoot(e)),
    hasKinks: nodes.some((e) => KINKED.has(e.op)),
  };
}
