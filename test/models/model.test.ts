import { describe, expect, it } from "vitest";
import { completeExperiment } from "../../src/experiment/complete.ts";
import { modelOf } from "../../src/experiment/prepare.ts";
import { run } from "../../src/index.ts";
import { finalState, fixed, onePath, sigmas, study } from "../support.ts";

const build = (model) => modelOf(completeExperiment({ model }));

describe("the noise class", () => {
  it.for([
    ["none", "dX = -X dt", {}, [1]],
    ["none", "dX = -X dt + s*X dW", { s: 0 }, [1]],
    ["additive", "dX = sin(t) dW1 + dW2", {}, [1]],
    ["additive", "dX = max(X, 0)^b dW", { b: 0 }, [0]],
    ["scalar", "dX = max(X, 0)^b dW", { b: 0.5 }, [1]],
    ["scalar", "dX = W dW", {}, [1]],
    ["diagonal", "dX = sqrt(X) dW1; dY = X dt + dW2", {}, [1, 1]],
    ["commutative", "dX = X dW1 + 2*X dW2", {}, [1]],
    ["commutative", "dX = X dW1 - Y dW2; dY = Y dW1 + X dW2", {}, [1, 0]],
    ["commutative", "dX = sin(2*X) dW1 + sin(X)*cos(X) dW2", {}, [1]],
    ["general", "dX = X dW1 + dW2", {}, [1]],
    ["general", "dX = X dW1 + (X + e0) dW2", { e0: 1e-6 }, [1]],
    ["general", "dX = max(X - 5, 0) dW1 + dW2", {}, [1]],
  ])("is %s for %s with %j", ([noiseClass, equations, params, x0]) => {
    expect(build({ equations, params, x0 }).traits.noiseClass).toBe(noiseClass);
  });

  it("changes no kernel when only a slider moves", () => {
    const [a, b, still] = [0.5, 0.7, 0].map((sigma) => build({ preset: "gbm", params: { sigma } }).structure);
    expect(a).toBe(b);
    expect(still).not.toBe(a);
  });
});

describe("the domain", () => {
  it.for([
    ["dX = sqrt(X) dW", 0.3, 0, Infinity],
    ["dX = sqrt(X*(1 - X)) dW", 0.3, 0, 1],
    ["dX = sqrt(X*(1 - X)) dW", 0, 0, 1],
    ["dX = (0.25 - X^2)^1.5 dW", 0.1, -0.5, 0.5],
    ["dX = -X*log(X) dt + X dW", 20, 0, Infinity],
    ["dX = sqrt(1 + X^2) dW + X^2 dt", 0, -Infinity, Infinity],
  ])("of %s from %s is [%s, %s]", ([equations, x0, low, high]) => {
    expect(build({ equations, x0: [x0] }).domain[0]).toMatchObject({ low, high });
  });

  it("refuses a start outside it", () => {
    expect(() => build({ preset: "cir", x0: [-1] })).toThrow(/outside its domain/);
  });
});

describe("a known solution", () => {
  const model = { equations: "dX = a*X dt + X dW", params: { a: 0.3 }, x0: [2] };
  const strong = { kind: "strong", paths: 50, levels: 2 };
  const method = fixed("milstein", { steps: 8 });

  it("is the reference when it solves the equation", async () => {
    const { methods, codes } = await study({ ...model, exact: ["2*exp((a - 1/2)*t + W)"] }, method, strong);
    expect([methods[0].reference, codes]).toEqual(["exact", []]);
  });

  it.for([
    ["2*exp(a*t + W)", /drift/],
    ["2*exp((a - 1/2)*t - W)", /diffusion/],
    ["exp((a - 1/2)*t + W)", /starts X at 1/],
  ])("is set aside when it is %s", async ([formula, flaw]) => {
    const { methods, warnings } = await study({ ...model, exact: [formula] }, method, strong);
    expect(methods[0].reference).toBe("fine");
    expect(warnings[0]).toMatchObject({ code: "exact-mismatch", message: expect.stringMatching(flaw) });
  });

  it.for(["ornstein-uhlenbeck", "ginzburg-landau"])(
    "with a path integral agrees with a fine run of order 3/2: %s",
    async (preset) => {
      const fine = fixed("taylor-1.5", { steps: 4096 });
      const { methods } = await study({ preset }, fine, { kind: "strong", paths: 20, levels: 1 }, { t0: 1, T: 2 });
      expect(methods[0].points[0].error).toBeLessThan(4096 ** -1.5);
    },
  );
});

describe("a bare W", () => {
  it("is the driver's value, and is differentiated like a state", async () => {
    const path = await onePath({ equations: "dX = 2*W dW", x0: [0] }, fixed("milstein", { steps: 5 }), { t0: 1, T: 3 });
    expect(path.x).toHaveLength(1);
    expect(finalState(path)[0]).toBeCloseTo(path.w[0].at(-1) ** 2 - 2, 12);
  });
});

describe("parameters and starts drawn for each path", () => {
  it("have their laws, and are independent", async () => {
    const model = { equations: "dX = a dt + dW", random: { a: "uniform(1, 3)", X: "normal(5, 2)" } };
    const spec = { kind: "moments", paths: 40_000, functionals: ["a", "a^2", "X", "(X - 7)^2"] };
    const [{ estimates }] = (await study(model, fixed("euler-maruyama", { steps: 2 }), spec)).methods;
    [2, 13 / 3, 7, 4 + 1 / 3 + 1].forEach((truth, k) => expect(sigmas(estimates[k], truth)).toBeLessThan(4));
  });
});

describe("bad input", () => {
  const model = { preset: "gbm" };
  it.for([
    [{ model, metods: [] }, /unknown key "metods".*"methods"/],
    [{ model: { preset: "gmb" } }, /Unknown preset "gmb".*"gbm"/],
    [{ model: { ...model, params: { sgima: 1 } } }, /no parameter "sgima".*"sigma"/],
    [{ model, methods: [{ scheme: { id: "milstien" } }] }, /Unknown scheme.*"milstein"/],
    [{ model, methods: [fixed("theta-euler", {}, { teta: 1 })] }, /Unknown option "teta".*"theta"/],
    [{ model, methods: [fixed("theta-euler", {}, { theta: 2 })] }, /at most 1/],
    [{ model, methods: [fixed("heun", { h: 0.1, steps: 3 })] }, /not both/],
    [{ model, methods: [fixed("biss", {})] }, /does not apply/],
    [{ model, studies: [{ kind: "strong", norm: "rsm" }] }, /"rms"/],
    [{ model, studies: [{ kind: "moments", functionals: ["Y"] }] }, /functional "Y".*Unknown name/],
    [{ model: { equations: "dX = a*X dt", x0: [1] } }, /Unknown name "a"/],
    [{ model: { equations: "dX = X dt" } }, /no starting value/],
    [{ model: { ...model, x0: [1, 2] } }, /x0 has 2 values/],
    [{ model, noise: { dW: [[0.1], [0.1, 0.2]] } }, /Row 2 of noise.dW/],
    [{ model, noise: { dW: [[0.1], [0.2]] }, methods: [fixed("heun", { steps: 3 })] }, /whole multiples/],
    [{ model, noise: { dW: [[0.1]] }, methods: [{ scheme: { id: "heun" }, controller: { id: "pi" } }] }, /given noise/],
    [{ version: 2, future: true }, /newer/],
    [[], /must be an object/],
  ])("%j is refused with its cause", async ([experiment, message]) => {
    await expect(run(experiment)).rejects.toMatchObject({
      name: "InputError",
      message: expect.stringMatching(message),
    });
  });
});
