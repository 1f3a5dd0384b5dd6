/** The root mean square, over the states, of the gap between two results in units of the tolerance. NaN is infinite. */
export function scaledError(
  start: Float64Array,
  result: Float64Array,
  other: Float64Array,
  atol: number,
  rtol: number,
): number {
  let squares = 0;
  for (let i = 0; i < start.length; i++) {
    const gap = result[i] - other[i];
    const scaled = gap === 0 ? 0 : gap / (atol + rtol * Math.max(Math.abs(start[i]), Math.abs(result[i])));
    squares += scaled * scaled;
  }
  return Number.isNaN(squares) ? Infinity : Math.sqrt(squares / start.length);
}
