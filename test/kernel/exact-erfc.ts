// erfc by erf's Taylor series, in fixed point with bits enough for all its cancellation up to x = 28.
const BITS = 2600n;
const UNIT = 1n << BITS;

function squareRoot(fixed: bigint): bigint {
  let root = 2n * UNIT;
  for (let i = 0; i < 16; i++) root = (root + (fixed << BITS) / root) >> 1n;
  return root;
}

/** Euler's series π = 2 Σ k!/(2k + 1)!!. */
function pi(): bigint {
  let total = 0n;
  for (let term = 2n * UNIT, k = 1n; term > 0n; term = (term * k) / (2n * k + 1n), k++) total += term;
  return total;
}

const ROOT_PI = squareRoot(pi());

/** For |x| of at least 2^-75. */
export function exactErfc(x: number): number {
  const scaled = BigInt(x * 2 ** 128);
  let total = 0n;
  for (let term = scaled << (BITS - 128n), k = 0n; term !== 0n; k++) {
    total += term / (2n * k + 1n);
    term = (-term * scaled * scaled) / ((k + 1n) << 256n);
  }
  const value = UNIT - ((2n * total) << BITS) / ROOT_PI;
  const excess = value.toString(2).length - 100;
  return Number(value >> BigInt(excess)) * 2 ** -100 * 2 ** (excess + 600 - Number(BITS)) * 2 ** -500;
}
