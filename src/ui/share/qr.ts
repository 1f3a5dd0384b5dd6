import { encode } from "uqr";

/** The largest code (version 40) at the lowest level of error correction, which a clean screen does not need more of. */
export const MOST_QR_BYTES = 2953;
/** Modules of white that a reader needs on every side. */
const QUIET_ZONE = 4;

export interface Qr {
  /** Modules along a side, with the quiet zone. */
  readonly size: number;
  /** The dark modules, as an SVG path. */
  readonly path: string;
}

/** Undefined for a text that no code can hold. */
export function qrOf(text: string): Qr | undefined {
  if (new TextEncoder().encode(text).length > MOST_QR_BYTES) return undefined;
  const { size, data } = encode(text, { ecc: "L", border: QUIET_ZONE });
  const squares = data.flatMap((row, y) => row.map((isDark, x) => (isDark ? `M${x} ${y}h1v1h-1z` : "")));
  return { size, path: squares.join("") };
}
