// Whatever is done to an experiment, it gives a result or an InputError.
import fc from "fast-check";
import { expect, test } from "vitest";
import { completeExperiment } from "../../src/experiment/complete.ts";
import { decodeLink, encodeLink } from "../../src/experiment/link.ts";
import { prepare } from "../../src/experiment/prepare.ts";
import { readExperimentFile } from "../../src/experiment/read-file.ts";
import { InputError, run } from "../../src/index.ts";

const method = (scheme, id, options) => ({ scheme, controller: { id, options } });

const ORIGINALS = [
  {
    model: { preset: "gbm" },
    methods: [method("milstein", "fixed", { steps: 4 }), method("heun", "pi", { atol: 0.1 })],
    studies: [{ kind: "paths" }, { kind: "strong", paths: 4, levels: 2 }],
    maxSteps: 500,
  },
  {
    title: "Two noises",
    model: {
      equations: "dX = -a X dt + dW1; dY = sqrt(Y) dW2",
      ...{ params: { a: 1 }, x0: [1, 2], domain: { Y: [0, null] } },
      correlation: [
        [1, 0.5],
        [0.5, 1],
      ],
    },
    methods: [method("theta-euler", "fixed", { h: 0.25 }), method("euler-maruyama", "kelly-lord-at", {})],
    studies: [{ kind: "moments", paths: 4, functionals: ["X Y"], times: [0.5] }],
    maxSteps: 500,
  },
  { model: { equations: "dX = dW", x0: [0], exact: ["W"] }, noise: { dW: [[0.1], [0.2]], H: [[0], [0.1]] } },
].map(completeExperiment);

const ODD_NUMBERS = [0, -1, 0.5, 3, 1e-300, 1e300, -1e308, 2 ** 53];
const ODD_TEXTS = ["", "X", "1/0", "__proto__", "constructor", "exact", "heun", "dX = dW"];
const ODD_VALUES = [undefined, null, true, [], [[]], [null], {}, { toString: 1 }, ...ODD_NUMBERS, ...ODD_TEXTS];

/** Heavier work is legitimate, but this test has no time for it. */
const MOST_SECONDS = 0.02;

const placesIn = (value) =>
  typeof value === "object" && value !== null
    ? Object.keys(value).flatMap((key) => [[value, key], ...placesIn(value[key])])
    : [];

async function outcomeOf(read) {
  try {
    const experiment = read();
    expect(decodeLink(encodeLink(experiment))).toEqual(experiment);
    if (prepare(experiment).seconds.some((seconds) => seconds > MOST_SECONDS)) return "heavy";
    expect((await run(experiment)).fingerprint).toMatch(/^[\da-f]{12}$/);
    return "ran";
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return "refused";
  }
}

test("with values replaced", async () => {
  const outcomes = new Set();
  const change = fc.tuple(fc.noBias(fc.nat()), fc.constantFrom(...ODD_VALUES));
  const drafts = fc
    .tuple(fc.constantFrom(...ORIGINALS), fc.array(change, { minLength: 1, maxLength: 2 }))
    .map(([original, changes]) => {
      const draft = structuredClone(original);
      for (const [index, value] of changes) {
        const places = placesIn(draft);
        const [parent, key] = places[index % places.length];
        parent[key] = structuredClone(value);
      }
      return JSON.stringify(draft);
    });
  const property = fc.asyncProperty(drafts, async (json) => {
    outcomes.add(await outcomeOf(() => completeExperiment(JSON.parse(json))));
  });
  await fc.assert(property, { seed: 1, numRuns: 1000 });
  expect([...outcomes]).toEqual(expect.arrayContaining(["ran", "refused"]));
});

test("with bytes of its file changed", async () => {
  const outcomes = new Set();
  const byte = fc.oneof(fc.nat(255), fc.constantFrom(...Buffer.from('0123456789-e.,"\\/[]{} ')));
  const property = fc.asyncProperty(
    fc.constantFrom(...ORIGINALS),
    fc.noBias(fc.nat()),
    byte,
    async (original, at, value) => {
      const bytes = Buffer.from(JSON.stringify(original));
      bytes[at % bytes.length] = value;
      outcomes.add(await outcomeOf(() => readExperimentFile(bytes)));
    },
  );
  await fc.assert(property, { seed: 2, numRuns: 600 });
  expect([...outcomes]).toEqual(expect.arrayContaining(["ran", "refused"]));
});
