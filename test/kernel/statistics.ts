import { KeyedDraws, NormalStreams } from "../../src/kernel/generators.ts";
import { heap, scoped } from "../../src/kernel/heap.ts";
import { erfc } from "../../src/kernel/math.ts";
import { Rows } from "../../src/kernel/rows.ts";

export const KEY = [1, 2, 3, 4];

/** Each source returns `draws` normals for each of `paths` paths, path after path. */
export function streamed({ key = KEY, firstPath = 0, noise = 0, paths, draws }) {
  return scoped(() => {
    const [streams, rows] = [new NormalStreams(key, paths), new Rows(draws, paths, 1)];
    streams.start(firstPath, noise, 0, 0);
    streams.fill(rows, 0, draws, 1);
    const values = new Float64Array(paths * draws);
    for (let path = 0; path < paths; path++) {
      for (let n = 0; n < draws; n++) values[path * draws + n] = rows.get(n, path, 0);
    }
    return values;
  });
}

export function keyed({ key = KEY, firstPath = 0, noise = 0, paths, draws }) {
  return scoped(() => {
    const [perPath, count] = [draws / 4, (paths * draws) / 4];
    const requests = new KeyedDraws(key, count);
    for (let i = 0; i < count; i++) requests.ask(i, firstPath + Math.floor(i / perPath), noise, i % perPath, 0);
    requests.draw(count);
    const values = new Float64Array(paths * draws);
    for (let i = 0; i < values.length; i++) values[i] = heap.f32[requests.indexOf(i >> 2) + 4 * (i & 3)];
    return values;
  });
}

export const SOURCES = [
  ["streams", streamed],
  ["keyed draws", keyed],
] as const;

export const upperTail = (z) => erfc(z / Math.SQRT2) / 2;

/** Pearson's statistic for equally likely cells, as a standard score. */
export function chiSquareScore(counts) {
  const expected = counts.reduce((a, b) => a + b) / counts.length;
  const statistic = counts.reduce((total, count) => total + (count - expected) ** 2 / expected, 0);
  return (statistic - (counts.length - 1)) / Math.sqrt(2 * (counts.length - 1));
}
