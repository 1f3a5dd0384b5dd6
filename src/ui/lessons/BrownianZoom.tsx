import { useMemo, type ReactNode } from "react";
import { formatNumber } from "../../charts/format.ts";
import { clamped } from "../../charts/path-marks.ts";
import { counted } from "../../formula/warning.ts";
import { DEEPEST, pathWindow, PIECES } from "../../lessons/brownian-zoom.ts";
import { DEPTH } from "../../noise/splitter.ts";
import { Figure, type FigureContent } from "../figure/Figure.tsx";
import { PointerPad } from "../figure/PointerPad.tsx";
import { setView, useLab, useView } from "../state/store.ts";
import { offsetsOf, zoomChart } from "./zoom-chart.ts";

const ALWAYS_READY = { kind: "paths", index: 0, isBusy: false, isStale: false };
/** Each zoom shows a quarter of the time. */
const STRIDE = 2;

/** The halvings, the middle of the window, and the middle of the next. The last two are shares of the interval. */
function readMagnifier(given: unknown): [number, number, number] {
  if (!Array.isArray(given) || given.length !== 3 || !given.every(Number.isFinite)) return [0, 0.5, 0.5];
  return [clamped(STRIDE * Math.round(given[0] / STRIDE), 0, DEEPEST), clamped(given[1], 0, 1), given[2]];
}

export function BrownianZoom(): ReactNode {
  const { seed, t0, T } = useLab(({ linkable }) => linkable!);
  const [halvings, centre, aim] = readMagnifier(useView("magnifier"));
  const window = useMemo(() => pathWindow({ seed, t0, T }, halvings, centre), [seed, t0, T, halvings, centre]);
  const { start, length, sumOfSquares } = window;
  const isDeepest = halvings === DEEPEST;
  const shareAt = (offset: number): number => (start - t0 + offset) / (T - t0);
  const offset = clamped(t0 + aim * (T - t0) - start, length / 8, (7 * length) / 8);
  const aimAt = (to: number): void => setView({ magnifier: [halvings, centre, shareAt(to)] });
  const zoom = (way: number): void => {
    const middle = shareAt(way > 0 ? offset : length / 2);
    setView({ magnifier: [clamped(halvings + way * STRIDE, 0, DEEPEST), middle, middle] });
  };
  const summary = `Magnified ${counted(2 ** halvings)}×. The window lasts ${formatNumber(length)}, and the squares of its ${counted(PIECES)} increments add up to ${formatNumber(sumOfSquares)}.`;
  const content = useMemo((): FigureContent => {
    const next = isDeepest ? undefined : [offset - length / 8, offset + length / 8];
    return {
      draw: (size, theme) => zoomChart(window, next, size, theme),
      summary,
      table: () => ({
        columns: ["Time since the window's start", "Change in W"],
        rows: offsetsOf(window).map((time, n) => [time, window.changes[n]]),
      }),
    };
  }, [window, offset, length, isDeepest, summary]);
  return (
    <Figure
      name="The path, magnified"
      className="magnifier"
      study={ALWAYS_READY}
      content={content}
      controls={
        <>
          <button aria-disabled={halvings === 0} onClick={() => zoom(-1)}>
            Zoom out
          </button>
          <button className="primary" aria-disabled={isDeepest} onClick={() => isDeepest || zoom(1)}>
            Zoom in
          </button>
        </>
      }
      overlay={({ frame }) => (
        <PointerPad
          frame={frame}
          label="Click, or use the left and right arrows, to choose where to zoom. Up zooms in, and down out"
          cursor="crosshair"
          onPoint={(x) => aimAt(frame.x.invert(x))}
          onArrow={(right, up) => (up ? zoom(up) : aimAt(offset + (right * length) / 16))}
        />
      )}
    >
      <p className="note" role="status">
        {summary}{" "}
        {isDeepest
          ? `This is the last of the tree's ${DEPTH} levels. A true Brownian path goes on for ever.`
          : "Click to move the shaded part."}
      </p>
    </Figure>
  );
}
