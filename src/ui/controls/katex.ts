import katex from "katex";
import "katex/dist/katex.min.css";

export function typeset(tex: string, into: HTMLElement): void {
  katex.render(`\\displaystyle ${tex}`, into, { throwOnError: false, strict: "ignore", trust: false, maxSize: 20 });
}
