// Numbers and tables as text.
import { oneLine } from "./terminal.ts";

const UNKNOWN = "–";

export function formatNumber(value: number, digits: number = 5): string {
  if (Number.isInteger(value) && Math.abs(value) < 1e12) return String(value);
  const size = Math.abs(value);
  return size < 1e-4 || size >= 1e7 ? value.toExponential(digits - 1) : String(Number(value.toPrecision(digits)));
}

export function formatCell(value: unknown): string {
  if (value === null || value === undefined) return UNKNOWN;
  if (typeof value === "number") return formatNumber(value);
  return Array.isArray(value) ? `[${value.map(formatCell).join(", ")}]` : oneLine(String(value));
}

/** Columns of numbers are set to the right, and all others to the left. */
export function table(header: readonly string[], rows: readonly (readonly unknown[])[]): string[] {
  const texts = [header, ...rows].map((row) => row.map(formatCell));
  const columns = header.map((_, j) => ({
    width: texts.reduce((most, row) => Math.max(most, row[j].length), 0),
    isNumeric: rows.some((row) => typeof row[j] === "number"),
  }));
  return texts.map((row) =>
    columns
      .map(({ width, isNumeric }, j) => (isNumeric ? row[j].padStart(width) : row[j].padEnd(width)))
      .join("  ")
      .trimEnd(),
  );
}

export const indented = (lines: readonly string[]): string[] => lines.map((line) => line && `  ${line}`);

/** The first few items, and a line that owns up to the rest. */
export function firstOf<T>(items: readonly T[], most: number, noun: string): { shown: T[]; rest: string[] } {
  const more = items.length - most;
  return { shown: items.slice(0, most), rest: more > 0 ? [`... and ${more} more ${noun}; --json has them all.`] : [] };
}
