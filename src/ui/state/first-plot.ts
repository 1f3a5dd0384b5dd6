import { useRuns } from "./runs.ts";

const LONGEST_WAIT_MS = 1500;
let waiting: Promise<void> | undefined;

/** Large libraries wait for this, so that they do not compete with the first plot for the network. */
export const afterFirstPlot = (): Promise<void> =>
  (waiting ??= new Promise((resolve) => {
    const look = (): unknown => Object.keys(useRuns.getState().shown).length > 0 && setTimeout(resolve, 50);
    const stop = useRuns.subscribe(look);
    look();
    setTimeout(() => resolve(stop()), LONGEST_WAIT_MS);
  }));
