// The views of the Sample paths figure beyond one state or two: a 3-D phase plot, a heat map and a norm.
import { useEffect, useMemo, useState, type ReactNode } from "react";
import { clamped } from "../../../charts/path-marks.ts";
import type { Turn } from "../../../charts/space-chart.ts";
import { displayName } from "../../../language/names.ts";
import type { Family, System } from "../../../language/system.ts";
import { Select } from "../../controls/Choices.tsx";
import type { FigureContent, FigureProps } from "../../figure/Figure.tsx";
import { PointerPad } from "../../figure/PointerPad.tsx";
import { spanOf } from "../../figure/TimeCursor.tsx";
import type { StudyState } from "../../state/runs.ts";
import { setView, useLab, useView, useViewChoice } from "../../state/store.ts";

const VIEW_NAMES = { lines: "Lines", space: "3-D", heat: "Heat map", norm: "Norm" };
type ViewId = keyof typeof VIEW_NAMES;

/** From this many states on, the whole says more than any one of them. */
const MANY = 8;
const DEGREES_PER_PIXEL = 0.5;

function familiesOf({ families = [], states }: Pick<System, "families" | "states">): readonly Family[] {
  const large = families.filter(({ positions, ranges }) => positions.length >= MANY && ranges.length <= 2);
  if (large.length > 0 || states.length < MANY) return large;
  return [{ name: "state", ranges: [{ from: 1, to: states.length }], positions: [...states.keys()] }];
}

function turnOf(stored: unknown): Turn {
  const isTurn = Array.isArray(stored) && stored.length === 2 && stored.every(Number.isFinite);
  return isTurn ? [stored[0] % 360, clamped(stored[1], -90, 90)] : [-35, 20];
}

function turnBy(round: number, up: number): void {
  const [azimuth, elevation] = turnOf(useLab.getState().experiment.view?.turn);
  setView({ turn: turnOf([azimuth + round, elevation + up]).map((degrees) => Math.round(10 * degrees) / 10) });
}

const turner: FigureProps["overlay"] = ({ frame }) => (
  <PointerPad
    frame={frame}
    label="Drag, or use the arrow keys, to turn the plot"
    cursor="grab"
    onPoint={(_x, _y, dx, dy) => turnBy(DEGREES_PER_PIXEL * dx, DEGREES_PER_PIXEL * dy)}
    onArrow={(right, up) => turnBy(10 * right, -10 * up)}
  />
);

export interface SystemView {
  /** The choice of view, and that view's own controls. */
  readonly controls: ReactNode;
  /** False while the view is the plain one of lines. */
  readonly isChosen: boolean;
  readonly content?: FigureContent;
  readonly overlay?: FigureProps["overlay"];
}

export function useSystemView({ result, source }: StudyState<"paths">): SystemView {
  const model = source?.prepared.problem.model;
  const states = model?.system.states ?? [];
  const families = useMemo(() => (model ? familiesOf(model.system) : []), [model]);
  const views: ViewId[] =
    families.length > 0 ? ["heat", "norm", "lines"] : states.length >= 3 ? ["lines", "space"] : ["lines"];
  // A preset or a link that names a state to look at opens on its lines.
  const namesState = useLab(({ experiment: { view } }) => Boolean(view?.state ?? view?.against ?? view?.observed));
  const view = useViewChoice<ViewId>("pathsView", namesState ? ["lines", ...views] : views);
  const familyName = useViewChoice(
    "family",
    families.map(({ name }) => name),
  );
  const method = useViewChoice("heatMethod", [...(result?.methods.keys() ?? [])]);
  const x = useViewChoice("spaceX", states);
  const y = useViewChoice("spaceY", [...states.slice(1), ...states]);
  const z = useViewChoice("spaceZ", [...states.slice(2), ...states]);
  const [zoom, turn] = [useView("zoom"), useView("turn")];

  // Most experiments never need these charts, and the first plot should not wait for them.
  const isChosen = view !== "lines";
  const [contents, setContents] = useState<typeof import("../../../charts/figures/systems.ts")>();
  useEffect(() => {
    if (isChosen) void import("../../../charts/figures/systems.ts").then(setContents);
  }, [isChosen]);

  const content = useMemo(() => {
    if (!result || !model || !contents || view === "lines") return undefined;
    const { fieldContent, normContent, spaceContent } = contents;
    const data = { methods: result.methods, exact: result.exact, span: spanOf(zoom, model.t0, model.T) };
    const family = families.find(({ name }) => name === familyName)!;
    if (view === "heat") return fieldContent({ ...data, method, family }, model.system.states);
    if (view === "norm") return normContent(data, family);
    const shown = [x, y, z].map((name) => {
      const index = model.system.states.indexOf(name);
      return { index, name: displayName(name), walls: model.domain[index] };
    });
    return spaceContent(data, shown, turnOf(turn));
  }, [result, model, contents, view, families, familyName, method, x, y, z, zoom, turn]);

  const named = (names: readonly string[]): [string, string][] => names.map((name) => [name, displayName(name)]);
  const controls = views.length > 1 && (
    <>
      <Select
        label="View"
        value={view}
        choices={views.map((id) => [id, VIEW_NAMES[id]] as const)}
        onChange={(pathsView) => setView({ pathsView })}
      />
      {view !== "lines" && families.length > 1 && (
        <Select
          label="States shown"
          value={familyName}
          choices={named(families.map(({ name }) => name))}
          onChange={(family) => setView({ family })}
        />
      )}
      {view === "heat" && result && result.methods.length > 1 && (
        <Select
          label="Method shown"
          value={String(method)}
          choices={result.methods.map((_, i) => [String(i), `Method ${i + 1}`] as const)}
          onChange={(i) => setView({ heatMethod: Number(i) })}
        />
      )}
      {view === "space" &&
        states.length > 3 &&
        Object.entries({ spaceX: x, spaceY: y, spaceZ: z }).map(([key, value], axis) => (
          <Select
            key={key}
            label={`State on axis ${axis + 1}`}
            value={value}
            choices={named(states)}
            onChange={(name) => setView({ [key]: name })}
          />
        ))}
    </>
  );
  return { controls, isChosen, content, overlay: view === "space" ? turner : undefined };
}
