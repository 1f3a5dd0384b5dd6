// How orders are measured: the strong by sampling, and the weak by quadrature over the noise of one step.
import { completeExperiment, MOST_METHODS } from "../../src/experiment/complete.ts";
import { modelOf } from "../../src/experiment/prepare.ts";
import { sin, sum } from "../../src/formula/functions.ts";
import { Vector } from "../../src/formula/vector.ts";
import { evaluator } from "../../src/kernel/evaluate.ts";
import { scoped } from "../../src/kernel/heap.ts";
import { TIME } from "../../src/kernel/kernel.ts";
import { noisePairs } from "../../src/noise/layout.ts";
import { compileStep, stepFormulas } from "../../src/solver/compile-step.ts";
import { gridOf } from "../../src/solver/grid.ts";
import { fixedSolver } from "../../src/solver/on-path.ts";
import { Outcome } from "../../src/solver/run.ts";
import { fixed, study } from "../support.ts";
import { T, T0 } from "./orders-problems.ts";

export const built = (model) =>
  modelOf(completeExperiment({ model, t0: T0, T, methods: [fixed("euler-maruyama", { steps: 1 })] }));

/** The steps of the coarsest of four levels: fine enough for the leading term to rule, and clear of rounding. */
const coarsest = (order) => (order > 2 ? 4 : order > 1 ? 32 : order === 1 ? 64 : 128);

/** Where no solution is known. RK 1.5 takes no derivatives, so it shares none with the schemes that it judges. */
const judgeOf = (id) => (id === "rk-1.5" ? "taylor-1.5" : "rk-1.5");

/** The strong study of some cases on one problem. Those that have the same judge and levels share its paths. */
export async function strongErrors(problem, cases) {
  const groups = new Map();
  for (const entry of cases) {
    const key = `${problem.exact ? "exact" : judgeOf(entry.scheme.id)} ${entry.strong > 2}`;
    groups.set(key, [...(groups.get(key) ?? []), entry]);
  }
  const found = new Map();
  for (const [key, group] of groups) {
    const spec = {
      kind: "strong",
      paths: built(problem).sde.g.length > 0 ? 160 : 2,
      levels: 4,
      reference: key.split(" ")[0],
    };
    // A judge of order 2 needs a long lead over a scheme of order 3.
    const referenceRefinement = group[0].strong > 2 ? 512 : 16;
    for (let first = 0; first < group.length; first += MOST_METHODS) {
      const some = group.slice(first, first + MOST_METHODS);
      const methods = some.map(({ scheme, options, strong }) => fixed(scheme.id, { steps: coarsest(strong) }, options));
      const result = await study(problem, methods, { ...spec, referenceRefinement }, { t0: T0, T });
      some.forEach((entry, i) => found.set(entry, result.methods[i]));
    }
  }
  return found;
}

/** Gauss-Hermite rules for a standard normal variable, as [point, weight]. */
const symmetric = (...half) =>
  half.flatMap(([z, weight]) =>
    z === 0
      ? [[0, weight]]
      : [
          [z, weight],
          [-z, weight],
        ],
  );
const ROOT_10 = Math.sqrt(10);
const HERMITE = {
  2: symmetric([1, 1 / 2]),
  3: symmetric([0, 2 / 3], [Math.sqrt(3), 1 / 6]),
  5: symmetric(
    [0, 8 / 15],
    [Math.sqrt(5 - ROOT_10), (7 + 2 * ROOT_10) / 60],
    [Math.sqrt(5 + ROOT_10), (7 - 2 * ROOT_10) / 60],
  ),
};

const product = (rules) =>
  rules.reduce(
    (nodes, rule) =>
      nodes.flatMap(([points, weight]) => rule.map(([point, share]) => [[...points, point], weight * share])),
    [[[], 1]],
  );

