import { describe, expect, it } from "vitest";
import { adaptive, finalState, fixed, onePath, study } from "../support.ts";

const backward = (steps) => fixed("theta-euler", { steps });

describe("Newton's method", () => {
  it("solves every step of a chain of 1,000 cubic equations", async () => {
    const [size, steps] = [1000, 20];
    const at = (i) => (i < 1 || i > size ? "0" : `X${i}`);
    const line = (i) => `dX${i} = (40*(${at(i - 1)} - 2*X${i} + ${at(i + 1)}) + X${i} - X${i}^3) dt + 0.5*X${i} dW${i}`;
    const indices = Array.from({ length: size }, (_, i) => i + 1);
    const model = { equations: indices.map(line).join("\n"), x0: indices.map((i) => 3 * Math.sin(i)) };
    const { result, methods } = await study(model, backward(steps), { kind: "paths" });
    const [{ x, w, outcome }] = methods[0].paths;
    expect([outcome, result.model.noiseClass]).toEqual(["ok", "diagonal"]);
    let worst = 0;
    for (let n = 1; n <= steps; n++) {
      x.forEach((values, i) => {
        const drift = 40 * ((x[i - 1]?.[n] ?? 0) - 2 * values[n] + (x[i + 1]?.[n] ?? 0)) + values[n] - values[n] ** 3;
        worst = Math.max(
          worst,
          Math.abs(values[n] - values[n - 1] * (1 + 0.5 * (w[i][n] - w[i][n - 1])) - drift / steps),
        );
      });
    }
    expect(worst).toBeLessThan(1e-12);
  });

  it("solves a densely coupled step", async () => {
    const size = 40;
    const equations = `dX[i] = (sum(sin(i + 2*k)*X[k], k = 1..${size}) - X[i]^3) dt  for i = 1..${size}; X[i](0) = cos(i)`;
    const y = finalState(await onePath({ equations }, backward(1), { T: 0.5 }));
    y.forEach((value, i) => {
      const drift = y.reduce((total, other, k) => total + Math.sin(i + 2 * k + 3) * other, -(value ** 3));
      expect(value - 0.5 * drift).toBeCloseTo(Math.cos(i + 1), 12);
    });
  });

  it("pivots where the first diagonal entry is zero", async () => {
    // (I - J) y = x with I - J = [[0, -1], [-1, 1]].
    const path = await onePath({ equations: "dX = (X + Y) dt; dY = X dt", x0: [2, 3] }, backward(1));
    expect(finalState(path)).toEqual([-5, -2]);
  });

  it("backs off where full steps would cycle", async () => {
    const [y] = finalState(await onePath({ equations: "dX = -100*atan(X) dt", x0: [10] }, backward(1)));
    expect(y + 100 * Math.atan(y)).toBeCloseTo(10, 12);
  });

  it("takes the root inside the domain", async () => {
    const model = { equations: "dX = 1/X dt + dW", x0: [1], domain: { X: [0, null] } };
    const [y] = finalState(await onePath(model, backward(1), { noise: { dW: [[-9]] } }));
    expect(y).toBeCloseTo(-4 + Math.sqrt(17), 13);
  });

  it("never returns an iterate as a solution", async () => {
    // y = 1 + y² has no real root.
    const { methods, warnings } = await study({ equations: "dX = X^2 dt", x0: [1] }, backward(1), { kind: "paths" });
    expect(methods[0].paths[0]).toMatchObject({ outcome: "newton", t: [0], accepted: 0 });
    expect(warnings[0].message).toMatch(/Newton/);
    // The slope of the root is infinite at the guess, so the first correction is zero.
    const stuck = await onePath({ equations: "dX = (1 - sqrt(X)) dt", x0: [0] }, backward(1));
    if (stuck.outcome === "ok") expect(finalState(stuck)[0]).toBeCloseTo((3 - Math.sqrt(5)) / 2, 12);
    else expect(stuck.outcome).toBe("newton");
  });

  it("makes an adaptive controller retry with a smaller step", async () => {
    const path = await onePath(
      { equations: "dX = X^2 dt", x0: [1] },
      adaptive("theta-euler", "pi", { h0: 0.5, atol: 1e-6 }),
      { T: 0.5 },
    );
    expect(path.rejected).toBeGreaterThan(0);
    expect(finalState(path)[0]).toBeCloseTo(2, 2);
  });
});
