import { useEffect, useRef, type ReactNode } from "react";
import { afterFirstPlot } from "../state/first-plot.ts";

/** Formulas shrink to fit their box down to this share, and scroll beyond it. */
const SMALLEST = 0.62;

function fit(box: HTMLElement): void {
  const formula = box.firstElementChild as HTMLElement;
  formula.style.fontSize = "";
  const share = (box.clientWidth - 4) / formula.offsetWidth;
  if (share < 1) formula.style.fontSize = `${100 * Math.max(share, SMALLEST)}%`;
  box.tabIndex = share < SMALLEST || box.scrollHeight > box.clientHeight + 2 ? 0 : -1;
}

/** A typeset formula. KaTeX is loaded when the first is shown. */
export function Tex({ tex, className = "" }: { tex: string; className?: string }): ReactNode {
  const box = useRef<HTMLDivElement>(null);
  useEffect(() => {
    let isWanted = true;
    const show = async (): Promise<void> => {
      const { typeset } = await afterFirstPlot().then(() => import("./katex.ts"));
      if (!isWanted) return;
      typeset(tex, box.current!.firstElementChild as HTMLElement);
      fit(box.current!);
      await document.fonts.ready;
      if (isWanted) fit(box.current!);
    };
    // Without KaTeX, as when the network has gone, the text in the editor still says it all.
    show().catch(() => {});
    return () => void (isWanted = false);
  }, [tex]);
  return (
    <div ref={box} className={`tex ${className}`}>
      <span />
    </div>
  );
}
