import { fixed } from "../../models/preset.ts";
import type { Lesson } from "../lesson.ts";

const tex = String.raw;

export const randomOdes: Lesson = {
  id: "random-odes",
  title: "Random ODEs",
  summary: "Ordinary calculus applies on every path, yet Runge-Kutta loses its order.",
  prose: [
    tex`Noise can enter through a coefficient, with no $dW$ at all:`,
    tex`$$\frac{dX}{dt} = -X + \cos 5W(t).$$`,
    tex`On each Brownian path this is an ordinary differential equation. Its solution has a derivative, and there is no choice between Itô and Stratonovich to make.`,
    tex`But the classical orders rest on Taylor series in time, and the right-hand side has no derivative in time. Here the fourth-order Runge-Kutta method has order 1, the same as Euler. Both see $W$ only at the ends of a step. What it does between them leaves an error of size $h^{3/2}$ with a random sign, and $1/h$ of those add up to size $h$.`,
    tex`To do better, a scheme must know more of the path. The RODE-Taylor schemes (Jentzen and Kloeden, 2009) expand in the state and in the change of $W$, never in time, and use integrals such as $\int (W(s) - W(t_n))^k\,ds$ over the step. The one here has order 2. Its integrals are summed on a finer grid, which is work that the step size does not show.`,
  ],
  experiments: [
    {
      model: { equations: "X' = -X + cos(5W)", x0: [1], exact: ["X0 exp(-t) + integral(cos(5W), 1)"] },
      methods: [fixed("euler-maruyama", 16), fixed("rk4-stratonovich", 16), fixed("rode-taylor", 16)],
      studies: [{ kind: "paths" }, { kind: "strong", paths: 100, levels: 4 }],
      view: { tab: "compare" },
    },
  ],
  trials: [
    {
      label: tex`Replace $W(t)$ by $t$`,
      outcome: "With a smooth right-hand side, Runge-Kutta has its order 4 back. Euler stays at 1.",
      set: {
        model: { equations: "X' = -X + cos(5t)", x0: [1], exact: ["(X0 - 1/26) exp(-t) + (cos(5t) + 5 sin(5t))/26"] },
        methods: [fixed("euler-maruyama", 16), fixed("rk4-stratonovich", 16)],
        "studies.1.paths": 1,
      },
    },
    {
      label: "Average the field over each step",
      outcome:
        "Euler with the right-hand side averaged along the path still has order 1, but under half the error of Runge-Kutta.",
      set: { "methods.2": fixed("field-averaged-euler", 16) },
    },
    {
      label: "Drive it with rougher noise",
      outcome: tex`Fractional Brownian motion with Hurst index $H = 0.2$ moves by $h^{0.2}$ in a time $h$. Euler's order drops to about $H + \tfrac12 = 0.7$. Averaging the field keeps order 1.`,
      set: {
        model: { equations: "Z ~ fbm(0.2)\nX' = -X + cos(Z)", x0: [1] },
        methods: [fixed("euler-maruyama", 16), fixed("field-averaged-euler", 16)],
      },
    },
  ],
};
