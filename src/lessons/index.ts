import { COURSE } from "./course/index.ts";
import type { Lesson } from "./lesson.ts";
import { PAPER_LESSONS } from "./papers/index.ts";

export const LESSONS: readonly Lesson[] = [...COURSE, ...PAPER_LESSONS];
