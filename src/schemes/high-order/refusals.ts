// Limits on the noise that several schemes share. Each completes "It ...".
import type { Model } from "../../models/model.ts";
import { MOST_NOISES_WITH_AREAS } from "../../noise/layout.ts";

export const refusesSeveralNoises = ({ sde }: Model): string | undefined =>
  sde.g.length > 1 ? "needs a single noise" : undefined;

/** For schemes in which no noise is differentiated along another. */
export const refusesCoupledNoises = ({ traits: { noiseClass } }: Model): string | undefined =>
  noiseClass === "commutative" || noiseClass === "general" ? "needs scalar, diagonal or additive noise" : undefined;

export const refusesManyNoises = ({ sde }: Model): string | undefined =>
  sde.g.length > MOST_NOISES_WITH_AREAS
    ? `has a term for every pair of noises, and so takes at most ${MOST_NOISES_WITH_AREAS} of them`
    : undefined;
