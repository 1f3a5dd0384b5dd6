import { abs, select, sqrt, toExpr, ZERO, type Expr, type Scalar } from "./expr.ts";
import { largest, sum } from "./functions.ts";

/** A vector of formulas. Zeros are not stored, so a thousand noise columns of one entry each cost a thousand entries. */
export class Vector {
  private readonly nonzero = new Map<number, Expr>();

  constructor(
    readonly size: number,
    entries: Iterable<readonly [number, Scalar]> = [],
  ) {
    for (const [i, value] of [...entries].sort((a, b) => a[0] - b[0])) {
      const e = toExpr(value);
      if (e !== ZERO) this.nonzero.set(i, e);
    }
  }

  static of(values: readonly Scalar[]): Vector {
    return new Vector(values.length, values.entries());
  }

  static sum(size: number, terms: readonly Vector[]): Vector {
    const rows = new Map<number, Expr[]>();
    for (const term of terms) {
      for (const [i, e] of term.nonzero) {
        if (!rows.has(i)) rows.set(i, []);
        rows.get(i)!.push(e);
      }
    }
    return new Vector(
      size,
      [...rows].map(([i, row]) => [i, sum(row)]),
    );
  }

  static select(condition: Expr, whenTrue: Vector, whenFalse: Vector): Vector {
    return whenTrue.map((e, i) => select(condition, e, whenFalse.at(i)));
  }

  get isZero(): boolean {
    return this.nonzero.size === 0;
  }
  at(i: number): Expr {
    return this.nonzero.get(i) ?? ZERO;
  }
  /** The entries that are not zero, by rising index. */
  entries(): [number, Expr][] {
    return [...this.nonzero];
  }
  toArray(): Expr[] {
    return Array.from({ length: this.size }, (_, i) => this.at(i));
  }
  with(i: number, value: Scalar): Vector {
    return new Vector(this.size, new Map<number, Scalar>(this.nonzero).set(i, value));
  }

  map(change: (e: Expr, i: number) => Scalar): Vector {
    return Vector.of(this.toArray().map(change));
  }
  /** For a change that takes 0 to 0: the zeros are not visited. */
  mapNonzero(change: (e: Expr, i: number) => Scalar): Vector {
    return new Vector(
      this.size,
      this.entries().map(([i, e]) => [i, change(e, i)]),
    );
  }

  plus(...terms: Vector[]): Vector {
    return Vector.sum(this.size, [this, ...terms]);
  }
  minus(...terms: Vector[]): Vector {
    return this.plus(...terms.map((term) => term.times(-1)));
  }
  times(factor: Scalar): Vector {
    return this.mapNonzero((e) => e.times(factor));
  }
  over(divisor: Scalar): Vector {
    return this.mapNonzero((e) => e.over(divisor));
  }

  dot(other: Vector): Expr {
    return sum(this.entries().map(([i, e]) => e.times(other.at(i))));
  }
  normSquared(): Expr {
    return this.dot(this);
  }
  /** Euclidean. */
  norm(): Expr {
    return this.nonzero.size === 1 ? this.maxNorm() : sqrt(this.normSquared());
  }
  maxNorm(): Expr {
    return largest(this.entries().map(([, e]) => abs(e)));
  }
}
