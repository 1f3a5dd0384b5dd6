import { useEffect, useRef, type ReactNode } from "react";
import type { DialogProps } from "../controls/Dialog.tsx";

/** A dialog that blocks nothing: Escape, or a click or the focus going elsewhere, closes it. */
export function Popover({ title, onClose, className, children }: DialogProps): ReactNode {
  const box = useRef<HTMLDivElement>(null);
  useEffect(() => {
    box.current!.querySelector("input")?.focus();
    const onPointerDown = ({ target }: PointerEvent): unknown => box.current!.contains(target as Node) || onClose();
    addEventListener("pointerdown", onPointerDown);
    return () => removeEventListener("pointerdown", onPointerDown);
  }, [onClose]);
  return (
    <div
      ref={box}
      role="dialog"
      aria-label={title}
      className={className}
      tabIndex={-1}
      onKeyDown={({ key }) => key === "Escape" && onClose()}
      onBlur={({ relatedTarget }) => relatedTarget && !box.current!.contains(relatedTarget) && onClose()}
    >
      {children}
    </div>
  );
}
