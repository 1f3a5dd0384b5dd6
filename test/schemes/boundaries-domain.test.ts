import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { BOUNDARY_SCHEMES } from "../../src/schemes/boundaries/index.ts";
import { finalState } from "../support.ts";
import { driven } from "./boundaries-support.ts";

const between = (min, max) => fc.integer({ min: 0, max: 1000 }).map((k) => min + ((max - min) * k) / 1000);
const proportion = fc.oneof(between(0, 1), fc.constantFrom(0, 1, 1e-12, 1 - 1e-12, 1e-4));
const extreme = (most) => fc.oneof(between(-1, 1), between(-most, most), fc.constantFrom(0, most, -most, 1e-9));
const increments = (noises, most) =>
  fc.array(fc.array(extreme(most), { minLength: noises, maxLength: noises }), { minLength: 1, maxLength: 6 });

const variance = { kappa: between(0, 8), theta: between(0, 0.3), sigma: between(0, 3) };
const presetWith = (preset, params, x0) => fc.record({ preset: fc.constant(preset), params: fc.record(params), x0 });
const isProportion = (x) => x >= 0 && x <= 1;

const CIR = {
  models: presetWith("cir", variance, fc.tuple(proportion)),
  noise: increments(1, 1e6),
  holds: ([x]) => x >= 0,
};
const MILD_CIR = { ...CIR, models: CIR.models.filter(({ params: p }) => 4 * p.kappa * p.theta >= p.sigma ** 2) };
const HESTON = {
  models: presetWith("heston", { ...variance, rho: between(-1, 1) }, fc.tuple(between(1, 200), proportion)),
  // Larger increments overflow the price.
  noise: increments(2, 3),
  holds: ([S, V]) => S >= 0 && V >= 0,
};
const rate = between(0.01, 8);
const GATE = {
  models: presetWith("wright-fisher", { A: rate, B: rate, C: between(0, 4) }, fc.tuple(proportion)),
  noise: increments(1, 1e6),
  holds: ([x]) => isProportion(x),
};
const MILD_GATE = { ...GATE, models: GATE.models.filter(({ params: p }) => 4 * Math.min(p.A, p.B) >= p.C ** 2) };
const NEURON = {
  models: presetWith(
    "hodgkin-huxley",
    { NNa: between(2, 100) },
    fc.tuple(between(-77, 50), proportion, proportion, proportion),
  ),
  noise: increments(3, 1e6),
  holds: ([, ...gates]) => gates.every(isProportion),
  longest: 0.01,
};
const slow = between(0.01, 4);
const SIMPLEX = {
  models: presetWith(
    "wright-fisher-3",
    { A1: slow, A2: slow, A3: slow, B1: slow, B2: slow, B3: slow, C1: slow, C2: slow, C3: slow },
    fc.tuple(proportion, proportion).map(([a, b]) => [a, (1 - a) * b]),
  ),
  noise: increments(3, 1e6),
  holds: ([a, b]) => a >= 0 && b >= 0 && a + b <= 1,
};
// Resampling can only succeed where some increment of a usual size does.
const INNER_SIMPLEX = { ...SIMPLEX, models: fc.constant({ preset: "wright-fisher-3" }) };

const CASES = [
  ...["euler-reflect", "euler-clamp"].flatMap((id) => [
    [id, "CIR", CIR],
    [id, "a gate", GATE],
  ]),
  ["euler-resample", "a gate", GATE],
  ["euler-resample", "a simplex", INNER_SIMPLEX],
  ["cir-implicit-sqrt-euler", "CIR", CIR],
  ["quadratic-exponential", "CIR", CIR],
  ["cir-implicit-milstein", "CIR with 4κθ ≥ σ²", MILD_CIR],
  ["cir-hosts", "CIR with 4κθ ≥ σ²", MILD_CIR],
  ["quadratic-exponential", "Heston", HESTON],
  ["heston-log-sqrt-euler", "Heston", HESTON],
  ["biss", "a gate", GATE],
  ["biss", "Hodgkin-Huxley", NEURON],
  ["wf-moro-schurz", "a gate with A, B ≥ C²/4", MILD_GATE],
  ["biss-simplex", "a simplex", SIMPLEX],
];

describe("under extreme increments", () => {
  it("every promise of a domain is put to the test", () => {
    const untested = BOUNDARY_SCHEMES.filter(
      ({ id, keepsDomain }) => keepsDomain && !CASES.some(([own]) => own === id),
    );
    expect(untested).toEqual([]);
  });

  it.for(CASES)("%s keeps the domain of %s", async ([id, , { models, noise, holds, longest = 0.12 }]) => {
    const property = fc.asyncProperty(models, between(1e-4, longest), noise, async (model, h, dW) => {
      const { outcome, t, x } = await driven(model, id, h, dW);
      expect(outcome).toBe("ok");
      expect(t.map((_, n) => x.map((values) => values[n])).filter((state) => !holds(state))).toEqual([]);
    });
    await fc.assert(property, { seed: 1, numRuns: 60 });
  });
});

describe("at a wall", () => {
  const boxed = (domain) => ({ equations: "dX = dW", x0: [1.5], domain: { X: domain } });

  it.for([
    [[1, 3], -0.75, 1.25],
    [[1, 3], 2, 2.5],
    [[1, 3], 4.25, 1.75],
    [[1, 3], -7, 2.5],
    [[1, null], -3, 3.5],
    [[null, 2], 3, -0.5],
  ])("reflection in %j takes a step of %d from 1.5 to %d", async ([domain, dW, expected]) => {
    const path = await driven(boxed(domain), "euler-reflect", 1, [[dW]]);
    expect(finalState(path)).toEqual([expected]);
  });

  it.for([
    ["euler-reflect", "reflected"],
    ["euler-clamp", "clamped"],
    ["euler-resample", "resampled"],
  ])("%s marks only the step that it mends", async ([id, mark]) => {
    const { marks } = await driven(boxed([0, null]), id, 1, [[0.5], [-5], [0.5]]);
    expect(marks).toEqual({ [mark]: { from: [1], to: [2] } });
  });

  it("truncated Milstein keeps the noise of the other states", async () => {
    const model = { equations: "dX = sqrt(X) dW1; dY = dW2", x0: [0, 0] };
    expect(finalState(await driven(model, "milstein-partial-truncation", 1, [[2, 3]]))).toEqual([0, 3]);
  });

  it.for([
    ["biss", { preset: "wright-fisher" }, [[0]], "step-too-large"],
    ["wf-moro-schurz", { preset: "wright-fisher" }, [[0]], "step-too-large"],
    ["biss-simplex", { preset: "wright-fisher-3" }, [[0, 0, 0]], "step-too-large"],
    ["euler-resample", { preset: "wright-fisher", x0: [1] }, [[0]], "resampling"],
  ])("%s names a step that is too large", async ([id, model, dW, outcome]) => {
    expect((await driven(model, id, 0.75, dW)).outcome).toBe(outcome);
  });
});
