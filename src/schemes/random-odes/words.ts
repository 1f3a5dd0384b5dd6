// Series in iterated integrals, for x′ = Σ gₐ(t, x) uₐ(t). A word lists its letters a from the outermost integral inwards.
import { derivativeAlong } from "../../formula/derivative.ts";
import { ONE, ZERO, type Expr } from "../../formula/expr.ts";
import type { Vector } from "../../formula/vector.ts";
import { TIME } from "../../kernel/kernel.ts";
import type { RandomOde } from "../../models/random-ode.ts";
import type { Piece, Step } from "../scheme.ts";

/** Letter 0 has u = 1, and is the one that moves time. */
export type Word = readonly number[];

export const MOST_WORDS = 600;
/** Exponents such as 1/3 and 0.3 put words on the very boundary, where they are left out. */
export const MARGIN = 1e-9;

/**
 * The words whose integrals may be larger than h^(order + 1), if uₐ is of size h^sizes[a]; shortest first.
 * It stops soon after MOST_WORDS.
 */
export function wordsUpTo(order: number, sizes: readonly number[]): Word[] {
  const found = [{ word: [] as Word, weight: 0 }];
  for (let i = 0; i < found.length && found.length <= MOST_WORDS + 1; i++) {
    sizes.forEach((size, letter) => {
      const weight = found[i].weight + 1 + size;
      if (weight < order + 1 - MARGIN) found.push({ word: [...found[i].word, letter], weight });
    });
  }
  return found.slice(1).map(({ word }) => word);
}

export interface Term {
  readonly word: Word;
  readonly coefficient: Vector;
}

/** Each word with its coefficient, which is its first letter's field differentiated along each later one in turn. */
export function termsOf({ sde }: RandomOde, fields: readonly Vector[], words: readonly Word[]): Term[] {
  const places = new Map(sde.states.map((name, i) => [name, i]));
  const along = (letter: number, v: Vector): Vector => {
    const rate = (name: Expr): Expr =>
      name === TIME && letter === 0 ? ONE : places.has(name) ? fields[letter].at(places.get(name)!) : ZERO;
    return v.mapNonzero((e) => derivativeAlong(e, rate));
  };
  const known = new Map<string, Vector>();
  for (const word of words)
    known.set(`${word}`, word.length === 1 ? fields[word[0]] : along(word.at(-1)!, known.get(`${word.slice(0, -1)}`)!));
  return words.map((word) => ({ word, coefficient: known.get(`${word}`)! })).filter((term) => !term.coefficient.isZero);
}

/** The iterated integrals of some words and of their inner parts. `integrands` gives u₀ = 1, u₁, ... on a piece. */
export function iteratedIntegrals(
  s: Step,
  words: readonly Word[],
  integrands: (piece: Piece) => readonly Expr[],
): (word: Word) => Expr {
  const inner = new Map(words.flatMap((word) => word.map((_, r) => [`${word.slice(r)}`, word.slice(r)] as const)));
  const places = new Map([...inner.keys()].map((key, i) => [key, i]));
  const totals = s.fold(inner.size, (sofar, piece) => {
    const u = integrands(piece);
    const before = (word: Word): Expr => (word.length === 0 ? ONE : sofar[places.get(`${word}`)!]);
    // I[a₁…aᵢ] += Σᵣ (pʳ/r!) u₁…uᵣ I[aᵣ₊₁…aᵢ], by Horner's rule.
    return [...inner.values()].map((word) =>
      word.reduceRight(
        (later, letter, r) => before(word.slice(r)).plus(piece.length.times(1 / (r + 1), u[letter], later)),
        ONE,
      ),
    );
  });
  const ofTimeAlone = (word: Word): Expr => word.reduce((power, _, i) => power.times(s.h).over(i + 1), ONE);
  return (word) => (word.every((letter) => letter === 0) ? ofTimeAlone(word) : totals[places.get(`${word}`)!]);
}
