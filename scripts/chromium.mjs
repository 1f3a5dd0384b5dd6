// Finds the browsers that the tests drive.
import { accessSync, constants, statSync } from "node:fs";
import { createRequire } from "node:module";
import { delimiter, join } from "node:path";

const NAMES = ["chromium", "chromium-browser", "google-chrome", "google-chrome-stable", "chrome"];

function isProgram(path) {
  try {
    accessSync(path, constants.X_OK);
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

/** The program that a setting names, or else the first of `names` on PATH. */
export function findProgram(setting, names, env = process.env) {
  const folders = (env.PATH ?? "").split(delimiter).filter(Boolean);
  const suffix = process.platform === "win32" ? ".exe" : "";
  const onPath = (name) => folders.map((folder) => join(folder, name + suffix)).find(isProgram);
  const chosen = env[setting];
  if (!chosen) return names.map(onPath).find(Boolean);
  const found = isProgram(chosen) ? chosen : onPath(chosen);
  if (!found) throw new Error(`${setting} is "${chosen}", which is not a program that can be run.`);
  return found;
}

function playwrightsOwn() {
  const path = createRequire(import.meta.url)("@playwright/test").chromium.executablePath();
  return isProgram(path) ? path : undefined;
}

/** The path of Chromium: DRIFTLAB_CHROMIUM, then PATH, then Playwright's download. Undefined if there is none. */
export const findChromium = (env = process.env) => findProgram("DRIFTLAB_CHROMIUM", NAMES, env) ?? playwrightsOwn();
