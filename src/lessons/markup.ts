import type { Paragraph } from "./lesson.ts";

export interface Piece {
  readonly kind: "text" | "display" | "tex" | "code" | "emphasis";
  readonly content: string;
}

const MARKED = /(\$\$[^$]+\$\$|\$[^$]+\$|`[^`]+`|\*[^*$`]+\*)/;
const KINDS = { $: "tex", "`": "code", "*": "emphasis" } as const;

export const piecesOf = (paragraph: Paragraph): Piece[] =>
  paragraph
    .split(MARKED)
    .map((part, i): Piece => {
      if (i % 2 === 0) return { kind: "text", content: part };
      if (part.startsWith("$$")) return { kind: "display", content: part.slice(2, -2) };
      return { kind: KINDS[part[0] as keyof typeof KINDS], content: part.slice(1, -1) };
    })
    .filter(({ content }) => content !== "");
