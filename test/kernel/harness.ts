import { variable } from "../../src/formula/expr.ts";
import { scoped } from "../../src/kernel/heap.ts";
import { compileKernel } from "../../src/kernel/kernel.ts";
import { Rows } from "../../src/kernel/rows.ts";

export const [x, y, z] = ["x", "y", "z"].map(variable);

/** Compiles once. The result takes a list of inputs for each lane, and returns a list of outputs for each. */
export function onLanes(carried, outputs, parameters = []) {
  const kernel = compileKernel({ parameters, carried, outputs });
  return (lanes: number[][], values = []): number[][] =>
    scoped(() => {
      const [from, to] = [carried, outputs].map((columns) => new Rows(1, lanes.length, columns.length));
      lanes.forEach((inputs, lane) => inputs.forEach((value, column) => from.set(0, lane, column, value)));
      kernel.run(kernel.bind(values), from.start, 0, to.start, from.pairBytes, 0, 1, from.pairs, 0, 0, 1);
      return lanes.map((_, lane) => outputs.map((_, column) => to.get(0, lane, column)));
    });
}
