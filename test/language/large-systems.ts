import { LARGE_SYSTEMS as PRESETS } from "../../src/models/presets/large-systems.ts";

/** The texts of the discretised SPDEs and other systems of many states, by preset. */
export const LARGE_SYSTEMS = Object.fromEntries(PRESETS.map(({ id, model }) => [id, model.equations]));
