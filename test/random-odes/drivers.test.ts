import { describe, expect, it } from "vitest";
import { adaptive, finalState, fixed, onePath, sigmas, study } from "../support.ts";

const drivenBy = (lines) => ({ equations: `X' = -X + cos(z)\n${lines}`, x0: [1] });

const DRIVERS = {
  Wiener: "z ~ Wiener",
  "Ornstein-Uhlenbeck": "z ~ OU(2, 0.5, 0.7); z(0) = 1",
  fBm: "z ~ fbm(0.3)",
  "fBm by Cholesky": "z ~ fbm_cholesky(0.7, 64)",
  "compound Poisson": "z ~ Poisson(6, normal(0, 1))",
  "a transform with a memory": "z ~ sin(B) + integral(abs(W) + N) + t; B ~ fbm(0.75); N ~ Poisson(3)",
};

describe("the same seed gives the same path", () => {
  it.for(Object.entries(DRIVERS))("of %s to every method and step", async ([, lines]) => {
    const methods = [
      fixed("euler-maruyama", { steps: 40 }),
      fixed("heun", { steps: 10 }),
      fixed("averaged-euler", { steps: 5 }),
      fixed("rode-taylor", { steps: 20 }, { order: 1 }),
    ];
    const found = (await study(drivenBy(lines), methods, { kind: "paths", paths: 2 }, { t0: 1, T: 2 })).methods;
    const atFifths = ({ t, z }) =>
      [1.2, 1.4, 1.6, 1.8, 2].map((time) => z[0][t.findIndex((own) => Math.abs(own - time) < 1e-12)]);
    const first = found[0].paths.map(atFifths);
    expect(first[0]).not.toEqual(first[1]);
    for (const { paths } of found)
      paths.forEach((path, k) => atFifths(path).forEach((value, i) => expect(value).toBeCloseTo(first[k][i], 9)));
    const other = await onePath(drivenBy(lines), methods[0], { t0: 1, T: 2, seed: "2" });
    expect(atFifths(other)).not.toEqual(first[0]);
  });

  it("of a driver with an equation of its own to every scheme that follows it", async () => {
    const model = { equations: "X' = -X + cos(Z); dZ = -Z^3 dt + cos(Z) dW", x0: [1, 0.5] };
    const methods = [fixed("averaged-euler", { steps: 3 }), fixed("rode-taylor", { steps: 64 })];
    const [coarse, fine] = (await study(model, methods, { kind: "paths" })).methods.map(({ paths }) =>
      finalState(paths[0]),
    );
    expect(coarse[1]).toBe(fine[1]);
    expect(fine[1]).toBeCloseTo(finalState(await onePath(model, fixed("taylor-1.5", { steps: 1024 })))[1], 3);
  });

  it("of an Ornstein-Uhlenbeck driver to adaptive steps, and to the plot of the drivers", async () => {
    const methods = [adaptive("heun", "pi", { atol: 0.01 }), fixed("euler-maruyama", { steps: 4 })];
    const { found } = await study(drivenBy(DRIVERS["Ornstein-Uhlenbeck"]), methods, { kind: "paths" });
    expect(found.drivers.names).toEqual(["z"]);
    for (const { paths } of found.methods) expect(paths[0].z[0].at(-1)).toBe(found.drivers.shared.paths[0].x[0].at(-1));
  });
});

