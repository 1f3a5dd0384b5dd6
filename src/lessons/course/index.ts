import type { Lesson } from "../lesson.ts";
import { adaptivity } from "./adaptivity.ts";
import { blowUp } from "./blow-up.ts";
import { boundaries } from "./boundaries.ts";
import { brownianPath } from "./brownian-path.ts";
import { itoStratonovich } from "./ito-stratonovich.ts";
import { levyAreas } from "./levy-areas.ts";
import { multilevel } from "./multilevel.ts";
import { ownScheme } from "./own-scheme.ts";
import { randomOdes } from "./random-odes.ts";
import { stability } from "./stability.ts";
import { strongWeak } from "./strong-weak.ts";

export const COURSE: readonly Lesson[] = [
  brownianPath,
  itoStratonovich,
  strongWeak,
  stability,
  blowUp,
  boundaries,
  adaptivity,
  levyAreas,
  multilevel,
  randomOdes,
  ownScheme,
];
