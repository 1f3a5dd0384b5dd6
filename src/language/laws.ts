// The words that may follow "~", and the random numbers that they stand for.
import { elementary, variable, type Expr } from "../formula/expr.ts";
import { log } from "../formula/functions.ts";
import type { Token } from "./lexer.ts";
import type { Scope } from "./system.ts";
import { ungrouped, type Syntax, type SyntaxOf } from "./syntax.ts";

export const PROCESS_NAMES = ["Wiener", "OU", "fBm", "fBm_cholesky", "fBm_midpoint", "Poisson"] as const;
export type ProcessName = (typeof PROCESS_NAMES)[number];

export const LAW_NAMES: readonly string[] = [...PROCESS_NAMES, "normal", "uniform", "exponential", "integral"];

const SPELLINGS = new Map([
  ...LAW_NAMES.map((name) => [name.toLowerCase(), name] as const),
  ...Object.entries({ brownian: "Wiener", ornsteinuhlenbeck: "OU", compoundpoisson: "Poisson" }),
]);

/** Capitals do not matter in these names. */
export const lawNamed = (word: string): string | undefined => SPELLINGS.get(word.toLowerCase());

/** The right side of "~" with each law in its one spelling. */
export function withLawsSpelled(tokens: readonly Token[], isDeclared: (name: string) => boolean): Token[] {
  return tokens.map((token, i) => {
    const isCalled = token.kind === "name" && (tokens.length === 1 || tokens[i + 1]?.text === "(");
    return isCalled && !isDeclared(token.text) ? { ...token, text: lawNamed(token.text) ?? token.text } : token;
  });
}

export function processIn(right: Syntax): (SyntaxOf<"call"> & { readonly name: ProcessName }) | undefined {
  const node = ungrouped(right);
  const isProcess = node.kind === "call" && node.own && (PROCESS_NAMES as readonly string[]).includes(node.name);
  return isProcess ? (node as ReturnType<typeof processIn>) : undefined;
}

/** Each call adds one standard normal to `draws`, and gives a formula in it. */
export function distributions(draws: Expr[], label: string): NonNullable<Scope["functions"]> {
  const normal = (): Expr => draws[draws.push(variable(`${label} ${draws.length}`)) - 1];
  const uniform = (): Expr => elementary("erfc", normal().times(-Math.SQRT1_2)).over(2);
  return new Map([
    ["normal", { arity: [2], apply: ([mean, spread]: Expr[]) => mean.plus(spread.times(normal())) }],
    ["uniform", { arity: [2], apply: ([low, high]: Expr[]) => low.plus(high.minus(low).times(uniform())) }],
    ["exponential", { arity: [1], apply: ([rate]: Expr[]) => log(uniform()).negated().over(rate) }],
  ]);
}

/** The written name of the Wiener noise that a declared driver brings with it. No text can spell it. */
export const noiseOf = (driver: string): string => `noise of ${driver}`;
