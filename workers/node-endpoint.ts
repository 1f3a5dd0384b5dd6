import type { MessagePort, Worker } from "node:worker_threads";
import type { Endpoint } from "comlink";
import nodeEndpoint from "comlink/dist/umd/node-adapter.js";

// Comlink's declaration of a Node port predates Node's own.
export const endpointOf = (port: MessagePort | Worker): Endpoint =>
  nodeEndpoint(port as unknown as Parameters<typeof nodeEndpoint>[0]);
