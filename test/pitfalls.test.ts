// Faults that other SDE software has shipped, each as a small input with the right answer.
import { describe, expect, it } from "vitest";
import { run } from "../src/index.ts";
import { adaptive, finalState, fixed, onePath, sigmas, study } from "./support.ts";

const euler = (options) => fixed("euler-maruyama", options);
const moments = (paths, ...functionals) => ({ kind: "moments", paths, functionals });
const BROWNIAN = { equations: "dX = dW", x0: [0] };
const AREA = { equations: "dX = dW1; dY = X dW2", x0: [0, 0] };

describe("the calculus is the equation's, not the scheme's", () => {
  const model = { equations: "dX = mu*X dt + sigma*X dW", params: { mu: 0, sigma: 1 }, x0: [1] };
  const methods = ["heun", "euler-maruyama", "milstein", "spark", "taylor-1.5"].map((id) => fixed(id, { h: 2 ** -8 }));

  it.for([
    ["ito", 1],
    ["stratonovich", Math.exp(0.5)],
  ])("%s", async ([calculus, mean]) => {
    const found = await study({ ...model, calculus }, methods, moments(100_000, "X"));
    for (const { estimates } of found.methods) expect(sigmas(estimates[0], mean)).toBeLessThan(4);
  });
});

describe("noise that does not commute", () => {
  const strong = { kind: "strong", paths: 20_000, levels: 3, states: ["Y"] };

  it("leaves Euler, and Milstein without areas, at order 1/2, and says so", async () => {
    const { methods, warnings } = await study(
      AREA,
      [euler({ h: 1 / 16 }), fixed("milstein-no-area", { h: 1 / 16 })],
      strong,
    );
    expect(methods[0].points[0].error / Math.sqrt(1 / 32)).toBeCloseTo(1, 1.4);
    expect(methods[1].points[0].error / 0.125).toBeCloseTo(1, 1.4);
    for (const { slope, expectedOrder } of methods)
      expect([Number(slope.toFixed(1)), expectedOrder]).toEqual([0.5, 0.5]);
    expect(warnings).toEqual([
      expect.objectContaining({ code: "order-loss", method: 1, message: expect.stringContaining("1/2") }),
    ]);
  });

  it("gives E Y² = 1/2 with areas", async () => {
    const { methods } = await study(AREA, fixed("milstein", { h: 1 / 2 }), moments(100_000, "Y^2"));
    expect(sigmas(methods[0].estimates[0], 0.5)).toBeLessThan(4);
  });

  it("makes Milstein exact with the path's own areas, streamed or on the tree", async () => {
    for (const h of [1 / 16, 0.3]) {
      const { methods } = await study(AREA, fixed("milstein", { h }), { ...strong, paths: 50 });
      for (const { error } of methods[0].points) expect(error).toBeLessThan(1e-13);
      expect(methods[0]).toMatchObject({ slope: null, note: "exact to rounding" });
    }
  });

  it("has areas of the right sign: Euler on the tree's cells converges to Milstein's one step", async () => {
    const { methods } = await study(AREA, [fixed("milstein", { steps: 1 }), euler({ steps: 4096 })], {
      kind: "paths",
      paths: 20,
    });
    const gaps = methods[0].paths.map((path, k) => finalState(path)[1] - finalState(methods[1].paths[k])[1]);
    expect(Math.max(...gaps.map(Math.abs))).toBeLessThan(5 * Math.sqrt(1 / 8192));
  });
});

describe("a diagonal matrix is not diagonal noise", () => {
  it("warns an order 3/2 scheme, which still finds E X² = e", async () => {
    const model = { equations: "dX = Y dW1; dY = X dW2", x0: [1, 1] };
    const { result, methods, warnings } = await study(
      model,
      fixed("taylor-1.5", { h: 2 ** -8 }),
      moments(50_000, "X^2"),
    );
    expect(result.model.noiseClass).toBe("general");
    expect(warnings[0].message).toMatch(/non-commutative.*order is 1, not 3\/2/);
    expect(sigmas(methods[0].estimates[0], Math.E)).toBeLessThan(4);
  });

  it("tells diagonal from scalar", async () => {
    const [diagonal, scalar] = await Promise.all(
      ["dX = X dW1; dY = Y dW2", "dX = X dW; dY = Y dW"].map((equations) =>
        study({ equations, x0: [1, 1] }, euler({ h: 0.1 }), { kind: "paths" }),
      ),
    );
    expect([diagonal, scalar].map(({ result }) => result.model.noiseClass)).toEqual(["diagonal", "scalar"]);
    expect(scalar.methods[0].paths[0].x[0]).toEqual(scalar.methods[0].paths[0].x[1]);
  });
});

