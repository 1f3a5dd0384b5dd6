import type { Preset } from "../preset.ts";

export const ORDER_TESTS: readonly Preset[] = [];
