// One noise's (W, H, K) on an interval: splitting it and joining pieces, after Jelinčič, Foster and Kidger (2024).
// A triple is three consecutive numbers of an array. A split writes the left triple and then the right.

/** The standard deviations of W, H and K over √h. */
export const SPREADS = { W: 1, H: Math.sqrt(1 / 12), K: Math.sqrt(1 / 720) };

/**
 * Chen's relation for any number of pieces. It sums ∫ yⁿ dW for n = 0, 1, 2, where y runs from -½ to ½ over the whole
 * interval. Nothing is measured from time 0, which would leave no digits of K on a short step.
 */
export class PieceSum {
  /** Without them only W is summed. */
  withAreas = true;
  private zeroth = 0;
  private first = 0;
  private second = 0;

  /** `centre` and `length` are in units of y. A weight of -1 takes the piece away. */
  add(triples: ArrayLike<number>, at: number, centre: number, length: number, weight: number = 1): void {
    const W = weight * triples[at];
    this.zeroth += W;
    if (!this.withAreas) return;
    const H = weight * length * triples[at + 1];
    this.first += centre * W - H;
    this.second += centre * (centre * W - 2 * H) + length * length * (2 * weight * triples[at + 2] + W * (1 / 12));
  }

  /** Writes the whole interval's triple at the given stride, and starts again. */
  finish(out: Float64Array, at: number, stride: number): void {
    out[at] = this.zeroth;
    out[at + stride] = -this.first;
    out[at + 2 * stride] = 0.5 * (this.second - this.zeroth * (1 / 12));
    this.zeroth = this.first = this.second = 0;
  }
}

const sum = new PieceSum();
const joined = new Float64Array(3);

/**
 * Cuts the triple at the fraction p, given six standard normals. Two free pieces are drawn and then moved by their
 * conditional means until they join to the whole, which needs no factorisation and so holds for p near 0 or 1.
 */
export function splitAt(
  triples: Float64Array,
  from: number,
  to: number,
  rootLength: number,
  p: number,
  normals: ArrayLike<number>,
): void {
  const q = 1 - p;
  for (let side = 0; side < 6; side += 3) {
    const root = rootLength * Math.sqrt(side === 0 ? p : q);
    triples[to + side] = root * normals[side];
    triples[to + side + 1] = root * SPREADS.H * normals[side + 1];
    triples[to + side + 2] = root * SPREADS.K * normals[side + 2];
  }
  sum.add(triples, to, -q / 2, p);
  sum.add(triples, to + 3, p / 2, q);
  sum.finish(joined, 0, 1);
  const W = triples[from] - joined[0];
  const H = triples[from + 1] - joined[1];
  const K = triples[from + 2] - joined[2];
  const bridge = 6 * p * q * (H + 10 * (q - p) * K);
  triples[to] += p * W + bridge;
  triples[to + 1] += p * p * (H + 30 * q * K);
  triples[to + 2] += p * p * p * K;
  triples[to + 3] += q * W - bridge;
  triples[to + 4] += q * q * (H - 30 * p * K);
  triples[to + 5] += q * q * q * K;
}