describe("the laws of drivers", () => {
  it("Ornstein-Uhlenbeck is exact on a single cell, jointly with its noise", async () => {
    const [theta, mu, sigma] = [2, 0.5, 0.7];
    const model = {
      equations: `dX = dZ + ${theta}*(Z - ${mu}) dt; Z ~ OU(${theta}, ${mu}, ${sigma}); Z(0) = 1`,
      x0: [0],
    };
    const mean = mu + (1 - mu) * Math.exp(-theta);
    const spec = { kind: "moments", paths: 20_000, functionals: ["Z", `(Z - ${mean})^2`, "X*Z"] };
    const { estimates } = (await study(model, fixed("euler-maruyama", { steps: 1 }), spec, { areaDepth: 0 }))
      .methods[0];
    const truths = [
      mean,
      (sigma ** 2 * -Math.expm1(-2 * theta)) / (2 * theta),
      (sigma ** 2 * -Math.expm1(-theta)) / theta,
    ];
    estimates.forEach((estimate, i) => expect(sigmas(estimate, truths[i])).toBeLessThan(4));
  });

  it("the integral of a stationary Ornstein-Uhlenbeck process has the known variance", async () => {
    const model = { equations: "X' = Z; Z ~ OU(2, 0, 0.7); Z(0) = z0", x0: [0], random: { z0: "normal(0, 0.35)" } };
    const spec = { kind: "moments", paths: 10_000, functionals: ["X^2"] };
    const { methods } = await study(model, fixed("averaged-euler", { steps: 1 }), spec, { T: 0.5, areaDepth: 5 });
    expect(sigmas(methods[0].estimates[0], (0.49 / 8) * Math.exp(-1))).toBeLessThan(4);
  });

  it("a compound Poisson driver is integrated exactly, on however few cells", async () => {
    const model = { equations: "X' = z; Y' = X; z ~ Poisson(9, exponential(2))", x0: [0, 0] };
    const methods = [fixed("affine-rode-taylor", { steps: 1 }), fixed("rk4-stratonovich", { steps: 1 })];
    const [whole, byJumps] = (await study(model, methods, { kind: "paths" }, { areaDepth: 1 })).methods.map(
      ({ paths }) => paths[0],
    );
    expect(whole.t).toHaveLength(2);
    const jumps = byJumps.t.slice(1).map((t, n) => [1 - t, byJumps.z[0][n + 1] - byJumps.z[0][n]]);
    expect(jumps.length).toBeGreaterThan(3);
    const expected = [1, 2].map((k) => jumps.reduce((total, [left, size]) => total + (size * left ** k) / k, 0));
    for (const path of [whole, byJumps])
      finalState(path).forEach((value, i) => expect(value).toBeCloseTo(expected[i], 13));
  });
});

describe("refusals", () => {
  const euler = fixed("euler-maruyama", {});
  it.for([
    ["z ~ fbm(0.3)", fixed("rode-ito-taylor", {}), /needs Itô drivers, but z is fractional/],
    ["z ~ Poisson(2)", fixed("rode-multistep", {}), /needs Itô drivers, but z jumps/],
    ["z ~ Poisson(2)", fixed("bdf2", {}), /must end on every jump/],
    ["z ~ fbm(0.3)", fixed("reversible-heun", {}), /would not follow a fractional driver/],
    ["z ~ fbm(0.3)", adaptive("heun", "pi", {}), /no error estimate sees/],
    ["z ~ Poisson(2)", adaptive("heun", "pi", {}), /steps must end on the jumps/],
    ["z ~ fbm(0.3)", fixed("euler-maruyama", { steps: 5000 }), /Raise "areaDepth"/],
    ["z ~ fbm(1)", euler, /strictly between 0 and 1/],
    ["z ~ Poisson(-1)", euler, /rate of z must be at least 0/],
    ["z ~ Wiener", fixed("affine-rode-taylor", {}), /affine in W/],
    ["z ~ fbm(0.05)", fixed("rode-taylor", {}), /39 derivatives/],
    ["z ~ Wiener", fixed("rode-taylor", {}, { holder: [0.5, 0.5] }), /one for each driver/],
    ["z ~ X + W", fixed("averaged-euler", {}), /needs a random ODE/],
    ["z ~ Wiener", fixed("smoothed-euler", {}), /needs a drift with B′/],
  ])("%s with %j", async ([lines, method, message]) => {
    await expect(onePath(drivenBy(lines), method)).rejects.toThrow(message);
  });

  it("given noise cannot stand for a drawn driver", async () => {
    const model = { equations: "dX = B dW; B ~ fbm(0.3)", x0: [0] };
    await expect(onePath(model, euler, { noise: { dW: [[1]] } })).rejects.toThrow(/Wiener increments only/);
  });
});
