import katex from "katex";
import "katex/dist/katex.min.css";
import { memo, type ReactNode } from "react";
import type { Paragraph } from "../../lessons/lesson.ts";
import { piecesOf, type Piece } from "../../lessons/markup.ts";
import { Tex } from "../controls/Tex.tsx";

/** It stays on the line of the formula that it follows. */
const PUNCTUATION = /^[.,:;?)]+/;
/** Characters of TeX. A longer formula may break across lines. */
const LONGEST_UNBROKEN = 48;

function shown({ kind, content }: Piece, key: number, all: readonly Piece[]): ReactNode {
  if (kind === "text")
    return ["tex", "display"].includes(all[key - 1]?.kind) ? content.replace(PUNCTUATION, "") : content;
  if (kind === "code") return <code key={key}>{content}</code>;
  if (kind === "emphasis") return <em key={key}>{content}</em>;
  const html = katex.renderToString(content, { throwOnError: false });
  return (
    <span key={key} className={content.length > LONGEST_UNBROKEN ? "inline-tex" : "inline-tex unbroken"}>
      <span dangerouslySetInnerHTML={{ __html: html }} />
      {all[key + 1]?.kind === "text" && PUNCTUATION.exec(all[key + 1].content)?.[0]}
    </span>
  );
}

export const Inline = memo(({ text }: { text: Paragraph }): ReactNode => piecesOf(text).map(shown));

export function Prose({ text }: { text: Paragraph }): ReactNode {
  const [first, ...rest] = piecesOf(text);
  if (first.kind === "display" && rest.length === 0) return <Tex tex={first.content} />;
  return (
    <p>
      <Inline text={text} />
    </p>
  );
}
