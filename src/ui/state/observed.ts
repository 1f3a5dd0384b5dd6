import type { Series } from "../../charts/path-marks.ts";
import { observedIn } from "../../experiment/observations.ts";
import { canonicalName } from "../../language/names.ts";

/** Of the view's observed data, the column with a state's name; if none is named after a state, the one in its place. */
export function observedSeries(observed: unknown, states: readonly string[], state: number): Series | undefined {
  const { t = [], series = [] } = observedIn({ observed }) ?? {};
  const names = series.map(({ name }) => canonicalName(name));
  const column = series[names.some((name) => states.includes(name)) ? names.indexOf(states[state]) : state];
  const rows = [...t.keys()].filter((n) => Number.isFinite(column?.values[n]));
  return rows.length > 0 ? { t: rows.map((n) => t[n]), values: rows.map((n) => column.values[n]!) } : undefined;
}
