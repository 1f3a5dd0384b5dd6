import fc from "fast-check";
import { expect, it } from "vitest";
import { gridOf, timeAt } from "../../src/solver/grid.ts";

const timesOf = (grid) =>
  grid.flatMap((segment) => Array.from({ length: segment.count }, (_, n) => timeAt(segment, n + 1)));

it("a grid has the multiples of h, the stops and T, each once", () => {
  const thousandths = (max) => fc.integer({ min: 1, max });
  const holds = (h, span, stops) => {
    const toTime = (k) => 2 + k / 1000;
    const multiples = Array.from({ length: Math.floor(span / h) }, (_, n) => (n + 1) * h);
    const expected = [...new Set([...multiples, ...stops.filter((stop) => stop < span), span])].sort((a, b) => a - b);
    const grid = gridOf(2, toTime(span), h / 1000, stops.toSorted((a, b) => a - b).map(toTime));
    expect(timesOf(grid)).toEqual(expected.map((k) => expect.closeTo(toTime(k), 12)));
    expect(timesOf(grid).at(-1)).toBe(toTime(span));
    expect(grid.reduce((total, segment) => total + segment.count * segment.h, 0)).toBeCloseTo(span / 1000, 12);
  };
  fc.assert(fc.property(thousandths(30), thousandths(100), fc.array(thousandths(100)), holds), {
    seed: 1,
    numRuns: 2000,
  });
});
