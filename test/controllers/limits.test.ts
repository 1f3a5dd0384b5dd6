// A method warns of a wrong limit exactly where it has one.
import { expect, test } from "vitest";
import { unbiasedK } from "../../src/controllers/one-or-two.ts";
import { expectedStrongOrder } from "../../src/solver/pairing.ts";
import { adaptive, sigmas, study } from "../support.ts";
import { setUp } from "./support.ts";

/** Y = W² - t, so the mean of Y - X² + t is the bias of the sum for ∫ 2W dW. */
const SQUARE = { equations: "dX = dW; dY = 2 X dW", x0: [0, 0] };
const AREA = { equations: "dX = dW1; dY = X dW2", x0: [0, 0] };

async function meanOf(model, method, functional, paths) {
  const { methods, codes } = await study(
    model,
    method,
    { kind: "moments", paths, functionals: [functional] },
    { areaDepth: 6 },
  );
  return { estimate: methods[0].estimates[0], codes };
}

test("Rapoo's K for L = 1.5", () => expect(unbiasedK(1.5)).toBeCloseTo(0.574281769, 9));

test.each([
  [{}, 0],
  [{ set: "between" }, 0],
  [{ set: "positive" }, 0],
  [{ set: "negative" }, 0],
  [{ K: 0.574281769 ** 2 }, 0.0697],
  [{ K: 0, L: 1 }, 0.242],
  [{ K: 0, L: 1, set: "between" }, -0.242],
])("Euler under rapoo-halving with %j has the bias %d", async (options, bias) => {
  const method = adaptive("euler-maruyama", "rapoo-halving", { h: 1 / 32, ...options });
  const { estimate, codes } = await meanOf(SQUARE, method, "Y - X^2 + 1", 1500);
  expect(estimate.standardError).toBeLessThan(0.007);
  expect(sigmas(estimate, bias)).toBeLessThan(4);
  expect(codes).toEqual(bias === 0 ? [] : ["wrong-limit"]);
});

test("Milstein is right under a set that misleads Euler", async () => {
  const { estimate, codes } = await meanOf(
    SQUARE,
    adaptive("milstein", "rapoo-halving", { K: 0, L: 1 }),
    "abs(Y - X^2 + 1)",
    20,
  );
  expect([estimate.mean < 1e-12, codes]).toEqual([true, []]);
});

test("three-point increments lose their moments when the steps are chosen by them, even in a safe scheme", async () => {
  const method = {
    scheme: { id: "weak-taylor-2-simplified", options: { increments: "three-point" } },
    controller: { id: "rapoo-halving", options: { set: "positive" } },
  };
  const { estimate, codes } = await meanOf({ equations: "dX = dW", x0: [0] }, method, "X", 4000);
  expect(sigmas(estimate, 0)).toBeGreaterThan(4);
  expect(codes).toContain("wrong-limit");
});

test("a one-sided set costs Milstein half its order, as expected", async () => {
  const model = { equations: "dX = 2 X dW", x0: [1], exact: ["exp(2 W - 2 t)"] };
  const errors = async (set) => {
    const method = adaptive("milstein", "rapoo-halving", { h: 1 / 32, set });
    return (await study(model, method, { kind: "strong", paths: 100, levels: 5, norm: "mean" }, { T: 0.25 }))
      .methods[0];
  };
  const [oneSided, symmetric] = [await errors("positive"), await errors("outside")];
  expect([oneSided.expectedOrder, symmetric.expectedOrder]).toEqual([0.5, 1]);
  expect(Math.abs(oneSided.slope - 0.5)).toBeLessThan(0.25);
  expect(Math.abs(symmetric.slope - 1)).toBeLessThan(0.25);
});

test.each([4, 32])("Heun under skip-max with %d steps has the mean T/8 for 0, and says so", async (steps) => {
  const { estimate, codes } = await meanOf(AREA, adaptive("heun", "skip-max", { h: 1 / steps }), "Y", 5000);
  expect(estimate.standardError).toBeLessThan(0.012);
  expect(sigmas(estimate, 1 / 8)).toBeLessThan(4);
  expect(codes).toContain("wrong-limit");
});

test("skip-max warns with every scheme and promises no order, but true areas do keep the limit", async () => {
  const method = adaptive("milstein", "skip-max", { h: 1 / 4 });
  const { estimate, codes } = await meanOf(AREA, method, "Y", 1500);
  expect([sigmas(estimate, 0) < 4, codes]).toEqual([true, ["order-loss"]]);
  expect(expectedStrongOrder(setUp(AREA, method).method)).toBeNull();
});

test.each([
  ["euler-maruyama", "pi", { atol: 0.01 }, true],
  ["euler-maruyama", "kelly-lord-growth", { hMax: 0.02 }, false],
  ["euler-maruyama", "formula", { h: "0.02/(1 + X^2)" }, false],
  ["heun", "pi", { atol: 0.03 }, false],
  ["heun", "tree-halving", { tol: 0.2 }, false],
  ["heun", "mauthner-halving", { atol: 0.03 }, false],
])("%s under %s with %j: a wrong limit is %s", async (scheme, id, options, isWrong) => {
  const { estimate, codes } = await meanOf(SQUARE, adaptive(scheme, id, options), "Y - X^2 + 1", 200);
  expect(Math.abs(estimate.mean) > 4 * estimate.standardError + 1e-12).toBe(isWrong);
  expect(codes).toEqual(isWrong ? ["wrong-limit"] : []);
});

test("Euler keeps its limit under cir-step, although that looks ahead", async () => {
  const cir = { preset: "cir", params: { kappa: 1, theta: 1, sigma: 1 }, x0: [1] };
  const method = adaptive("euler-partial-truncation", "cir-step", { tol: 2 ** -6 });
  const { methods, codes } = await study(cir, method, { kind: "strong", paths: 60, levels: 5, norm: "mean" }, { T: 1 });
  expect(methods[0].slope).toBeGreaterThan(0.35);
  expect(codes).not.toContain("wrong-limit");
});

test.each([
  [AREA, adaptive("heun", "pi", { noSkip: false }), ["order-loss", "skipped-times"]],
  [SQUARE, adaptive("heun", "pi", { noSkip: false }), []],
  [SQUARE, adaptive("milstein", "tree-halving", {}), ["blind-estimate"]],
  [{ preset: "gbm" }, adaptive("euler-maruyama", "lamba-dual", {}), ["wrong-limit"]],
  [{ preset: "ornstein-uhlenbeck" }, adaptive("euler-maruyama", "lamba-dual", {}), []],
])("%j with %j warns of %j", async (model, method, codes) => {
  expect((await study(model, method, { kind: "paths" })).codes.sort()).toEqual(codes);
});

test.each([
  [AREA, adaptive("milstein", "lamba-dual", {}), /single noise/],
  [AREA, adaptive("milstein", "rapoo-halving", {}), /single noise/],
  [AREA, adaptive("euler-maruyama", "tree-halving", {}), /no embedded estimate/],
  [AREA, adaptive("heun", "cir-step", {}), /begins at zero/],
  [AREA, adaptive("heun", "sabr-previsible", { hMin: 1 }), /at most hMax/],
])("%j with %j is refused", (model, method, reason) =>
  expect(study(model, method, { kind: "paths" })).rejects.toThrow(reason),
);
