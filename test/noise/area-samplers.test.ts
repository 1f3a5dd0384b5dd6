import seedrandom from "seedrandom";
import { describe, expect, it } from "vitest";
import { run } from "../../src/index.ts";
import { AREA_SAMPLERS } from "../../src/noise/area-samplers.ts";
import { fixed, sigmas, study } from "../support.ts";

const TAIL = Math.PI ** 2 / 6 - 1;

describe("given W", () => {
  const [h, W, count] = [0.25, [0.6, -0.4, 0.5], 60_000];
  const uniform = seedrandom("areas");
  const normal = () => Math.sqrt(-2 * Math.log(1 - uniform())) * Math.cos(2 * Math.PI * uniform());

  function expectMean(id, options, read, truth) {
    const values = Array.from({ length: count }, () => {
      const [H, areas] = [W.map(() => Math.sqrt(h / 12) * normal()), new Float64Array(3)];
      AREA_SAMPLERS.get(id).sample({ W, H, h, normal, areas }, options);
      return read(
        areas.map((area) => area / h),
        H,
      );
    });
    const mean = values.reduce((a, b) => a + b) / count;
    const standardError = Math.sqrt(values.reduce((total, value) => total + (value - mean) ** 2, 0)) / count;
    expect(sigmas({ mean, standardError }, truth)).toBeLessThan(4);
  }

  it.for([
    ["levy-davie", {}],
    ["levy-given-h", { p: 2 }],
    ["levy-wiktorsson", { C: 10 }],
  ])("%s has the exact covariances", ([id, options]) => {
    expectMean(id, options, (A) => A[0] ** 2, (1 + (0.36 + 0.16) / h) / 12);
    expectMean(id, options, (A) => A[0] * A[1], (W[1] * W[2]) / (12 * h));
    expectMean(id, options, (A, H) => A[0] * H[0], AREA_SAMPLERS.get(id).agreesWithH ? W[1] / 12 : 0);
  });
});

describe("in a study", () => {
  const model = { equations: "dX = dW1; dY = dW2; dZ = -Y/2 dW1 + X/2 dW2", x0: [0, 0, 0] };
  const moments = { kind: "moments", paths: 100_000, functionals: ["Z^2"] };

  it.for([
    ["levy-fourier", { p: 1 }, 1 / 4 - (3 * TAIL) / (2 * Math.PI ** 2)],
    ["levy-kpw", { p: 1 }, 1 / 4 - TAIL / (2 * Math.PI ** 2)],
    ["levy-wiktorsson", {}, 1 / 4],
    ["levy-given-h", {}, 1 / 4],
    ["levy-davie", {}, 1 / 4],
  ])("%s gives its known variance", async ([id, options, variance]) => {
    const { methods } = await study(model, fixed("milstein", { steps: 1 }), moments, { areaSampler: { id, options } });
    expect(sigmas(methods[0].estimates[0], variance)).toBeLessThan(4);
  });

  it("a Fourier sampler is refused beside a scheme that reads H", async () => {
    const experiment = { model, methods: [fixed("spark", { steps: 1 })], areaSampler: { id: "levy-fourier" } };
    await expect(run(experiment)).rejects.toThrow(/another path/);
  });
});
