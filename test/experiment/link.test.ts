import fc from "fast-check";
import { deflateSync, strToU8 } from "fflate";
import { describe, expect, test } from "vitest";
import { completeExperiment } from "../../src/experiment/complete.ts";
import { decodeLink, encodeLink, looksLikeLink, MOST_LINK_BYTES, sealLink } from "../../src/experiment/link.ts";
import { openingOf } from "../../src/experiment/opening.ts";
import { InputError, run } from "../../src/index.ts";
import { PRESETS } from "../../src/models/presets/index.ts";

const experiment = completeExperiment({
  model: { equations: "dX = (μ + 1)*X dt + σ*X dW", params: { μ: 0.1, σ: 0.30000000000000004 }, x0: [1] },
  seed: 0,
  methods: [{ scheme: "euler-maruyama", controller: { id: "fixed", options: { h: 0.1 } } }],
});
const link = encodeLink(experiment);
const url = `https://example.org/v2.0/driftlab/${link}`;
const wrapped = (glue) => url.match(/.{1,60}/g).join(glue);
const sealed = (text) => sealLink(deflateSync(strToU8(text)));

describe("a link", () => {
  test("uses only safe characters, and reopens with the same numbers", async () => {
    expect(link).toMatch(/^#v1\.[A-Za-z0-9_-]+$/);
    expect(decodeLink(link).model.params.sigma).toBe(0.30000000000000004);
    expect(await run(decodeLink(link))).toEqual(await run(experiment));
  });

  test("carries every preset", () => {
    for (const opening of PRESETS.all.map(({ id }) => openingOf(id)))
      expect(decodeLink(encodeLink(opening))).toEqual(opening);
  });

  test("carries any text and any number", () => {
    const number = fc.double({ noNaN: true, noDefaultInfinity: true });
    const text = fc.oneof(fc.string({ unit: "binary" }), fc.constant("\ud800"));
    const property = fc.property(text, text, number, fc.array(number), (title, seed, a, values) => {
      const original = completeExperiment({
        ...{ title, seed, view: { values: values.map((value) => value + 0) } },
        model: { equations: "dX = a dt + dW", params: { a }, x0: [a] },
      });
      expect(decodeLink(encodeLink(original))).toEqual(original);
    });
    fc.assert(property, { seed: 1, numRuns: 200 });
  });

  test.each(
    Object.entries({
      "a whole address": url,
      "no #": link.slice(1),
      "a sentence": `See ${url}. It diverges!`,
      "words straight after it": `${url} and then some`,
      brackets: `(<${url}>),`,
      Markdown: `[this](${url.replaceAll("_", "\\_")})`,
      "line breaks": wrapped("\r\n"),
      "a quoted reply": `> > ${wrapped("\n> > ")}\n> > Regards`,
      "quoted-printable breaks": wrapped("=\r\n"),
      "invisible breaks": wrapped("\u200b"),
      "breaks that the address bar encoded": wrapped("%20%3E%E2%80%8B"),
      "percent-encoding": url.replace(/[#._-]/g, (c) => `%${c.charCodeAt(0).toString(16)}`),
      "two redirectors": `https://example.com/?u=${encodeURIComponent(encodeURIComponent(url))}&data=05%7C`,
      "tracking before": `https://example.org/?utm_source=100%${link}`,
      "tracking after": `${url}?utm_source=mail&fbclid=x`,
    }),
  )("survives %s", (_, text) => {
    expect(looksLikeLink(text)).toBe(true);
    expect(decodeLink(text)).toEqual(experiment);
  });
});

describe("a broken link", () => {
  test("is incomplete wherever it is cut", () => {
    for (let end = 1; end < link.length; end++) expect(() => decodeLink(link.slice(0, end))).toThrow(/incomplete/);
    expect(() => decodeLink(`${link.slice(0, -10)}?utm_source=mail`)).toThrow(/incomplete: 10 characters/);
  });

  test("is damaged wherever a character is changed", () => {
    // The last character has bits that carry nothing.
    for (let at = 4; at < link.length - 1; at++) {
      const changed = link.slice(0, at) + (link[at] === "A" ? "B" : "A") + link.slice(at + 1);
      expect(() => decodeLink(changed)).toThrow(/damaged/);
    }
  });

  test("is newer if either version is", () => {
    expect(() => decodeLink(link.replace("v1", "v2"))).toThrow(/newer/);
    expect(() => decodeLink(sealed('{"version": 2, "unheardOf": 1}'))).toThrow(/newer/);
  });

  test("cannot inflate or nest without bound", () => {
    expect(() => decodeLink(sealLink(deflateSync(new Uint8Array(MOST_LINK_BYTES + 1), { level: 1 })))).toThrow(
      /at most/,
    );
    expect(() => decodeLink(sealed(`{"title": ${"[".repeat(1e5)}${"]".repeat(1e5)}}`))).toThrow(/nested/);
  });

  test("is refused or read rightly, however it is mutated", () => {
    const edit = fc.tuple(fc.nat(link.length), fc.nat(5), fc.string({ maxLength: 4 }));
    const property = fc.property(fc.array(edit, { minLength: 1, maxLength: 3 }), (edits) => {
      const text = edits.reduce((t, [at, cut, insert]) => t.slice(0, at) + insert + t.slice(at + cut), link);
      let read;
      try {
        read = decodeLink(text);
      } catch (error) {
        return void expect(error).toBeInstanceOf(InputError);
      }
      expect(read).toEqual(experiment);
    });
    fc.assert(property, { seed: 2, numRuns: 2000 });
  });

  test("is refused if its checksum is right but its body is noise", () => {
    const property = fc.property(fc.uint8Array({ maxLength: 200 }), (body) => {
      expect(() => decodeLink(sealLink(body))).toThrow(InputError);
    });
    fc.assert(property, { seed: 3, numRuns: 500 });
  });
});
