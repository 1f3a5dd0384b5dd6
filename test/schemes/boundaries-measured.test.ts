import { describe, expect, it } from "vitest";
import { erfc } from "../../src/kernel/math.ts";
import { SCHEMES } from "../../src/schemes/index.ts";
import { expectedOrders } from "../../src/schemes/orders.ts";
import { fixed, sigmas, study } from "../support.ts";
import { CIR_HARD, hestonCall, modelOf } from "./boundaries-support.ts";

async function means(model, id, steps, functionals, paths, T) {
  const { methods } = await study(model, fixed(id, { steps }), { kind: "moments", paths, functionals }, { T });
  expect(methods[0].failed).toBe(0);
  return methods[0].estimates;
}

describe("strong orders", () => {
  const CIR = { preset: "cir", params: { kappa: 1, theta: 1, sigma: 0.5 }, x0: [1] };
  const GATE = { preset: "wright-fisher", params: { A: 1, B: 2, C: 0.5 } };

  it.for([
    ["cir-implicit-sqrt-euler", CIR, 16, "milstein"],
    ["cir-implicit-milstein", CIR, 16, "milstein"],
    ["cir-hosts", CIR, 16, "taylor-1.5"],
    ["quadratic-exponential", CIR, 16, "taylor-1.5"],
    ["milstein-partial-truncation", CIR, 16, "taylor-1.5"],
    ["heston-log-sqrt-euler", { preset: "heston" }, 32, "milstein-partial-truncation"],
    ["quadratic-exponential", { preset: "heston" }, 32, "milstein-partial-truncation"],
    ["wf-moro-schurz", GATE, 16, "taylor-1.5"],
    ["biss", GATE, 128, "milstein"],
    ["biss-simplex", { preset: "wright-fisher-3" }, 512, "milstein"],
  ])("%s on %j", async ([id, model, steps, reference]) => {
    const spec = { kind: "strong", paths: 200, levels: 4, reference };
    const [{ slope, expectedOrder }] = (await study(model, fixed(id, { steps }), spec, { T: 1 })).methods;
    expect(Math.abs(slope - expectedOrder)).toBeLessThan(0.15);
  });
});

describe("Kloeden and Neuenkirch's CIR experiments", () => {
  // The second state counts the steps that start below zero.
  const counting = (params, start) => ({
    equations: "dX = kappa*(theta - X) dt + sigma*sqrt(X) dW; dC = 512/5*(X < 0) dt",
    params,
    x0: [start, 0],
  });
  const FIRST = counting({ kappa: 5.07, theta: 0.0457, sigma: 0.48 }, 0.05);
  const SECOND = counting(CIR_HARD.params, 0.09);

  it.for([
    ["euler-partial-truncation", "I", FIRST, 0.9141, 0.4913],
    ["euler-abs-diffusion", "I", FIRST, 1.059, 0.4913],
    ["euler-partial-truncation", "II", SECOND, 64.8611, 0.999],
    ["euler-abs-diffusion", "II", SECOND, 74.5017, 0.999],
  ])("%s goes negative as often as published in scenario %s", async ([id, , model, steps, share]) => {
    const found = await means(model, id, 512, ["C + (X < 0)", "(C + (X < 0) > 0)"], 20_000, 5);
    expect(sigmas(found[0], steps)).toBeLessThan(4);
    expect(sigmas(found[1], share)).toBeLessThan(4);
  });

  it("truncated Euler falls to about Feller's ratio in scenario II", async () => {
    const spec = { kind: "strong", paths: 200, levels: 5, norm: "rms-max", reference: "euler-partial-truncation" };
    const [{ slope }] = (await study(CIR_HARD, fixed("euler-partial-truncation", { steps: 128 }), spec)).methods;
    expect(Math.abs(slope - 0.3193)).toBeLessThan(0.06);
  });
});

