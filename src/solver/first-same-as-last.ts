// A stage often lands exactly on the next state of some component, as Heun's does where that has constant coefficients.
// An exponential or a sine taken there is kept for the next step, which would compute the same bits again.
import { ELEMENTARY, not, or, variable, type Expr } from "../formula/expr.ts";
import { Loop } from "../formula/loop.ts";
import { substitution } from "../formula/rewrite.ts";
import { postorder } from "../formula/traverse.ts";
import { recall } from "../kernel/machine.ts";

/** Larger steps gain too little to pay for the search. */
const MOST_NODES = 2000;

export interface Reuse {
  /** Columns to carry from step to step. They start at zero, and each is checked before it is used. */
  readonly memory: readonly { name: Expr; next: Expr }[];
  rewrite(e: Expr): Expr;
}

/** `next` has the next value of each of the `carried` variables. */
export function firstSameAsLast(carried: readonly Expr[], next: readonly Expr[]): Reuse {
  const nodes = postorder(next);
  if (nodes.length > MOST_NODES || nodes.some((e) => e instanceof Loop)) return { memory: [], rewrite: (e) => e };
  const computed = new Set(nodes);
  const nextOf = new Map(carried.map((name, i) => [name, next[i]]));
  const moved = substitution(nextOf);
  const memory: { name: Expr; next: Expr }[] = [];
  const recalls = new Map<Expr, Expr>();
  for (const e of nodes.filter(({ op }) => (ELEMENTARY as readonly string[]).includes(op))) {
    if (moved(e) === e || !computed.has(moved(e))) continue;
    const [argument, value] = ["argument", "value"].map((part) => variable(`kept ${part} ${recalls.size}`));
    memory.push({ name: argument, next: moved(e).args[0] }, { name: value, next: moved(e) });
    recalls.set(e, recall(e, or(not(argument.equals(e.args[0])), value.equals(0)), value));
  }
  const rewrite = substitution(recalls);
  return {
    memory: memory.map(({ name, next }) => ({ name, next: rewrite(next) })),
    rewrite: recalls.size > 0 ? rewrite : (e) => e,
  };
}
