// What must be read before the plots are believed.
import type { ReactNode } from "react";
import { STUDIES } from "../../studies/index.ts";
import { secondsOf } from "../state/check.ts";
import { withoutStudy } from "../state/edits.ts";
import { useRuns } from "../state/runs.ts";
import { edit, notify, release, undo, useLab } from "../state/store.ts";

const UNITS = [
  ["years", 31_557_600],
  ["days", 86_400],
  ["hours", 3600],
  ["minutes", 60],
  ["seconds", 1],
] as const;

function durationText(seconds: number): string {
  const [unit, length] = UNITS.find(([, length]) => seconds >= 2 * length) ?? UNITS[4];
  return `${(+(seconds / length).toPrecision(2)).toLocaleString("en-US")} ${unit}`;
}

function StudyFaults(): ReactNode {
  const { wanted, shown } = useRuns();
  const errors = wanted.map(
    ({ slot, key, refusal }) => refusal ?? (shown[slot]?.key === key ? shown[slot].error : undefined),
  );
  // What stops every study is no fault of any one of them.
  if (errors.length > 1 && errors[0] && errors.every((error) => error === errors[0])) {
    return (
      <p role="alert" className="message error">
        {errors[0]}
      </p>
    );
  }
  return wanted.map(({ slot, kind, index }) => {
    const error = errors[index];
    return (
      error && (
        <div key={slot} className="message error">
          <p role="alert">
            <b>{STUDIES.get(kind).name}.</b> {error}
          </p>
          <button onClick={() => edit((experiment) => withoutStudy(experiment, index))}>Remove this study</button>
        </div>
      )
    );
  });
}

export function Banners(): ReactNode {
  const notice = useLab((state) => state.notice);
  const fault = useLab((state) => state.fault);
  const canUndo = useLab(({ past }) => past.length > 0);
  const notes = useLab(({ experiment }) => experiment.notes);
  const seconds = useLab(({ isHeld, runnable }) => (isHeld && runnable ? secondsOf(runnable) : undefined));
  return (
    <div className="banners">
      {notice && (
        <div className={notice.isError ? "message error" : "message"}>
          <p role={notice.isError ? "alert" : "status"}>{notice.message}</p>
          <button onClick={() => notify(undefined)}>Dismiss</button>
        </div>
      )}
      {/* A fault that points into the equations is shown under them. */}
      {fault && !fault.span && (
        <div className="message error">
          <p role="alert">{fault.message}</p>
          {canUndo && <button onClick={undo}>Take it back</button>}
        </div>
      )}
      {!fault && <StudyFaults />}
      {!fault && seconds !== undefined && (
        <div className="message">
          <p role="status">
            This experiment is heavy: roughly {durationText(seconds)} of one processor core. Run it, or make it lighter
            first.
          </p>
          <button className="primary" onClick={release}>
            Run it
          </button>
        </div>
      )}
      {notes && (
        <p className="notes" tabIndex={0}>
          {notes}
        </p>
      )}
    </div>
  );
}
