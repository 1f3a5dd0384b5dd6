import { describe, expect, test } from "vitest";
import { variable } from "../../src/formula/expr.ts";
import { KeyedDraws, NormalStreams } from "../../src/kernel/generators.ts";
import { allocate, heap, scoped } from "../../src/kernel/heap.ts";
import { compileKernel } from "../../src/kernel/kernel.ts";
import { boxMuller, xoshiro } from "../../src/kernel/random-bits.ts";
import { Rows } from "../../src/kernel/rows.ts";
import { chiSquareScore, KEY, keyed, SOURCES, streamed, upperTail } from "./statistics.ts";

const range = (count) => Array.from({ length: count }, (_, i) => i);

function onWords(count, formulas, view) {
  const carried = range(count).map((i) => variable(`word ${i}`));
  const outputs = formulas(carried);
  const { run, bind } = compileKernel({ parameters: [], carried, outputs });
  return (...words) =>
    scoped(() => {
      const [from, to] = [allocate(16 * count), allocate(16 * outputs.length)];
      words.forEach((word, i) => (heap.u32[from / 4 + 4 * i] = word));
      run(bind(), from, 0, to, 0, 0, 1, 1, 0, 0, 0);
      return outputs.map((_, i) => heap[view][to / 4 + 4 * i]);
    });
}

const threefryWords = (counter, key) =>
  scoped(() => {
    const draws = new KeyedDraws(key, 1, "words");
    draws.ask(0, counter[0], counter[1], counter[2], counter[3]);
    draws.draw(1);
    return range(4).map((i) => heap.u32[draws.indexOf(0) + 4 * i]);
  });

const normalPair = onWords(2, ([a, b]) => boxMuller(a, b), "f32");
const xoshiroStep = onWords(4, (state) => [xoshiro(state).word, ...xoshiro(state).next], "u32");

function xoshiroWords(state, count) {
  return range(count).map(() => {
    const [word, ...next] = xoshiroStep(...state);
    state = next;
    return word;
  });
}

describe("random words", () => {
  // The known answers that are distributed with Random123.
  test.each([
    ["0 0 0 0", "0 0 0 0", "531c7e4f 39491ee5 2c855a92 3d6abf9a"],
    [
      "ffffffff ffffffff ffffffff ffffffff",
      "ffffffff ffffffff ffffffff ffffffff",
      "c4189358 1c9cc83a d5881c67 6a0a89e0",
    ],
    [
      "243f6a88 85a308d3 13198a2e 03707344",
      "a4093822 299f31d0 082efa98 ec4e6c89",
      "4aa71d8f 734738c2 431fc6a8 ae6debf1",
    ],
  ])("Threefry-4x32-13 of %s", (...texts) => {
    const [counter, key, answer] = texts.map((text) => text.split(" ").map((word) => parseInt(word, 16)));
    expect(threefryWords(counter, key)).toEqual(answer);
  });

  test("xoshiro128++ from the state 1, 2, 3, 4", () => {
    expect(xoshiroWords([1, 2, 3, 4], 10)).toEqual([
      641, 1573767, 3222811527, 3517856514, 836907274, 4247214768, 3867114732, 1355841295, 495546011, 621204420,
    ]);
  });
});

describe("Box and Muller's transform", () => {
  test("is within single precision of its formula", () => {
    const words = xoshiroWords(KEY, 4000);
    for (let i = 0; i < words.length; i += 2) {
      const [radiusWord, angleWord] = [words[i] >>> ((i % 64) >> 1), words[i + 1]];
      const radius = Math.sqrt(-2 * Math.log(((radiusWord >>> 1) + 0.5) / 2 ** 31)) * (radiusWord & 1 ? -1 : 1);
      const angle = ((angleWord | 0) / 2 ** 32) * Math.PI;
      const [a, b] = normalPair(radiusWord, angleWord);
      // Rounding u to 24 bits moves a small radius r by 2^-24/r.
      const tolerance = 5e-7 * Math.abs(radius) + 2 ** -24 / Math.abs(radius);
      expect(Math.hypot(a - radius * Math.cos(angle), b - radius * Math.sin(angle))).toBeLessThan(tolerance);
    }
  });

  test("reaches ±6.66 in both normals, and is finite at all extremes", () => {
    const cap = Math.sqrt(64 * Math.LN2);
    expect(normalPair(0, 0)[0]).toBeCloseTo(cap, 5);
    expect(normalPair(1, 0)[0]).toBeCloseTo(-cap, 5);
    expect(normalPair(0, 0x7fffffff)[1]).toBeCloseTo(cap, 5);
    expect(normalPair(0, 0x80000000)[1]).toBeCloseTo(-cap, 5);
    for (const word of range(300)) expect(Math.hypot(...normalPair(~word, 0x7fffffff - word))).toBeLessThan(1e-3);
  });

  test("has a radius past 6 with probability e^-18", () => {
    const beyond = range(1000).filter((word) => Math.hypot(...normalPair(word, 12345)) > 6).length;
    expect(Math.abs(beyond - 2 ** 32 * Math.exp(-18))).toBeLessThanOrEqual(1);
  });
});

