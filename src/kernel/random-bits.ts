// Random words and normals as formulas on four 32-bit lanes. All of this is part of the experiment format: a change
// here would move every saved experiment to another Brownian path.
import type { Expr } from "../formula/expr.ts";
import { fourFloats, fourInts, machine, shift } from "./machine.ts";

const add = (a: Expr, b: Expr): Expr => machine("i32x4.add", a, b);
const xor = (a: Expr, b: Expr): Expr => machine("v128.xor", a, b);
const rotate = (x: Expr, places: number): Expr =>
  machine("v128.or", shift("i32x4.shl", x, places), shift("i32x4.shr_u", x, 32 - places));

// prettier-ignore
const ROTATIONS = [[10, 26], [11, 21], [13, 27], [23, 5], [6, 20], [17, 11], [25, 10], [18, 20]];

/** Threefry-4x32 with 13 rounds: Salmon, Moraes, Dror and Shaw, "Parallel random numbers: as easy as 1, 2, 3" (2011). */
export function threefry(counter: readonly Expr[], key: readonly Expr[]): Expr[] {
  const schedule = [...key, key.reduce(xor, fourInts(0x1bd11bda))];
  const x = counter.map((word, i) => add(word, schedule[i]));
  const mix = (into: number, from: number, places: number): void => {
    x[into] = add(x[into], x[from]);
    x[from] = xor(rotate(x[from], places), x[into]);
  };
  for (let round = 0; round < 13; round++) {
    const [first, second] = ROTATIONS[round % 8];
    mix(0, round % 2 === 0 ? 1 : 3, first);
    mix(2, round % 2 === 0 ? 3 : 1, second);
    if (round % 4 === 3) {
      const injection = (round + 1) / 4;
      for (let i = 0; i < 4; i++) x[i] = add(x[i], schedule[(injection + i) % 5]);
      x[3] = add(x[3], fourInts(injection));
    }
  }
  return x;
}

/** xoshiro128++: Blackman and Vigna, "Scrambled linear pseudorandom number generators" (2021). */
export function xoshiro([s0, s1, s2, s3]: readonly Expr[]): { word: Expr; next: Expr[] } {
  const [mixed2, mixed3] = [xor(s2, s0), xor(s3, s1)];
  return {
    word: add(rotate(add(s0, s3), 7), s0),
    next: [xor(s0, mixed3), xor(s1, mixed2), xor(mixed2, shift("i32x4.shl", s1, 9)), rotate(mixed3, 11)],
  };
}

const plus = (a: Expr, b: Expr): Expr => machine("f32x4.add", a, b);
const times = (a: Expr, b: Expr): Expr => machine("f32x4.mul", a, b);
const toFloat = (x: Expr): Expr => machine("f32x4.convert_i32x4_s", x);
const polynomial = (x: Expr, coefficients: readonly number[]): Expr =>
  coefficients.map(fourFloats).reduceRight((higher, c) => plus(times(higher, x), c));

// Least-squares fits at Chebyshev nodes: -4 atanh(s)/s in s², and sin(πu/2)/u and cos(πu/2) in u².
const MINUS_TWO_LOG = [-4.00000047, -1.33304458, -0.825923804];
const SINE = [1.57079629, -0.645963358, 0.0796884748, -0.00467222026, 0.00015081716];
const COSINE = [0.999999953, -1.23369821, 0.25365071, -0.0208105714, 0.000858162543];

/** √(-2 log u) for u = (the upper 31 bits + ½)/2³¹. It is at most 6.66. */
function radius(word: Expr): Expr {
  const scaled = plus(toFloat(shift("i32x4.shr_u", word, 1)), fourFloats(0.5));
  const rootHalf = 0x3f3504f3;
  const offset = machine("i32x4.sub", scaled, fourInts(rootHalf + (31 << 23)));
  const exponent = toFloat(shift("i32x4.shr_s", offset, 23));
  const mantissa = add(machine("v128.and", offset, fourInts(0x7fffff)), fourInts(rootHalf));
  const s = machine("f32x4.div", plus(mantissa, fourFloats(-1)), plus(mantissa, fourFloats(1)));
  const ofMantissa = times(s, polynomial(times(s, s), MINUS_TWO_LOG));
  return machine("f32x4.sqrt", plus(times(exponent, fourFloats(-2 * Math.LN2)), ofMantissa));
}

/** Two independent standard normals in single precision. The angle covers half the circle; a spare bit is the sign. */
export function boxMuller(radiusWord: Expr, angleWord: Expr): [Expr, Expr] {
  const signedRadius = xor(radius(radiusWord), shift("i32x4.shl", radiusWord, 31));
  const u = times(toFloat(angleWord), fourFloats(1 / 0x80000000));
  const u2 = times(u, u);
  return [times(signedRadius, polynomial(u2, COSINE)), times(signedRadius, times(u, polynomial(u2, SINE)))];
}