describe("correlated noise", () => {
  const pair = (rho) => ({
    equations: "dX = dW1; dY = dW2",
    x0: [0, 0],
    correlation: [
      [1, rho],
      [rho, 1],
    ],
  });

  it("has the stated covariances, with fixed and adaptive steps", async () => {
    const { methods } = await study(
      pair(0.6),
      [euler({ h: 0.1 }), adaptive("heun", "pi")],
      moments(20_000, "X^2", "Y^2", "X*Y", "(X + Y)^2"),
    );
    for (const { estimates } of methods)
      [1, 1, 0.6, 3.2].forEach((truth, k) => expect(sigmas(estimates[k], truth)).toBeLessThan(4));
  });

  it("may be perfect, and is reported and given as the equations see it", async () => {
    const { x, w } = await onePath(pair(1), euler({ h: 0.1 }));
    expect(x[0]).toEqual(x[1]);
    expect(w[1].at(-1)).toBeCloseTo(x[1].at(-1), 12);
    const given = await onePath(pair(0.6), euler({ steps: 1 }), { noise: { dW: [[0.3, -0.2]] } });
    expect(finalState(given)).toEqual([expect.closeTo(0.3, 14), expect.closeTo(-0.2, 14)]);
  });

  it("is refused where no noises could have it", async () => {
    await expect(run({ model: pair(1.2) })).rejects.toThrow(/between -1 and 1/);
    const correlation = [
      [1, 0.9, 0.9],
      [0.9, 1, -0.9],
      [0.9, -0.9, 1],
    ];
    await expect(run({ model: { equations: "dX = dW1 + dW2 + dW3", x0: [0], correlation } })).rejects.toThrow(
      /positive semidefinite/,
    );
  });
});

describe("the grid", () => {
  it.for([
    [1, 0.1, 10],
    [0.07, 0.01, 7],
    [0.3, 0.1, 3],
    [0.05, 0.05 / 11, 11],
  ])("has no sliver and no gap: T = %s, h = %s", async ([T, h, steps]) => {
    const path = await onePath({ equations: "dX = 1 dt + 0 dW", x0: [0] }, euler({ h }), { T });
    expect([path.accepted, path.t.length, path.t.at(-1)]).toEqual([steps, steps + 1, T]);
    expect(finalState(path)[0]).toBeCloseTo(T, 14);
  });

  it("shortens the last increment with the last step", async () => {
    const path = await onePath(BROWNIAN, euler({ h: 0.3 }));
    expect(path.t).toEqual([0, 0.3, 0.6, 0.9, 1].map((t) => expect.closeTo(t, 14)));
    expect(finalState(path)[0]).toBeCloseTo(path.w[0].at(-1), 14);
    const { methods } = await study(BROWNIAN, euler({ h: 0.3 }), moments(20_000, "X^2"));
    expect(sigmas(methods[0].estimates[0], 1)).toBeLessThan(4);
  });

  it("lengthens the increment when the least step overrides the first", async () => {
    const method = adaptive("euler-maruyama", "pi", { h0: 1e-6, hMin: 0.01 });
    const { methods } = await study(BROWNIAN, method, moments(20_000, "X^2"), { T: 0.01 });
    expect(sigmas(methods[0].estimates[0], 0.01)).toBeLessThan(4);
  });

  it("refuses backward time and steps that are not positive numbers", async () => {
    const model = { equations: "dX = -X dt + dW", x0: [1] };
    for (const T of [0, 1]) await expect(run({ model, t0: 1, T })).rejects.toThrow(/T must exceed t0/);
    for (const h of [0, -0.001, NaN, "soon"])
      await expect(run({ model, methods: [euler({ h })] })).rejects.toThrow(/option h .* must be/);
    await expect(run({ model, methods: [euler({ h: 1e-300 })] })).rejects.toThrow(/limit/);
  });
});

