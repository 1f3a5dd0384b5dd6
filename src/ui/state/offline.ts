import { afterFirstPlot } from "./first-plot.ts";

/** Has the browser fetch and keep the rest of the page. Where it will not, as on plain http, the page needs the network. */
export async function keepForOffline(): Promise<void> {
  await afterFirstPlot();
  try {
    await navigator.serviceWorker.register("./service-worker.js");
  } catch {
    // Nothing on the page depends on it.
  }
}
