import type { Expr } from "./expr.ts";

/** Every node under the roots, once, arguments first. Not recursive: a banded solve is thousands of nodes deep. */
export function postorder(roots: readonly Expr[], skip: (e: Expr) => boolean = () => false): Expr[] {
  const order: Expr[] = [];
  const seen = new Set<Expr>();
  const stack: Expr[] = [];
  const nextArg: number[] = [];
  const enter = (e: Expr): void => {
    if (seen.has(e) || skip(e)) return;
    seen.add(e);
    stack.push(e);
    nextArg.push(0);
  };
  for (const root of roots) {
    enter(root);
    while (stack.length > 0) {
      const top = stack.length - 1;
      const { args } = stack[top];
      if (nextArg[top] < args.length) {
        enter(args[nextArg[top]++]);
      } else {
        order.push(stack.pop()!);
        nextArg.pop();
      }
    }
  }
  return order;
}

/** The variables that the formulas mention, in order of first appearance. */
export function variablesIn(roots: readonly Expr[]): Expr[] {
  return postorder(roots).filter((e) => e.op === "variable");
}
