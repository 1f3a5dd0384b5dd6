import { spawn } from "node:child_process";

export const COMMAND = "dist/node/src/cli/main.js";

/** Starts `driftlab serve` on a free port, and returns the function that stops it. */
export default async function serve() {
  const server = spawn(process.execPath, [COMMAND, "serve", "--port", "0"], { stdio: ["ignore", "pipe", "inherit"] });
  process.env.DRIFTLAB_ADDRESS = await new Promise<string>((resolve, reject) => {
    server.stdout.on("data", (chunk) => {
      const address = /http:\/\/127\.0\.0\.1:\d+/.exec(String(chunk));
      if (address) resolve(`${address[0]}/`);
    });
    server.on("exit", () => reject(new Error('"driftlab serve" stopped. Has "npm run build" been run?')));
  });
  return () => void server.kill();
}
