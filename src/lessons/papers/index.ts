import type { Lesson } from "../lesson.ts";

export const PAPER_LESSONS: readonly Lesson[] = [];
