// How a slider's position, a whole number from 0, becomes a value.

export interface Track {
  readonly positions: number;
  valueAt(position: number): number;
  positionOf(value: number): number;
}

/** In round steps, about 200 of them. */
export function linearTrack(low: number, high: number, integer: boolean = false): Track {
  const rough = (high - low) / 150;
  const power = 10 ** Math.floor(Math.log10(rough));
  const step = Math.max(power * (rough >= 5 * power ? 5 : rough >= 2 * power ? 2 : 1), integer ? 1 : 0);
  const first = Math.ceil(low / step - 1e-9);
  return {
    positions: Math.floor(high / step + 1e-9) - first,
    valueAt: (position) => +((first + position) * step).toPrecision(12),
    positionOf: (value) => Math.round(value / step) - first,
  };
}

const ROUND_FACTORS = [1, 1.2, 1.5, 2, 2.5, 3, 4, 5, 6, 8];

export function logTrack(low: number, high: number, integer: boolean = false): Track {
  const first = Math.round(10 * Math.log10(low));
  return {
    positions: Math.round(10 * Math.log10(high)) - first,
    valueAt(position) {
      const power = Math.floor((first + position) / 10);
      const value = Number(`${ROUND_FACTORS[first + position - 10 * power]}e${power}`);
      return integer ? Math.round(value) : value;
    },
    positionOf: (value) => Math.round(10 * Math.log10(Math.max(value, low))) - first,
  };
}

/** The interval halved again and again, so that every grid refines the one before. */
export function halvingTrack(span: number, halvings: number = 13): Track {
  return {
    positions: halvings,
    valueAt: (position) => span / 2 ** (halvings - position),
    positionOf: (value) => halvings - Math.round(Math.log2(span / value)),
  };
}

/** A range with room on both sides of a value for which none is known. */
export function rangeAround(value: number): [number, number] {
  const size = Math.min(Math.max(Math.abs(value), 1e-100), 1e100);
  const power = 10 ** Math.floor(Math.log10(2 * size));
  const reach = value === 0 ? 2 : power * [3, 5, 10].find((factor) => factor * power >= 2 * size)!;
  return [value > 0 && value !== 1 ? 0 : -reach, reach];
}
