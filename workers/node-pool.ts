import { Worker } from "node:worker_threads";
import type { Spawn } from "./connection.ts";
import { endpointOf } from "./node-endpoint.ts";
import { Pool } from "./pool.ts";

const spawn: Spawn = (onCrash) => {
  const worker = new Worker(new URL("./node-worker.js", import.meta.url));
  worker.on("error", onCrash);
  worker.on("messageerror", onCrash);
  worker.on("exit", (code) => onCrash(`it ended with code ${code}.`));
  return { endpoint: endpointOf(worker), terminate: () => void worker.terminate() };
};

/** Its threads keep the process alive until it is closed. */
export const createNodePool = (size: number): Pool => new Pool(spawn, size);
