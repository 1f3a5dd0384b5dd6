import { defineConfig } from "@playwright/test";
import { findChromium } from "./scripts/chromium.mjs";

// The specs run against the production build: `npm run build` first.
export default defineConfig({
  testDir: "e2e",
  timeout: 90_000,
  expect: { timeout: 30_000 },
  workers: 1,
  reporter: "list",
  globalSetup: "./e2e/serve.ts",
  use: { viewport: { width: 1366, height: 768 }, launchOptions: { executablePath: findChromium() } },
});
