import type { KeyboardEvent, ReactNode } from "react";
import { TABS, type Tab } from "../tabs/index.ts";
import { openTab } from "../tabs/open-tab.ts";

/** Arrows only move the focus, since opening a tab adds a study. */
function onKeyDown(event: KeyboardEvent, from: number): void {
  const to = { ArrowLeft: from - 1, ArrowRight: from + 1, Home: 0, End: -1 }[event.key];
  if (to === undefined) return;
  event.preventDefault();
  document.getElementById(`tab-${TABS.at(to % TABS.length)!.id}`)!.focus();
}

export function TabBar({ current }: { current: Tab }): ReactNode {
  return (
    <div role="tablist" aria-label="Studies">
      {TABS.map((tab, i) => (
        <button
          key={tab.id}
          id={`tab-${tab.id}`}
          role="tab"
          aria-selected={tab === current}
          aria-controls="tab-panel"
          tabIndex={tab === current ? 0 : -1}
          onClick={() => openTab(tab)}
          onKeyDown={(event) => onKeyDown(event, i)}
        >
          {tab.name}
        </button>
      ))}
    </div>
  );
}
