import { useState, type ReactNode } from "react";
import { InputError } from "../../formula/input-error.ts";
import { Dialog } from "../controls/Dialog.tsx";
import { currentLink } from "../state/address.ts";
import { attempt } from "../state/check.ts";
import { notify, useLab } from "../state/store.ts";

const COPIED_MS = 2500;

export function ShareButton(): ReactNode {
  const [isCopied, setCopied] = useState(false);
  const [uncopied, setUncopied] = useState<string>();
  const share = async (): Promise<void> => {
    const link = attempt(currentLink);
    if (link instanceof InputError) return notify({ message: link.message, isError: true });
    const { fault, experiment, linkable } = useLab.getState();
    if (fault && experiment.model !== linkable?.model)
      notify({ message: "The link holds the last experiment that could be read, without the fault." });
    try {
      await navigator.clipboard.writeText(link);
      setCopied(true);
      setTimeout(() => setCopied(false), COPIED_MS);
    } catch {
      // There is no clipboard on plain http, or in a frame.
      setUncopied(link);
    }
  };
  return (
    <>
      <button className="primary" onClick={share}>
        Share
      </button>
      <span role="status" className={isCopied ? "toast" : "unseen"}>
        {isCopied && "Link copied"}
      </span>
      {uncopied && (
        <Dialog title="Copy this link" onClose={() => setUncopied(undefined)}>
          <div className="dialog-text">
            <textarea aria-label="Link" readOnly rows={6} value={uncopied} onFocus={({ target }) => target.select()} />
          </div>
        </Dialog>
      )}
    </>
  );
}
