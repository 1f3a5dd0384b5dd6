import { completeExperiment } from "../../src/experiment/complete.ts";
import { setupOf } from "../../src/experiment/prepare.ts";
import { scoped } from "../../src/kernel/heap.ts";
import { AdaptiveSolver } from "../../src/solver/adaptive.ts";
import { Recorder } from "../../src/solver/recorder.ts";
import { Outcome, runOf } from "../../src/solver/run.ts";

export function setUp(model, method, rest = {}) {
  const { problem, methods } = setupOf(completeExperiment({ model, methods: [method], ...rest }));
  return { problem, method: methods[0] };
}

/** Solves with an ordinary function of time in place of the one Brownian motion. */
export function onSmoothNoise(model, draft, rest, W: (t: number) => number) {
  const { problem, method } = setUp(model, draft, rest);
  const noise = { select() {}, over: (from, to, _, out) => void (out[0] = W(to) - W(from)) };
  return scoped(() => {
    const [recorder, rejected] = [new Recorder(1, [0]), []];
    const outcome = new Outcome(problem.model, 1);
    const onMark = () => rejected.push(outcome.accepted[0] + outcome.rejected[0]);
    const run = { ...runOf(method), observe: recorder.observe, onMark };
    new AdaptiveSolver(problem, run, run.plan, noise, outcome).solve(0, problem.model.initial);
    return { ...recorder.trajectories[0], rejected };
  });
}

export const stepsOf = ({ t }) => t.slice(1).map((time, n) => time - t[n]);
export const mean = (values) => values.reduce((a, b) => a + b, 0) / values.length;

export function estimate(values) {
  const centre = mean(values);
  return { mean: centre, standardError: Math.sqrt(mean(values.map((v) => (v - centre) ** 2)) / (values.length - 1)) };
}
