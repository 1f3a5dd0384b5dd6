import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { completeExperiment } from "../../src/experiment/complete.ts";
import { decodeLink, encodeLink } from "../../src/experiment/link.ts";
import { observedIn } from "../../src/experiment/observations.ts";
import { readNoiseTable, readObservations } from "../../src/experiment/read-table.ts";
import { InputError } from "../../src/index.ts";

const ONE = completeExperiment({ model: { equations: "dX = dW", x0: [0] }, T: 3 });
const TWO = completeExperiment({ model: { equations: "dX = dW1; dY = dW2", x0: [0, 0] }, T: 3 });
const noise = (text, experiment = ONE) => readNoiseTable(Buffer.from(text), experiment);
const observed = (text) => readObservations(Buffer.from(text));

describe("noise", () => {
  test.each([
    "0.5\n-0.25\n1.5",
    "```csv\ndW,remark\n０．５,looks fine\n-0.25,\n1.5,run 2\n```",
    "0,5\n-0,25\n1,5",
    'dW\r\n"0,5"\r\n\r\n"−0,25"\r\n"1,5"\r\n',
    "My noise, week 3\nΔW\n5.0E-01\n-.25\n+1.5",
    "t,dW\n0,0.5\n1,-0.25\n2,1.5",
    "dW,time (s)\n0.5,1\n-0.25,2\n1.5,3",
    "t,dW\n0,\n1,0.5\n2,-0.25\n3,1.5",
    "t,W\n0,0\n1,0.5\n2,0.25\n3,1.75",
    "1 0.5\n2 -0.25\n3 1.5",
    ",dW\n0,0.5\n1,-0.25\n2,1.5",
    "sep=;\nNoise;;\n;;\nt;dW;\n1;0,5;\n2;-0,25;\n3;1,5;\n;;",
    "# t dW\n1.0e+00 5.0e-01\n2.0e+00 -2.5e-01\n3.0e+00 1.5e+00",
  ])("is read from %j", (text) => {
    expect(noise(text)).toEqual({ dW: [[0.5], [-0.25], [1.5]] });
  });

  test("comes with a note for each guess", () => {
    const notes = [];
    for (const text of ["0.5,0.1\n1,0.3\n1.5,0.2", "dW\n0.1\n\n0.2"])
      readNoiseTable(Buffer.from(text), undefined, (note) => notes.push(note));
    expect(notes).toEqual([expect.stringMatching(/Column 1 .* time/), expect.stringMatching(/Line 3 .* skipped/)]);
  });

  test("goes by the header, not by the order of columns", () => {
    expect(noise("dW_2\tH2\tA12\tdW_1\tH1\n1\t2\t3\t4\t5", TWO)).toEqual({ dW: [[4, 1]], H: [[5, 2]], A: [[3]] });
  });

  test.each([
    ["0.75,0.5\n1.5,-0.25\n2.25,1.5\n3,0.1", /one column for each noise/, TWO],
    ["0,5\n1,25", /one number or two/, TWO],
    ["dW1,dW1\n0.1,0.2", /Two columns/, TWO],
    ["dW1,dW2\n0,1,0,2", /4 cells/, TWO],
    ["dW1,dW2\n0.1,\n0.2,0.3", /Line 2 has no number for dW2/, TWO],
    ["t,dW\n0,0.5\n0.5,0.1\n2,0.3", /equal steps/],
    ["t,dW\n0.1,0.5\n0.2,0.1\n0.3,0.3", /must cover t0 = 0 to T = 3/],
    ["0\n0.5\n0.25", /start of a path/],
    ["W\n0.5\n0.25", /must start at 0/],
    ["0.5x\n0.25", /Line 1, column 1: "0.5x" is not a number/],
    ["#DIV/0!\n0.25", /Line 1, column 1/],
    ["dW\noops\n0.25", /both look like headers/],
    ["dW\nNaN\n0.25", /Line 2 has no number/],
    ["dW\n0.25\n1e999", /too large/],
    ["t;dW\n1;0,5\n2;0.25\n3;1", /decimal comma/],
  ])("is refused as %j", (text, message, experiment = ONE) => {
    expect(() => noise(text, experiment)).toThrow(message);
  });
});

describe("observations", () => {
  const series = [{ name: "hares", values: [1200.5, null, 3] }];

  test.each([
    't,hares\n0,"1,200.5"\n0.5,NA\n2,3',
    "Zeit;hares\n0;1.200,5\n0,5;\n2;3",
    "hares\tt\n3\t2\n1 200,5\t0\n#N/A\t0,5",
    '"","year","hares"\n"1",0,1200.5\n"2",0.5,NA\n"3",2,3',
  ])("are read from %j", (text) => {
    expect(observed(text)).toEqual({ t: [0, 0.5, 2], series });
  });

  test.each([
    ['t,X\n0,"1,200"', /decimals or thousands/],
    ["t;X\n0;1.200", /decimals or thousands/],
    ["t,X\n2024-01-02,5", /date/],
    ["t,X\n0,1.5\nTotal,1.5", /Line 3, column 1/],
    ["t,X\nzero,1.5\n1,2.5", /Line 2, column 1/],
    ["X,Y\n1.5,1\n0.5,2\n2.5,3", /not in order/],
    ["X\n1.5\n2.5", /column of times/],
  ])("are refused as %j", (text, message) => {
    expect(() => observed(text)).toThrow(message);
  });

  test("travel in a link, where anything of another shape is ignored", () => {
    const data = { t: [0, 0.5, 2], series };
    expect(observedIn(decodeLink(encodeLink({ ...ONE, view: { observed: data } })).view)).toEqual(data);
    expect(observedIn({ observed: { t: [0], series } })).toBeUndefined();
    expect(observedIn({ observed: "<b>" })).toBeUndefined();
  });
});

test("any jumble of cells gives finite numbers or an InputError", () => {
  const piece = fc.constantFrom(...'0 1 5 - . , ; " e t dW W H NA # \t \n \n \n'.split(" "), " ");
  const property = fc.property(fc.array(piece, { maxLength: 20, size: "max" }), (pieces) => {
    for (const read of [(text) => noise(text).dW.flat(), (text) => observed(text).t]) {
      let numbers;
      try {
        numbers = read(pieces.join(""));
      } catch (error) {
        if (error instanceof InputError) continue;
        throw error;
      }
      expect(numbers.every(Number.isFinite)).toBe(true);
    }
  });
  fc.assert(property, { seed: 1, numRuns: 5000 });
});
