// Gives a scheme its step as formulas, and compiles what it returns.
import { not, ONE, select, variable, ZERO, type Expr } from "../formula/expr.ts";
import { indicator } from "../formula/functions.ts";
import { Recent } from "../formula/recent.ts";
import { variablesIn } from "../formula/traverse.ts";
import { Vector } from "../formula/vector.ts";
import { compileKernel, STEP, TIME, type Kernel } from "../kernel/kernel.ts";
import type { Model } from "../models/model.ts";
import type { Options } from "../models/options.ts";
import { areaIndex, NOISE_KINDS, NoiseLayout, noiseVariable, type NoiseKind } from "../noise/layout.ts";
import type { Memory, Scheme, Step } from "../schemes/scheme.ts";
import { newton } from "./newton.ts";

export type Stepping = Pick<Scheme, "id" | "calculus" | "step">;

/** One step as formulas. A row holds `model.carried`, then the alarms, the memory, the marks and the embedded value. */
export interface StepFormulas {
  readonly next: readonly Expr[];
  /** Each is NaN where its failure has happened. */
  readonly alarms: readonly { value: Expr; outcome: string; reason: string }[];
  readonly memory: readonly { name: Expr; next: Expr }[];
  readonly marks: readonly { value: Expr; name: string }[];
  readonly embedded: readonly Expr[];
}

export interface CompiledStep {
  readonly kernel: Kernel;
  readonly width: number;
  /** The first columns, which must stay finite. */
  readonly watched: number;
  readonly noise: NoiseLayout;
  readonly alarms: readonly { column: number; outcome: string; reason: string }[];
  readonly marks: readonly { column: number; name: string }[];
  readonly firstEmbedded: number;
}

export function stepFormulas(model: Model, scheme: Stepping, options: Options): StepFormulas {
  const { sde, traits, domain } = model;
  const noises = sde.g.length;
  const alarms: StepFormulas["alarms"][number][] = [];
  const memory: { name: Expr; next: Expr }[] = [];
  const marks: StepFormulas["marks"][number][] = [];
  const ofKind = (kind: NoiseKind, length = noises): Expr[] => Array.from({ length }, (_, j) => noiseVariable(kind, j));
  const W = ofKind("W");

  const remember = (size: number): Memory => {
    const slots = Array.from({ length: size }, (_, i) => ({
      name: variable(`memory ${memory.length + i}`),
      next: ZERO,
    }));
    memory.push(...slots);
    return {
      previous: Vector.of(slots.map(({ name }) => name)),
      keep: (values) => slots.forEach((slot, i) => (slot.next = values.at(i))),
    };
  };
  const step: Step = {
    ...{ t: TIME, h: STEP, x: sde.x, f: sde.drift(scheme.calculus), g: sde.g, sde, traits, domain },
    ...{ W, H: ofKind("H"), K: ofKind("K"), Z: ofKind("Z", Math.max(noises, 1)) },
    A(i, j) {
      if (i === j || traits.noiseClass !== "general") return ZERO;
      return i < j ? noiseVariable("A", areaIndex(noises, i, j)) : step.A(j, i).negated();
    },
    noise: (t, x, w = W) =>
      Vector.sum(
        x.size,
        sde.g.map((column, j) => column(t, x).times(w[j])),
      ),
    solve(guess, map) {
      const { root, found } = newton(guess, map, domain);
      if (found) step.failIf(not(found), "newton", "Newton's method found no solution of the implicit step");
      return root;
    },
    memory: remember,
    isFirst() {
      const started = remember(1);
      started.keep(Vector.of([ONE]));
      return started.previous.at(0).equals(0);
    },
    failIf: (condition, outcome, reason) => void alarms.push({ value: select(condition, NaN, 0), outcome, reason }),
    mark: (condition, name) => void marks.push({ value: indicator(condition), name }),
  };

  const stepped = scheme.step(step, options);
  const { next, embedded } = stepped instanceof Vector ? { next: stepped, embedded: undefined } : stepped;
  // A noise that the equations follow as a state is the path itself, whatever the scheme would make of it.
  const seen = sde.correlate(W);
  const followed = sde.followed.map((j, k) => sde.states[sde.declared + k].plus(seen[j]));
  return {
    next: [...next.toArray().slice(0, sde.declared), ...followed, ...model.carried.slice(sde.states.length)],
    embedded: embedded?.toArray().slice(0, sde.declared) ?? [],
    ...{ alarms, memory, marks },
  };
}

function compile(model: Model, formulas: StepFormulas, withEmbedded: boolean): CompiledStep {
  const { next, alarms, memory, marks } = formulas;
  const watched = next.length + alarms.length;
  const firstMark = watched + memory.length;
  const outputs = [
    ...next,
    ...alarms.map(({ value }) => value),
    ...memory.map((slot) => slot.next),
    ...marks.map(({ value }) => value),
    ...(withEmbedded ? formulas.embedded : []),
  ];
  const used = variablesIn(outputs).map(({ name }) => name);
  const kinds = NOISE_KINDS.filter((kind) => used.some((name) => name.startsWith(`noise ${kind} `)));
  const noise = new NoiseLayout(model.sde.g.length, kinds);
  const carried = [
    ...model.carried,
    ...alarms.map((_, i) => variable(`alarm ${i}`)),
    ...memory.map(({ name }) => name),
  ];
  return {
    kernel: compileKernel({
      parameters: model.parameters,
      carried,
      incoming: noise.columns(noiseVariable),
      outputs,
      watched,
    }),
    ...{ width: outputs.length, watched, noise },
    alarms: alarms.map(({ outcome, reason }, i) => ({ column: next.length + i, outcome, reason })),
    marks: marks.map(({ name }, i) => ({ column: firstMark + i, name })),
    firstEmbedded: firstMark + marks.length,
  };
}

const steps = new Recent<CompiledStep>(48);

/** Parameters, the step size and the noise are inputs of the kernel, so changing them compiles nothing. */
export function compileStep(
  model: Model,
  scheme: Stepping,
  options: Options,
  withEmbedded: boolean = false,
): CompiledStep {
  const key = JSON.stringify([scheme.id, options, withEmbedded]) + model.structure;
  return steps.get(key, () => compile(model, stepFormulas(model, scheme, options), withEmbedded));
}
