import type { Lesson } from "../lesson.ts";

export const COURSE: readonly Lesson[] = [];
