// What the lines with "~" say: the processes that drive the equations, beyond their Wiener noises.
import type { Expr } from "../formula/expr.ts";
import type { Vector } from "../formula/vector.ts";

export type FbmSampler = "circulant" | "cholesky" | "midpoint";

export type ProcessLaw =
  | {
      readonly kind: "ou";
      readonly rate: Expr;
      readonly mean: Expr;
      readonly spread: Expr;
      /** The place of its own noise in `System.noises`. */
      readonly noise: number;
    }
  | { readonly kind: "fbm"; readonly hurst: Expr; readonly sampler: FbmSampler; readonly cells?: Expr }
  /** `size` is a formula in the parameters and `Drivers.draws`. */
  | { readonly kind: "poisson"; readonly rate: Expr; readonly size: Expr }
  | { readonly kind: "integral"; readonly integrand: Expr }
  /** One of the numbers in `RoughField.local`. */
  | { readonly kind: "local" };

/** A state that no equation declares. */
export type Process = ProcessLaw & {
  readonly value: Expr;
  /** A formula in the parameters. */
  readonly start: Expr;
  /** The coefficients of its differential, by declared state, if it has jumps or is fractional. */
  readonly effect: Vector;
};

/** One frozen path B(x) of fractional Brownian motion in space, whose derivative is part of the drift. */
export interface RoughField {
  readonly name: string;
  /** The Hurst index, the half-width K of its support, the level N of its 2^(N+1) cells, and its seed. */
  readonly settings: readonly Expr[];
  /** The state at which B′ is taken. */
  readonly state: Expr;
  /** A point, and the smoothed B′ with two derivatives there. The drift holds their Taylor polynomial. */
  readonly local: readonly Expr[];
}

export interface Drivers {
  /** Each declared driver's value, as a formula in the states, the noises and the processes. */
  readonly values: ReadonlyMap<string, Expr>;
  readonly processes: readonly Process[];
  /** The drivers that are formulas in others, as in z ~ sin(W), and the drift in which they are not written out. */
  readonly transforms: ReadonlyMap<Expr, Expr>;
  readonly drift: Vector;
  /** The standard normals that each jump draws, and the names that are formulas in them. */
  readonly draws: readonly Expr[];
  readonly marks: ReadonlyMap<string, Expr>;
  readonly field?: RoughField;
}
