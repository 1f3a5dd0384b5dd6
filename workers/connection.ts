// The pool's side of one worker.
import { wrap, type Endpoint, type Remote } from "comlink";
import type { Experiment } from "../src/experiment/experiment.ts";
import type { Job } from "../src/experiment/job.ts";
import type { Reply, Service } from "./endpoint.ts";

export interface Thread {
  readonly endpoint: Endpoint;
  terminate(): void;
}

/** Starts a thread that exposes a `Service`, and calls back if it dies. */
export type Spawn = (onCrash: (cause: unknown) => void) => Thread;

const SLOTS = 4;

export class Connection {
  private readonly remote: Remote<Service>;
  private readonly held: Experiment[] = [];
  private sent = 0;

  constructor(private readonly thread: Thread) {
    this.remote = wrap<Service>(thread.endpoint);
  }

  ready(): Promise<void> {
    return this.remote.ready();
  }

  perform({ experiment, study, task }: Job): Promise<Reply> {
    const known = this.held.indexOf(experiment);
    if (known >= 0) return this.remote.perform({ slot: known, study, task });
    const slot = this.sent++ % SLOTS;
    this.held[slot] = experiment;
    return this.remote.perform({ slot, experiment, study, task });
  }

  close(): void {
    this.thread.terminate();
  }
}
