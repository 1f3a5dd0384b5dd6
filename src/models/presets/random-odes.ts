import type { Preset } from "../preset.ts";

export const RANDOM_ODES: readonly Preset[] = [];
