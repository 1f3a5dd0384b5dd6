import katex from "katex";
import "katex/dist/katex.min.css";
import { memo, type ReactNode } from "react";
import type { Paragraph } from "../../lessons/lesson.ts";
import { piecesOf, type Piece } from "../../lessons/markup.ts";
import { Tex } from "../controls/Tex.tsx";

function shown({ kind, content }: Piece, key: number): ReactNode {
  if (kind === "text") return content;
  if (kind === "code") return <code key={key}>{content}</code>;
  if (kind === "emphasis") return <em key={key}>{content}</em>;
  const html = katex.renderToString(content, { throwOnError: false });
  return <span key={key} className="inline-tex" dangerouslySetInnerHTML={{ __html: html }} />;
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
