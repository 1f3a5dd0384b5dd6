import seedrandom from "seedrandom";
import { describe, expect, test } from "vitest";
import { ELEMENTARY, elementary, max, min } from "../../src/formula/expr.ts";
import { erfc, exp, log, numberFunction, pow, powerOfTwo } from "../../src/kernel/math.ts";
import { exactErfc } from "./exact-erfc.ts";
import { onLanes, x, y } from "./harness.ts";

/** The most units in the last place by which each may differ from its reference. Math's own error is about one. */
// prettier-ignore
const ULPS = {
  exp: 2, expm1: 4, log: 2, log1p: 2, cbrt: 2, sin: 2, cos: 2, tan: 4, asin: 4, acos: 4, atan: 2,
  sinh: 4, cosh: 4, tanh: 4, asinh: 4, acosh: 4, atanh: 4, pow: 2, erfc: 5,
};

const place = (value) => new BigInt64Array(Float64Array.of(Math.abs(value)).buffer)[0];
const isNegative = (value) => value < 0 || Object.is(value, -0);

function ulpsApart(a, b) {
  if (Object.is(a, b)) return 0;
  if (!Number.isFinite(a) || !Number.isFinite(b) || isNegative(a) !== isNegative(b)) return Infinity;
  return Math.abs(Number(place(a) - place(b)));
}

function expectWithin(ulps, inputs, computed, reference) {
  const misses = inputs
    .map((args) => ({ args, found: computed(...args), expected: reference(...args) }))
    .filter(({ found, expected }) => ulpsApart(found, expected) > ulps);
  expect(misses.slice(0, 5)).toEqual([]);
}

const random = seedrandom("elementary functions");
const between = (low, high) => low + (high - low) * random.double();
const many = (count, make) => Array.from({ length: count }, make);
const bothSigns = (values) => values.flatMap((value) => [value, -value]);
const anySize = () => between(1, 2) * 2 ** Math.floor(between(-1074, 1024));

const SPECIAL = [NaN, ...bothSigns([0, 5e-324, 2 ** -1022, 0.5, 1, 2, 3, 2 ** 53 - 1, Number.MAX_VALUE, Infinity])];
// Where a function changes its method, overflows or underflows.
// prettier-ignore
const SEAMS = [1e-17, Math.LN2 / 2, Math.SQRT2 - 1, Math.SQRT1_2, 1, Math.SQRT2, Math.SQRT2 + 1, 20, 40, 700,
  708.3964, 709.78271, 710.47586, 745.13321, 8e6, 1e18];
const POINTS = [
  ...SPECIAL,
  ...bothSigns([
    ...many(2000, anySize),
    ...[1, 4, 40, 760, 1e7].flatMap((size) => many(1000, () => between(0, size))),
    ...SEAMS.flatMap((seam) => many(150, () => seam * (1 + between(-1, 1) * 2 ** between(-53, -3)))),
    ...many(500, () => (Math.floor(2 ** between(0, 30)) * Math.PI) / 2),
  ]),
].map((value) => [value]);

