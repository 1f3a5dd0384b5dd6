// The packed tarball, installed in an empty folder. `npm run build` comes first.
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { afterAll, beforeAll, expect, onTestFinished, test } from "vitest";
import { name, version } from "../../package.json";
import { run } from "../../src/index.ts";

const ROOT = fileURLToPath(new URL("../..", import.meta.url));
const folder = mkdtempSync(join(tmpdir(), "driftlab-"));
const driftlab = join(folder, "node_modules/.bin/driftlab");
const output = (command, args, input) => execFileSync(command, args, { cwd: folder, input, encoding: "utf8" }).trim();

const experiment = {
  model: { equations: "dX = mu*X dt + sigma*X dW", params: { mu: 2, sigma: 1 }, x0: [1] },
  methods: [{ scheme: { id: "milstein" } }, { scheme: { id: "heun" }, controller: { id: "pi" } }],
  studies: [{ kind: "paths" }, { kind: "strong", paths: 20, levels: 2 }],
};

beforeAll(() => {
  output("npm", ["pack", ROOT, "--ignore-scripts", "--loglevel=error"]);
  writeFileSync(join(folder, "package.json"), '{ "type": "module" }');
  output("npm", ["install", `./${name}-${version}.tgz`, "--prefer-offline", "--no-audit", "--no-fund"]);
}, 300_000);
afterAll(() => rmSync(folder, { recursive: true }));

test("the command runs an experiment on workers", async () => {
  const result = JSON.parse(output(driftlab, ["run", "-", "--json", "--workers", "2"], JSON.stringify(experiment)));
  expect(result.fingerprint).toBe((await run(experiment)).fingerprint);
  expect(output(driftlab, ["--version"])).toBe(version);
});

test("the library imports, with types", async () => {
  const program = `
    import { run, type Result } from "driftlab";
    const result: Result = await run(${JSON.stringify(experiment)});
    // @ts-expect-error A fingerprint is text.
    const wrong: number = result.fingerprint;
    console.log(result.fingerprint);`;
  writeFileSync(join(folder, "main.ts"), program);
  const tsc = join(ROOT, "node_modules/typescript/bin/tsc");
  output(process.execPath, [tsc, "main.ts", "--strict", "--module", "nodenext", "--target", "es2022"]);
  expect(output(process.execPath, ["main.js"])).toBe((await run(experiment)).fingerprint);
});

test("the command serves the page and its script", async () => {
  const server = spawn(driftlab, ["--port", "0"], { cwd: folder, stdio: ["ignore", "pipe", "inherit"] });
  onTestFinished(() => void server.kill());
  const [printed] = await Promise.race([once(server.stdout, "data"), once(server, "exit")]);
  expect(String(printed)).toMatch(/http:\/\/127\.0\.0\.1:\d+\//);
  const [address] = /http:\S+/.exec(String(printed));
  const [, script] = /<script[^>]* src="([^"]+)"/.exec(await (await fetch(address)).text());
  expect((await fetch(new URL(script, address))).headers.get("content-type")).toMatch(/javascript/);
});
