// The kernel's elementary functions on plain numbers. Unlike Math's, they give the same bits in every browser.
import { node, variable } from "../formula/expr.ts";
import { allocatePermanently, heap, VECTOR_BYTES } from "./heap.ts";
import { compileKernel } from "./kernel.ts";
import type { LibraryFunction } from "./lower.ts";

type NumberFunction = (x: number, y?: number) => number;

function compile(name: LibraryFunction): NumberFunction {
  const carried = (name === "pow" ? ["x", "y"] : ["x"]).map(variable);
  const { run, bind } = compileKernel({ parameters: [], carried, outputs: [node(name, carried)] });
  const frame = bind([], allocatePermanently);
  const cells = allocatePermanently(3 * VECTOR_BYTES);
  const at = cells / 8;
  return (x, y = 0) => {
    const { f64 } = heap;
    f64[at] = f64[at + 1] = x;
    f64[at + 2] = f64[at + 3] = y;
    run(frame, cells, 0, cells + 2 * VECTOR_BYTES, 0, 0, 1, 1, 0, 0, 0);
    return f64[at + 4];
  };
}

const compiled = new Map<LibraryFunction, NumberFunction>();

/** Compiled on first use. */
export function numberFunction(name: LibraryFunction): NumberFunction {
  if (!compiled.has(name)) compiled.set(name, compile(name));
  return compiled.get(name)!;
}

function onFirstUse(name: LibraryFunction): NumberFunction {
  let found: NumberFunction | undefined;
  return (x, y) => (found ??= numberFunction(name))(x, y);
}

export const exp: (x: number) => number = onFirstUse("exp");
export const log: (x: number) => number = onFirstUse("log");
export const pow: (x: number, y: number) => number = onFirstUse("pow");
export const erfc: (x: number) => number = onFirstUse("erfc");

/** Exactly 2^n, for a whole number n. */
export function powerOfTwo(n: number): number {
  if (n < -1023) return powerOfTwo(n + 1023) * powerOfTwo(-1023);
  return n < 0 ? 1 / powerOfTwo(-n) : n > 30 ? 0x40000000 * powerOfTwo(n - 30) : 1 << n;
}
