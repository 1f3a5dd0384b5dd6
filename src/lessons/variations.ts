// The experiments that a lesson leads to.
import { completeExperiment } from "../experiment/complete.ts";
import type { Experiment } from "../experiment/experiment.ts";
import type { Lesson, Path, Trial } from "./lesson.ts";

type Tree = Readonly<Record<string, unknown>> | undefined;

/** Undefined where the path leads nowhere. */
export const valueAt = (tree: unknown, path: Path): unknown =>
  path.split(".").reduce((branch, key) => (branch as Tree)?.[key], tree);

function withValue(tree: unknown, [key, ...rest]: readonly string[], value: unknown): unknown {
  if (key === undefined) return value;
  const branch = withValue((tree as Tree)?.[key], rest, value);
  return Object.assign(Array.isArray(tree) ? [...tree] : { ...(tree as Tree) }, { [key]: branch });
}

export const lessonExperiment = (lesson: Lesson, position: number = 0): Experiment =>
  completeExperiment(lesson.experiments[position]);

export const trialExperiment = (lesson: Lesson, { experiment = 0, set }: Trial): Experiment =>
  completeExperiment(
    Object.entries(set).reduce(
      (draft: unknown, [path, value]) => withValue(draft, path.split("."), value),
      lesson.experiments[experiment],
    ),
  );
