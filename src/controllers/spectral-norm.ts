const MOST_PASSES = 500;

/** The largest singular value of a sparse matrix, as a function of its entries, by power iteration on MᵀM. */
export function spectralNorm(
  size: number,
  pattern: readonly { i: number; j: number }[],
): (values: Float64Array) => number {
  const [right, left] = [new Float64Array(size), new Float64Array(size)];
  const length = (v: Float64Array): number => Math.sqrt(v.reduce((total, value) => total + value * value, 0));
  return (values) => {
    // An uneven start, so that no symmetry of the matrix hides its largest direction.
    right.forEach((_, j) => (right[j] = 1 + (((j + 1) * Math.SQRT2) % 1)));
    let norm = 0;
    for (let pass = 0; pass < MOST_PASSES; pass++) {
      const scale = length(right);
      left.fill(0);
      pattern.forEach(({ i, j }, k) => (left[i] += (values[k] * right[j]) / scale));
      const before = norm;
      norm = length(left);
      if (!(norm - before > 1e-15 * norm)) break;
      right.fill(0);
      pattern.forEach(({ i, j }, k) => (right[j] += values[k] * left[i]));
    }
    return norm;
  };
}
