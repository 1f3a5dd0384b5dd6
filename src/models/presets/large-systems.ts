import type { Preset } from "../preset.ts";

export const LARGE_SYSTEMS: readonly Preset[] = [];
