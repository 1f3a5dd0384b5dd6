// An equation read as x′ = f(t, x, z), where the drivers z go their own way whatever x does.
import { derivative } from "../formula/derivative.ts";
import { ZERO, type Expr } from "../formula/expr.ts";
import { substitution } from "../formula/rewrite.ts";
import { variablesIn } from "../formula/traverse.ts";
import { Vector } from "../formula/vector.ts";
import { TIME } from "../kernel/kernel.ts";
import type { Model } from "./model.ts";
import type { Sde } from "./sde.ts";

export class RandomOde {
  /** The positions of the states x, and of all the others. */
  readonly solved: readonly number[];
  readonly driving: readonly number[];
  /** The variables of the drivers that f reads: states first, and then declared drivers in their order. */
  readonly z: readonly Expr[];
  /** In x, t and z. It is zero in the rows of the driving states. */
  readonly f: Vector;
  /** Writes declared transforms out in the states. */
  readonly inStates: (e: Expr) => Expr;

  constructor(readonly sde: Sde) {
    const { states, declared, g, drivers } = sde;
    const drift = sde.drift(sde.calculus).formula;
    const transforms = drivers?.transforms ?? new Map<Expr, Expr>();
    const driving = new Set([
      ...g.flatMap(({ formula }) => formula.entries().map(([i]) => i)),
      ...sde.processes.flatMap(({ effect }) => effect.entries().map(([i]) => i)),
      ...sde.statesIn([...transforms.values()]),
      ...[...states.keys()].slice(declared),
    ]);
    const noisesOf = states.map((): Expr[] => []);
    for (const { formula } of g) for (const [i, e] of formula.entries()) noisesOf[i].push(e);
    // A set visits what is added to it meanwhile, so this takes in all that any driver depends on.
    for (const i of driving) for (const k of sde.statesIn([drift.at(i), ...noisesOf[i]])) driving.add(k);

    this.solved = [...states.keys()].filter((i) => !driving.has(i));
    this.driving = [...driving].sort((a, b) => a - b);
    this.f = new Vector(
      states.length,
      this.solved.map((i) => [i, (drivers?.drift ?? drift).at(i)]),
    );
    this.inStates = substitution(transforms);
    const read = new Set(variablesIn(this.f.entries().map(([, e]) => e)));
    const named = [...(drivers?.values.keys() ?? [])];
    this.z = [...this.driving.map((i) => states[i]), ...transforms.keys()]
      .filter((name) => read.has(name))
      .sort((a, b) => named.indexOf(a.name) - named.indexOf(b.name));
  }

  /** Takes formulas in x, t and z to another time and point, and to other values of the drivers. */
  at(t: Expr, x: Vector, z: readonly Expr[]): (v: Vector) => Vector {
    const moved = substitution([
      [TIME, t],
      ...this.solved.map((i) => [this.sde.states[i], x.at(i)] as const),
      ...this.z.map((name, j) => [name, z[j]] as const),
    ]);
    return (v) => v.mapNonzero(moved);
  }

  /** f₀, f₁, ... of f = f₀ + Σ fⱼ zⱼ, if f has that form. */
  get affineParts(): Vector[] {
    const atZero = substitution(this.z.map((name) => [name, ZERO]));
    const slopes = this.z.map((name) => this.f.mapNonzero((e) => derivative(e, name)));
    return [this.f, ...slopes].map((part) => part.mapNonzero(atZero));
  }
}

const readings = new WeakMap<Sde, RandomOde>();

export function randomOdeOf(sde: Sde): RandomOde {
  if (!readings.has(sde)) readings.set(sde, new RandomOde(sde));
  return readings.get(sde)!;
}

/** Why the model is no random ODE, completing "It ...". */
export function notRandomOde({ sde, traits }: Model): string | undefined {
  const pushing = sde.processes.find(({ effect }) => !effect.isZero);
  if (pushing)
    return `needs a random ODE, in which drivers appear as values, but here d${pushing.value.name} moves a state`;
  if (randomOdeOf(sde).solved.length === 0) {
    return "needs a random ODE, such as X' = -X + cos(W): a state with no dW term, on which no state with one depends";
  }
  return traits.noiseClass === "general" ? "needs drivers whose noises commute" : undefined;
}

export function isAffineInDrivers({ sde, probes }: Model): boolean {
  const { f, z, affineParts, inStates } = randomOdeOf(sde);
  const [constant, ...slopes] = affineParts;
  const rebuilt = constant.plus(...slopes.map((slope, j) => slope.times(z[j])));
  return f.entries().every(([i, e]) => probes.agree(inStates(e), inStates(rebuilt.at(i))));
}
