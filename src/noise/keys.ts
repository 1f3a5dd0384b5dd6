import seedrandom from "seedrandom";
import type { Key } from "../kernel/generators.ts";

/** Each use of randomness has a key of its own, so that none can disturb another. Part of the format. */
export function keyOf(seed: string, use: string): Key {
  const generator = seedrandom(JSON.stringify([use, seed]));
  return [0, 1, 2, 3].map(() => generator.int32() >>> 0);
}
