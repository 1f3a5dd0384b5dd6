import { describe, expect, test } from "vitest";
import { CONTROLLERS } from "../../src/controllers/index.ts";
import { scoped } from "../../src/kernel/heap.ts";
import { levelsOf } from "../../src/solver/problem.ts";
import { Recorder } from "../../src/solver/recorder.ts";
import { runOf } from "../../src/solver/run.ts";
import { simulate } from "../../src/solver/simulate.ts";
import { adaptive, finalState, onePath } from "../support.ts";
import { mean, setUp } from "./support.ts";

const ADAPTIVE = CONTROLLERS.all.map(({ id }) => id).filter((id) => id !== "fixed");

describe.each(ADAPTIVE)("%s", (id) => {
  const sigma = id.startsWith("ode23") ? 0 : 0.5;
  const modelOf = (drift, x) => ({
    equations: `dX = (${drift}) dt + sigma X dW`,
    params: { sigma },
    x0: [x],
    domain: { X: [0, null] },
  });
  const method = adaptive("heun", id, {});

  test("each refinement takes about twice the steps", () => {
    const { problem, method: first } = setUp(modelOf("X - X^3", 2), method, { T: 2 });
    const steps = levelsOf(first, 4).map((level) =>
      scoped(() => mean(simulate(problem, [runOf(level)], { first: 0, count: 8 }, "tree")[0].accepted)),
    );
    for (const level of [1, 2, 3]) expect(steps[level] / steps[level - 1]).toBeGreaterThan(1.4);
    expect(Math.abs(steps[3] / steps[2] - 2)).toBeLessThan(0.35);
  });

  test("it ends steps on output times, however close together, and on T", () => {
    const { problem, method: chosen } = setUp(modelOf("X - X^3", 2), method, { t0: 1, T: 3 });
    const [stops, recorder] = [[1.3, 1.3 + 1e-6, 2, 2.9999], new Recorder(1, [0])];
    scoped(() =>
      simulate(problem, [{ ...runOf(chosen), stops, observe: recorder.observe }], { first: 0, count: 1 }, "tree"),
    );
    const [{ t }] = recorder.trajectories;
    expect(t).toEqual(expect.arrayContaining([1, ...stops, 3]));
    expect(t.every((time, n) => n === 0 || time > t[n - 1])).toBe(true);
  });

  test.each([
    ["explodes", "exp(X)", 5],
    ["is undefined at the start", "sqrt(1 - X)", 2],
    ["meets a pole", "-1/(X - 1)", 1.2],
    ["chatters on a jump", "-1000 sign(X - 1)", 2],
  ])("a solution that %s ends on T or with a named cause", async (_, drift, x) => {
    const path = await onePath(modelOf(drift, x), method, { maxSteps: 2000 });
    expect(path.accepted + path.rejected).toBeLessThanOrEqual(2001);
    expect(finalState(path).every(Number.isFinite)).toBe(true);
    if (path.outcome === "ok") expect(path.t.at(-1)).toBe(1);
    else expect(["overflow", "nan", "step-collapsed", "step-budget"]).toContain(path.outcome);
    if (drift.startsWith("sqrt")) expect(path.failure.reason).toMatch(/sqrt.* is undefined at X = 2/);
  });

  test("it stops at the budget", async () => {
    const path = await onePath(modelOf("X - X^3", 2), method, { T: 5, maxSteps: 3 });
    expect(path.failure).toMatchObject({ outcome: "step-budget", reason: expect.stringContaining("3 steps") });
  });
});

test("a step that shrinks without end is a named failure", async () => {
  const path = await onePath({ preset: "gbm" }, adaptive("heun", "formula", { h: "(0.5 - t)/2" }));
  expect(path.outcome).toBe("step-collapsed");
  expect(path.t.at(-1)).toBeCloseTo(0.5, 7);
});
