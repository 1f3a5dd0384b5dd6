// A paper's errors, as crosses on a thin line in the colour of the method that they belong to.
import type { PublishedSeries } from "../lessons/lesson.ts";
import type { Frame } from "./axes.ts";
import { formatNumber } from "./format.ts";
import type { LegendEntry } from "./legend.ts";
import { signs, type Point } from "./markers.ts";
import { strokeToMark } from "./strokes.ts";
import { mark, type Children } from "./svg.ts";
import { colourOf, lineWidth, type Theme } from "./theme.ts";

const nameOf = ({ label }: PublishedSeries): string => `Published: ${label}`;

const drawable = ({ points }: PublishedSeries): PublishedSeries["points"] =>
  points.map(({ h, error }) => ({ h, error: Math.abs(error) })).filter(({ error }) => error > 0);

export const publishedPoints = (all: readonly PublishedSeries[]): PublishedSeries["points"] => all.flatMap(drawable);

/** One entry serves all that take a method's colour. */
export const publishedEntries = (all: readonly PublishedSeries[], theme: Theme): LegendEntry[] => [
  ...(all.some(({ method }) => method !== undefined) ? [{ label: "Published", sign: "cross" as const }] : []),
  ...all
    .filter(({ method }) => method === undefined)
    .map((series) => ({ label: nameOf(series), sign: "cross" as const, colour: theme.muted })),
];

export function publishedMarks(all: readonly PublishedSeries[], { x, y }: Frame, theme: Theme): Children {
  const larger = { ...theme, fontSize: 1.6 * theme.fontSize };
  return all.map((series) => {
    const colour = series.method === undefined ? theme.muted : colourOf(theme, series.method);
    const values = drawable(series);
    const points = values.map(({ h, error }): Point => [x(h), y(error)]);
    return mark(
      "g",
      {},
      mark("title", {}, `${nameOf(series)}: ${values.map(({ error }) => formatNumber(error)).join(", ")}`),
      strokeToMark({ points: points.flat(), colour, width: 0.5 * lineWidth(theme), opacity: 0.6 }),
      signs("cross", points, colour, larger),
    );
  });
}
