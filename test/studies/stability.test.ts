import { expect, test } from "vitest";
import { fixed, study } from "../support.ts";

const GBM = { preset: "gbm", params: { mu: -8, sigma: 3 } };
const stability = (id, schemeOptions?, options = {}, model: object = GBM) =>
  study(model, fixed(id, { h: 0.25 }, schemeOptions), { kind: "stability", points: 8, ...options });

const thetaFactor = (theta, hasMilsteinTerm) => (x, y) =>
  ((1 + (1 - theta) * x) ** 2 + y + (hasMilsteinTerm ? y ** 2 / 2 : 0)) / (1 - theta * x) ** 2;

function expectFactors({ found, methods }, factor, digits = 10) {
  found.y.forEach((y, row) =>
    found.x.forEach((x, column) =>
      expect(methods[0].region.factors[row][column] / factor(x, y)).toBeCloseTo(1, digits),
    ),
  );
}

test.each([
  ["theta-euler", 0, 3.25],
  ["theta-euler", 0.5, 0.5625],
  ["theta-euler", 1, 0.3611],
  ["theta-milstein", 0, 5.781],
  ["theta-milstein", 0.5, 1.195],
  ["theta-milstein", 1, 0.6424],
])("%s at θ = %d has its known factor everywhere, and %d on the stiff example", async (id, theta, own) => {
  const result = await stability(id, { theta }, { xMax: 0.7 });
  expectFactors(result, thetaFactor(theta, id === "theta-milstein"));
  expect(result.methods[0].region.own).toEqual({
    x: expect.closeTo(-2, 12),
    y: expect.closeTo(2.25, 12),
    factor: expect.closeTo(own, 3),
    exact: expect.closeTo(Math.exp(-1.75), 12),
  });
  expect(result.codes.includes("unstable-step")).toBe(own > 1);
});

test("the trapezium rule has exactly the equation's region, and backward Euler damps more", async () => {
  const [trapezium, backward] = await Promise.all(
    [0.5, 1].map((theta) => stability("theta-euler", { theta }, { points: 30 })),
  );
  expect(trapezium.methods[0].region).toMatchObject({ covered: 1, overdamped: 0, isLinear: true });
  expect(backward.methods[0].region.covered).toBe(1);
  expect(backward.methods[0].region.overdamped).toBeGreaterThan(0.05);
});

test("a Stratonovich scheme is given the converted drift", async () => {
  // Heun multiplies X by 1 + u + u²/2, where u is normal with mean x - y/2 and variance y.
  expectFactors(await stability("heun"), (x, y) => {
    const m = x - y / 2;
    return (1 + m + m ** 2 / 2 + y / 2) ** 2 + (1 + m) ** 2 * y + y ** 2 / 2;
  });
});

test("Taylor's scheme of order 3/2 has its factor in closed form", async () => {
  // On a linear equation its terms in the space-time area cancel, and leave Hermite polynomials of ΔW.
  expectFactors(
    await stability("taylor-1.5"),
    (x, y) => (1 + x + x ** 2 / 2) ** 2 + y * (1 + x) ** 2 + y ** 2 / 2 + y ** 3 / 6,
  );
});

test("a tamed scheme is Euler for a small state, and says so", async () => {
  const result = await stability("tamed-euler");
  expectFactors(result, thetaFactor(0, false));
  expect(result.methods[0].note).toMatch(/small state/);
});

test("BDF2 grows as its second moments do when they are iterated", async () => {
  // (1 - 2x/3) X' = (4/3 + σΔW) X - (X₋ + σΔW₋ X₋)/3. With P = X₋ + σΔW₋ X₋ this is a recursion in (X, P).
  const factor = (x, y) => {
    const c = 1 / (1 - (2 * x) / 3);
    let [xx, xp, pp] = [1, 0, 0];
    let growth = 0;
    for (let n = 0; n < 400; n++) {
      growth = c * c * ((16 / 9 + y) * xx - (8 / 9) * xp + pp / 9);
      [xx, xp, pp] = [1, (c * ((4 / 3 + y) * xx - xp / 3)) / growth, ((1 + y) * xx) / growth];
    }
    return growth;
  };
  const { methods } = await stability("bdf2", undefined, { at: [-1, 1.5] });
  expect(methods[0].region.hasMemory).toBe(true);
  expect(methods[0].region.chosen.factor).toBeCloseTo(factor(-1, 1.5), 7);
});

test("the paths at a point are the scheme's, on the Brownian path of the exact solution", async () => {
  const { found, methods } = await stability("euler-maruyama", undefined, { at: [-0.5, 0.36], steps: 5 });
  const [exact, path] = [found.exactPaths[2], methods[0].region.paths[2]];
  expect(path).toHaveLength(6);
  for (let n = 0; n < 5; n++) {
    const noise = Math.log(exact[n + 1] / exact[n]) + 0.68;
    expect(path[n + 1] / path[n]).toBeCloseTo(0.5 + noise, 10);
  }
});

test("a scheme for another form of equation has no region, with the reason", async () => {
  const { methods, codes } = await stability("cir-implicit-sqrt-euler", undefined, {}, { preset: "cir" });
  expect(methods[0]).toMatchObject({ region: null, note: expect.stringContaining("needs an equation of the form") });
  expect(codes).toContain("no-region");
});

test.each([
  [{ at: [1] }, /two numbers/],
  [{ at: [1, -1] }, /cannot be negative/],
  [{ xMin: 3 }, /must exceed/],
])("refuses %j", async (options, message) => {
  await expect(stability("euler-maruyama", undefined, options)).rejects.toThrow(message);
});
