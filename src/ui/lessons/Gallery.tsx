import type { ReactNode } from "react";
import { COURSE } from "../../lessons/course/index.ts";
import type { Lesson } from "../../lessons/lesson.ts";
import { PAPER_LESSONS } from "../../lessons/papers/index.ts";
import { Dialog } from "../controls/Dialog.tsx";
import { useView } from "../state/store.ts";
import { goTo } from "./navigation.ts";
import "./gallery.css";

const THUMBNAILS = import.meta.glob<string>("./thumbnails/*.svg", { eager: true, query: "?url", import: "default" });

const SHELVES = [
  {
    name: "A short course",
    about: "From the Brownian path to a scheme of your own. Every plot is live.",
    lessons: COURSE,
  },
  {
    name: "Papers",
    about: "A central result of each, recomputed beside the published numbers.",
    lessons: PAPER_LESSONS,
  },
];

function Card({ lesson, number, onChoose }: { lesson: Lesson; number: number; onChoose: () => void }): ReactNode {
  const { id, title, summary, source, paper } = lesson;
  const isOpen = useView("lesson") === id;
  return (
    <li className="lesson-card">
      <img src={THUMBNAILS[`./thumbnails/${id}.svg`]} alt="" loading="lazy" />
      <button aria-current={isOpen} onClick={onChoose}>
        {paper ? title : `${number}. ${title}`}
      </button>
      {source && (
        <p className="citation">
          {source.authors}, {source.year}
        </p>
      )}
      <p>{summary}</p>
    </li>
  );
}

export default function Gallery({ onClose }: { onClose: () => void }): ReactNode {
  const choose = (lesson: Lesson): void => {
    onClose();
    goTo(lesson);
  };
  return (
    <Dialog title="Lessons" className="gallery" onClose={onClose}>
      <div className="dialog-text">
        {SHELVES.map(({ name, about, lessons }) => (
          <section key={name} aria-label={name}>
            <h3>{name}</h3>
            <p className="note">{about}</p>
            <ul>
              {lessons.map((lesson, i) => (
                <Card key={lesson.id} lesson={lesson} number={i + 1} onChoose={() => choose(lesson)} />
              ))}
            </ul>
          </section>
        ))}
      </div>
    </Dialog>
  );
}
