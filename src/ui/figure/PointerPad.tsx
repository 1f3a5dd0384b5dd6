import { useRef, type KeyboardEvent, type PointerEvent, type ReactNode } from "react";
import type { Frame } from "../../charts/axes.ts";

export interface PointerPadProps {
  readonly frame: Frame;
  /** Its accessible name, which says what the arrow keys do. */
  readonly label: string;
  readonly cursor: string;
  /** A press, and each move while pressed: the place in the chart's pixels, and the way from the place before. */
  readonly onPoint: (x: number, y: number, dx: number, dy: number) => void;
  /** Each is -1, 0 or 1, with up positive. */
  readonly onArrow: (right: number, up: number) => void;
}

const ARROWS: Readonly<Record<string, readonly [number, number] | undefined>> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, 1],
  ArrowDown: [0, -1],
};

/** Lies over a plot, and answers the pointer and the arrow keys alike. A finger moving up or down still scrolls. */
export function PointerPad({
  frame: { left, right, top, bottom },
  label,
  cursor,
  onPoint,
  onArrow,
}: PointerPadProps): ReactNode {
  const last = useRef<readonly [number, number]>(undefined);
  const point = ({ clientX, clientY, currentTarget }: PointerEvent): void => {
    const box = currentTarget.getBoundingClientRect();
    const [fromX, fromY] = last.current ?? [clientX, clientY];
    last.current = [clientX, clientY];
    onPoint(left + clientX - box.left, top + clientY - box.top, clientX - fromX, clientY - fromY);
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    const arrow = ARROWS[event.key];
    if (!arrow) return;
    event.preventDefault();
    onArrow(...arrow);
  };
  return (
    <div
      role="application"
      aria-label={label}
      tabIndex={0}
      style={{
        position: "absolute",
        left,
        top,
        width: right - left,
        height: bottom - top,
        cursor,
        touchAction: "pan-y",
        outlineOffset: -2,
      }}
      onKeyDown={onKeyDown}
      onPointerDown={(event) => {
        event.currentTarget.setPointerCapture(event.pointerId);
        point(event);
      }}
      onPointerMove={(event) => last.current && point(event)}
      onLostPointerCapture={() => (last.current = undefined)}
    />
  );
}
