// The open lesson leaves its paper's curves here, so that the error plots need not load the lessons.
import { create } from "zustand";
import type { PublishedSeries } from "../../lessons/lesson.ts";

export const NO_SERIES: Readonly<Record<PublishedSeries["study"], readonly PublishedSeries[]>> = {
  strong: [],
  weak: [],
};

export const usePublishedSeries = create(() => NO_SERIES);
