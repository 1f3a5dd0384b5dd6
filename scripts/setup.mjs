// Installs what a fresh clone lacks. It runs before any package is there, so it imports none.
import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { findChromium } from "./chromium.mjs";

export const ROOT = fileURLToPath(new URL("..", import.meta.url));

const CONNECTION_TIMEOUT_MS = 10_000;
const DOWNLOAD_TIMEOUT_MS = 120_000;

/** Output goes to standard error, since that of `npm pack` is read by programs. */
function succeeds(command, args, { env, ...options } = {}) {
  const settings = { cwd: ROOT, stdio: ["ignore", 2, 2], env: { ...process.env, ...env }, ...options };
  return spawnSync(command, args, settings).status === 0;
}

export function npm(...args) {
  if (!succeeds("npm", args, { shell: process.platform === "win32" }))
    throw new Error(`"npm ${args.join(" ")}" failed.`);
}

function installedVersion(folder) {
  try {
    return JSON.parse(readFileSync(join(folder, "package.json"), "utf8")).version;
  } catch {
    return undefined;
  }
}

/** Whether a package of the lock file is missing or has another version. Optional ones may be for other systems. */
export function isStale(root) {
  const { packages } = JSON.parse(readFileSync(join(root, "package-lock.json"), "utf8"));
  return Object.entries(packages).some(([path, { version, optional, devOptional }]) => {
    const installed = installedVersion(join(root, path));
    return path !== "" && installed !== version && !((optional || devOptional) && installed === undefined);
  });
}

export function installPackages() {
  // The flags undo what is inherited from NODE_ENV=production, `npm install --global` or `npm pack --dry-run`.
  if (isStale(ROOT)) npm("ci", "--include=dev", "--global=false", "--dry-run=false", "--no-audit", "--no-fund");
}

export function installDebian(packages, run = succeeds) {
  const asRoot = process.getuid?.() === 0 ? [] : ["sudo", "-n"];
  for (const task of [["update"], ["install", "-y", "--no-install-recommends", ...packages]]) {
    const [command, ...args] = [...asRoot, "env", "DEBIAN_FRONTEND=noninteractive", "apt-get", ...task];
    run(command, args);
  }
}

export function installChromium(find = findChromium, run = succeeds) {
  if (find()) return;
  console.error("Chromium was not found. Trying Playwright's download.");
  const playwright = createRequire(import.meta.url).resolve("@playwright/test/cli");
  const env = { PLAYWRIGHT_DOWNLOAD_CONNECTION_TIMEOUT: String(CONNECTION_TIMEOUT_MS) };
  run(process.execPath, [playwright, "install", "--no-shell", "chromium"], { env, timeout: DOWNLOAD_TIMEOUT_MS });
  if (find()) return;
  console.error("That did not work. Trying Debian's package.");
  installDebian(["chromium", "fonts-dejavu-core"], run);
  if (!find())
    throw new Error("Chromium could not be installed. Install it or Chrome, and set DRIFTLAB_CHROMIUM to its path.");
}

/** Runs a script's work, and ends with the message alone if it fails. */
export function orExit(work) {
  try {
    work();
  } catch (error) {
    console.error(error.message);
    process.exit(1);
  }
}
