import { expect, test } from "vitest";
import { KeyedDraws, NormalStreams } from "../../src/kernel/generators.ts";
import { heap, scoped } from "../../src/kernel/heap.ts";
import { Rows } from "../../src/kernel/rows.ts";
import { KEY, upperTail } from "./statistics.ts";

const [BATCH, BATCHES] = [2048, 2 ** 22];
const LEVELS = [4, 4.5, 5, 5.5, 6];

function streamBatches() {
  const [streams, rows] = [new NormalStreams(KEY, 32), new Rows(BATCH / 32, 32, 1)];
  const values = heap.f64.subarray(rows.start / 8, rows.start / 8 + BATCH);
  return (batch) => {
    if (batch % 16 === 0) streams.start(2 * batch, 0, 0, 0);
    streams.fill(rows, 0, rows.count, 1);
    return values;
  };
}

function keyedBatches() {
  const draws = new KeyedDraws(KEY, BATCH / 4);
  const values = heap.f32.subarray(draws.answers / 4, draws.answers / 4 + BATCH);
  return (batch) => {
    for (let i = 0; i < BATCH / 4; i++) draws.ask(i, batch, i, 0, 0);
    draws.draw(BATCH / 4);
    return values;
  };
}

// Of 2^33 normals, 17 are expected beyond ±6.
test.each([
  ["streams", streamBatches],
  ["keyed draws", keyedBatches],
])("%s have a normal's tails, past 6σ", (_, batches) => {
  const far = [];
  scoped(() => {
    const next = batches();
    for (let batch = 0; batch < BATCHES; batch++) {
      const values = next(batch);
      for (let i = 0; i < BATCH; i++) if (Math.abs(values[i]) > LEVELS[0]) far.push(values[i]);
    }
  });
  for (const level of LEVELS) {
    const expected = 2 * upperTail(level) * BATCH * BATCHES;
    const found = far.filter((z) => Math.abs(z) > level);
    expect(Math.abs(found.length - expected), `beyond ${level}`).toBeLessThan(3.5 * Math.sqrt(expected));
    const imbalance = found.reduce((total, z) => total + Math.sign(z), 0);
    expect(Math.abs(imbalance)).toBeLessThan(3.5 * Math.sqrt(found.length));
  }
});
