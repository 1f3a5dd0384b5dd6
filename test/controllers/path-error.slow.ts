import { expect, test } from "vitest";
import { adaptive, study } from "../support.ts";
import { mean, stepsOf } from "./support.ts";

// Between the nodes the error is a Brownian bridge scaled by g, whose square integrates to g² h²/6 on average.
test("under hofmann-gronbach-ritter, √steps times the L² error of the path is E ∫|g| dt/√6", async () => {
  const method = adaptive("milstein", "hofmann-gronbach-ritter", { hStar: 1e-3 });
  const gbm = { preset: "gbm", params: { mu: 0, sigma: 1 } };
  const [{ paths }] = (await study(gbm, method, { kind: "paths", paths: 1500 })).methods;
  const squares = paths.map((path) => stepsOf(path).reduce((total, h, n) => total + (path.x[0][n] * h) ** 2 / 6, 0));
  const constant = Math.sqrt(mean(paths.map(({ accepted }) => accepted)) * mean(squares));
  // ∫ X dt has a standard deviation of 0.66, so this is four standard errors.
  expect(Math.abs(constant * Math.sqrt(6) - 1)).toBeLessThan(0.07);
});
