import { describe, expect, it } from "vitest";
import { fbmSampler, incrementCovariance, integralCovariances } from "../../src/noise/fbm.ts";
import { fixed, sigmas, study } from "../support.ts";

/** A sampler is linear, so its covariances follow exactly from what it makes of each unit vector. */
function covarianceOf(sampler, n) {
  const columns = Array.from({ length: sampler.normals }, (_, k) => {
    const values = new Float64Array(n + 1);
    sampler.sample(
      Float64Array.from({ length: sampler.normals }, (_, i) => Number(i === k)),
      values,
    );
    return values;
  });
  return (first, second = first) => columns.reduce((total, values) => total + first(values) * second(values), 0);
}

const law = (hurst, s, t) => (s ** (2 * hurst) + t ** (2 * hurst) - Math.abs(t - s) ** (2 * hurst)) / 2;

describe("fractional Brownian motion", () => {
  it.for([
    [0.3, -0.242142, -0.064465, -0.177677, -0.041002],
    [0.75, 0.414214, 0.182843, 0.231371, 0.099159],
  ])("has the covariances of increments and integrals at H = %d", ([hurst, ...expected]) => {
    const [ahead, behind] = [1, -1].map((k) => integralCovariances(hurst, k));
    [incrementCovariance(hurst, 1), ahead.XY, behind.XY, ahead.YY].forEach((value, i) =>
      expect(value).toBeCloseTo(expected[i], 6),
    );
  });

  it.for(["circulant", "cholesky"].flatMap((kind) => [0.05, 0.3, 0.5, 0.9].map((hurst) => [kind, hurst])))(
    "is exact by the %s sampler at H = %d",
    ([kind, hurst]) => {
      const covariance = covarianceOf(fbmSampler(kind, hurst, 16), 16);
      for (let i = 0; i <= 16; i++)
        for (let j = 0; j <= i; j++)
          expect(
            covariance(
              (B) => B[i],
              (B) => B[j],
            ),
          ).toBeCloseTo(law(hurst, i / 16, j / 16), 11);
    },
  );

  it.for([0.3, 0.75])("has an exact integral by the Cholesky sampler at H = %d", (hurst) => {
    const covariance = covarianceOf(fbmSampler("cholesky", hurst, 64, 8), 64);
    const trapezoid = (B) => (B.reduce((a, b) => a + b) - B[64] / 2) / 64;
    expect(covariance(trapezoid)).toBeCloseTo(1 / (2 * hurst + 2), 11);
  });

  it.for([
    [0.3, 0.791],
    [0.5, 0.5],
    [0.75, 0.323],
  ])("by midpoint displacement has the known variance of its middle half at H = %d", ([hurst, variance]) => {
    expect(covarianceOf(fbmSampler("midpoint", hurst, 4), 4)((B) => B[3] - B[1])).toBeCloseTo(variance, 3);
  });

  it("scales with the interval, and drives an equation additively", async () => {
    const model = { equations: "dX = 2 dB; B ~ fbm(H)", params: { H: 0.3 }, x0: [0] };
    const spec = { kind: "moments", paths: 4000, functionals: ["B^2", "(X - 2B)^2"], times: [2] };
    const { methods } = await study(model, fixed("euler-maruyama", { steps: 4 }), spec, { t0: 1, T: 5, areaDepth: 4 });
    expect(sigmas(methods[0].estimates[0], 4 ** 0.6)).toBeLessThan(4);
    expect(sigmas(methods[0].series[0].estimates[0], 1)).toBeLessThan(4);
    expect(methods[0].estimates[1].mean).toBeLessThan(1e-28);
  });

  it("warns of the inexact sampler", async () => {
    const model = { equations: "X' = B; B ~ fbm_midpoint(0.3)", x0: [0] };
    expect((await study(model, fixed("averaged-euler", {}), { kind: "paths" })).codes).toContain("inexact-driver");
  });
});
