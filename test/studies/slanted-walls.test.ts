import { expect, it } from "vitest";
import { fixed, onePath } from "../support.ts";

const euler = fixed("euler-maruyama", { steps: 1 });
const afterOneStep = (dW) =>
  onePath({ equations: "dX = sqrt(X*(1 - X - Y)) dW; dY = 0 dt", x0: [0.25, 0.5] }, euler, { noise: { dW: [[dW]] } });

it("marks a step that crosses X + Y = 1 while each state stays below 1", async () => {
  const { x, marks } = await afterOneStep(1.2);
  expect(x[0][1]).toBeCloseTo(0.55, 12);
  expect(marks.left).toEqual({ from: [0], to: [1] });
});

it("does not mark a step that ends on that wall", async () => {
  expect((await afterOneStep(1)).marks.left).toBeUndefined();
});