describe("against Math, over the whole range", () => {
  test.each(ELEMENTARY.filter((name) => name !== "erfc"))("%s", (name) => {
    expectWithin(ULPS[name], POINTS, numberFunction(name), Math[name]);
  });

  test("pow", () => {
    const withAnyResult = (base) => [base, between(-750, 712) / Math.log(base)];
    const inputs = [
      ...many(5000, () => [between(0, 10), between(-10, 10)]),
      ...many(5000, () => [between(-10, 0), Math.round(between(-300, 300))]),
      ...many(5000, () => withAnyResult(anySize())),
      ...many(5000, () => withAnyResult(between(0.5, 2))),
      ...many(5000, () => withAnyResult(1 + between(-1, 1) * 2 ** between(-50, -1))),
    ];
    // Beyond this, V8's own pow is wrong by hundreds of units.
    const trusted = inputs.filter(([, exponent]) => Math.abs(exponent) < 2 ** 31);
    expectWithin(ULPS.pow, trusted, pow, Math.pow);
  });

  test("pow at special values, where 1 and -1 to an infinite power are 1 as in IEEE 754", () => {
    const inputs = SPECIAL.flatMap((base) => SPECIAL.map((exponent) => [base, exponent]));
    const isOne = (base, exponent) => Math.abs(base) === 1 && Math.abs(exponent) === Infinity;
    expectWithin(ULPS.pow, inputs, pow, (base, exponent) => (isOne(base, exponent) ? 1 : base ** exponent));
  });

  test.each([-32, -3, -1.5, -1, -0.5, 0.5, 1.5, 2, 3, 7.5, 32])("the power %d, by multiplication", (p) => {
    const run = onLanes([x], [x.pow(p)]);
    const inputs = [[0], [Infinity], ...many(300, () => [between(-9, 9)])];
    expectWithin(
      Math.abs(p) + 2,
      inputs,
      (base) => run([[base]])[0][0],
      (base) => base ** p,
    );
  });

  test("min and max, of variables and with constants", () => {
    const pairs = SPECIAL.flatMap((a) => SPECIAL.map((b) => [a, b]));
    const bounds = [0, -0, 1, -Infinity, NaN];
    const all = (least, greatest, a, b) =>
      [b, ...bounds].flatMap((other) => [least(a, other), least(other, a), greatest(a, other), greatest(other, a)]);
    expect(onLanes([x, y], all(min, max, x, y))(pairs)).toEqual(pairs.map(([a, b]) => all(Math.min, Math.max, a, b)));
  });
});

describe("against exact values", () => {
  test("erfc, down to where it underflows", () => {
    const inputs = [
      ...many(400, () => between(-7, 7)),
      ...many(150, () => between(7, 27.5)),
      ...bothSigns(many(50, () => 2 ** between(-60, 0))),
    ].map((value) => [value]);
    expect(exactErfc(1)).toBeCloseTo(1 - 0.8427007929497149, 15);
    expectWithin(ULPS.erfc, inputs, erfc, exactErfc);
    expect([0, 5e-324, 28, 1e300, Infinity, -28, -Infinity, NaN].map(erfc)).toEqual([1, 1, 0, 0, 0, 2, 2, NaN]);
  });

  // Computed by mpmath with 200 bits.
  test.each([
    [1.0000002011572018, -3342625481.586645, 9.624494754470238e-293],
    [0.9999997439493657, -2718841129.2417006, 2.1823158110669113e302],
    [1.0000000000000002, 2.305843009213694e18, 2.2844135865396268e222],
    [0.9999999999999999, 6e18, 5.0322248034881087e-290],
    [1.000000000001, 1000000000000.0, 2.7185234960372378],
  ])("%d to the huge power %d", (base, exponent, exact) => {
    expect(ulpsApart(pow(base, exponent), exact)).toBeLessThanOrEqual(1);
  });

  test("huge angles, and the double that is nearest to a multiple of π/2", () => {
    const [sin, cos] = [numberFunction("sin"), numberFunction("cos")];
    expect(ulpsApart(sin(1e22), -0.8522008497671888)).toBeLessThanOrEqual(1);
    expect(ulpsApart(cos(1e22), 0.523214785395139)).toBeLessThanOrEqual(1);
    expect(ulpsApart(cos(6381956970095103 * 2 ** 797), -4.687165924254628e-19)).toBeLessThanOrEqual(1);
  });

  test("results that a reader expects to be exact", () => {
    expect([exp(0), log(1), pow(2, 10), pow(4, 0.5), pow(0.5, 1074), numberFunction("cbrt")(-27)]).toEqual([
      ...[1, 0, 1024, 2, 5e-324, -3],
    ]);
    for (let n = -1074; n <= 1023; n++) expect(powerOfTwo(n)).toBe(2 ** n);
  });
});

test.each(ELEMENTARY)("%s gives the same bits whatever is in the next lane", (name) => {
  const inputs = [...SPECIAL, 0.3, -5, 1e9].flatMap((a, _, all) => all.flatMap((b) => [[a], [b]]));
  expect(onLanes([x], [elementary(name, x)])(inputs)).toEqual(inputs.map(([a]) => [numberFunction(name)(a)]));
});
