// Known solutions and expectations. A solution is checked against the equation before it is trusted.
import { derivative } from "../formula/derivative.ts";
import { variable, ZERO, type Expr } from "../formula/expr.ts";
import { sum } from "../formula/functions.ts";
import { InputError } from "../formula/input-error.ts";
import { variablesIn } from "../formula/traverse.ts";
import { Vector } from "../formula/vector.ts";
import { evaluator } from "../kernel/evaluate.ts";
import { TIME } from "../kernel/kernel.ts";
import { parseFormula } from "../language/parse-formula.ts";
import { scopeOf, solutionScope, START_TIME, startOf, type Model } from "./model.ts";
import { Probes } from "./probes.ts";
import { inField } from "./start.ts";

/** `integral(u, rate)` is ∫ exp(-rate (t - s)) u(s, W(s)) ds from t0 to t. */
export interface PathIntegral {
  readonly value: Expr;
  readonly integrand: Expr;
  readonly rate: Expr;
}

export interface ExactSolution {
  /** The values of the independent noises. */
  readonly noises: readonly Expr[];
  readonly integrals: readonly PathIntegral[];
  /** For all of `sde.states`. */
  readonly states: Vector;
}

export function readExact(model: Model): ExactSolution | undefined {
  const { spec, system, sde } = model;
  if (!spec.exact) return undefined;
  if (spec.exact.length !== sde.declared) {
    throw new InputError(
      `"exact" has ${spec.exact.length} formulas, but needs one for each of ${sde.declared} states.`,
    );
  }
  const noises = system.noises.map((_, j) => variable(`value of noise ${j}`));
  const seen = sde.correlate(noises);
  const integrals: PathIntegral[] = [];
  const integral = ([integrand, rate = ZERO]: Expr[]): Expr => {
    const isInner = variablesIn([integrand, rate]).some((name) => integrals.some(({ value }) => value === name));
    if (isInner) throw new InputError("An integral cannot contain another.");
    if (variablesIn([rate]).some((name) => name === TIME || noises.includes(name))) {
      throw new InputError("The decay rate of an integral must be constant.");
    }
    const same = integrals.find((known) => known.integrand === integrand && known.rate === rate);
    if (!same) integrals.push({ value: variable(`integral ${integrals.length}`), integrand, rate });
    return (same ?? integrals.at(-1)!).value;
  };
  const scope = {
    names: new Map([...solutionScope(model), ...system.noises.map((name, j) => [name, seen[j]] as const)]),
    functions: new Map([["integral", { arity: [1, 2], apply: integral }]]),
  };
  const declared = spec.exact.map((text, i) =>
    inField(`the exact solution of ${system.states[i]}`, () => parseFormula(text, scope)),
  );
  return { noises, integrals, states: Vector.of([...declared, ...sde.followed.map((j) => seen[j])]) };
}

function valuesAtStart({ t0, parameters, parameterValues, carried, initial, sde }: Model): [Expr, number][] {
  return [
    [START_TIME, t0],
    ...parameters.map((name, i): [Expr, number] => [name, parameterValues[i]]),
    ...carried.map((name, i): [Expr, number] => [i < sde.states.length ? startOf(name.name) : name, initial[i]]),
  ];
}

/** Why the formulas do not solve the equation, by Itô's formula at points near the start; nothing if they do. */
export function flawOfExact(model: Model, { noises, integrals, states }: ExactSolution): string | undefined {
  const { sde, t0, T, initial } = model;
  const inputs = [...noises, ...integrals.map(({ value }) => value)];
  const atStart = evaluator([...valuesAtStart(model), [TIME, t0], ...inputs.map((name) => [name, 0] as const)]);
  const probes = new Probes((uniform) => [
    ...valuesAtStart(model),
    [TIME, t0 + Math.min(T - t0, 1) * 0.1 * uniform()],
    ...inputs.map((name) => [name, 0.1 * uniform()] as const),
  ]);
  const drift = sde.drift("ito")(TIME, states);
  const diffusion = sde.g.map((column) => column(TIME, states));
  for (let i = 0; i < sde.declared; i++) {
    const [x, { name }] = [states.at(i), sde.states[i]];
    if (!(Math.abs(atStart(x) - initial[i]) <= 1e-9 * (1e-3 + Math.abs(initial[i])))) {
      return `it starts ${name} at ${atStart(x)}, not at ${initial[i]}`;
    }
    // Both sides get a term of the solution's own size, so that rounding in a coefficient of zero is no flaw.
    const size = x.squared().plus(1e-6).pow(0.5);
    const agree = (a: Expr, b: Expr): boolean => probes.agree(a.plus(size), b.plus(size), 1e-7);
    const rate = sum([
      derivative(x, TIME),
      ...integrals.map(({ value, integrand, rate }) => derivative(x, value).times(integrand.minus(rate.times(value)))),
      ...noises.map((w) => derivative(derivative(x, w), w).over(2)),
    ]);
    if (!noises.every((w, j) => agree(derivative(x, w), diffusion[j].at(i))))
      return `it gives ${name} another diffusion`;
    if (!agree(rate, drift.at(i))) return `it gives ${name} another drift`;
  }
  return undefined;
}

/** E functional(X(t)), where the model states it. */
export function exactExpectation(model: Model, functional: Expr, t: number): number | undefined {
  if (model.start.draws.length > 0) return undefined;
  for (const [text, formula] of Object.entries(model.spec.expectations ?? {})) {
    if (
      !model.probes.agree(
        inField("the expectations", () => parseFormula(text, scopeOf(model))),
        functional,
      )
    )
      continue;
    const expectation = inField(`the expectation of ${text}`, () =>
      parseFormula(formula, { names: solutionScope(model) }),
    );
    const value = evaluator([...valuesAtStart(model), [TIME, t]])(expectation);
    return Number.isFinite(value) ? value : undefined;
  }
  return undefined;
}
