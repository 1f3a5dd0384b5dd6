import type { Preset } from "../preset.ts";

export const SUPERLINEAR: readonly Preset[] = [];
