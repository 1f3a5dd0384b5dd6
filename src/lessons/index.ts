import type { ExperimentDraft } from "../experiment/experiment.ts";
import type { Source } from "../models/sources.ts";

export interface Lesson {
  readonly id: string;
  readonly title: string;
  /** The paper whose results it reproduces. */
  readonly paper?: Source;
  readonly experiments: readonly ExperimentDraft[];
}

export const LESSONS: readonly Lesson[] = [];