describe("what a path receives", () => {
  test("a stream is Box and Muller's transform of xoshiro, started by Threefry", () => {
    const values = streamed({ firstPath: 40, noise: 7, paths: 8, draws: 6 });
    for (const path of range(8)) {
      const words = xoshiroWords(threefryWords([40 + path, 7, 0, 0], KEY), 6);
      const expected = [0, 2, 4].flatMap((i) => normalPair(words[i], words[i + 1]));
      expect([...values.subarray(6 * path, 6 * path + 6)]).toEqual(expected);
    }
  });

  test("keyed normals are Box and Muller's transform of Threefry", () => {
    const [a, b, c, d] = threefryWords([5, 7, 0, 0], KEY);
    expect([...keyed({ firstPath: 5, noise: 7, paths: 1, draws: 4 })]).toEqual([
      ...normalPair(a, b),
      ...normalPair(c, d),
    ]);
  });

  test.each(SOURCES)("%s do not depend on the lane or the number of lanes", (_, source) => {
    const all = source({ paths: 32, draws: 8 });
    expect(source({ firstPath: 13, paths: 4, draws: 8 })).toEqual(all.subarray(13 * 8, 17 * 8));
  });

  test("a stream does not depend on the chunks, is scaled exactly, and writes only where it is asked", () => {
    const whole = streamed({ paths: 8, draws: 12 });
    scoped(() => {
      const streams = new NormalStreams(KEY, 8);
      streams.start(0, 0, 0, 0);
      let drawn = 0;
      for (const count of [2, 0, 6, 4]) {
        const rows = new Rows(8, 8, 3);
        streams.fill(rows, 1, count, 0.1);
        for (const row of range(8)) {
          for (const lane of range(8)) {
            const expected = row < count ? 0.1 * whole[lane * 12 + drawn + row] : 0;
            expect(range(3).map((column) => rows.get(row, lane, column))).toEqual([0, expected, 0]);
          }
        }
        drawn += count;
      }
    });
  });
});

// Every score is standard normal for a perfect generator. All of these pass 4.5 with probability 0.999.
describe.each(SOURCES)("%s", (_, source) => {
  const shape = { paths: 2048, draws: 128 };
  const values = source(shape);
  const expectUnremarkable = (score) => expect(Math.abs(score)).toBeLessThan(4.5);

  test("have a normal's first six moments", () => {
    const moments = [1, 0, 1, 0, 3, 0, 15, 0, 105, 0, 945, 0, 10395];
    const sample = source({ paths: 2048, draws: 512 });
    for (const p of [1, 2, 3, 4, 5, 6]) {
      const mean = sample.reduce((total, z) => total + z ** p, 0) / sample.length;
      expectUnremarkable((mean - moments[p]) / Math.sqrt((moments[2 * p] - moments[p] ** 2) / sample.length));
    }
  });

  test.each([0, 1])("have a normal's distribution, in member %i of a pair", (member) => {
    const counts = new Float64Array(500);
    for (let i = member; i < values.length; i += 2) counts[Math.floor(500 * upperTail(values[i]))]++;
    expectUnremarkable(chiSquareScore(counts));
  });

  const later = (lag) => () => values.subarray(lag);
  test.each([
    ...[1, 2, 3, 4].map((lag) => [`the draw ${lag} later`, later(lag)]),
    ...[1, 2, 4].map((lag) => [`the path ${lag} further`, later(lag * shape.draws)]),
    ["the next noise", () => source({ ...shape, noise: 1 })],
    ...range(4).map((i) => [
      `a key one bit away in word ${i}`,
      () => source({ ...shape, key: KEY.map((word, j) => word ^ Number(i === j)) }),
    ]),
  ] as [string, () => Float64Array][])("are independent of %s", (_, make) => {
    const others = make();
    const counts = new Float64Array(256);
    let [products, ofSquares] = [0, 0];
    others.forEach((b, i) => {
      const a = values[i];
      counts[16 * Math.floor(16 * upperTail(a)) + Math.floor(16 * upperTail(b))]++;
      products += a * b;
      ofSquares += ((a * a - 1) * (b * b - 1)) / 2;
    });
    expectUnremarkable(products / Math.sqrt(others.length));
    expectUnremarkable(ofSquares / Math.sqrt(others.length));
    expectUnremarkable(chiSquareScore(counts));
  });
});
