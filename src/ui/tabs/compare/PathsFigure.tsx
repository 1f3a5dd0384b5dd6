import { useMemo, type ReactNode } from "react";
import { stripOf } from "../../../charts/driver-strip.ts";
import { formatNumber } from "../../../charts/format.ts";
import { MOST_DRAWN_PATHS } from "../../../charts/path-marks.ts";
import { pathsChart, phaseChart, type PathsData, type ShownState } from "../../../charts/paths-chart.ts";
import { indexAt } from "../../../charts/strokes.ts";
import type { StudyResult } from "../../../experiment/experiment.ts";
import { counted } from "../../../formula/warning.ts";
import { displayName } from "../../../language/names.ts";
import type { Model } from "../../../models/model.ts";
import { Select, Toggle } from "../../controls/Choices.tsx";
import { Figure, type FigureContent } from "../../figure/Figure.tsx";
import { StudyOptions } from "../../figure/StudyOptions.tsx";
import { spanOf, TimeCursor, type Reading } from "../../figure/TimeCursor.tsx";
import { observedSeries } from "../../state/observed.ts";
import { useStudy } from "../../state/runs.ts";
import { setView, useView, useViewChoice } from "../../state/store.ts";
import { useSystemView } from "../systems/use-system-view.tsx";

type Paths = StudyResult<"paths">;

const MOST_PLANES = 50;

const shownState = ({ system, domain }: Model, name: string): ShownState => {
  const index = system.states.indexOf(name);
  return { index, name: displayName(name), walls: domain[index] };
};

/** On the line that is drawn between two points. */
function valueAt(t: readonly number[], values: readonly number[], time: number): number | null {
  const n = indexAt(t, time);
  if (n === t.length - 1) return time > t[n] ? null : values[n];
  return values[n] + ((values[n + 1] - values[n]) * (time - t[n])) / (t[n + 1] - t[n]);
}

const readingsAt = ({ methods, exact = [] }: Paths, state: number, time: number): Reading[] => [
  ...exact.slice(0, 1).map(({ t, x }) => ({ of: "exact", value: valueAt(t, x[state], time) })),
  ...methods.map(({ paths: [{ t, x }] }, method) => ({ of: method, value: valueAt(t, x[state], time) })),
];

function contentOf(data: PathsData, upright: ShownState | undefined): FigureContent {
  const { methods, exact = [], state } = data;
  const states = upright ? [state, upright] : [state];
  const ends = methods.map(({ label, paths: [{ t, x, failure }] }) =>
    failure
      ? `${label} fails at t = ${formatNumber(t.at(-1))}`
      : `${label} ends at ${formatNumber(x[state.index].at(-1))}`,
  );
  const exactEnd = exact
    .slice(0, 1)
    .map(({ x }) => `the exact solution ends at ${formatNumber(x[state.index].at(-1))}`);
  const firstPaths = [
    ...methods.map(({ label, paths }) => ({ label, ...paths[0] })),
    ...exact.slice(0, 1).map((path) => ({ label: "Exact", ...path })),
  ];
  return {
    draw: (size, theme) => (upright ? phaseChart(data, upright, size, theme) : pathsChart(data, size, theme)),
    summary: `${state.name} on the first Brownian path: ${[...ends, ...exactEnd].join("; ")}.`,
    table: () => ({
      columns: ["Method", "t", ...states.map(({ name }) => name)],
      rows: firstPaths.flatMap(({ label, t, x }) =>
        t.map((time, n) => [label, time, ...states.map(({ index }) => x[index][n])]),
      ),
    }),
  };
}

export function PathsFigure(): ReactNode {
  const study = useStudy("paths");
  const { result } = study;
  const whole = useSystemView(study);
  const model = study.source?.prepared.problem.model;
  const { states = [], noises = [] } = model?.system ?? {};
  const state = useViewChoice("state", states);
  const others = states.filter((name) => name !== state).slice(0, MOST_PLANES);
  const against = useViewChoice("against", ["t", ...others]);
  const [zoom, showsDrivers, observed] = [useView("zoom"), useView("drivers") === true, useView("observed")];

  const content = useMemo(() => {
    if (!result || !model) return undefined;
    const [shown, isPhase] = [shownState(model, state), against !== "t"];
    const data: PathsData = {
      methods: result.methods,
      exact: result.exact,
      span: spanOf(zoom, model.t0, model.T),
      state: shown,
      strip: stripOf(result),
      drivers: showsDrivers ? model.system.noises.map(displayName) : undefined,
      observed: observedSeries(observed, model.system.states, shown.index),
    };
    return contentOf(data, isPhase ? shownState(model, against) : undefined);
  }, [result, model, state, against, zoom, showsDrivers, observed]);

  const stateChoices = states.map((name) => [name, displayName(name)] as const);
  const count = result?.methods[0].paths.length ?? 0;
  return (
    <Figure
      name="Sample paths"
      className="paths"
      study={study}
      content={whole.isChosen ? whole.content : content}
      overlay={
        whole.isChosen
          ? whole.overlay
          : ({ frame }) =>
              against === "t" && (
                <TimeCursor frame={frame} name="Paths" read={(t) => readingsAt(result!, states.indexOf(state), t)} />
              )
      }
      controls={
        <>
          {whole.controls}
          {!whole.isChosen && states.length > 1 && (
            <>
              <Select
                label="State"
                value={state}
                choices={stateChoices}
                onChange={(name) => setView({ state: name })}
              />
              <Select
                label="Time series or phase plane"
                value={against}
                choices={[
                  ["t", "over time"],
                  ...others.map((name) => [name, `${displayName(state)}–${displayName(name)} plane`] as const),
                ]}
                onChange={(name) => setView({ against: name })}
              />
            </>
          )}
          {!whole.isChosen && against === "t" && noises.length > 0 && (
            <Toggle label="W" isOn={showsDrivers} onChange={(isOn) => setView({ drivers: isOn || undefined })} />
          )}
          <StudyOptions study={study} inline={["paths"]} />
        </>
      }
    >
      {count > MOST_DRAWN_PATHS && (
        <p className="note">
          The first {MOST_DRAWN_PATHS} of {counted(count)} paths are drawn.
        </p>
      )}
    </Figure>
  );
}
