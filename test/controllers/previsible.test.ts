import { describe, expect, test } from "vitest";
import { adaptive, finalState, fixed, onePath, study } from "../support.ts";
import { mean, stepsOf } from "./support.ts";

const vanDerPol = (x0) => ({ preset: "van-der-pol", x0 });
const ginzburgLandau = (x) => ({ preset: "ginzburg-landau", x0: [x] });
const euler = (controller, options) => adaptive("euler-maruyama", controller, options);
const AWAY = vanDerPol([2, -1.5]);

describe("Kelly and Lord's rules", () => {
  test.each([
    ["kelly-lord-at", AWAY, { hMax: 1, epsilon: 0.05 }, 0.0857492925713],
    ["kelly-lord-at", AWAY, { hMax: 0.5 }, 0.171498585143],
    ["kelly-lord-at", vanDerPol([0, 0]), { hMax: 0.5 }, 0.5],
    ["kelly-lord-at", ginzburgLandau(5), { hMax: 0.1 }, 0.001, true],
    ["kelly-lord-ald", AWAY, { hMax: 1, delta: 0.5 }, 0.0625],
    ["kelly-lord-ald", AWAY, { hMax: 1, delta: 0.5, norm: "spectral" }, 0.085410196625],
    ["kelly-lord-ald", AWAY, { hMax: 1, delta: 0.5, norm: "frobenius" }, 0.0845154254729],
    ["kelly-lord-ald", ginzburgLandau(1.5), { hMax: 0.1 }, 0.0075329566855],
    ["kelly-lord-ald", ginzburgLandau(0.2), { hMax: 0.1 }, 0.1],
    ["kelly-lord-basin", AWAY, { hMax: 0.5 }, 0.08],
    ["kelly-lord-growth", AWAY, { hMax: 0.5 }, 0.0300751879699],
    ["kelly-lord-relative", AWAY, { hMax: 0.5 }, 0.428746462856],
    ["kelly-lord-relative", ginzburgLandau(0), { hMax: 0.5 }, 0.5],
    ["kelly-lord-relative-growth", AWAY, { hMax: 0.5 }, 0.0751879699248],
    ["kelly-lord-relative-growth", ginzburgLandau(0), { hMax: 0.5 }, 0.005, true],
    ["fang-giles", AWAY, { hMax: 0.5 }, 0.367647058824],
    ["fang-giles", ginzburgLandau(0), { hMax: 0.5 }, 0.5],
  ])("%s on %j with %j first takes %d", async (id, model, options, h, isTamed = false) => {
    const { t, marks } = await onePath(model, euler(id, options), { T: 1 });
    expect(t[1]).toBeCloseTo(h, 11);
    expect(marks.tamed?.from[0] === 0).toBe(isTamed);
  });

  test("with ρ = 1 the method is tamed Euler, the cut last step included", async () => {
    const paths = [euler("kelly-lord-at", { hMax: 0.3, rho: 1 }), fixed("tamed-euler", { h: 0.3 })];
    const [floored, tamed] = await Promise.all(paths.map((method) => onePath(ginzburgLandau(3), method)));
    expect(floored.accepted).toBe(7);
    expect(finalState(floored)[0]).toBeCloseTo(finalState(tamed)[0], 9);
  });

  // From an independent implementation, on 100 paths: the mean step, and the share of steps on the floor.
  test.each([
    ["van-der-pol", 200, "kelly-lord-at", { epsilon: 0.03, rho: 100 }, 0.0824, 0.0605],
    ["van-der-pol", 200, "kelly-lord-at", { epsilon: 0.03, rho: 10 }, 0.2083, 0.886],
    ["van-der-pol", 200, "kelly-lord-ald", { delta: 0.5, rho: 1000 }, 0.1156, 0],
    ["van-der-pol", 200, "kelly-lord-ald", { delta: 0.5, rho: 10 }, 0.2214, 0.825],
    ["langevin-double-well", 20, "kelly-lord-at", { epsilon: 0.03, rho: 10 }, 0.2364, 0.872],
  ])("Tables 2 and 3: %s to %d under %s with %j", async (preset, T, id, options, meanStep, onFloor) => {
    const paths = T === 200 ? 20 : 200;
    const { methods } = await study({ preset }, euler(id, { hMax: 2, ...options }), { kind: "paths", paths }, { T });
    const shares = methods[0].paths.map(({ marks, accepted }) => (marks.tamed?.from.length ?? 0) / accepted);
    expect(Math.abs(mean(methods[0].paths.map(({ accepted }) => T / accepted)) / meanStep - 1)).toBeLessThan(0.03);
    expect(Math.abs(mean(shares) - onFloor)).toBeLessThan(0.02);
  });
});

