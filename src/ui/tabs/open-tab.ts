import { edit, setView, useLab } from "../state/store.ts";
import { tabOf, type Tab } from "./index.ts";

/** Adds a study of each of these kinds that the experiment lacks. */
export function addStudies(kinds: readonly string[]): void {
  const { model } = useLab.getState();
  edit((experiment) => {
    const added = kinds
      .filter((kind) => !experiment.studies.some((study) => study.kind === kind))
      .map((kind) => ({ kind, ...(model && tabOf(kind)?.opening?.(kind, experiment, model)) }));
    return added.length > 0 ? { ...experiment, studies: [...experiment.studies, ...added] } : experiment;
  });
}

export function openTab({ id, studies }: Tab): void {
  addStudies(studies);
  setView({ tab: id });
}
