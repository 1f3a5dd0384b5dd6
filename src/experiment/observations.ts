// Observed data to draw over the paths. They travel in an experiment's `view.observed`, and change no result.
import * as v from "valibot";
import type { Experiment } from "./experiment.ts";

export interface Observations {
  /** In ascending order. */
  readonly t: readonly number[];
  /** One value for each time, or null for a gap. */
  readonly series: readonly { readonly name: string; readonly values: readonly (number | null)[] }[];
}

export const MOST_OBSERVED_VALUES = 200_000;

const finite = v.pipe(v.number(), v.finite());

const OBSERVATIONS = v.pipe(
  v.object({
    t: v.array(finite),
    series: v.array(v.object({ name: v.string(), values: v.array(v.nullable(finite)) })),
  }),
  v.check(
    ({ t, series }) =>
      t.length * series.length <= MOST_OBSERVED_VALUES && series.every(({ values }) => values.length === t.length),
  ),
);

/** A view may come from a stranger's link, so anything of another shape counts as no data. */
export const observedIn = (view: Experiment["view"]): Observations | undefined =>
  v.is(OBSERVATIONS, view?.observed) ? view.observed : undefined;
