import type { Frame } from "./axes.ts";
import { mark, pixel, type Mark } from "./svg.ts";

/** The area between two curves over the same xs. A point where either is missing is passed over. */
export function band(
  frame: Frame,
  xs: readonly number[],
  lows: readonly (number | null)[],
  highs: readonly (number | null)[],
  fill: string,
  fillOpacity: number,
): Mark | undefined {
  const known = [...xs.keys()].filter((i) => lows[i] !== null && highs[i] !== null);
  const at = (i: number, ys: typeof lows): string => `${pixel(frame.x(xs[i]))} ${pixel(frame.y(ys[i]!))}`;
  const outline = [...known.map((i) => at(i, highs)), ...known.reverse().map((i) => at(i, lows))];
  return known.length > 0 ? mark("path", { d: `M${outline.join("L")}Z`, fill, fillOpacity }) : undefined;
}
