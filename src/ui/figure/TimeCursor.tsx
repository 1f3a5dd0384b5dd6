// One cursor and one zoom for all the plots that have time across.
import { useState, type KeyboardEvent, type PointerEvent, type ReactNode } from "react";
import { create } from "zustand";
import type { Frame, Range } from "../../charts/axes.ts";
import { formatNumber } from "../../charts/format.ts";
import { clamped } from "../../charts/path-marks.ts";
import { setView } from "../state/store.ts";
import { Swatch } from "./Swatch.tsx";

const useCursor = create<{ t?: number }>(() => ({}));

export interface Reading {
  /** A method's position, or a name. */
  readonly of: number | string;
  readonly value: number | null;
}

/** The times in view: the view's zoom where it makes sense, and otherwise the whole interval. */
export function spanOf(zoom: unknown, t0: number, T: number): Range {
  if (!Array.isArray(zoom) || !zoom.every((t) => typeof t === "number")) return [t0, T];
  const [from, to] = [Math.max(zoom[0], t0), Math.min(zoom[1], T)];
  return to - from > 1e-9 * Math.max(T - t0, Math.abs(to)) ? [from, to] : [t0, T];
}

const LEAST_BRUSH = 6;

export function TimeCursor({
  frame,
  name,
  read,
}: {
  frame: Frame;
  name: string;
  read: (t: number) => Reading[];
}): ReactNode {
  const { x, left, right, top, bottom } = frame;
  const t = useCursor((state) => state.t);
  const [brushFrom, setBrushFrom] = useState<number>();
  const [from, to] = [x.invert(left), x.invert(right)];
  const timeAt = ({ clientX, currentTarget }: PointerEvent): number =>
    clamped(x.invert(left + clientX - currentTarget.getBoundingClientRect().left), from, to);
  const zoom = (a: number, b: number): void => setView({ zoom: [Math.min(a, b), Math.max(a, b)] });

  const onKeyDown = (event: KeyboardEvent): void => {
    const [at, length] = [t ?? (from + to) / 2, to - from];
    const move = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    if (move) useCursor.setState({ t: clamped(at + move * length * (event.shiftKey ? 0.1 : 1 / 64), from, to) });
    else if (event.key === "+" || event.key === "=") zoom(at - length / 4, at + length / 4);
    else if (event.key === "-") zoom(at - length, at + length);
    else if (event.key === "Escape") setView({ zoom: undefined });
    else return;
    event.preventDefault();
  };
  const at = t !== undefined && t >= from && t <= to ? x(t) - left : undefined;
  const start = brushFrom === undefined ? undefined : x(brushFrom) - left;
  return (
    <div
      className="time-cursor"
      style={{ left, top, width: right - left, height: bottom - top }}
      tabIndex={0}
      role="application"
      aria-label={`${name}: arrow keys read values, plus and minus zoom, Escape shows all`}
      onKeyDown={onKeyDown}
      onPointerDown={(event) => {
        event.currentTarget.setPointerCapture(event.pointerId);
        useCursor.setState({ t: timeAt(event) });
        setBrushFrom(timeAt(event));
      }}
      onPointerMove={(event) => useCursor.setState({ t: timeAt(event) })}
      onPointerUp={(event) => {
        if (brushFrom !== undefined && Math.abs(x(timeAt(event)) - x(brushFrom)) >= LEAST_BRUSH)
          zoom(brushFrom, timeAt(event));
        setBrushFrom(undefined);
      }}
      onPointerCancel={() => setBrushFrom(undefined)}
      onPointerLeave={() => useCursor.setState({ t: undefined })}
      onBlur={() => useCursor.setState({ t: undefined })}
      onDoubleClick={() => setView({ zoom: undefined })}
    >
      {at !== undefined && start !== undefined && (
        <div className="brush" style={{ left: Math.min(at, start), width: Math.abs(at - start) }} />
      )}
      {at !== undefined && <div className="rule" style={{ left: at }} />}
      <div aria-live="polite">
        {at !== undefined && (
          <div
            className="readout"
            style={at > (right - left) / 2 ? { right: right - left - at + 8 } : { left: at + 8 }}
          >
            {[{ of: "t", value: t! }, ...read(t!).slice(0, 8)].map(({ of, value }) => (
              <div key={of}>
                <span>
                  {typeof of === "number" ? <Swatch method={of} /> : of}
                  {typeof of === "number" && <span className="unseen">method {of + 1}</span>}
                </span>
                {formatNumber(value, 4)}
              </div>
            ))}
          </div>
        )}
      </div>
    </div>
  );
}