/** The rows of one step's noise, with their weights. An area is its mean given W and H, plus or minus h/√12. */
function noiseNodes(layout, h, pointsOfW) {
  const variance = { W: h, H: h / 12, K: h / 720, Z: h, A: (h * h) / 12 };
  const points = { W: pointsOfW, H: 3, K: 2, Z: 2, A: 2 };
  const rules = layout.columns((kind) =>
    layout.has(kind) ? HERMITE[points[kind]].map(([z, weight]) => [z * Math.sqrt(variance[kind]), weight]) : [[0, 1]],
  );
  const nodes = product(rules);
  const H = layout.first("H");
  for (const [row] of layout.has("A") ? nodes : []) {
    noisePairs(layout.noises).forEach(
      ([i, j], k) => (row[layout.first("A") + k] += row[H + i] * row[j] - row[H + j] * row[i]),
    );
  }
  return nodes;
}

/** Test functions sin(k·x + phase). All their derivatives matter, and no one cancellation hides an error from all three. */
const WAVES = [
  { k: [1.1, 0.7, -0.5, 0.9], phase: 0.2 },
  { k: [-0.6, 1.3, 0.8, 0.4], phase: 1.5 },
  { k: [0.9, -1.2, 0.3, -1], phase: 2.4 },
];

const series = new WeakMap();

/** E φ(X(t0 + h)) = Σ hⁿ/n! (L⁰)ⁿ φ for each wave, as far as the given power. */
function trueMeans(model, h, power) {
  const { sde, parameters, parameterValues, initial } = model;
  if (!series.has(model)) {
    const waves = WAVES.map(({ k, phase }) => sin(sum(sde.states.map((x, i) => x.times(k[i]))).plus(phase)));
    const valueOf = evaluator([
      [TIME, T0],
      ...parameters.map((name, i) => [name, parameterValues[i]]),
      ...sde.states.map((name, i) => [name, initial[i]]),
    ]);
    series.set(model, { valueOf, fields: [sde.field(Vector.of(waves))] });
  }
  const { valueOf, fields } = series.get(model);
  while (fields.length <= power) fields.push(sde.L0(fields.at(-1)));
  const terms = fields.slice(0, power + 1);
  return WAVES.map((_, w) =>
    terms.reduceRight((higher, { formula }, n) => valueOf(formula.at(w)) + (higher * h) / (n + 1), 0),
  );
}

function schemeMeans(model, step, h, steps, pointsOfW) {
  const oneStep = noiseNodes(step.noise, h, pointsOfW);
  const nodes = product(Array(steps).fill(oneStep));
  return scoped(() => {
    let rows;
    const given = { over: (from, _to, _layout, out) => out.set(rows[Math.round((from - T0) / h)]) };
    const outcome = new Outcome(model, nodes.length);
    const solve = fixedSolver(model, { step, plan: { h } }, gridOf(T0, T0 + steps * h, h), given, outcome);
    const means = WAVES.map(() => 0);
    nodes.forEach(([noise, weight], path) => {
      rows = noise;
      solve(path, model.initial);
      WAVES.forEach(({ k, phase }, w) => {
        const angle = model.initial.reduce((total, _, i) => total + k[i] * outcome.final.get(0, path, i), phase);
        means[w] += outcome.failures.has(path) ? NaN : weight * Math.sin(angle);
      });
    });
    return means;
  });
}

/** One less than the power of h in the error of a step's expectations. A scheme with a memory takes two steps. */
export function weakOrder({ model, scheme, options, weak }) {
  const step = compileStep(model, scheme, options);
  const steps = stepFormulas(model, scheme, options).memory.length > 0 ? 2 : 1;
  // The three-point rule picks each three-point increment with its true probability.
  const pointsOfW = options.increments === "three-point" || model.sde.g.length > 2 ? 3 : 5;
  // A further term, where it is cheap, serves schemes whose own error is tiny.
  const power = Math.ceil(weak) + (model.traits.autonomous ? 2 : 1);
  const errorAt = (h) => {
    const truth = trueMeans(model, steps * h, power);
    return Math.hypot(...schemeMeans(model, step, h, steps, pointsOfW).map((mean, w) => mean - truth[w]));
  };
  // The shortest step whose error stands clear of rounding.
  let h = 2 ** -Math.min(Math.floor(42 / (weak + 1)), 20);
  while (errorAt(h) < 1e-13 && h < 0.1) h *= 2;
  return Math.log2(errorAt(2 * h) / errorAt(h)) - 1;
}
