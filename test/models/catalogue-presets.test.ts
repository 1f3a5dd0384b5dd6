// What is known of the presets for adaptive steps and of the large systems, beyond their exact solutions.
import { expect, test } from "vitest";
import { adaptive, finalState, fixed, onePath, sigmas, study } from "../support.ts";

test("sir draws its rates afresh for each path, unless they are given", async () => {
  const functionals = ["alpha", "alpha^2", "alpha*beta", "gamma"];
  const spec = { kind: "moments", paths: 4000, functionals };
  const { methods } = await study({ preset: "sir", params: { gamma: 2 } }, fixed("euler-maruyama", { steps: 1 }), spec);
  [5, 100 / 3, 25].forEach((truth, i) => expect(sigmas(methods[0].estimates[i], truth)).toBeLessThan(4));
  expect(methods[0].estimates[3].mean).toBeCloseTo(2, 12);
});

test("Milstein's errors on logistic are those of Chinemerem's Table 3.2", async () => {
  const spec = { kind: "strong", paths: 2000, levels: 4, norm: "mean" };
  const [{ points }] = (await study({ preset: "logistic" }, fixed("milstein", { h: 1 / 16 }), spec)).methods;
  // The thesis measures from a run with h = 2^-11, which hides a sixteenth of the last error.
  [0.0151, 0.0072, 0.0035, 0.0016].forEach((error, level) => {
    const hidden = 2 ** (level - 7);
    expect(Math.abs((points[level].error * (1 - hidden)) / error - 1)).toBeLessThan(0.1);
  });
});

test("lotka-volterra without noise keeps its first integral", async () => {
  const params = { alpha: 0.8, beta: 0.3, gamma: 0.2, delta: 0.6, sigma1: 0, sigma2: 0 };
  const integral = ([x, y]) => 0.2 * x - 0.6 * Math.log(x) + 0.3 * y - 0.8 * Math.log(y);
  const path = await onePath(
    { preset: "lotka-volterra", params },
    adaptive("fehlberg-23", "ode23-classic", { tol: 1e-8 }),
  );
  expect(integral(finalState(path))).toBeCloseTo(integral([5, 10]), 4);
});

test("shell-pattern stays even unless its start is disturbed", async () => {
  const spread = async (bump) => {
    const path = await onePath({ preset: "shell-pattern", params: { bump } }, fixed("euler-maruyama", { h: 0.05 }));
    const activator = finalState(path).slice(0, 21);
    return Math.max(...activator) - Math.min(...activator);
  };
  expect(await spread(0)).toBe(0);
  expect(await spread(0.2)).toBeGreaterThan(0.5);
});
