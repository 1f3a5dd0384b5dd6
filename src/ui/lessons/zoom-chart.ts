import { frameOf, rangeOf, type Size } from "../../charts/axes.ts";
import type { Chart } from "../../charts/chart.ts";
import { seriesPoints } from "../../charts/strokes.ts";
import { mark } from "../../charts/svg.ts";
import { lineWidth, type Theme } from "../../charts/theme.ts";
import { PIECES, type PathWindow } from "../../lessons/brownian-zoom.ts";

/** In standard deviations of the window's increment. Few paths need more, so the height follows the root of the length. */
const HEIGHT = 2.6;

export const offsetsOf = ({ changes, length }: PathWindow): number[] => changes.map((_, n) => (n * length) / PIECES);

/** `next` is the part that a further zoom would show, as offsets from the window's start. */
export function zoomChart(window: PathWindow, next: readonly number[] | undefined, size: Size, theme: Theme): Chart {
  const { changes, length, start } = window;
  const [low, high] = rangeOf(changes);
  const rounded = +start.toPrecision(9);
  const reach = Math.max(HEIGHT * Math.sqrt(length), high - low) / 2;
  const frame = frameOf(
    {
      x: {
        label: start === 0 ? "time $t$" : `time since $t$ ${rounded === start ? "=" : "≈"} ${rounded}`,
        range: [0, length],
      },
      y: { label: start === 0 ? "$W$" : "change in $W$", range: [(low + high) / 2 - reach, (low + high) / 2 + reach] },
    },
    size,
    theme,
  );
  const [from, to] = next?.map((offset) => frame.x(offset)) ?? [];
  const band = { x: from, y: frame.top, width: to - from, height: frame.bottom - frame.top };
  return {
    frame,
    under: next && mark("rect", { ...band, fill: theme.colours[0], fillOpacity: 0.13 }),
    strokes: [
      { points: seriesPoints(frame, offsetsOf(window), changes), colour: theme.ink, width: 0.6 * lineWidth(theme) },
    ],
  };
}
