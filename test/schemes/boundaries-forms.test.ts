import { describe, expect, it } from "vitest";
import { fellerRatio } from "../../src/schemes/boundaries/feller.ts";
import { SCHEMES } from "../../src/schemes/index.ts";
import { expectedOrders } from "../../src/schemes/orders.ts";
import { finalState } from "../support.ts";
import { CIR_HARD, codesOf, driven, modelOf } from "./boundaries-support.ts";

const expectClose = (found, expected) => expected.forEach((x, i) => expect(found[i] / x).toBeCloseTo(1, 11));
const end = async (...args) => finalState(await driven(...args));

describe.for(["cir-implicit-sqrt-euler", "cir-implicit-milstein", "cir-hosts", "quadratic-exponential"])("%s", (id) => {
  const preset = { preset: "cir", params: { kappa: 2, theta: 0.5, sigma: 0.6 }, x0: [0.3] };

  it.for([
    ["in other letters", { equations: "dr = (1 - 2r) dt + sqrt(0.36 r) dW" }, 1],
    ["in Stratonovich's calculus", { equations: "dX = (0.91 - 2X) dt + 0.6 X^0.5 dW", calculus: "stratonovich" }, 1],
    ["with the noise's sign turned", { equations: "dX = (1 - 2X) dt - 0.6 sqrt(X) dW" }, -1],
  ])("knows CIR %s", async ([, model, sign]) => {
    const expected = await end(preset, id, 0.25, [[0.4], [-0.7]]);
    expectClose(await end({ ...model, x0: [0.3] }, id, 0.25, [[0.4 * sign], [-0.7 * sign]]), expected);
  });

  it("is continuous at κ = 0", async () => {
    const withKappa = (kappa) => ({ equations: "dX = (1 - kappa X) dt + sqrt(X) dW", params: { kappa }, x0: [0.3] });
    expectClose(await end(withKappa(0), id, 0.25, [[0.4]]), await end(withKappa(1e-13), id, 0.25, [[0.4]]));
  });
});

describe.for(["heston-log-sqrt-euler", "quadratic-exponential"])("%s", (id) => {
  const preset = {
    preset: "heston",
    params: { mu: 0.1, kappa: 2, theta: 0.05, sigma: 0.4, rho: -0.6 },
    x0: [100, 0.04],
  };
  const independent = [
    [0.3, -0.2],
    [-0.5, 0.4],
  ];
  const correlated = independent.map(([a, b]) => [0.8 * a - 0.6 * b, b]);
  const [price, variance] = ["dS = 0.1 S dt + S sqrt(V) dW1", "dV = (0.1 - 2V) dt + 0.4 sqrt(V) dW2"];

  it.for([
    ["a correlation matrix", `${price}; ${variance}`, [100, 0.04], (x) => x],
    ["the variance first", `${variance}; ${price}`, [0.04, 100], ([V, S]) => [S, V]],
    ["the log price", `dX = (0.1 - V/2) dt + sqrt(V) dW1; ${variance}`, [0, 0.04], ([X, V]) => [100 * Math.exp(X), V]],
  ])("knows Heston with %s", async ([, equations, x0, asPreset]) => {
    const found = await end({ equations, x0, correlation: -0.6 }, id, 0.25, correlated);
    expectClose(asPreset(found), await end(preset, id, 0.25, independent));
  });

  it("is exact for a constant variance", async () => {
    const model = { ...preset, params: { ...preset.params, kappa: 0, sigma: 0 } };
    const W = correlated[0][0] + correlated[1][0];
    expectClose(await end(model, id, 0.25, independent), [100 * Math.exp(0.08 * 0.5 + 0.2 * W), 0.04]);
  });
});

describe("a near miss is refused with the reason", () => {
  const variance = "dV = (1 - V) dt + sqrt(V) dW2";
  it.for([
    ["cir-hosts", "dX = (1 - X^2) dt + sqrt(X) dW", /of the form/],
    ["cir-implicit-milstein", "dX = (1 - X) dt + X^0.51 dW", /of the form/],
    ["quadratic-exponential", "dX = (1 + t - X) dt + sqrt(X) dW", /of the form/],
    ["quadratic-exponential", "dX = (-1 - X) dt + sqrt(X) dW", /κθ ≥ 0/],
    ["heston-log-sqrt-euler", `dS = S dt + V S dW1; ${variance}`, /Heston/],
    ["heston-log-sqrt-euler", `dS = S^2 dt + sqrt(V) S dW1; ${variance}`, /Heston/],
    ["heston-log-sqrt-euler", "dS = sqrt(V) S dW1; dV = (S - V) dt + sqrt(V) dW2", /Heston/],
    ["biss", "dX = X(1 - X) dt + sqrt(X(1 - X)) dW", /form/],
    ["wf-moro-schurz", "dX = (0.2 - X) dt + sqrt(X(1 - X)) dW", /C²\/4/],
    ["biss-simplex", "dX = (1 - 3X) dt + sqrt(X Y) dW; dY = (1 - 3Y) dt + sqrt(X Y) dW", /between two/],
    ["biss-simplex", "dX = (1 - 3X^2) dt + sqrt(X Y) dW; dY = (1 - 3Y) dt - sqrt(X Y) dW", /linear drift/],
  ])("%s on %s", ([id, equations, reason]) => {
    const model = modelOf({ equations, x0: equations.split(";").map(() => 0.3) });
    expect(SCHEMES.get(id).refuses(model, {})).toMatch(reason);
  });

  it("biss-simplex on a start outside the triangle", () => {
    expect(SCHEMES.get("biss-simplex").refuses(modelOf({ preset: "wright-fisher-3", x0: [0.6, 0.6] }))).toMatch(/sum/);
  });
});

describe("Feller's ratio", () => {
  it.for([
    [CIR_HARD, 0.36],
    [{ preset: "heston" }, (2 * 5.07 * 0.0457) / 0.48 ** 2],
    [{ preset: "sodium-gate" }, (2 * 0.0204) / 0.37677 ** 2],
    [{ equations: "dX = (2.5 - X) dt + 2 sqrt(X - 2) dW", x0: [3] }, 0.25],
  ])("of %j", ([model, ratio]) => expect(fellerRatio(modelOf(model))).toBeCloseTo(ratio, 4));

  it.for(["cev", "three-halves", "ait-sahalia", "gbm"])("does not apply to %s", (preset) => {
    expect(fellerRatio(modelOf({ preset }))).toBe(Infinity);
  });

  it("lowers the expected orders, with a warning", () => {
    const ordersOf = (id) => expectedOrders(SCHEMES.get(id), {}, modelOf(CIR_HARD));
    expect(ordersOf("euler-full-truncation")).toEqual({ strong: 0.36, weak: 0.36 });
    expect(ordersOf("cir-implicit-sqrt-euler")).toEqual({ strong: null, weak: null });
    expect(codesOf(SCHEMES.get("cir-hosts"), CIR_HARD)).toEqual(["order-loss", "may-leave-domain"]);
    expect(codesOf(SCHEMES.get("cir-hosts"), { preset: "cir" })).toEqual([]);
    expect(codesOf(SCHEMES.get("euler-clamp"), { preset: "gbm" })).toEqual(["no-walls"]);
  });
});
