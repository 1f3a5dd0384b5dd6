import { expect, test } from "vitest";
import { completeExperiment } from "../../src/experiment/complete.ts";
import { encodeLink } from "../../src/experiment/link.ts";
import { readExperimentFile } from "../../src/experiment/read-file.ts";

const draft = { title: "Itô – see #v1.2 // here", model: { equations: "dX = a X dW", params: { a: 0.5 }, x0: [1] } };
const json = JSON.stringify(draft, null, 2);
const expected = completeExperiment(draft);

test.each(
  Object.entries({
    "a byte-order mark": `\ufeff${json}`,
    "UTF-16": Buffer.from(`\ufeff${json}`, "utf16le"),
    "UTF-16 without a mark": Buffer.from(json, "utf16le"),
    "big-endian UTF-16": Buffer.from(`\ufeff${json}`, "utf16le").swap16(),
    "Windows line ends": json.replaceAll("\n", "\r\n"),
    comments: `// week 3\r${json.replace('"model"', '/* mine */ "model"')}`,
    "trailing commas": json.replace("0.5", "0.5,"),
    "numbers in quotes": json.replace("0.5", '"0,5"'),
    "no-break spaces": json.replaceAll("  ", "\u00a0\u00a0"),
    "a list of one": `[${json}]`,
    "a saved link": `[InternetShortcut]\r\nURL=https://example.org/${encodeLink(expected)}\r\n`,
  }),
)("a file opens with %s", (_, content) => {
  expect(readExperimentFile(Buffer.from(content))).toEqual(expected);
});

test("a file in a Windows code page opens, and the guess is reported", () => {
  const notes = [];
  const bytes = Buffer.from(json.replace("–", "\x96"), "latin1");
  expect(readExperimentFile(bytes, (note) => notes.push(note))).toEqual(expected);
  expect(notes).toEqual([expect.stringContaining("Windows-1252")]);
});

test.each([
  ['{"T": 1,\n "T": 2}', /Line 2, column 2: "T" is given twice/],
  ['{"T": 0,5}', /decimal point/],
  ['{"T": .5}', /not a JSON number/],
  ["{“T”: 1}", /straight double quotes/],
  ['{"model": {"equations": "dX = \\mu dt"}}', /backslash/],
  ['{"model": {"equations": "dX = \\theta dt"}}', /Write \\\\theta/],
  ['{"__proto__": {}, "model": {"preset": "gbm"}}', /unknown key "__proto__"/],
  [json.slice(0, -3), /cut short/],
  [json + json, /go in a list/],
  [`[${json}, ${json}]`, /holds 2 experiments/],
  ["[".repeat(100_000), /nested/],
  ["PK\x03\x04", /workbook/],
  [" \n", /empty/],
])("bad file %# is refused with its cause", (content, message) => {
  expect(() => readExperimentFile(Buffer.from(content))).toThrow(message);
});
