import { describe, expect, it } from "vitest";
import { run } from "../../src/index.ts";
import { finalState, fixed, sigmas, study } from "../support.ts";

const SCALAR = { equations: "dX = (sin(t) - a*X^3) dt + (cos(X) + t/4) dW", params: { a: 0.7 }, x0: [0.8] };
const ONE_NOISE = { equations: "dX = (Y - X^3) dt + sin(Y + t) dW; dY = -X dt + X*Y/3 dW", x0: [0.8, -0.4] };
const DIAGONAL = { equations: "dX = (Y - X^3) dt + cos(X) dW1; dY = -X dt + t*Y dW2", x0: [0.8, -0.4] };
const GENERAL = { equations: "dX = (Y - X^3) dt + cos(Y) dW1 + X/2 dW2; dY = -X*t dt + sin(X) dW2", x0: [0.8, -0.4] };
const NO_NOISE = { equations: "dX = Y dt; dY = (t - sin(X)) dt", x0: [0.8, -0.4] };
const ALL = [SCALAR, ONE_NOISE, DIAGONAL, GENERAL, NO_NOISE];

const MILSTEIN = "X' = X + f(X) h + g(X) dW + g(X) g'(X) (dW^2 - h)/2";
const typed = (formula, options = {}, steps = 16) => fixed("custom", { steps }, { formula, ...options });

describe("a typed rule equals the built-in scheme to rounding", () => {
  it.for([
    ["euler-maruyama", "X' = X + f h + g ΔW", {}, ALL],
    ["milstein", MILSTEIN, {}, [SCALAR, ONE_NOISE, DIAGONAL, NO_NOISE]],
    ["milstein", "X' = X + f h + g dW + g g' (dW^2 - h)/2", {}, [SCALAR, ONE_NOISE]],
    ["tamed-euler", "X' = X + h f(X)/(1 + h norm(f(X))) + g(X) dW", {}, ALL],
    ["theta-euler", "X' = X + f(X') dt + g(X) dW", {}, ALL],
    [
      "heun",
      "k = f(X) h + g(X) dW; Y = X + k\nX' = X + (k + f(t + h, Y) h + g(t + h, Y) dW)/2",
      { calculus: "stratonovich" },
      ALL,
    ],
    [
      "spark",
      `k1 = f(X) h + g(X) dW
       U = X + k1/2 + sqrt(3) g(X) H
       V = X + f(t + h/2, U) h + g(t + h/2, U) dW
       X' = X + (3 - sqrt(3))/6*(k1 + f(t + h, V) h + g(t + h, V) dW) +
            (V - X)/sqrt(3) + (g(X) - g(t + h, V)) H`,
      { calculus: "stratonovich" },
      ALL,
    ],
  ])("%s", async ([id, formula, options, models]) => {
    for (const model of models) {
      const { methods } = await study(
        model,
        [fixed(id, { steps: 16 }), typed(formula, options)],
        { kind: "paths" },
        { t0: 0.5, T: 1.5 },
      );
      const [builtIn, own] = methods.map(({ paths }) => finalState(paths[0]));
      expect(own).toEqual(builtIn.map((value) => expect.closeTo(value, 12)));
    }
  });
});

describe("a typed rule", () => {
  it("may be implicit through a stage: the midpoint rule keeps a rotation's radius", async () => {
    const model = { equations: "dX = -Y dt - Y ∘ dW; dY = X dt + X ∘ dW", x0: [3, 4] };
    const midpoint = typed("U = (X + X')/2; X' = X + f(U) h + g(U) dW", { calculus: "stratonovich" });
    const { methods } = await study(model, midpoint, { kind: "paths" });
    expect(Math.hypot(...finalState(methods[0].paths[0]))).toBeCloseTo(5, 12);
  });

  it("may use higher derivatives and the equation's parameters", async () => {
    const { methods } = await study(SCALAR, typed("X' = f'''(X)/a + g''(X)", {}, 1), { kind: "paths" });
    expect(finalState(methods[0].paths[0])[0]).toBeCloseTo(-6 - Math.cos(0.8), 12);
  });

  it("without Milstein's - h converges to the Stratonovich process instead", async () => {
    const model = { preset: "gbm", params: { mu: 0, sigma: 1 } };
    const methods = [typed(MILSTEIN, { order: 1 }), typed(MILSTEIN.replace(" - h", ""))];
    const [right, wrong] = (await study(model, methods, { kind: "strong", paths: 2000, levels: 5, norm: "mean" }))
      .methods;
    expect([right.slope, right.expectedOrder]).toEqual([expect.closeTo(1, 1), 1]);
    expect(Math.abs(wrong.slope)).toBeLessThan(0.1);
    const mean = await study(model, typed(MILSTEIN.replace(" - h", ""), {}, 512), { kind: "moments", paths: 50_000 });
    expect(sigmas(mean.methods[0].estimates[0], Math.exp(0.5))).toBeLessThan(4);
  });

  it.for([
    ["Y = X + f(X) h", SCALAR, /next state/],
    ["X = X + f(X) h", SCALAR, /meaning already/],
    ["X + f(X) h", SCALAR, /a name, = and a formula/],
    ["X' = X + f (X) h", SCALAR, /argument or a factor/],
    ["X' = X + F(X) h", SCALAR, /F/],
    ["X' = X + f''(X) h", ONE_NOISE, /one state only/],
    ["X' = X + f(X) g(X)", ONE_NOISE, /two vectors/],
    ["X' = X + h f(X)/(1 - h f'(X))", ONE_NOISE, /matrices/],
    ["X' = X + g(X) sqrt(h)", GENERAL, /several noises/],
    ["U = X + h f(U) + h f(V); V = X + h f(V) + h f(U); X' = V", SCALAR, /one unknown/],
  ])("%s is refused with its cause", async ([formula, model, message]) => {
    await expect(run({ model, methods: [typed(formula)] })).rejects.toMatchObject({
      name: "InputError",
      message: expect.stringMatching(message),
    });
  });
});
