import type { Controller, Pairing, Plan } from "../controllers/controller.ts";
import type { Model } from "../models/model.ts";
import type { Options } from "../models/options.ts";
import type { AreaSampling } from "../noise/area-samplers.ts";
import type { GivenNoise } from "../noise/given.ts";

/** A model and its randomness: all that the methods of an experiment share. */
export interface Problem {
  readonly model: Model;
  readonly seed: string;
  /** In terms of the model's independent noises. */
  readonly given?: GivenNoise;
  /** The level of the Brownian tree whose cells carry Lévy areas. */
  readonly areaDepth: number;
  /** The attempts after which an adaptive path is given up. */
  readonly maxSteps: number;
  /** How streamed noise gets its Lévy areas, where not by Davie's rule. */
  readonly areaSampler?: AreaSampling;
}

/** A scheme and a controller with their options, on one model. */
export interface Method extends Pairing {
  readonly controller: Controller;
  readonly controllerOptions: Options;
}

/** Consecutive paths. Those of different families are independent, as the levels of a multilevel estimate must be. */
export interface Batch {
  readonly first: number;
  readonly count: number;
  readonly family?: number;
}

export const planOf = (method: Method): Plan => method.controller.plan(method.controllerOptions, method);

/** The method and its next refinements, `count` in all. */
export function levelsOf(method: Method, count: number): Method[] {
  const levels = [method];
  while (levels.length < count) {
    const last = levels.at(-1)!;
    levels.push({ ...last, controllerOptions: last.controller.refine(last.controllerOptions, last) });
  }
  return levels;
}
