import { useRef, useState, type ReactNode } from "react";
import { copy } from "./copy.ts";

export interface Copied {
  readonly text: string;
  readonly isDone: boolean;
}

interface CopyFieldProps {
  readonly label: string;
  readonly text: string;
  /** An attempt that was made before the field was shown. */
  readonly copied?: Copied;
}

export function CopyField({ label, text, copied }: CopyFieldProps): ReactNode {
  const field = useRef<HTMLInputElement>(null);
  const [own, setOwn] = useState<Copied>();
  const last = own ?? copied;
  const onCopy = async (): Promise<void> => {
    const isDone = await copy(text);
    setOwn({ text, isDone });
    if (!isDone) field.current?.select();
  };
  return (
    <div className="copy-field">
      <input
        ref={field}
        type="text"
        aria-label={label}
        readOnly
        value={text}
        onFocus={({ target }) => target.setSelectionRange(0, text.length, "backward")}
      />
      <button aria-label={`Copy the ${label.toLowerCase()}`} onClick={onCopy}>
        Copy
      </button>
      <p role="status">
        {last?.text === text &&
          (last.isDone ? `✓ ${label} copied` : "The browser keeps its clipboard closed here. Copy from the field.")}
      </p>
    </div>
  );
}
