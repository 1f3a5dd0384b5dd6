import { describe, expect, it } from "vitest";
import { SCHEMES } from "../../src/schemes/index.ts";
import { SUPERLINEAR_SCHEMES } from "../../src/schemes/superlinear/index.ts";
import { finalState, fixed, onePath, study } from "../support.ts";
import { codesOf, driven } from "./boundaries-support.ts";

describe("published strong errors", () => {
  const [WELL, HOPF] = [{ preset: "double-well-multiplicative" }, { preset: "stochastic-hopf" }];
  const QUINTIC = { preset: "quintic-stratonovich" };

  // Beyn, Isaak and Kruse (2017), Tables 2 and 4, from h = 2^-4; Zhang and Ma (2017), Table 1, from h = 0.02.
  it.for([
    ["projected-euler", WELL, 1, 16, [0.0183, 0.0087, 0.0045, 0.0025]],
    ["projected-milstein", WELL, 1, 16, [0.0169, 0.0081, 0.004, 0.002]],
    ["split-step-backward-milstein", WELL, 1, 16, [0.0171, 0.0085, 0.0042, 0.0021]],
    ["projected-euler", HOPF, 1, 16, [0.1045, 0.06045, 0.03838, 0.02566]],
    ["projected-milstein", HOPF, 1, 16, [0.0754, 0.03468, 0.01673, 0.00823]],
    ["split-step-backward-milstein", HOPF, 1, 16, [0.06741, 0.03445, 0.01753, 0.00894]],
    ["clipped-midpoint", QUINTIC, 5, 250, [5.75e-3, 2.87e-3]],
    ["balanced-milstein", QUINTIC, 5, 250, [1.25e-2, 5.67e-3]],
  ])("%s on %j", async ([id, model, T, steps, published]) => {
    const spec = { kind: "strong", paths: model === WELL ? 30_000 : 2000, levels: published.length };
    const [{ points }] = (await study(model, fixed(id, { steps }), spec, { T })).methods;
    points.forEach(({ error, interval: [low, high] }, k) => {
      // About four standard errors, and the rounding of two printed digits.
      expect(Math.abs(error - published[k])).toBeLessThan(high - low + 0.02 * published[k]);
      expect((high - low) / error).toBeLessThan(0.35);
    });
  });
});

describe("published weak errors", () => {
  // Zhao, Wang and Zhang (2024), Table 9, at h = 1/4. Their "MS1" is weak1-tamed; their order 2 figures are 1e-5 too large.
  it.for([
    ["weak1-truncated", 5.89e-3],
    ["weak1-balanced", 5.91e-3],
    ["weak1-tamed", 7.33e-3],
    ["weak2-truncated", 3.85e-4],
    ["weak2-modified", 8.93e-4],
  ])("%s is off by %d, with either kind of increment", async ([id, bias]) => {
    const methods = ["gaussian", "three-point"].map((increments) => fixed(id, { steps: 4 }, { increments }));
    const spec = { kind: "moments", paths: 100_000, functionals: ["cos(X)"] };
    for (const { estimates } of (await study({ preset: "cubic-quadratic-noise" }, methods, spec)).methods) {
      const [{ mean, exact, standardError }] = estimates;
      expect(Math.abs(mean - exact - bias)).toBeLessThan(4 * standardError + 0.002 * bias);
    }
  });
});

describe("from a start at which Euler explodes", () => {
  const model = { preset: "cubic-linear-noise", x0: [10] };
  const failures = async (id) =>
    (await study(model, fixed(id, { steps: 32 }), { kind: "moments", paths: 200 })).methods[0].failed;

  it("Euler does", async () => expect(await failures("euler-maruyama")).toBe(200));
  it.for(SUPERLINEAR_SCHEMES.map(({ id }) => id))("%s does not", async (id) => expect(await failures(id)).toBe(0));

  it("tanh comes back from 100 by about 1 a step", async () => {
    const far = { preset: "quintic-stratonovich", params: { sigma: 0 }, x0: [100] };
    const { x } = await onePath(far, fixed("balanced-euler", { h: 0.001 }), { T: 1 });
    expect(x[0][50]).toBeCloseTo(50, 6);
    expect(x[0].at(-1)).toBeCloseTo(1, 2);
  });
});

describe("cut-offs", () => {
  const resting = { equations: "dX = dW", x0: [0] };

  it.for([
    ["projected-euler", "projected", 0.5],
    ["truncated-milstein", "truncated", 0.5],
    ["clipped-midpoint", "clipped", 0.25],
    ["increment-tamed-euler", "tamed", 0.25],
  ])("%s marks the step on which it acts", async ([id, mark, from]) => {
    const { marks } = await driven(resting, id, 0.25, [[0.1], [5], [0.1]]);
    expect(marks).toEqual({ [mark]: { from: [from], to: [from + 0.25] } });
  });

  it("a projection leaves alone the W that an equation reads", async () => {
    const path = await driven({ equations: "dX = W dt", x0: [0] }, "projected-euler", 0.25, [[4], [0]]);
    expect(finalState(path)).toEqual([1]);
  });

  it("a price of 100 draws a warning, and a scale cures it", async () => {
    const price = { preset: "gbm", x0: [100] };
    for (const id of ["projected-milstein", "balanced-euler", "weak1-tamed"]) {
      expect(codesOf(SCHEMES.get(id), price)).toEqual(["cut-off"]);
      expect(codesOf(SCHEMES.get(id), { preset: "gbm" })).toEqual([]);
    }
    const scaled = await onePath(price, fixed("projected-milstein", { steps: 16 }, { scale: 100 }));
    expect(scaled.x).toEqual((await onePath(price, fixed("milstein", { steps: 16 }))).x);
  });

  it("the clipped midpoint rule names a step of 1, at which it would clip all noise away", async () => {
    expect((await driven(resting, "clipped-midpoint", 1, [[1]])).outcome).toBe("step-too-large");
  });
});

describe("the linear part", () => {
  const stiff = { equations: "dX = (-100X + 3Y) dt + dW; dY = (X - 2Y) dt", x0: [1, 1] };

  it("is the Jacobian unless given, so a linear drift gets backward Euler", async () => {
    const [found, expected] = await Promise.all(
      ["linear-implicit-euler", "theta-euler"].map(async (id) =>
        finalState(await driven(stiff, id, 0.5, [[0.3], [-1]])),
      ),
    );
    found.forEach((x, i) => expect(x).toBeCloseTo(expected[i], 12));
  });

  it.for([0, -3])("of rate %d is integrated exactly by the exponential scheme", async (a) => {
    const path = await driven({ equations: "dX = (a X + 2) dt + 0 dW", params: { a }, x0: [1] }, "etd-euler", 1, [[0]]);
    expect(finalState(path)[0]).toBeCloseTo(a === 0 ? 3 : Math.exp(a) + (2 * Math.expm1(a)) / a, 13);
  });

  it("must have the right shape", async () => {
    const full = [
      [1, 1],
      [1, 1],
    ];
    await expect(driven(stiff, "linear-implicit-euler", 1, [[0]], { linear: [[1]] })).rejects.toThrow(/2 by 2/);
    await expect(driven(stiff, "etd-euler", 1, [[0]], { linear: full })).rejects.toThrow(/diagonal/);
  });
});
