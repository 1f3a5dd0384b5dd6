// Schemes, controllers and studies describe their options as data, from which come validation, forms and the catalogue.
import { InputError } from "../formula/input-error.ts";
import { suggestion } from "../formula/nearest-name.ts";
import { parseNumber } from "../language/parse-number.ts";

export interface Bounds {
  readonly min?: number;
  readonly max?: number;
  /** A lower bound that is itself excluded. */
  readonly above?: number;
  readonly integer?: boolean;
}

export interface OptionDetails extends Bounds {
  /** One line for a tooltip. Where the default is null, it says what is used then. */
  readonly hint?: string;
  /** A length of time: its slider is logarithmic and scales with T - t0. */
  readonly duration?: boolean;
  /** The ends of a logarithmic slider. */
  readonly decades?: readonly [number, number];
}

export interface Option<Value = unknown> extends OptionDetails {
  readonly kind: "number" | "choice" | "switch" | "text" | "texts" | "numbers" | "matrix";
  readonly label: string;
  /** null leaves the value to a rule, which is then part of the format. */
  readonly default: Value;
  readonly choices?: readonly string[];
}

export type OptionSpecs = Readonly<Record<string, Option>>;
export type Options = Readonly<Record<string, unknown>>;
export type OptionsOf<Specs extends OptionSpecs> = { readonly [Name in keyof Specs]: Specs[Name]["default"] };

interface OptionMaker<Value> {
  (label: string, value: Value, details?: OptionDetails): Option<Value>;
  (label: string, value: null, details?: OptionDetails): Option<Value | null>;
}

const maker = <Value>(kind: Option["kind"]): OptionMaker<Value> =>
  ((label, value, details) => ({ kind, label, default: value, ...details })) as OptionMaker<Value>;

export const option = {
  number: maker<number>("number"),
  switch: maker<boolean>("switch"),
  /** A formula or a name. */
  text: maker<string>("text"),
  texts: maker<readonly string[]>("texts"),
  numbers: maker<readonly number[]>("numbers"),
  matrix: maker<readonly (readonly number[])[]>("matrix"),
  /** The first choice is the default. */
  choice: <const Choice extends string>(label: string, choices: readonly Choice[], hint?: string): Option<Choice> => ({
    kind: "choice",
    label,
    choices,
    default: choices[0],
    hint,
  }),
};

/** A value from a file, short enough for a message. */
export function shown(value: unknown): string {
  const text = typeof value === "number" ? String(value) : (JSON.stringify(value) ?? "nothing");
  return text.length > 60 ? `${text.slice(0, 57)}...` : text;
}

/** A finite number within bounds. It may be in quotes, and then also a formula such as 2^-8. */
export function readNumber(value: unknown, where: string, { min, max, above, integer }: Bounds = {}): number {
  const refuse = (wanted: string): never => {
    throw new InputError(`${where} must be ${wanted}, not ${shown(value)}.`);
  };
  let number = value;
  try {
    if (typeof value === "string") number = parseNumber(value);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
  }
  if (typeof number !== "number" || !Number.isFinite(number)) return refuse("a finite number");
  if (above !== undefined && number <= above) refuse(above === 0 ? "positive" : `greater than ${above}`);
  if (integer && !Number.isInteger(number)) refuse("a whole number");
  if (min !== undefined && number < min) refuse(`at least ${min}`);
  if (max !== undefined && number > max) refuse(`at most ${max}`);
  // JSON has no negative zero, so a link could not carry one.
  return number + 0;
}

function readText(value: unknown, where: string): string {
  if (typeof value === "string" || typeof value === "number") return String(value);
  throw new InputError(`${where} must be text, not ${shown(value)}.`);
}

const asList = (value: unknown): readonly unknown[] => (Array.isArray(value) ? value : [value]);

function readOption(spec: Option, value: unknown, where: string): unknown {
  switch (spec.kind) {
    case "number":
      return readNumber(value, where, spec);
    case "numbers":
      return asList(value).map((item) => readNumber(item, where, spec));
    case "matrix":
      return asList(value).map((row) => asList(row).map((item) => readNumber(item, where, spec)));
    case "text":
      return readText(value, where);
    case "texts":
      return asList(value).map((item) => readText(item, where));
    case "switch":
      if ([true, "true", false, "false"].includes(value as string)) return String(value) === "true";
      throw new InputError(`${where} must be true or false, not ${shown(value)}.`);
    case "choice": {
      const choice = readText(value, where);
      if (spec.choices!.includes(choice)) return choice;
      throw new InputError(`${where} cannot be ${shown(choice)}.${suggestion(choice, spec.choices!)}`);
    }
  }
}

/** Checks the given options and fills in the rest. `owner` names whose they are, as in `the scheme "heun"`. */
export function readOptions<Specs extends OptionSpecs>(specs: Specs, given: Options, owner: string): OptionsOf<Specs> {
  const names = Object.keys(specs);
  const unknown = Object.keys(given).find((name) => !names.includes(name));
  if (unknown !== undefined) {
    const advice = names.length > 0 ? suggestion(unknown, names) : " It has no options.";
    throw new InputError(`Unknown option ${shown(unknown)} of ${owner}.${advice}`);
  }
  const entries = names.map((name) => {
    const [spec, value] = [specs[name], given[name]];
    const isLeftOut = value === undefined || (value === null && spec.default === null);
    return [name, isLeftOut ? spec.default : readOption(spec, value, `The option ${name} of ${owner}`)];
  });
  return Object.fromEntries(entries) as OptionsOf<Specs>;
}
