import type { ReactNode } from "react";

export interface ChoiceProps<Value extends string> {
  /** Its accessible name. */
  readonly label: string;
  readonly value: Value;
  /** Each value with its name, or alone if it is its own name. */
  readonly choices: readonly (Value | readonly [Value, string])[];
  readonly onChange: (value: Value) => void;
  readonly disabled?: boolean;
}

const pairsOf = <Value extends string>(choices: ChoiceProps<Value>["choices"]): (readonly [Value, string])[] =>
  choices.map((choice) => (typeof choice === "string" ? [choice, choice] : choice));

export function Select<Value extends string>({
  label,
  value,
  choices,
  onChange,
  disabled,
}: ChoiceProps<Value>): ReactNode {
  return (
    <select
      aria-label={label}
      value={value}
      disabled={disabled}
      onChange={({ target }) => onChange(target.value as Value)}
    >
      {pairsOf(choices).map(([choice, name]) => (
        <option key={choice} value={choice}>
          {name}
        </option>
      ))}
    </select>
  );
}

/** For two or three choices that should all be in sight. */
export function Segmented<Value extends string>({
  label,
  value,
  choices,
  onChange,
  disabled,
}: ChoiceProps<Value>): ReactNode {
  return (
    <span role="group" aria-label={label} className="segmented">
      {pairsOf(choices).map(([choice, name]) => (
        <button
          key={choice}
          aria-pressed={choice === value}
          disabled={disabled}
          onClick={() => choice !== value && onChange(choice)}
        >
          {name}
        </button>
      ))}
    </span>
  );
}

export function Toggle({
  label,
  isOn,
  onChange,
}: {
  label: string;
  isOn: boolean;
  onChange: (isOn: boolean) => void;
}): ReactNode {
  return (
    <label className="toggle">
      <input type="checkbox" checked={isOn} onChange={({ target }) => onChange(target.checked)} />
      {label}
    </label>
  );
}
