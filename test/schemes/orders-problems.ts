// The equations on which every scheme's orders are measured. They start at t0 = 0.3, and those that can are nonlinear
// in every coefficient and depend on time, so that a scheme which drops or mistimes a term loses order.

export const [T0, T] = [0.3, 0.8];

/**
 * A linear system, dU = (V/2 - 3U/2 + cos t) dt + r(t) Σ aⱼ dWⱼ and dV = (U/2 - 3V/2) dt + r(t) Σ bⱼ dWⱼ, seen through a
 * nonlinear change of variables. U + V and U - V are Ornstein-Uhlenbeck processes, so the solution is known.
 */
function disguisedLinear(columns, disguise) {
  const r = "(1 + sin(2*t)/2)";
  const modeOf = (sign, rate) => {
    const forced = (t) => `(${rate}*cos(${t}) + sin(${t}))/${rate * rate + 1}`;
    const start = `(${disguise.U("X0", "Y0")}) + (${sign})*(${disguise.V("X0", "Y0")})`;
    const smooth = `${forced("t")} + (${start} - ${forced("t0")})*exp(-${rate}*(t - t0))`;
    if (columns.length === 0) return `(${smooth})`;
    const noise = `(${columns.map(([a, b], j) => `(${a + sign * b})*W${j + 1}`).join(" + ")})`;
    return `(${smooth} + ${r}*${noise} - integral((${rate}*${r} + cos(2*t))*${noise}, ${rate}))`;
  };
  const [sum, difference] = [modeOf(1, 1), modeOf(-1, 2)];
  const rates = [
    ["(V/2 - 3*U/2 + cos(t))", "(U/2 - 3*V/2)", "dt"],
    ...columns.map(([a, b], j) => [`(${a})*${r}`, `(${b})*${r}`, `dW${j + 1}`]),
  ];
  const variances = [0, 1].map((i) => `${columns.reduce((total, column) => total + column[i] ** 2, 0)}*${r}^2`);
  const equation = (name, i) =>
    `d${name} = ${rates.map(([dU, dV, by]) => `(${disguise.chain(dU, dV)[i]}) ${by}`).join(" + ")}` +
    (disguise.itoTerm ? ` + (${disguise.itoTerm(name, variances[i])}) dt` : "");
  return {
    equations: [`U = ${disguise.U("X", "Y")}`, `V = ${disguise.V("X", "Y")}`, ...["X", "Y"].map(equation)].join("\n"),
    calculus: disguise.itoTerm ? "ito" : "stratonovich",
    x0: [0.5, -0.4],
    exact: disguise.states(`((${sum} + ${difference})/2)`, `((${sum} - ${difference})/2)`),
  };
}

/** Written in Stratonovich's calculus, and the next in Itô's, so that both conversions are tested. */
const SHEARED = {
  states: (U, V) => [`sinh(${U})`, `${V} + sin(2*${U})/2`],
  U: (X) => `asinh(${X})`,
  V: (X, Y) => `${Y} - sin(2*asinh(${X}))/2`,
  chain: (dU, dV) => [`sqrt(1 + X^2)*${dU}`, `${dV} + cos(2*U)*${dU}`],
};

const STRETCHED = {
  states: (U, V) => [`sinh(${U})`, `sinh(${V})`],
  U: (X) => `asinh(${X})`,
  V: (_, Y) => `asinh(${Y})`,
  chain: (dU, dV) => [`sqrt(1 + X^2)*${dU}`, `sqrt(1 + Y^2)*${dV}`],
  itoTerm: (name, variance) => `${name}*${variance}/2`,
};

const [DRIFT_X, DRIFT_Y] = ["(sin(2*Y) - X + cos(3*t)/2) dt", "(cos(2*X + t) - Y) dt"];
const pair = (noiseX, noiseY) => ({
  equations: `dX = ${DRIFT_X} + ${noiseX}\ndY = ${DRIFT_Y}${noiseY && ` + ${noiseY}`}`,
  x0: [0.5, -0.4],
});

