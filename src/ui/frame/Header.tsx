import { useEffect, type ReactNode } from "react";
import { TextField } from "../controls/TextField.tsx";
import { ExportButton } from "../export/ExportButton.tsx";
import { switchTheme } from "../figure/theme.ts";
import { LessonsButton } from "../lessons/entry.tsx";
import { SaveButton } from "../share/SaveButton.tsx";
import { ShareButton } from "../share/ShareButton.tsx";
import { edit, redo, undo, useLab } from "../state/store.ts";
import { OpenButton } from "./Files.tsx";

export function Header(): ReactNode {
  const title = useLab(({ experiment }) => experiment.title ?? "");
  const canUndo = useLab(({ past }) => past.length > 0);
  const canRedo = useLab(({ future }) => future.length > 0);
  useEffect(() => void (document.title = title ? `${title} · Driftlab` : "Driftlab"), [title]);
  return (
    <header>
      <h1>
        <img src="./icon.svg" alt="" />
        Driftlab
      </h1>
      <TextField
        className="title"
        label="Title"
        placeholder="Untitled experiment"
        value={title}
        onCommit={(title) => edit((experiment) => ({ ...experiment, title }), "title")}
      />
      <div className="actions">
        <LessonsButton />
        <button className="quiet" disabled={!canUndo} onClick={undo}>
          Undo
        </button>
        <button className="quiet" disabled={!canRedo} onClick={redo}>
          Redo
        </button>
        <button className="quiet" aria-label="Light or dark" title="Light or dark" onClick={switchTheme}>
          ◐
        </button>
        <OpenButton />
        <SaveButton />
        <ExportButton />
        <ShareButton />
      </div>
    </header>
  );
}
