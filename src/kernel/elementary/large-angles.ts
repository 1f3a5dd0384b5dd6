// Reduces angles of any size exactly, in integer arithmetic. Slow, and so kept for angles of millions of radians.

const PRECISION = 1280n;

function arccot(n: bigint): bigint {
  let total = 0n;
  for (let power = (1n << PRECISION) / n, k = 1n; power !== 0n; power /= -n * n, k += 2n) total += power / k;
  return total;
}

let cachedHalfPi: bigint | undefined;

/** π/2 · 2^PRECISION, by Machin's formula. */
const halfPi = (): bigint => (cachedHalfPi ??= 8n * arccot(5n) - 2n * arccot(239n));

/** A fixed-point number to the nearest double, if it is above 2^-140. */
const toNumber = (fixed: bigint): number => Number(fixed >> (PRECISION - 200n)) / Number(1n << 200n);

/** Four doubles that add up to π/2. The first three have 30 bits each. */
export function halfPiPieces(): number[] {
  let rest = halfPi();
  const pieces = [29n, 59n, 89n].map((place) => {
    const piece = (rest >> (PRECISION - place)) << (PRECISION - place);
    rest -= piece;
    return toNumber(piece);
  });
  return [...pieces, toNumber(rest)];
}

function reduce(angle: number): { turns: number; left: number } {
  if (!Number.isFinite(angle)) return { turns: 0, left: NaN };
  const whole = Math.floor(angle);
  const fixed =
    (BigInt(whole) << PRECISION) + (BigInt(Math.floor((angle - whole) * 0x10000000000)) << (PRECISION - 40n));
  const turns = (fixed + (angle < 0 ? -halfPi() : halfPi()) / 2n) / halfPi();
  return { turns: Number(turns % 4n), left: toNumber(fixed - turns * halfPi()) };
}

/** angle = quarterTurns · π/2 + angleLeft, up to whole turns. */
export const largeAngles = {
  quarterTurns: (angle: number): number => reduce(angle).turns,
  angleLeft: (angle: number): number => reduce(angle).left,
};
