import { describe, expect, it } from "vitest";
import { RANDOM_ODES } from "../../src/models/presets/random-odes.ts";
import { taylorWords } from "../../src/schemes/random-odes/taylor.ts";
import { finalState, fixed, onePath, sigmas, study } from "../support.ts";

describe("RODE-Taylor", () => {
  it.for([
    [2, [1 / 2], 7],
    [3, [1 / 2], 20],
    [0.6, [0.3], 2],
    [1.6, [0.3], 9],
    [2.1, [0.3], 18],
    [1, [1 / 3], 3],
    [2, [1 / 3], 12],
    [2, [3 / 4], 6],
    [1.5, [1 / 2, 3 / 4], 6],
  ])("of order %d with exponents %j has %d words", ([order, holders, count]) => {
    expect(taylorWords(order, holders).words).toHaveLength(count);
  });

  it("takes its Hölder exponent from the Hurst index, as that changes", async () => {
    for (const H of [0.3, 0.75]) {
      const methods = [null, H, 0.5].map((holder) => fixed("rode-taylor", { steps: 4 }, { holder }));
      const found = await study({ preset: "rode-cosine-fbm", params: { H } }, methods, { kind: "paths" });
      const [byDefault, stated, other] = found.methods.map(({ paths }) => paths[0].x);
      expect(byDefault).toEqual(stated);
      expect(byDefault).not.toEqual(other);
    }
  });
});

describe("the biological models", () => {
  it.for([
    ["tumour-angiogenesis", [35.21045, 1435.432, 1100.22]],
    ["hcv-kinetics", [3617955, 977373.0, 1277398]],
    ["virus-kinetics", [1758352, 1055078, 7917289]],
  ])("%s reaches the known state with its driver held at 0", async ([preset, expected]) => {
    const noise = { dW: Array(1000).fill([0]) };
    const path = await onePath({ preset }, fixed("rode-taylor", { steps: 1000 }, { order: 3, holder: 1 }), {
      T: 10,
      noise,
    });
    finalState(path).forEach((value, i) => expect(Math.abs(value / expected[i] - 1)).toBeLessThan(5e-7));
  });
});

describe("exact solutions", () => {
  it.for(RANDOM_ODES.filter(({ model, group }) => model.exact && group === "Random ODEs"))(
    "$id agrees with Runge-Kutta on the same pieces",
    async ({ id }) => {
      const errorAgainst = async (reference) => {
        const spec = { kind: "strong", paths: 2, levels: 1, reference };
        const { methods } = await study({ preset: id }, fixed("averaged-euler", { steps: 30 }), spec, {
          t0: 0.5,
          T: 0.8,
        });
        return methods[0].points[0].error;
      };
      expect((await errorAgainst("exact")) / (await errorAgainst("fine"))).toBeCloseTo(1, 5);
    },
  );
});

describe("schemes along drivers", () => {
  it("local linearisation is exact on a stiff linear equation, in one step", async () => {
    const model = { equations: "X' = -500*(X - t) + Y; Y' = z; z ~ Poisson(0)", x0: [1, 3] };
    const path = await onePath(model, fixed("rode-local-linearization", { steps: 1 }), { areaDepth: 1 });
    expect(finalState(path)[0]).toBeCloseTo(1 + 2 / 500, 12);
  });

  it("random Euler reads the driver at a uniform time", async () => {
    const spec = { kind: "moments", paths: 4000, functionals: ["X", "X^2"] };
    const { methods } = await study(
      { equations: "X' = z; z ~ t", x0: [0] },
      fixed("random-euler", { steps: 1 }),
      spec,
      { areaDepth: 6 },
    );
    [1 / 2, 1 / 3].forEach((truth, i) => expect(sigmas(methods[0].estimates[i], truth)).toBeLessThan(4));
  });

  it("keep their order on steps that do not meet the fine grid, beside Itô schemes", async () => {
    const model = { equations: "X' = -X + cos(X + Z); dZ = -Z dt + (1 + cos(Z)/2) dW", x0: [1, 0] };
    const methods = [fixed("rode-taylor", { h: 0.07 }), fixed("rode-ito-taylor", { h: 0.07 })];
    const found = (await study(model, methods, { kind: "strong", paths: 60, levels: 5, norm: "mean-max" })).methods;
    [2, 1.5].forEach((order, i) => expect(Math.abs(found[i].slope - order)).toBeLessThan(0.2));
    expect(found.map(({ expectedOrder }) => expectedOrder)).toEqual([2, 1.5]);
  });

  it("ordinary schemes expect no more than a frozen fractional driver allows", async () => {
    const spec = { kind: "strong", paths: 60, levels: 5 };
    const orderOn = async (equations) =>
      (await study({ equations, x0: [1] }, fixed("rk4-stratonovich", { steps: 8 }), spec)).methods[0];
    for (const [equations, order] of [
      ["X' = -X + B; B ~ fbm(0.2)", 0.7],
      ["dX = -X dt + B dW; B ~ fbm(0.3)", 0.3],
    ]) {
      const { expectedOrder, slope } = await orderOn(equations);
      expect(expectedOrder).toBeCloseTo(order, 12);
      expect(Math.abs(slope - order)).toBeLessThan(0.15);
    }
  });
});
