import { defineConfig } from "vitest/config";
import { BaseSequencer, type TestSpecification } from "vitest/node";

const LONGEST = /(papers|orders|catalogue|package)\.test\.ts$/;

/** A long file that started last would run on alone. */
class LongestFirst extends BaseSequencer {
  override async sort(files: TestSpecification[]): Promise<TestSpecification[]> {
    const rank = ({ moduleId }: TestSpecification): number => (LONGEST.test(moduleId) ? 0 : 1);
    return (await super.sort(files)).toSorted((a, b) => rank(a) - rank(b));
  }
}

export default defineConfig(({ mode }) => ({
  test: {
    include: [mode === "slow" ? "test/**/*.slow.ts" : "test/**/*.test.ts"],
    testTimeout: mode === "slow" ? 900_000 : 120_000,
    // The engine holds no state that a test can see, and loading it once per worker saves most of the start-up time.
    isolate: false,
    maxWorkers: "100%",
    sequence: { sequencer: LongestFirst },
  },
}));
