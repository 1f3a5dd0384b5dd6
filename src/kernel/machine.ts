// Nodes for single SIMD instructions, with which elementary functions and generators work on bits.
import { constant, ELEMENTARY, node, toExpr, type Elementary, type Expr, type Scalar } from "../formula/expr.ts";
import type { SimdInstruction } from "./wasm.ts";

export function machine(instruction: SimdInstruction, ...args: Scalar[]): Expr {
  return node("machine", args.map(toExpr), 0, instruction);
}

type Shift = "i32x4.shl" | "i32x4.shr_s" | "i32x4.shr_u" | "i64x2.shl" | "i64x2.shr_u";
export const shift = (instruction: Shift, x: Expr, places: number): Expr => node("machine", [x], places, instruction);

/** The upper 64 bits, in both halves. */
export const upperHalf = (x: Expr): Expr => machine("i8x16.shuffle", x, x);

/** The constant with this pattern of 64 bits, which must not be a NaN. */
export function bits(pattern: bigint): Expr {
  return constant(new Float64Array(BigUint64Array.of(pattern).buffer)[0]);
}

export const fourInts = (value: number): Expr => constant(new Float64Array(Uint32Array.of(value, value).buffer)[0]);
export const fourFloats = (value: number): Expr => constant(new Float64Array(Float32Array.of(value, value).buffer)[0]);

export const HOST_FUNCTIONS = ["quarterTurns", "angleLeft"] as const;
export type HostFunction = (typeof HOST_FUNCTIONS)[number];

/** `host(x)` where the condition holds and `otherwise` elsewhere. JavaScript is called only if some lane needs it. */
export function rarely(condition: Expr, host: HostFunction, x: Expr, otherwise: Expr): Expr {
  return node("machine", [condition, x, otherwise], HOST_FUNCTIONS.indexOf(host), "host");
}

/** The elementary function `e`, which is computed only if `isUnknown` holds in some lane, and is otherwise `known`. */
export function recall(e: Expr, isUnknown: Expr, known: Expr): Expr {
  return node("machine", [e.args[0], isUnknown, known], ELEMENTARY.indexOf(e.op as Elementary), "recall");
}
