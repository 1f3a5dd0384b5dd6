import { describe, expect, it } from "vitest";
import { adaptive, fixed, study } from "../support.ts";

const GBM = { preset: "gbm", params: { mu: 0.5, sigma: 0.4 } };
const TYPED = { equations: "dX = 0.5*X dt + 0.4*X dW", x0: [1] };
const euler = (options) => fixed("euler-maruyama", options);

/** E (X_N - X(1))² for Euler on that equation, from the moments of one step's two factors. */
function eulerError(steps) {
  const [mu, variance, h] = [0.5, 0.16, 1 / steps];
  const cross = Math.exp(mu * h) * (1 + mu * h + variance * h);
  return Math.sqrt(((1 + mu * h) ** 2 + variance * h) ** steps - 2 * cross ** steps + Math.exp(2 * mu + variance));
}

const expectWithin = ({ error, interval }, truth) =>
  expect(Math.abs(error - truth)).toBeLessThan(interval[1] - interval[0]);

describe("the strong error", () => {
  it.for([
    ["exact", "streams", GBM, [euler({ steps: 6 }), euler({ steps: 10 })], 20_000],
    ["fine", "streams", TYPED, [euler({ steps: 6 }), euler({ steps: 10 })], 20_000],
    ["exact", "the tree", GBM, [euler({ steps: 6 }), adaptive("heun", "pi", { atol: 0.1 })], 4000],
    ["fine", "the tree", TYPED, [euler({ steps: 6 }), adaptive("heun", "pi", { atol: 0.1 })], 2000],
  ])("is Euler's known one, against the %s reference on %s", async ([reference, , model, methods, paths]) => {
    const found = await study(model, methods, { kind: "strong", paths, levels: 3 });
    expect(found.codes).toEqual([]);
    expect(found.methods[0].reference).toBe(reference);
    expect(found.methods[0].points.map(({ steps }) => steps)).toEqual([6, 12, 24]);
    for (const point of found.methods[0].points) expectWithin(point, eulerError(point.steps));
  });

  it("over the grid is the largest gap between the paths that `paths` draws", async () => {
    const methods = [euler({ h: 0.3 }), adaptive("heun", "pi", { atol: 0.05 })];
    const drawn = (await study(GBM, methods, { kind: "paths", paths: 10 })).methods;
    const measured = (await study(GBM, methods, { kind: "strong", paths: 10, levels: 1, norm: "mean-max" })).methods;
    const largestGap = ({ t, x, w }) =>
      Math.max(...t.map((time, n) => Math.abs(x[0][n] - Math.exp(0.42 * time + 0.4 * w[0][n]))));
    drawn.forEach(({ paths }, i) =>
      expect(measured[i].points[0].error).toBeCloseTo(
        paths.reduce((total, path) => total + largestGap(path), 0) / 10,
        12,
      ),
    );
  });

  it("over the grid finds an error that is gone by T", async () => {
    // Euler sums cos(2πt) exactly over a period, and is off by h at t = 1/2.
    const model = { equations: "dX = cos(2*pi*t) dt + dW", x0: [0] };
    const errors = async (norm) =>
      (await study(model, euler({ steps: 8 }), { kind: "strong", paths: 5, levels: 3, norm })).methods[0].points;
    for (const { error } of await errors("rms")) expect(error).toBeLessThan(1e-12);
    for (const { error, h } of await errors("rms-max")) expect(error / h).toBeCloseTo(1, 1);
  });

  it("says when the reference is too coarse to trust", async () => {
    const spec = { kind: "strong", paths: 200, levels: 3, reference: "euler-maruyama" };
    const { warnings } = await study(TYPED, [euler({ steps: 16 }), fixed("taylor-1.5", { steps: 16 })], spec);
    expect(warnings).toMatchObject([{ code: "coarse-reference", method: 1 }]);
  });

  it("counts the paths that fail at each level", async () => {
    const model = { equations: "dX = -X^3 dt + 0.1 dW", x0: [10] };
    const { methods, codes } = await study(model, euler({ steps: 16 }), { kind: "strong", paths: 40, levels: 5 });
    expect(methods[0].points.map(({ failed }) => failed)).toEqual([40, 40, 0, 0, 0]);
    expect(methods[0].points[0]).toMatchObject({ h: 1 / 16, error: null, interval: null });
    expect(codes).toContain("failed-paths");
  });

  it("says when one path dominates", async () => {
    const { codes } = await study({ preset: "gbm", params: { sigma: 3 } }, euler({ steps: 8 }), {
      kind: "strong",
      paths: 500,
      levels: 3,
    });
    expect(codes).toContain("heavy-tail");
  });
});

it("times each level on request, and the fingerprint does not notice", async () => {
  const methods = [euler({ steps: 8 }), euler({ steps: 8192 })];
  const [plain, timed] = await Promise.all(
    [false, true].map((timed) => study(GBM, methods, { kind: "strong", paths: 32, levels: 2, timed })),
  );
  expect(timed.result.fingerprint).toBe(plain.result.fingerprint);
  expect(plain.methods[0].points[0]).not.toHaveProperty("seconds");
  const [[short], [long]] = timed.methods.map(({ points }) => points.map(({ seconds }) => seconds));
  expect(short).toBeGreaterThan(0);
  // A thousand times the steps: a busy machine cannot turn that round.
  expect(long).toBeGreaterThan(5 * short);
});
