import { once } from "node:events";
import { mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { createServer, request } from "node:http";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { afterAll, expect, test } from "vitest";
import { listen, serve } from "../../src/cli/serve.ts";

const folder = mkdtempSync(join(tmpdir(), "driftlab-"));
const page = join(folder, "page");
mkdirSync(page);
writeFileSync(join(page, "index.html"), "the page");
writeFileSync(join(page, "main.js"), "the script");
writeFileSync(join(folder, "page-notes.txt"), "private");
symlinkSync(join(folder, "page-notes.txt"), join(page, "shortcut.txt"));

const { server } = await serve(page, 0);
const { address: host, port } = server.address();
afterAll(() => {
  server.close();
  rmSync(folder, { recursive: true });
});

/** Unlike fetch, this sends the path as it is written. */
async function ask(path, method = "GET") {
  const [response] = await once(request({ host, port, path, method, agent: false }).end(), "response");
  return { status: response.statusCode, headers: response.headers, body: await text(response) };
}

test("the page is served to this machine only, with its types and policy", async () => {
  expect(host).toBe("127.0.0.1");
  expect(await ask("/?from=mail")).toMatchObject({
    body: "the page",
    headers: { "content-type": "text/html; charset=utf-8" },
  });
  const { headers } = await ask("/main.js");
  expect(headers).toMatchObject({
    "content-type": "text/javascript; charset=utf-8",
    "x-content-type-options": "nosniff",
  });
  expect(headers["content-security-policy"]).toContain("script-src 'self' 'wasm-unsafe-eval';");
  expect((await ask("/", "POST")).status).toBe(405);
});

test.each(["/../page-notes.txt", "/%2e%2e%2fpage-notes.txt", "/shortcut.txt", "/%", "/%00", "/absent"])(
  "%s is not found",
  async (path) => {
    expect(await ask(path)).toMatchObject({ status: 404, body: "Not found\n" });
  },
);

test("a busy port is passed over, unless it was asked for", async () => {
  const second = createServer();
  expect(await listen(second, [port, 0])).not.toBe(port);
  second.close();
  await expect(serve(page, port)).rejects.toThrow(/in use/);
});

test("a page that is not built says so", async () => {
  await expect(serve(folder, 0)).rejects.toThrow(/npm run build/);
});
