import { lazy, useState, type ReactNode } from "react";
import { OnDemand } from "../frame/OnDemand.tsx";

const ExportDialog = lazy(() => import("./ExportDialog.tsx"));

export function ExportButton(): ReactNode {
  const [isOpen, setOpen] = useState(false);
  return (
    <>
      <button className="quiet" aria-haspopup="dialog" onClick={() => setOpen(true)}>
        Export
      </button>
      {isOpen && (
        <OnDemand>
          <ExportDialog onClose={() => setOpen(false)} />
        </OnDemand>
      )}
    </>
  );
}
