// A text of equations as syntax trees, with every name given its role. Both the graph and the typeset form start here.
import type { Span } from "../formula/input-error.ts";
import type { Vocabulary } from "./ambiguity.ts";
import { BUILT_INS } from "./built-ins.ts";
import { declarationsOf, declaresState, type Declaration } from "./declarations.ts";
import { markDifferentials, type Declared } from "./differentials.ts";
import { checkFreeName } from "./free-names.ts";
import { isSign, type Token } from "./lexer.ts";
import { namedConstant } from "./lower.ts";
import { nameNoises, type NoiseUse } from "./noises.ts";
import { parseTokens } from "./parser.ts";
import { Splitter, type Part } from "./split.ts";
import { statementsOf } from "./statements.ts";
import { errorAt, quoted, replacing, spanOf, walk, type Syntax, type SyntaxOf, type Written } from "./syntax.ts";
import { readTokens } from "./token-errors.ts";

export interface Line extends Omit<Declaration, "right"> {
  readonly right: Syntax;
  /** A state's terms, with whatever stood beside dX on the left moved over. */
  readonly parts: readonly Part[];
}

export interface Reading extends Declared {
  readonly written: readonly Written[];
  readonly lines: readonly Line[];
  /** From each noise as written to its canonical name, in the order of the latter. */
  readonly noises: ReadonlyMap<string, string>;
  /** The written names that stand for a noise's value. */
  readonly drivers: ReadonlySet<string>;
  /** The first appearance of each parameter and shorthand, in reading order. */
  readonly appearances: ReadonlyMap<string, Span>;
}

/** A bare W is always the driver. B, or W_S, is the driver only where the text shows it. */
function driversIn(rights: readonly Token[][], { names }: Declared): Set<string> {
  const tokens = rights.flat();
  const differentials = new Set(tokens.filter(({ kind }) => kind === "differential").map(({ text }) => text));
  const isDriver = ({ kind, text, timed }: Token): boolean => {
    if (kind !== "name" || (text[0] !== "W" && text[0] !== "B") || names.has(text)) return false;
    return /^B\d*$/.test(text) ? timed === true : /^W\d*$/.test(text) || differentials.has(text);
  };
  return new Set(tokens.filter(isDriver).map(({ text }) => text));
}

function partsOf({ kind, scale }: Declaration, right: Syntax, splitter: Splitter): Part[] {
  if (!declaresState({ kind })) return [];
  const parts = kind === "rate" ? splitter.rate(right) : splitter.equation(right);
  return splitter.times(
    parts,
    scale.map(({ divides, node }) => ({ divides: !divides, node })),
  );
}

/** dW^2 is the second noise only beside a first one. */
function checkSquaredNoise(text: string, uses: ReadonlyMap<string, NoiseUse>): void {
  for (const letter of "WB") {
    const second = uses.get(`${letter}2`);
    if (!second || uses.has(`${letter}1`) || !/[\^²]|\*\*/.test(text.slice(second.span.from, second.span.to))) continue;
    const message = `${quoted(text, second.span)} could be a square or a second noise. An equation is linear in its differentials; for a second noise, write d${letter}2.`;
    throw errorAt(second.span, message);
  }
}

/** `given` holds the names that the caller has values for: they are never taken for two names run together. */
export function readSystem(text: string, given: ReadonlySet<string>): Reading {
  const declarations = declarationsOf(text, statementsOf(text, readTokens(text)));
  const states = new Set(declarations.filter(declaresState).map(({ name }) => name));
  const names = new Set(declarations.map(({ name }) => name));
  const rights = declarations.map(({ right }) => markDifferentials(text, right, { states, names }));
  const drivers = driversIn(rights, { states, names });
  const vocabulary: Vocabulary = {
    isFunction: (name) => BUILT_INS.has(name) && !names.has(name),
    isDeclared: (name) => names.has(name),
    varies: (name) => name === "t" || states.has(name) || drivers.has(name),
  };
  const trees = rights.map((tokens) => parseTokens(text, tokens, vocabulary));

  const noiseUses = new Map<string, NoiseUse>();
  const appearances = new Map<string, Span>();
  const free = new Map<string, SyntaxOf<"name">>();
  const known = new Set([...given, ...[...names].filter((name) => !states.has(name))]);
  let exponential: Syntax | undefined;
  const visit = (node: Syntax, parent?: Syntax): void => {
    if (node.kind !== "name" && node.kind !== "differential") return;
    const name = node.kind === "name" ? node.name : node.of;
    if (node.kind === "name") known.add(name);
    if (name === "t" || states.has(name)) return;
    const isBase = parent?.kind === "power" && parent.base === node;
    if (node.kind === "differential" || drivers.has(name)) {
      if (!noiseUses.has(name)) noiseUses.set(name, { name, span: spanOf(node), isDifferential: node.kind !== "name" });
    } else if (namedConstant(node, isBase, vocabulary.isDeclared) === undefined) {
      if (!appearances.has(name)) appearances.set(name, spanOf(node));
      if (!names.has(name) && (!free.has(name) || node.timed)) free.set(name, node);
    } else if (name === "e" && !node.upright) exponential ??= parent;
  };
  declarations.forEach(({ kind, name, span, scale }, i) => {
    if (kind === "definition" && !appearances.has(name)) appearances.set(name, span);
    for (const { node } of scale) walk(node, visit);
    walk(trees[i], visit);
  });

  const coefficients = new Set<string>();
  for (const tokens of rights) {
    tokens.forEach((token, i) => {
      const next = tokens[isSign(tokens[i + 1], "*") || isSign(tokens[i + 1], "∘") ? i + 2 : i + 1];
      if (token.kind === "name" && next?.kind === "differential") coefficients.add(token.text);
    });
  }
  const writesTimes = rights.some((tokens) => tokens.some((token) => isSign(token, "*") && text[token.from] === "*"));
  for (const node of free.values()) {
    if (!given.has(node.name)) checkFreeName(text, node, { states, names, known, writesTimes, coefficients });
  }
  if (exponential?.kind === "power" && free.has("e")) {
    const exponent = text.slice(exponential.exponent.from, exponential.to);
    const message = `e is a parameter elsewhere, so ${quoted(text, exponential)} is ambiguous. Write exp for the exponential, or give e a value on a line of its own.`;
    throw errorAt(exponential, message, replacing(exponential, `exp(${exponent})`));
  }
  checkSquaredNoise(text, noiseUses);
  const noises = nameNoises(text, [...noiseUses.values()], (name) => names.has(name));

  const splitter = new Splitter(text);
  const lines = declarations.map((declaration, i) => ({
    ...declaration,
    right: trees[i],
    parts: partsOf(declaration, trees[i], splitter),
  }));
  return {
    written: lines.map((line) => ({ ...line, ranges: [] })),
    lines,
    states,
    names,
    noises,
    drivers,
    appearances,
  };
}