/** One for each noise class. Those without an exact solution are judged against a scheme of another family. */
// prettier-ignore
export const BY_NOISE_CLASS = {
  none: disguisedLinear([], SHEARED),
  additive: pair("0.5*(1 + sin(2*t)/2) dW1 + 0.2 dW2", "0.6*cos(t) dW2"),
  scalar: disguisedLinear([[0.4, 0.2]], SHEARED),
  diagonal: disguisedLinear([[0.45, 0], [0, 0.5]], STRETCHED),
  commutative: disguisedLinear([[0.3, 0.2], [0.25, -0.3]], SHEARED),
  general: pair("0.5*cos(Y + t) dW1 + 0.3*sin(X + Y) dW2", "0.3*cos(X - Y) dW1 + 0.5*sin(X + t) dW2"),
};

/**
 * The same with one more term in the drift, and so without a known solution. A linear equation has no double bracket
 * [g, [g, f]] in any disguise, and that is the whole leading weak error of some schemes.
 */
export const bent = ({ equations, calculus, x0 }) => ({ equations: `${equations} + sin(2*X + 3*Y) dt`, calculus, x0 });

export const NO_MILSTEIN_TERM = pair("0.7*cos(Y + t) dW", "");

export const THREE_NOISES = pair(
  "0.5*cos(Y + t) dW1 + 0.3*sin(X + Y) dW2 + 0.4*cos(X) dW3",
  "0.3*cos(X - Y) dW1 + 0.5*sin(X + t) dW2 + 0.4*sin(Y - X) dW3",
);

const langevin = (noiseP, noiseQ) => ({
  equations: `dX = P dt
    dP = (-1.5*P - 2*sin(X) + cos(Y + 2*t)) dt ${noiseP}
    dQ = (-0.4*Q - Y + sin(X*Y)) dt ${noiseQ}
    dY = Q dt`,
  x0: [0.5, -0.4, 0.8, 0.3],
});

/** For the schemes that need a special form. The square roots stay far from their walls, where the orders hold. */
export const SPECIAL_FORMS = {
  Langevin: langevin("+ 0.9 dW1", "+ 0.3 dW1 + 0.7 dW2"),
  "Langevin without noise": langevin("", ""),
  "no Stratonovich drift": {
    equations: "dX = 0.7*cos(X) dW1 + 0.4*cos(X) dW2\ndY = 0.8*cos(Y) dW2",
    calculus: "stratonovich",
    x0: [0.5, -0.4],
    exact: ["atan(sinh(asinh(tan(X0)) + 0.7*W1 + 0.4*W2))", "atan(sinh(asinh(tan(Y0)) + 0.8*W2))"],
  },
  "one state": { equations: "dX = (sin(2*X + t) - X) dt + 0.7*cos(X + t) dW", x0: [0.5] },
  CIR: { equations: "dX = 1.5*(1 - X) dt + 0.6*sqrt(X) dW", x0: [0.7] },
  Heston: {
    equations: "dS = 0.1*S dt + 0.8*sqrt(V)*S dW1 - 0.6*sqrt(V)*S dW2\ndV = 1.5*(0.3 - V) dt + 0.35*sqrt(V) dW2",
    x0: [1, 0.2],
  },
  "Wright-Fisher": { equations: "dX = (1 - 2.2*X) dt + 0.4*sqrt(X*(1 - X)) dW", x0: [0.3], domain: { X: [0, 1] } },
  simplex: {
    equations: `dY1 = (3 - Y2 - 7.6*Y1) dt - 0.3*sqrt(Y1*Y2) dW1 + 0.35*sqrt(Y1*(1 - Y1 - Y2)) dW2
      dY2 = (1 + 0.2*Y1 - 5.3*Y2) dt + 0.3*sqrt(Y1*Y2) dW1 - 0.25*sqrt(Y2*(1 - Y1 - Y2)) dW3`,
    x0: [0.35, 0.25],
  },
};

/** The drift is a multiple of the diffusion, so the two commute. */
export const COMMUTING_DRIFT = {
  equations: "dX = -0.4*cos(X) dt + 0.9*cos(X) dW",
  calculus: "stratonovich",
  x0: [0.5],
  exact: ["atan(sinh(asinh(tan(X0)) - 0.4*(t - t0) + 0.9*W))"],
};
