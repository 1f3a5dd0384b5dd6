import { useEffect, useRef, type ReactNode } from "react";
import type { Lesson } from "../../lessons/lesson.ts";
import { goTo, type Place } from "./navigation.ts";
import { Inline, Prose } from "./Prose.tsx";

interface Props {
  readonly lesson: Lesson;
  readonly place: Place;
}

/** Chooses among the lesson's experiments, where it has several. */
export function Parts({ lesson, place }: Props): ReactNode {
  return (
    lesson.experiments.length > 1 && (
      <div role="group" aria-label="The lesson's experiments" className="lesson-parts">
        {lesson.experiments.map(({ title }, part) => (
          <button key={part} aria-pressed={part === place.part} onClick={() => goTo(lesson, { part })}>
            {title}
          </button>
        ))}
      </div>
    )
  );
}

/** A trial starts from the lesson's own experiment, so its outcome holds only while that is otherwise `isIntact`. */
export function Trials({ lesson, place, isIntact }: Props & { isIntact: boolean }): ReactNode {
  const list = useRef<HTMLDivElement>(null);
  useEffect(() => {
    if (list.current!.contains(document.activeElement))
      list.current!.querySelector(".trial p")?.scrollIntoView({ block: "nearest" });
  }, [place.trial]);
  const restore = (): void => goTo(lesson, { part: place.part });
  return (
    <div ref={list} className="trials">
      <div className="section-head">
        <h3>Try this</h3>
        <button className="link" onClick={restore}>
          Start again
        </button>
      </div>
      {lesson.trials.map(({ label, outcome, experiment = 0 }, trial) => {
        const isOn = isIntact && trial === place.trial;
        return (
          <div key={trial} className="trial">
            <button aria-pressed={isOn} onClick={isOn ? restore : () => goTo(lesson, { part: experiment, trial })}>
              <Inline text={label} />
            </button>
            <div aria-live="polite">{isOn && <Prose text={outcome} />}</div>
          </div>
        );
      })}
      {!isIntact && (
        <p className="note">You have changed the experiment, so the text may no longer describe the plots.</p>
      )}
    </div>
  );
}
