import { and, Expr, node, not, select, TRUE, variable } from "./expr.ts";
import { postorder } from "./traverse.ts";

export interface LoopBody {
  readonly variables: readonly Expr[];
  readonly next: readonly Expr[];
  /** The body runs again while this holds in any lane, `limit` times at most. */
  readonly again: Expr;
  readonly limit: number;
}

/** Its arguments are the initial values, then all that the body takes from outside, so traversals need not enter it. */
export class Loop extends Expr {
  constructor(
    initial: readonly Expr[],
    readonly body: LoopBody,
  ) {
    super("loop", [...initial, ...invariantsOf(body)]);
  }
}

function invariantsOf({ variables, next, again }: LoopBody): Expr[] {
  const roots = [...next, again];
  const varying = new Set(variables);
  const used = new Set(roots);
  for (const e of postorder(roots)) {
    if (!e.args.some((arg) => varying.has(arg))) continue;
    varying.add(e);
    for (const arg of e.args) used.add(arg);
  }
  return [...used].filter((e) => !varying.has(e));
}

let loopsMade = 0;

/**
 * Replaces the values by `next` until `done`, at least once and at most `limit` times. The pass that is done still
 * applies its `next`. A finished path keeps its values while others go on, so none depends on its neighbours.
 */
export function iterate(
  initial: readonly Expr[],
  pass: (current: readonly Expr[]) => { next: readonly Expr[]; done: Expr },
  limit: number,
): Expr[] {
  const label = `loop ${loopsMade++}`;
  const current = initial.map((_, i) => variable(`${label} ${i}`));
  const active = variable(`${label} active`);
  const { next, done } = pass(current);
  const again = and(active, not(done));
  const loop = new Loop([...initial, TRUE], {
    variables: [...current, active],
    next: [...next.map((value, i) => select(active, value, current[i])), again],
    again,
    limit,
  });
  return initial.map((_, i) => node("result", [loop], i));
}
