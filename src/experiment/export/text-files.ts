import Papa from "papaparse";
import type { Experiment } from "../experiment.ts";

/** A spreadsheet runs text that begins so as a formula. An apostrophe in front keeps it text. */
const FORMULA = /^(\s*[=+\-@]|[\t\r\n])/;

interface Rows {
  readonly columns: readonly string[];
  readonly rows: readonly (readonly (string | number | null)[])[];
}

/** Numbers have every digit, and what is not known is empty. */
export function csvOf({ columns, rows }: Rows): string {
  const text = `${Papa.unparse([columns, ...rows] as unknown[][], { escapeFormulae: FORMULA, newline: "\n" })}\n`;
  // Without the mark, Excel reads λ and ± in another encoding.
  return /[\u0080-\uffff]/.test(text) ? `\ufeff${text}` : text;
}

/** Indented, with each list of numbers on one line. */
export const jsonOf = (experiment: Experiment): string =>
  `${JSON.stringify(experiment, null, 2).replace(/\[\n[-+.\de,\s]+\]/g, (list) => list.replace(/\s+/g, "").replaceAll(",", ", "))}\n`;

/** Lower-case letters, digits and hyphens, which every file system takes. */
export const fileStem = (name: string): string =>
  name
    .normalize("NFD")
    .replace(/\p{M}/gu, "")
    .toLowerCase()
    .match(/[a-z0-9]+/g)
    ?.join("-")
    .slice(0, 60) ?? "";
