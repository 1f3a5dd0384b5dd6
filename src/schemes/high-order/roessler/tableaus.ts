// Rößler's tableaus. A matrix lists the rows of the second and later stages, and a stage's time is the sum of its row of A.

export type Weights = readonly number[];
export type Matrix = readonly Weights[];

/** Stages of the drift move by A0 and B0, and those of the diffusion by A1 and B1. */
export interface Stages {
  readonly A0: Matrix;
  readonly B0: Matrix;
  readonly A1: Matrix;
  readonly B1: Matrix;
  /** The weights of the drift, of Iₖ and of Iₖₖ/√h. */
  readonly alpha: Weights;
  readonly beta1: Weights;
  readonly beta2: Weights;
}

/** With several noises, further stages move each column along the others by B2, and are weighted with Iₖ and √h. */
export interface CrossStages {
  readonly B2: Matrix;
  readonly beta3: Weights;
  readonly beta4: Weights;
}

/** For strong order 3/2, the weights of Iₖ₀/h and Iₖₖₖ/h. */
export interface StrongStages extends Stages {
  readonly beta3: Weights;
  readonly beta4: Weights;
}

/** For additive noise: the first stage moves by c1 g H, the second by c (f h + g ΔW) + c2 g H, and has the weight b. */
export interface AdditiveStages {
  readonly c: number;
  readonly c1: number;
  readonly c2: number;
  readonly b: number;
}

const ROOT_6 = Math.sqrt(6);

// prettier-ignore
const PLATEN_DIFFUSION = { A1: [[1], [1, 0]], B1: [[1], [-1, 0]], beta1: [1 / 2, 1 / 4, 1 / 4], beta2: [0, 1 / 2, -1 / 2] };

// prettier-ignore
export const WEAK_TABLEAUS = {
  ri1w1: { ...PLATEN_DIFFUSION, A0: [[2 / 3], [-1 / 3, 1]], B0: [[1], [0, 0]], alpha: [1 / 4, 1 / 2, 1 / 4] },
  ri2w1: { ...PLATEN_DIFFUSION, A0: [[2 / 3], [-1 / 3, 1]], B0: [[1 / 3], [4 / 3, 0]], alpha: [1 / 4, 1 / 2, 1 / 4] },
  ri3w1: { ...PLATEN_DIFFUSION, A0: [[1], [1 / 4, 1 / 4]], B0: [[(3 - 2 * ROOT_6) / 5], [(6 + ROOT_6) / 10, 0]], alpha: [1 / 6, 1 / 6, 2 / 3] },
  pl1w1: { ...PLATEN_DIFFUSION, A0: [[1], [0, 0]], B0: [[1], [0, 0]], alpha: [1 / 2, 1 / 2, 0] },
  ri5w1: {
    A0: [[1], [25 / 144, 35 / 144]], B0: [[1 / 3], [-5 / 6, 0]], alpha: [1 / 10, 3 / 14, 24 / 35],
    A1: [[1 / 4], [1 / 4, 0]], B1: [[1 / 2], [-1 / 2, 0]], beta1: [1, -1, -1], beta2: [0, 1, -1],
  },
} satisfies Record<string, Stages>;

// prettier-ignore
export const RI1_CROSS: CrossStages = { B2: [[1], [-1, 0]], beta3: [-1 / 2, 1 / 4, 1 / 4], beta4: [0, 1 / 2, -1 / 2] };

// prettier-ignore
export const SRIW1: StrongStages = {
  A0: [[3 / 4], [0, 0], [0, 0, 0]], B0: [[3 / 2], [0, 0], [0, 0, 0]], alpha: [1 / 3, 2 / 3, 0, 0],
  A1: [[1 / 4], [1, 0], [0, 0, 1 / 4]], B1: [[1 / 2], [-1, 0], [-5, 3, 1 / 2]],
  beta1: [-1, 4 / 3, 2 / 3, 0], beta2: [-1, 4 / 3, -1 / 3, 0], beta3: [2, -4 / 3, -2 / 3, 0], beta4: [-2, 5 / 3, -2 / 3, 1],
};

export const ADDITIVE_TABLEAUS = {
  sra1: { c: 3 / 4, c1: 0, c2: 3 / 2, b: 2 / 3 },
  shark: { c: 5 / 6, c1: 1, c2: 1, b: 3 / 5 },
} satisfies Record<string, AdditiveStages>;