describe("lamba-mattingly-stuart", () => {
  test("takes the first halving over which the drift changes by less than the tolerance", async () => {
    const firstStep = async (tol) =>
      (await onePath(AWAY, euler("lamba-mattingly-stuart", { hMax: 1, tol }), { T: 1 })).t[1];
    // The changes over 2^-7 and 2^-8 are 0.1177 and 0.0591258.
    const steps = await Promise.all([0.1178, 0.1176, 0.1, 0.0591259, 0.0591257].map(firstStep));
    expect(steps.map(Math.log2)).toEqual([-7, -8, -8, -8, -9]);
  });

  test("at most doubles a step: 2^-10 follows 2^-11", async () => {
    // The drift falls steeply at first, and is then constant, so that any step would pass.
    const still = { equations: "dX = max(0, 0.2 - 150 t) dt + dW", x0: [0] };
    const growing = stepsOf(await onePath(still, euler("lamba-mattingly-stuart", { hMax: 1, tol: 0.1 })));
    expect(growing.slice(0, 6).map(Math.log2)).toEqual([-11, -11, -10, -9, -8, -7]);
  });
});

describe("steps that follow the noise's size", () => {
  test.each([
    [2, 0.0005],
    [0.05, 0.01],
    [0, 0.01],
  ])("hofmann-gronbach-ritter at g = %d takes %d", async (g, h) => {
    const model = { equations: "dX = g dW", params: { g }, x0: [0] };
    const { t } = await onePath(model, adaptive("milstein", "hofmann-gronbach-ritter", { hStar: 0.001 }), { T: 0.1 });
    expect(t[1]).toBeCloseTo(h, 14);
  });

  test.each([
    ["sabr", (v) => v],
    ["sabr-log", Math.exp],
  ])("sabr-previsible on %s takes log(1 + C/V²) within its bounds", async (preset, volatility) => {
    const path = await onePath({ preset }, euler("sabr-previsible", { tol: 0.02 }), { T: 8 });
    const wanted = path.x[1].map((v) => Math.min(Math.max(Math.log1p(0.02 / volatility(v) ** 2), 2 ** -12), 0.25));
    stepsOf(path)
      .slice(0, -1)
      .forEach((h, n) => expect(h).toBeCloseTo(wanted[n], 12));
    expect(new Set(wanted).size).toBeGreaterThan(10);
  });

  const cir = { preset: "cir", params: { kappa: 1, theta: 1, sigma: 1.5 }, x0: [1] };
  const want = (x) => Math.min(Math.max((x / 16) ** (2 / 3), 2 ** -15), 1);

  test("cir-step takes (εX)^(2/3), and when it looks ahead no step is long for where it ends", async () => {
    const plain = await onePath(cir, adaptive("cir-hosts", "cir-step", { reject: false }), { T: 20 });
    stepsOf(plain)
      .slice(0, -1)
      .forEach((h, n) => expect(h).toBeCloseTo(want(plain.x[0][n]), 12));
    const careful = await onePath(cir, adaptive("cir-hosts", "cir-step", {}), { T: 20 });
    expect([plain.rejected, careful.rejected > 0]).toEqual([0, true]);
    stepsOf(careful).forEach((h, n) => expect(h).toBeLessThan(1.1 * want(Math.min(...careful.x[0].slice(n, n + 2)))));
  });
});

describe("a typed rule", () => {
  const model = { equations: "dX = -k X^3 dt + dW\nr = 1 + X^2", params: { k: 2 }, x0: [2] };

  test("reads states, parameters, shorthands and t, and is named in the legend", async () => {
    const { methods } = await study(model, euler("formula", { h: "h = (1 + t)/(10 k r)", scale: 0.5 }), {
      kind: "paths",
    });
    const [path] = methods[0].paths;
    stepsOf(path)
      .slice(0, -1)
      .forEach((h, n) => expect(h).toBeCloseTo((1 + path.t[n]) / (40 * (1 + path.x[0][n] ** 2)), 13));
    expect(path.t.at(-1)).toBe(1);
    expect(methods[0].label).toBe("Euler-Maruyama, h = 0.5 ((1 + t)/(10 k r))");
  });

  test("an unknown name is refused", () =>
    expect(onePath(model, euler("formula", { h: "1/Y" }))).rejects.toThrow(/step rule: Unknown name/));

  test.each([
    ["-1", /gave -1/],
    ["0", /gave 0/],
    ["sqrt(-X)", /undefined/],
  ])("h = %s fails the path with its cause", async (h, reason) => {
    expect((await onePath(model, euler("formula", { h }))).failure).toMatchObject({
      outcome: "step-rule",
      reason: expect.stringMatching(reason),
    });
  });

  test("its bounds hold, and steps on the floor are reported", async () => {
    const rule = euler("formula", { h: "if(t < 0.3, -1, 1/0)", hMin: 0.0625, hMax: 0.25 });
    const { methods, codes } = await study({ preset: "gbm" }, rule, { kind: "paths" });
    expect(stepsOf(methods[0].paths[0])).toEqual([0.0625, 0.0625, 0.0625, 0.0625, 0.0625, 0.25, 0.25, 0.1875]);
    expect(codes).toEqual(["step-floor"]);
  });
});
