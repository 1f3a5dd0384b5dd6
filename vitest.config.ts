import { defineConfig } from "vitest/config";

export default defineConfig(({ mode }) => ({
  test: {
    include: [mode === "slow" ? "test/**/*.slow.ts" : "test/**/*.test.ts"],
    testTimeout: mode === "slow" ? 900_000 : 120_000,
    // The engine holds no state that a test can see, and loading it once per worker saves most of the start-up time.
    isolate: false,
    maxWorkers: "100%",
  },
}));
