// Cuts the tokens of a text into statements, each with a left and a right side.
import { isName, isSign, type Token } from "./lexer.ts";
import { errorAt, quoted, replacing, spanOf } from "./syntax.ts";
import { closes, decimalComma, opens } from "./token-errors.ts";

export interface Statement {
  readonly left: readonly Token[];
  readonly right: readonly Token[];
}

interface Segment {
  /** The sign that parts it from the segment before. */
  readonly after: string;
  readonly tokens: Token[];
}

const SEPARATORS = new Set(["newline", "gap", ";", ","]);
const OPERATORS = new Set(["+", "-", "*", "/", "^", "=", "∘"]);
const CONNECTIVES = new Set(["with", "where", "and"]);

const isOperator = (token: Token | undefined): boolean => token?.kind === "sign" && OPERATORS.has(token.text);
const hasEquals = (tokens: readonly Token[]): boolean => tokens.some((token) => isSign(token, "="));

function segmentsOf(tokens: readonly Token[]): Segment[] {
  const segments: Segment[] = [{ after: ";", tokens: [] }];
  let depth = 0;
  tokens.forEach((token, i) => {
    const current = segments.at(-1)!;
    depth = Math.max(0, depth + Number(opens(token)) - Number(closes(token)));
    const sign = token.kind === "sign" ? token.text : "";
    const isAlignment = sign === "&" && (depth === 0 || isSign(tokens[i - 1], "newline"));
    if (isAlignment || (depth > 0 && (sign === "newline" || sign === "gap"))) return;
    if (depth > 0 || !SEPARATORS.has(sign)) return void current.tokens.push(token);
    const mistake = decimalComma(tokens, i);
    if (mistake) throw mistake;
    if (current.tokens.length > 0) segments.push({ after: sign, tokens: [] });
    else if (current.after === "gap" || sign === ";") segments[segments.length - 1] = { after: sign, tokens: [] };
  });
  return segments;
}

/** Drops what belongs to the sentence around an equation: a leading "where", a full stop, "t ≥ 0". */
function withoutProse(tokens: Token[]): Token[] {
  const [first, second] = tokens;
  if (isName(first, "t") && (isSign(second, ">=") || isSign(second, ">")) && tokens.length === 3) return [];
  const hasConnective = first?.kind === "name" && CONNECTIVES.has(first.text) && second?.kind !== "sign";
  return tokens.slice(hasConnective ? 1 : 0, isSign(tokens.at(-1), ".") ? -1 : undefined);
}

export function statementsOf(text: string, tokens: readonly Token[]): Statement[] {
  const lines: Token[][] = [];
  for (const segment of segmentsOf(tokens)) {
    const own = withoutProse(segment.tokens);
    if (own.length === 0) continue;
    const previous = lines.at(-1);
    const isJoined = segment.after === "gap" || isOperator(own[0]) || isOperator(previous?.at(-1));
    const mayContinue = segment.after === "newline" || segment.after === "gap";
    if (previous && mayContinue && isJoined && !hasEquals(own.slice(1))) for (const token of own) previous.push(token);
    else lines.push(own);
  }
  return lines.map((line) => {
    const all = spanOf(line[0], line.at(-1));
    const at = line.findIndex((token) => isSign(token, "="));
    if (at < 0) {
      const message = `${quoted(text, all)} is not an equation: it has no "=". An equation looks like dX = -X dt + dW.`;
      throw errorAt(all, message, lines.length > 1 ? replacing(all, "", "Remove it") : undefined);
    }
    if (at === 0) throw errorAt(line[0], 'Nothing stands before "=".');
    if (at === line.length - 1) throw errorAt(line[at], 'A formula must follow "=".');
    return { left: line.slice(0, at), right: line.slice(at + 1) };
  });
}
