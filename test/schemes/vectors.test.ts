import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { PRESETS } from "../../src/models/presets/index.ts";
import { SCHEMES } from "../../src/schemes/index.ts";
import { finalState, onePath } from "../support.ts";

const FILES = ["adaptive", "boundaries", "brownian", "high-order", "superlinear", "random-odes"];

const isBuilt = ({ scheme, model }) => SCHEMES.find(scheme.id) && (!model.preset || PRESETS.find(model.preset));

describe("known answers", () => {
  const vectors = FILES.flatMap((file) =>
    JSON.parse(readFileSync(new URL(`../vectors/${file}.json`, import.meta.url), "utf8")),
  );

  it.for(vectors.filter(isBuilt))("$name", async ({ model, T, scheme, noise, steps, expected }) => {
    const controller = { id: "fixed", options: { steps: steps ?? noise.dW.length } };
    const path = await onePath(model, { scheme, controller }, { T, noise });
    expect(path.outcome).toBe("ok");
    expect(path.x).toHaveLength(expected.length);
    finalState(path).forEach((value, i) => {
      expect(Math.abs(value - expected[i])).toBeLessThanOrEqual(1e-10 * Math.abs(expected[i]) + 1e-15);
    });
  });
});
