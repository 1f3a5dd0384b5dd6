import { constant, type Expr } from "../formula/expr.ts";
import { nearestName, suggestion } from "../formula/nearest-name.ts";
import { gluedError, piecesOf, type Vocabulary } from "./ambiguity.ts";
import { BUILT_INS } from "./built-ins.ts";
import { isSign, type Token } from "./lexer.ts";
import { Lowering } from "./lower.ts";
import { foldTimeArguments, parseTokens } from "./parser.ts";
import { errorAt, quoted, replacing, type Syntax, type SyntaxOf } from "./syntax.ts";
import type { Scope } from "./system.ts";
import { readTokens } from "./token-errors.ts";

/** X(0) is the name X0, X(T) and X_T are X, and B_t is W, wherever the scope allows no other reading. */
function respelled(tokens: readonly Token[], { names }: Scope): Token[] {
  const result: Token[] = [];
  for (let i = 0; i < tokens.length; i++) {
    let token = tokens[i];
    if (token.kind === "name") {
      const { text } = token;
      const time =
        isSign(tokens[i + 1], "(") && !tokens[i + 1].spaced && isSign(tokens[i + 3], ")") && tokens[i + 2].text;
      const start = text + (/\d$/.test(text) && names.has(`${text}_0`) ? "_0" : "0");
      if (time === "0" && names.has(start)) token = { ...token, text: start, to: tokens[(i += 3)].to };
      else if (time === "T" && names.has(text)) token = { ...token, to: tokens[(i += 3)].to };
      else if (!names.has(text)) {
        const others = [
          text.replace(/_T$/, ""),
          text.replace(/_0$/, "0"),
          token.timed ? text.replace(/^B/, "W") : text,
        ];
        token = { ...token, text: others.find((other) => names.has(other)) ?? text };
      }
    }
    result.push(token);
  }
  return result;
}

function lookUp(text: string, node: SyntaxOf<"name">, { names }: Scope): Expr {
  const value = names.get(node.name);
  if (value) return value;
  if (node.name === "e") return constant(Math.E);
  const pieces = piecesOf(node.name, (piece) => names.has(piece));
  const unknown = `Unknown name ${quoted(text, node)}.`;
  if (pieces) throw errorAt(node, `${unknown} Did you mean ${pieces.join("*")}?`, gluedError(text, node, pieces).fix);
  const known = [...names.keys()];
  const nearest = nearestName(node.name, known);
  throw errorAt(node, unknown + suggestion(node.name, known), nearest ? replacing(node, nearest) : undefined);
}

function read(text: string, scope: Scope, respell: (token: Token) => Token): { tree: Syntax; lowering: Lowering } {
  const { names, functions } = scope;
  const vocabulary: Vocabulary = {
    isFunction: (name) => !names.has(name) && (BUILT_INS.has(name) || functions?.has(name) === true),
    isDeclared: (name) => names.has(name) || functions?.has(name) === true,
    // A scope does not say which of its names are states; by custom they are the capitals.
    varies: (name) => names.has(name) && /^(t$|[A-Z])/.test(name),
  };
  const written = readTokens(text).filter((token) => !isSign(token, "newline") && !isSign(token, "gap"));
  if (written.length === 0) throw errorAt({ from: 0, to: text.length }, "The formula is empty.");
  const timed = foldTimeArguments(written, (name, open) => !open.spaced && !vocabulary.isFunction(name.text));
  // A name may be both a value and a function, as with f and f(X): a bracket then decides.
  const tokens = respelled(timed, scope).map((token, i, all) => {
    const isCalled = token.kind === "name" && functions?.has(token.text) && isSign(all[i + 1], "(");
    return isCalled ? { ...token, called: true } : respell(token);
  });
  const lowering = new Lowering(text, {
    valueOf: (node) => lookUp(text, node, scope),
    isDeclared: vocabulary.isDeclared,
    functions,
  });
  return { tree: parseTokens(text, tokens, vocabulary), lowering };
}

/** A formula in the names of a scope. A condition counts as 1 where it holds and 0 elsewhere. */
export function parseFormula(text: string, scope: Scope): Expr {
  const { tree, lowering } = read(text, scope, (token) => {
    if (isSign(token, "="))
      throw errorAt(
        token,
        'Write the formula alone, without "=".',
        replacing({ from: 0, to: token.to }, "", "Keep the right side"),
      );
    return token;
  });
  return lowering.value(tree);
}

/** A condition such as `X >= 1` or `0 < X < 1 and Y > 0`. */
export function parseCondition(text: string, scope: Scope): Expr {
  const { tree, lowering } = read(text, scope, (token) => (isSign(token, "=") ? { ...token, text: "==" } : token));
  return lowering.condition(tree);
}
