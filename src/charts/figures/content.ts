import type { Draw } from "../chart.ts";

export interface Table {
  readonly columns: readonly string[];
  readonly rows: readonly (readonly (string | number | null)[])[];
}

/** A plot with its numbers, for the page, its exports and the command alike. */
export interface FigureContent {
  readonly draw: Draw;
  /** What the plot shows, in one sentence. */
  readonly summary: string;
  /** Made only when it is asked for. */
  readonly table: () => Table;
  /** For a file, where there is more than a reader would want on screen. */
  readonly fullTable?: () => Table;
}
