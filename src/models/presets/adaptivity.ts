import type { Preset } from "../preset.ts";

export const ADAPTIVITY: readonly Preset[] = [];
