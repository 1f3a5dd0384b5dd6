// A figure as files for a paper.
import type { Size } from "../axes.ts";
import { chartToSvg } from "../chart.ts";
import { LIGHT } from "../theme.ts";
import type { FigureContent, Table } from "./content.ts";

/** Printed 12 cm wide, the labels are 8 pt. */
export const PAPER: Size = { width: 720, height: 480 };

export const svgOf = (name: string, { draw, summary }: FigureContent): string =>
  `<?xml version="1.0" encoding="UTF-8"?>\n${chartToSvg(draw, PAPER, LIGHT, `${name}. ${summary}`)}\n`;

export const fileTableOf = ({ table, fullTable = table }: FigureContent): Table => fullTable();