describe("adaptive steps", () => {
  it("leave the noise as it was when they are rejected", async () => {
    const model = { equations: "dX = X dt + 2*X dW; dY = dW", x0: [1, 0] };
    const methods = [adaptive("heun", "pi", { h0: 1, atol: 1e-3, rtol: 1e-3 }), euler({ steps: 4 })];
    const [tried, even] = (await study(model, methods, { kind: "paths", paths: 20 })).methods;
    // Not all: the estimate of the first step vanishes by chance where W(1) is near 1/2.
    expect(tried.paths.filter(({ rejected }) => rejected > 0).length).toBeGreaterThan(15);
    tried.paths.forEach((path, k) => {
      expect(finalState(path)[1]).toBeCloseTo(even.paths[k].w[0][4], 11);
    });
    const { paths } = (await study(BROWNIAN, euler({ steps: 4 }), { kind: "paths", paths: 8000 })).methods[0];
    const meanOf = (read) =>
      paths.reduce((total, { w }) => total + read(w[0][1] - w[0][4] / 4, w[0][4]), 0) / paths.length;
    const error = 4 / Math.sqrt(paths.length);
    expect(Math.abs(meanOf((_, end) => end ** 2) - 1)).toBeLessThan(error * Math.SQRT2);
    expect(Math.abs(meanOf((bridge, end) => bridge * end))).toBeLessThan(error * Math.sqrt(0.1875));
    expect(Math.abs(meanOf((bridge) => bridge ** 2) / 0.1875 - 1)).toBeLessThan(error * Math.SQRT2);
  });

  it("leave no sliver before a time that was rejected", async () => {
    const model = { preset: "gbm", params: { mu: 2, sigma: 1 } };
    const { methods } = await study(model, adaptive("heun", "pi", { atol: 3e-4 }), moments(50, "X"));
    expect(methods[0].failed).toBe(0);
  });

  it.for([1e-2, 1e-3, 1e-4])("that read the noise warn Euler, and leave Milstein exact: tolerance %s", async (atol) => {
    const model = { equations: "dX = dW; dY = X dW", x0: [0, 0] };
    const methods = ["euler-maruyama", "milstein"].map((id) => adaptive(id, "pi", { atol, estimator: "half-step" }));
    const found = await study(model, methods, { kind: "paths" });
    const [byEuler, byMilstein] = found.methods.map(({ paths }) => paths[0]);
    const [w] = byEuler.w;
    const exact = (w.at(-1) ** 2 - 1) / 2;
    const squares = w.slice(1).reduce((total, value, n) => total + (value - w[n]) ** 2, 0);
    expect(finalState(byEuler)[1] - exact).toBeCloseTo((1 - squares) / 2, 10);
    expect(finalState(byMilstein)[1]).toBeCloseTo(exact, 12);
    expect(found.warnings.filter(({ code }) => code === "wrong-limit").map(({ method }) => method)).toEqual([0]);
  });
});

