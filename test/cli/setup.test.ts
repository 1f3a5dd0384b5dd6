import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, expect, onTestFinished, test, vi } from "vitest";
import { findChromium } from "../../scripts/chromium.mjs";
import { installChromium, isStale } from "../../scripts/setup.mjs";

const folder = mkdtempSync(join(tmpdir(), "driftlab-"));
afterAll(() => rmSync(folder, { recursive: true }));

test("packages are stale when one is missing or has another version", () => {
  const packages = { "": {}, "node_modules/a": { version: "2" }, "node_modules/b": { version: "1", optional: true } };
  writeFileSync(join(folder, "package-lock.json"), JSON.stringify({ packages }));
  expect(isStale(folder)).toBe(true);
  mkdirSync(join(folder, "node_modules/a"), { recursive: true });
  for (const version of ["1", "2"]) {
    writeFileSync(join(folder, "node_modules/a/package.json"), JSON.stringify({ version }));
    expect(isStale(folder)).toBe(version !== "2");
  }
});

test("the setting goes before PATH, and a wrong one is an error", () => {
  for (const name of ["chromium", "mine"]) writeFileSync(join(folder, name), "", { mode: 0o755 });
  expect(findChromium({ PATH: folder })).toBe(join(folder, "chromium"));
  expect(findChromium({ PATH: folder, DRIFTLAB_CHROMIUM: join(folder, "mine") })).toBe(join(folder, "mine"));
  expect(() => findChromium({ PATH: folder, DRIFTLAB_CHROMIUM: "absent" })).toThrow(/DRIFTLAB_CHROMIUM/);
});

test("Chromium is installed from the first source that has it", () => {
  const quiet = vi.spyOn(console, "error").mockImplementation(() => {});
  onTestFinished(() => quiet.mockRestore());
  const commandsUntil = (count) => {
    const commands = [];
    installChromium(
      () => commands.length >= count,
      (command, args) => commands.push([command, ...args].join(" ")),
    );
    return commands;
  };
  expect(commandsUntil(0)).toEqual([]);
  expect(commandsUntil(1)).toEqual([expect.stringMatching(/playwright.* install/)]);
  expect(commandsUntil(3).at(-1)).toMatch(/apt-get install .* chromium/);
  expect(() => commandsUntil(Infinity)).toThrow(/DRIFTLAB_CHROMIUM/);
});
