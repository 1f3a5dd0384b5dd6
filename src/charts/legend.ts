import { markers, signs, type Sign } from "./markers.ts";
import { group, line, text, textWidth, type Children, type Mark } from "./svg.ts";
import { colourOf, lineWidth, type Theme } from "./theme.ts";

/** A method by its position, a sign, or else a plain line. */
export interface LegendEntry {
  readonly label: string;
  readonly method?: number;
  readonly sign?: Sign;
  readonly colour?: string;
  readonly dash?: readonly number[];
}

const MOST_ROWS = 4;

export const methodEntries = (methods: readonly { readonly label: string }[]): LegendEntry[] =>
  methods.map(({ label }, method) => ({ label, method }));

function swatch({ method, sign, colour, dash }: LegendEntry, x: number, y: number, theme: Theme): Children {
  const half = 0.7 * theme.fontSize;
  if (sign) return signs(sign, [[x, y]], colour ?? theme.ink, theme);
  const stroke = method === undefined ? (colour ?? theme.ink) : colourOf(theme, method);
  const strokeWidth = lineWidth(theme) * (method === undefined ? 0.7 : 1);
  return [
    line(x - half, y, x + half, y, { stroke, strokeWidth, strokeDasharray: dash?.join(" ") }),
    method !== undefined && markers(method, [[x, y]], theme),
  ];
}

/** Flows in rows along the top of a chart. Give its height to the frame as `above`. */
export function legendOf(entries: readonly LegendEntry[], width: number, theme: Theme): { mark: Mark; height: number } {
  const em = theme.fontSize;
  const [fontSize, rowHeight, start] = [0.9 * em, 1.2 * em, 0.3 * em];

  const marks: Children[] = [];
  let [x, row] = [start, 0];
  for (const [i, entry] of entries.entries()) {
    const share = (width - 2 * em) / textWidth(entry.label, fontSize);
    const label = share < 1 ? `${entry.label.slice(0, Math.floor(share * entry.label.length) - 2)}…` : entry.label;
    const length = 1.7 * em + textWidth(label, fontSize);
    if (x > start && x + length > width) [x, row] = [start, row + 1];
    const y = (row + 0.5) * rowHeight;
    if (row === MOST_ROWS && i < entries.length - 1) {
      marks.push(text(x, y + 0.3 * em, `and ${entries.length - i} more`, { fontSize, fill: theme.muted }));
      break;
    }
    marks.push(swatch(entry, x + 0.7 * em, y, theme), text(x + 1.7 * em, y + 0.28 * em, label, { fontSize }));
    x += length + 0.6 * em;
  }
  return { mark: group(marks), height: entries.length > 0 ? (row + 1) * rowHeight : 0 };
}