describe("the sodium gate at h = 0.01", () => {
  const MEAN = 7.0064 / 7.0268;

  // The true spread is 0.00538. The figures are those of an independent program, with 40,000 paths.
  it.for([
    ["biss", 0, 0.00285],
    ["euler-resample", -0.003, 0.0068],
    ["euler-clamp", -0.00075, 0.0057],
  ])("%s has bias %d and spread %d", async ([id, bias, spread]) => {
    const [first, second] = await means({ preset: "sodium-gate" }, id, 100, [`X - ${MEAN}`, `(X - ${MEAN})^2`], 20_000);
    expect(Math.abs(first.mean - bias)).toBeLessThan(5 * first.standardError);
    expect(Math.sqrt(second.mean - first.mean ** 2) / spread).toBeCloseTo(1, 1);
  });
});

describe("resampling", () => {
  const tail = (x) => erfc(x / Math.SQRT2) / 2;
  const density = (x) => Math.exp((-x * x) / 2) / Math.sqrt(2 * Math.PI);

  // X needs about 44 tries to pass its wall, so nearly every path ends on a retry.
  const model = { equations: "dX = -2 dt + dW1; dY = dW2; dZ = dW3", x0: [0, 0, 0], domain: { X: [0, null] } };

  it("draws normals that are independent of each other and of the tries before", async () => {
    const expected = {
      X: density(2) / tail(2) - 2,
      "(X > 1)": tail(3) / tail(2),
      ...{ Y: 0, "Y^2": 1, "Y^3": 0, "Y^4": 3, "(Y > 1)": tail(1), "(Y < -3)": tail(3) },
      ...{ "X*Y": 0, "Y*Z": 0, "Y^2*Z^2": 1, "X*(Y^2 - 1)": 0 },
    };
    const found = await means(model, "euler-resample", 1, Object.keys(expected), 40_000, 1);
    Object.values(expected).forEach((truth, k) => expect(sigmas(found[k], truth), found[k].functional).toBeLessThan(4));
  });

  it("gives up as often as 10,000 independent tries would", async () => {
    const steep = { equations: "dX = -3.7 dt + dW", x0: [0], domain: { X: [0, null] } };
    const { methods } = await study(steep, fixed("euler-resample", { steps: 1 }), { kind: "moments", paths: 1000 });
    const chance = (1 - tail(3.7)) ** 10_000;
    expect(Math.abs(methods[0].failed / 1000 - chance)).toBeLessThan(4 * Math.sqrt((chance * (1 - chance)) / 1000));
  });

  it("draws afresh on each step", async () => {
    // The drift takes X back to -2 on every step, so Y is a sum of four retried draws.
    const repeated = { ...model, equations: "dX = (-2 - X) dt + dW1; dY = dW2; dZ = dW3" };
    const [found] = await means(repeated, "euler-resample", 4, ["Y^2"], 10_000, 4);
    expect(sigmas(found, 4)).toBeLessThan(4);
  });

  it("gives a path that does not depend on its neighbours", async () => {
    const first = async (paths) =>
      (await study(model, fixed("euler-resample", { steps: 1 }), { kind: "paths", paths })).methods[0].paths[0].x;
    expect(await first(7)).toEqual(await first(1));
  });
});

describe("Andersen's QE", () => {
  it.for([
    ["the quadratic law", { preset: "cir" }, 1],
    ["the exponential law", { ...CIR_HARD, x0: [0.001] }, 1],
    ["both laws in turn", CIR_HARD, 5],
  ])("has the exact first two moments under %s", async ([, model, steps]) => {
    for (const found of await means(model, "quadratic-exponential", steps, ["X", "X^2"], 400_000, 0.5)) {
      expect(sigmas(found, found.exact)).toBeLessThan(4);
    }
  });

  it("prices a call where Feller's ratio is 0.04, and Euler is off by a tenth", async () => {
    const params = { mu: 0, kappa: 0.5, theta: 0.04, sigma: 1, rho: -0.9 };
    const model = { preset: "heston", params, x0: [100, 0.04] };
    const price = async (id) => (await means(model, id, 40, ["max(S - 100, 0)"], 50_000, 10))[0];
    const truth = hestonCall(params, model.x0, 10, 100);
    expect(sigmas(await price("quadratic-exponential"), truth)).toBeLessThan(4);
    expect((await price("euler-full-truncation")).mean).toBeGreaterThan(1.1 * truth);
  });

  it("claims no order where paths reach zero", () => {
    expect(expectedOrders(SCHEMES.get("andersen-qe"), {}, modelOf(CIR_HARD))).toEqual({ strong: null, weak: null });
  });
});
