import type { Spawn } from "./connection.ts";
import { Pool } from "./pool.ts";

const spawn: Spawn = (onCrash) => {
  const worker = new Worker(new URL("./browser-worker.ts", import.meta.url), { type: "module" });
  worker.addEventListener("error", (event) => {
    event.preventDefault();
    onCrash(event.message || "its script could not be loaded. Reload the page.");
  });
  worker.addEventListener("messageerror", () => onCrash("its answer could not be read."));
  return { endpoint: worker, terminate: () => worker.terminate() };
};

/** One core is left for drawing where there are several. With two workers, paths need not wait for a slow job. */
const usualSize = (): number => Math.min(Math.max((navigator.hardwareConcurrency || 2) - 1, 2), 8);

export const createBrowserPool = (size: number = usualSize()): Pool => new Pool(spawn, size);
