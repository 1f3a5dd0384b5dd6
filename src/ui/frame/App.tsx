import { Suspense, useEffect, type ReactNode } from "react";
import { LessonPart } from "../lessons/entry.tsx";
import { MethodsPanel } from "../methods/MethodsPanel.tsx";
import { ModelPanel } from "../model/ModelPanel.tsx";
import { redo, undo, useLab } from "../state/store.ts";
import { currentTab } from "../tabs/index.ts";
import { Banners } from "./Banners.tsx";
import { Boundary } from "./Boundary.tsx";
import { FileDrop } from "./Files.tsx";
import { Header } from "./Header.tsx";
import { Status } from "./Status.tsx";
import { TabBar } from "./TabBar.tsx";

/** A plain text field keeps its own undo. The equation editor shares the page's. */
function onShortcut(event: KeyboardEvent): void {
  if (!(event.ctrlKey || event.metaKey) || event.altKey) return;
  if ((event.target as Element).matches("input[type=text], input[type=search]")) return;
  const action = { z: event.shiftKey ? redo : undo, y: redo }[event.key.toLowerCase()];
  if (!action) return;
  event.preventDefault();
  action();
}

export function App(): ReactNode {
  const tab = useLab(({ experiment }) => currentTab(experiment));
  const openings = useLab((state) => state.openings);
  useEffect(() => {
    addEventListener("keydown", onShortcut);
    return () => removeEventListener("keydown", onShortcut);
  }, []);
  return (
    <div className="app">
      <Header />
      <aside className="panel" aria-label="Experiment">
        <LessonPart part="text" />
        <Boundary resetOn={openings}>
          <ModelPanel />
          <MethodsPanel key={openings} />
        </Boundary>
      </aside>
      <main>
        <TabBar current={tab} />
        <Banners />
        <LessonPart part="widget" />
        <div id="tab-panel" role="tabpanel" aria-labelledby={`tab-${tab.id}`}>
          <Boundary resetOn={`${tab.id} ${openings}`}>
            <Suspense>
              <tab.Content />
            </Suspense>
          </Boundary>
        </div>
        <Status />
      </main>
      <FileDrop />
    </div>
  );
}
