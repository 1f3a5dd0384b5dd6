import { describe, expect, test } from "vitest";
import { openingOf } from "../../src/experiment/opening.ts";
import { PRESETS } from "../../src/models/presets/index.ts";
import { SCHEMES } from "../../src/schemes/index.ts";
import { expectOpens, isLarge, tryPair } from "./catalogue-support.ts";

describe.each(PRESETS.all.map((preset) => [isLarge(preset) ? "large" : "small", preset.id, preset]))(
  "the %s preset %s",
  (_, id, preset) => {
    test("runs its whole opening", () => expectOpens(openingOf(id)));

    test("is solved, refused or failed with a named cause by every scheme", async () => {
      const outcomes = [];
      for (const scheme of SCHEMES.all) {
        outcomes.push(await tryPair(scheme, preset));
        // Formulas are held weakly, and can be collected only between tasks.
        await new Promise((resolve) => setTimeout(resolve));
      }
      expect(outcomes).toContain("ok");
    });
  },
);
