import { describe, expect, it } from "vitest";
import { SmoothedDrift, smoothedSlope, smoothingRule } from "../../src/noise/rough-field.ts";
import { fixed, onePath, study } from "../support.ts";

const MODEL = { preset: "fbm-drift" };
const SCHEMES = ["smoothed-euler", "smoothed-taylor-1.5"];

describe("a distributional drift", () => {
  const path = Float64Array.of(0, 0.5, -0.25, 0.75, 0.25);

  it("is smoothed to the known answer", () => {
    const jet = smoothedSlope(path, 1, 0.04, 0.3);
    [1.290520840908, -1.360312406646, -35.03717152121].forEach((value, i) => expect(jet[i]).toBeCloseTo(value, 10));
    expect(smoothingRule(0.85).theta).toBeCloseTo(0.694, 3);
    expect(smoothingRule(0.85).rate).toBeCloseTo(0.049, 3);
  });

  it("is interpolated closely, also where the path ends", () => {
    const drift = new SmoothedDrift(path, 1, 0.04);
    for (let x = -3; x < 3; x += 0.0371) {
      const truth = smoothedSlope(path, 1, 0.04, x);
      [1e-8, 1e-6, 1e-3].forEach((tolerance, i) => expect(Math.abs(drift.at(x)[i] - truth[i])).toBeLessThan(tolerance));
    }
  });

  it("takes the step of the formula, with the drift that it shows", async () => {
    const [h, dW, H] = [0.25, 0.3, -0.1];
    const methods = SCHEMES.map((id) => fixed(id, { steps: 1 }, { eta: 0.2 }));
    const { found } = await study(
      { ...MODEL, x0: [1] },
      methods,
      { kind: "paths" },
      { T: h, noise: { dW: [[dW]], H: [[H]] } },
    );
    const { x, methods: curves } = found.smoothedDrifts;
    const at = x.indexOf(1);
    const [left, b, right] = curves[0].b.slice(at - 1, at + 2);
    const [b1, b2] = [(right - left) / 0.02, (right - 2 * b + left) / 1e-4];
    const [euler, taylor] = found.methods.map(({ paths }) => paths[0].x[0][1]);
    expect(euler).toBeCloseTo(1 + h * b + dW, 14);
    expect(taylor - euler).toBeCloseTo(b1 * h * (dW / 2 + H) + ((h * h) / 2) * (b * b1 + b2 / 2), 4);
  });

  it("is one path of B for every seed of W, and is smoothed less as the steps shrink", async () => {
    const drifts = async (seed) =>
      (
        await study(
          MODEL,
          [4, 64].map((steps) => fixed(SCHEMES[0], { steps })),
          { kind: "paths" },
          { seed },
        )
      ).found.smoothedDrifts;
    const { methods } = await drifts("1");
    expect((await drifts("2")).methods).toEqual(methods);
    expect(methods[1].eta).toBeCloseTo(64 ** (-1 / 1.44), 12);
  });

  it("leaves the schemes their orders while the smoothing is held", async () => {
    const methods = SCHEMES.map((id) => fixed(id, { steps: 8 }, { eta: 0.146 }));
    const found = await study(MODEL, methods, { kind: "strong", paths: 100, levels: 4, norm: "mean" });
    [1, 1.5].forEach((order, i) => expect(Math.abs(found.methods[i].slope - order)).toBeLessThan(0.2));
    expect(found.codes).toContain("smoothed-drift");
  });

  it("is refused by the other schemes", async () => {
    await expect(onePath(MODEL, fixed("heun", {}))).rejects.toThrow(/B′ is a distribution/);
  });
});
