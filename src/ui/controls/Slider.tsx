import type { CSSProperties, ReactNode } from "react";
import { NumberField, numberText, type NumberFieldProps } from "./NumberField.tsx";
import type { Track } from "./tracks.ts";

export interface SliderProps extends NumberFieldProps {
  /** What stands before it, if not its label. */
  readonly caption?: ReactNode;
  readonly track: Track;
  readonly hint?: string;
}

export function Slider({ caption, track, hint, ...field }: SliderProps): ReactNode {
  const { label, value, onChange } = field;
  const position =
    value === null ? track.positions >> 1 : Math.min(Math.max(track.positionOf(value), 0), track.positions);
  return (
    <div className="slider" title={hint}>
      <span className="caption">{caption ?? label}</span>
      <input
        type="range"
        aria-label={label}
        aria-valuetext={value === null ? "automatic" : numberText(value)}
        max={track.positions}
        value={position}
        style={{ "--filled": `${(100 * position) / track.positions}%` } as CSSProperties}
        onChange={({ target }) => onChange(track.valueAt(target.valueAsNumber))}
      />
      <NumberField {...field} />
    </div>
  );
}
