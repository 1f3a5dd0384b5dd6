import type { Calculus } from "../language/system.ts";

/** A model as a link holds it: text and numbers, with nothing left to a preset. Names are canonical. */
export interface ModelSpec {
  readonly equations: string;
  readonly calculus: Calculus;
  /** A value here overrides one that the text sets. */
  readonly params: Readonly<Record<string, number>>;
  /** One for each state; null takes the text's `X(0) = ...` or the draw in `random`. */
  readonly x0: readonly (number | null)[];
  /** Walls by state. A state that is not named gets those that its roots and logarithms imply. */
  readonly domain?: Readonly<Record<string, readonly [number | null, number | null]>>;
  /** One formula for each state, in t, t0, the noises, the starts (X0), the parameters and `integral(...)`. */
  readonly exact?: readonly string[];
  /** From a functional such as "X^2" to its expectation, a formula in t, t0, the starts and the parameters. */
  readonly expectations?: Readonly<Record<string, string>>;
  readonly correlation?: readonly (readonly number[])[];
  /** Parameters, or the starts of states, drawn afresh for each path: formulas in `uniform(a, b)` and `normal(m, s)`. */
  readonly random?: Readonly<Record<string, string>>;
  /** The preset that this came from. It gives the page a name and slider ranges, and changes no result. */
  readonly basedOn?: string;
}
