// Butcher tableaus of explicit Runge-Kutta methods. A stage's time is the sum of its row.

/** Whole numbers over one denominator, so that weights which sum to 1 do so exactly. */
export interface Row {
  readonly numerators: readonly number[];
  readonly denominator: number;
}

export interface Tableau {
  /** The rows of the second and later stages. */
  readonly stages: readonly Row[];
  readonly weights: Row;
  /** On an ordinary differential equation. */
  readonly order: number;
  /** Weights whose order is lower by one. */
  readonly embedded?: Row;
}

const row = (numerators: readonly number[], denominator: number = 1): Row => ({ numerators, denominator });

export const TABLEAUS = {
  heun: { order: 2, stages: [row([1])], weights: row([1, 1], 2), embedded: row([1]) },
  midpoint: { order: 2, stages: [row([1], 2)], weights: row([0, 1]) },
  ralston: { order: 2, stages: [row([2], 3)], weights: row([1, 3], 4) },
  fehlberg: { order: 3, stages: [row([1]), row([1, 1], 4)], weights: row([1, 1, 4], 6), embedded: row([1, 1], 2) },
  bogackiShampine: {
    order: 3,
    stages: [row([1], 2), row([0, 3], 4), row([2, 3, 4], 9)],
    weights: row([2, 3, 4], 9),
    embedded: row([7, 6, 8, 3], 24),
  },
  classical: { order: 4, stages: [row([1], 2), row([0, 1], 2), row([0, 0, 1])], weights: row([1, 2, 2, 1], 6) },
} satisfies Record<string, Tableau>;
