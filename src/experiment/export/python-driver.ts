// The parts of an exported script that are the same for every equation and scheme.
import type { NoiseKind, NoiseLayout } from "../../noise/layout.ts";

export const DOCSTRING = `"""One numerical scheme on one stochastic differential equation, exported from Driftlab. It needs NumPy alone.

    python script.py                          the plotted path, as CSV, from the increments at the end of this file
    python script.py --paths 10000 --seed 1   the mean at T over new paths
"""`;

export const ERFC = "erfc = np.vectorize(math.erfc, otypes=[float])";

const DRAWS: Record<NoiseKind, string> = {
  W: `noise = {"dW": np.sqrt(h) * rng.standard_normal((NOISES, paths))}`,
  H: `noise["H"] = np.sqrt(h / 12) * rng.standard_normal((NOISES, paths))  # space-time Lévy areas`,
  K: `noise["K"] = np.sqrt(h / 720) * rng.standard_normal((NOISES, paths))  # space-time-time Lévy areas`,
  Z: `noise["Z"] = np.sqrt(h) * rng.standard_normal((max(NOISES, 1), paths))  # independent of the path`,
  A: `# Davie's Lévy areas, for the pairs i < j.
    i, j = np.triu_indices(NOISES, 1)
    bridge = h / np.sqrt(12) * rng.standard_normal((len(i), paths))
    noise["A"] = noise["H"][i] * noise["dW"][j] - noise["H"][j] * noise["dW"][i] + bridge`,
};

export const drawFunction = ({ kinds }: NoiseLayout): string => `def draw(rng, h, paths):
    """New noise for one step, with a row for each noise and a column for each path."""
    ${kinds.map((kind) => DRAWS[kind]).join("\n    ")}
    return noise`;

export const DRIVER = `def grid():
    """The start and the size of each step. If STEP does not divide the interval, the last is shorter."""
    ratio = (T - T0) / STEP
    whole = round(ratio)
    if whole >= 1 and abs(ratio - whole) <= 1e-7:
        h = (T - T0) / whole
        return T0 + h * np.arange(whole), np.full(whole, h)
    starts = T0 + STEP * np.arange(int(ratio) + 1)
    return starts, np.append(np.full(int(ratio), STEP), T - starts[-1])


def parameters():
    return {name: np.float64(value) for name, value in PARAMETERS.items()}


def as_rows(values, paths):
    return np.array([np.broadcast_to(value, paths) for value in values], dtype=float)


def solve(state, noise_of):
    """Yields the state after each step, with a column for each path. A path that has failed is NaN."""
    paths, constants = state.shape[1], parameters()
    memory = np.zeros((MEMORY, paths))
    alive = np.full(paths, True)
    for n, (t, h) in enumerate(zip(*grid())):
        with np.errstate(all="ignore"):
            state, memory, failed = step(t, h, state, noise_of(n, h), memory, **constants)
        state, memory = as_rows(state, paths), as_rows(memory, paths)
        alive &= np.isfinite(state).all(axis=0) & np.logical_not(failed)
        state[:, ~alive] = np.nan
        yield state


def plotted_path():
    """The times, and the states at them, on the path that Driftlab plotted."""
    starts, _ = grid()
    if len(starts) != len(PLOTTED_NOISE["dW"]):
        sys.exit("The increments in this file belong to another step. Use --paths to draw new ones.")
    noise = {kind: np.array(rows, dtype=float)[:, :, None] for kind, rows in PLOTTED_NOISE.items()}
    first = as_rows(start(np.array(PLOTTED_NORMALS), **parameters()), 1)
    states = [first, *solve(first, lambda n, h: {kind: rows[n] for kind, rows in noise.items()})]
    return np.append(starts, T), np.array(states)[:, : len(STATES), 0]


def final_states(paths, seed=None):
    """The states at T on new paths, with a column for each path."""
    rng = np.random.default_rng(seed)
    first = as_rows(start(rng.standard_normal((len(PLOTTED_NORMALS), paths)), **parameters()), paths)
    for state in solve(first, lambda n, h: draw(rng, h, paths)):
        pass
    return state[: len(STATES)]


def print_plotted_path():
    times, states = plotted_path()
    print("t", *STATES, sep=",")
    for t, state in zip(times, states):
        print(float(t), *state.tolist(), sep=",")
    n, expected = PLOTTED_END
    gap = np.max(np.abs(states[n] - expected))
    print(f"At t = {times[n]:g} the largest difference from Driftlab's values is {gap:.1e}.", file=sys.stderr)


def print_means(paths, seed):
    states = final_states(paths, seed)
    good = states[:, ~np.isnan(states[0])]
    print(f"{paths - good.shape[1]} of {paths} paths failed, and are left out.", file=sys.stderr)
    if good.shape[1] < 2:
        sys.exit("Too few paths are left for a mean and its standard error.")
    print("state,mean,standard error")
    for name, values in zip(STATES, good):
        print(name, values.mean(), values.std(ddof=1) / np.sqrt(len(values)), sep=",")


def main():
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("--paths", type=int, help="draw this many new paths")
    parser.add_argument("--seed", type=int, help="for NumPy's generator")
    options = parser.parse_args()
    if options.paths is None:
        print_plotted_path()
    elif options.paths < 2:
        parser.error("--paths must be at least 2")
    else:
        print_means(options.paths, options.seed)`;