describe("failed paths", () => {
  const cir = {
    equations: "dX = kappa*(theta - X) dt + sigma*sqrt(X) dW",
    params: { kappa: 1, theta: 0.04, sigma: 0.5 },
    x0: [0.01],
  };
  const expectShare = (count, paths, share) =>
    expect(Math.abs(count / paths - share)).toBeLessThan(4 * Math.sqrt((share * (1 - share)) / paths));

  it("are reported with count, time and term when a root goes negative", async () => {
    const { methods, warnings } = await study(cir, euler({ h: 0.1 }), moments(40_000, "X"), { T: 0.2 });
    expectShare(methods[0].failed, 40_000, 0.2055);
    expect(warnings[0].message).toMatch(
      /of 40,000 paths.*t = 0\.1, because sqrt\(X\) is undefined at X = -.*survivors/,
    );
  });

  it("are avoided by a named remedy, on the walls that the root implies", async () => {
    const { methods } = await study(cir, fixed("euler-partial-truncation", { h: 0.01 }), moments(40_000, "X"));
    expect(methods[0].failed).toBe(0);
    expect(sigmas(methods[0].estimates[0], 0.028964)).toBeLessThan(4);
  });

  it("label the mean as over survivors", async () => {
    const model = { equations: "dX = dW; dY = sqrt(X) dt", x0: [1, 0] };
    const { methods, warnings } = await study(model, euler({ h: 0.25 }), moments(10_000, "Y"), { T: 0.5 });
    expectShare(methods[0].failed, 10_000, 0.02275);
    expect(warnings[0]).toMatchObject({ code: "failed-paths", message: expect.stringContaining("survivors") });
  });

  it("call an overflow a divergence of the scheme", async () => {
    const model = { equations: "dX = -X^3 dt + 0 dW", x0: [10] };
    const { methods, warnings } = await study(model, [euler({ h: 0.1 }), fixed("theta-euler", { h: 1e-4 })], {
      kind: "paths",
    });
    const [[exploded], [implicit]] = methods.map(({ paths }) => paths);
    expect(exploded.x[0].slice(0, 3)).toEqual([10, -90, 72810]);
    expect(exploded).toMatchObject({ outcome: "overflow", accepted: 5, failure: { step: 6 } });
    expect(warnings[0].message).toMatch(/step 6.*diverged/);
    expect(finalState(implicit)[0]).toBeCloseTo(0.705346, 3);
  });
});

describe("seeds", () => {
  const ends = async (seed, paths, methods = [euler({ h: 1 / 3 })]) =>
    (await study(BROWNIAN, methods, { kind: "paths", paths }, { seed })).methods.map((method) =>
      method.paths.map(({ w }) => w[0].at(-1)),
    );

  it("repeat to the bit, share no paths, and give variance 1", async () => {
    const all = [];
    for (const seed of [0, 1, 2]) {
      const [values] = await ends(seed, 1001);
      expect(await ends(String(seed), 1001)).toEqual([values]);
      expect(Math.abs(values.reduce((total, w) => total + w * w, 0) / 1001 - 1)).toBeLessThan(4 * Math.sqrt(2 / 1001));
      all.push(...values);
    }
    expect(new Set(all).size).toBe(3003);
  });

  it("give path k whatever the number of paths, the step and the order of methods", async () => {
    const [many] = await ends(1, 1001);
    const methods = [fixed("spark", { h: 1 / 64 }), adaptive("heun", "pi"), euler({ h: 1 / 3 })];
    for (const values of await ends(1, 7, methods)) expect(values).toEqual(many.slice(0, 7));
  });

  it("give streamed path k whatever the number of paths", async () => {
    const total = async (paths) =>
      paths * (await study(BROWNIAN, euler({ h: 1 / 3 }), moments(paths, "X"))).methods[0].estimates[0].mean;
    const [one, two] = (await Promise.all([1, 2].map(total))).map((sum, i, sums) => sum - (sums[i - 1] ?? 0));
    const { methods } = await study(
      BROWNIAN,
      euler({ h: 1 / 3 }),
      moments(1001, `X == ${one}`, `abs(X - (${two})) < 1e-12`),
    );
    expect(methods[0].estimates.map(({ mean }) => Math.round(1001 * mean))).toEqual([1, 1]);
  });
});

describe("implicit multiplication and precedence", () => {
  it.for([
    ["-X^2", -9],
    ["2^3^2", 512],
    ["(2)(3)+4", 10],
    ["X(1-X)", -6],
    ["1e-3X", 0.003],
    ["-1/2 X", -1.5],
    ["sigma^2/2 X", 6],
    ["−X", -3],
  ])("%s is %s", async ([formula, value]) => {
    const path = await onePath(
      { equations: `dX = (${formula}) dt + 0 dW`, params: { sigma: 2 }, x0: [3] },
      euler({ h: 1 }),
    );
    expect(finalState(path)[0]).toBeCloseTo(3 + value, 12);
  });

  it("points at a term with no differential", async () => {
    await expect(run({ model: { equations: "dX = X + 1 dt", x0: [3] } })).rejects.toMatchObject({
      span: { from: 5, to: 6 },
    });
  });
});
