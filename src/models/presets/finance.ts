import { adaptive, fixed, type Preset } from "../preset.ts";
import { SOURCES } from "../sources.ts";

const DECAY = "exp(-kappa*(t - t0))";
const CIR_MEAN = `theta + (X0 - theta)*${DECAY}`;

const cir: Preset = {
  id: "cir",
  name: "Cox-Ingersoll-Ross",
  group: "Finance",
  summary:
    "A rate that cannot be negative. Euler steps cross zero, where the root is undefined; the implicit scheme for √X stays positive.",
  source: SOURCES.kloedenNeuenkirch,
  model: {
    equations: "dX = kappa*(theta - X) dt + sigma*sqrt(X) dW",
    params: { kappa: 5.07, theta: 0.0457, sigma: 0.48 },
    x0: [0.05],
    domain: { X: [0, null] },
    expectations: {
      X: CIR_MEAN,
      "X^2": `(${CIR_MEAN})^2 + sigma^2/kappa*(X0*${DECAY}*(1 - ${DECAY}) + theta*(1 - ${DECAY})^2/2)`,
    },
  },
  T: 5,
  ranges: { kappa: [0.1, 10], theta: [0.005, 0.2], sigma: [0, 1.5] },
  opening: { T: 2, methods: [fixed("euler-partial-truncation", 32), fixed("cir-implicit-sqrt-euler", 32)] },
};

const sabr: Preset = {
  id: "sabr",
  name: "SABR",
  group: "Finance",
  summary:
    "A price whose volatility wanders. The two noises do not commute, so Milstein needs Lévy areas to pass order 1/2.",
  source: SOURCES.fosterJelincic,
  model: {
    equations: "dS = sqrt(1 - rho^2)*V*max(S, 0)^beta dW1 + rho*V*max(S, 0)^beta dW2\ndV = alpha*V dW2",
    params: { alpha: 1, beta: 0, rho: 0 },
    x0: [0, 1],
    expectations: { S: "S0", V: "V0", "V^2": "V0^2*exp(alpha^2*(t - t0))" },
  },
  T: 10,
  ranges: { alpha: [0, 2], beta: [0, 1], rho: [-1, 1] },
  opening: { T: 1, methods: [fixed("euler-maruyama", 16), fixed("milstein-no-area", 16), fixed("milstein", 16)] },
};

const sabrLog: Preset = {
  id: "sabr-log",
  name: "SABR, log volatility",
  group: "Finance",
  summary:
    "SABR with N = log V. Every scheme here has order 1/2, but SPaRK has the smaller constant, and adaptive steps follow the volatility.",
  source: SOURCES.fosterJelincic,
  model: {
    equations: "dS = exp(N) dW1\ndN = -0.5 dt + dW2",
    params: {},
    x0: [0, 0],
    expectations: { S: "S0", N: "N0 - (t - t0)/2", "S^2": "S0^2 + exp(2*N0)*(exp(t - t0) - 1)" },
  },
  T: 10,
  ranges: {},
  opening: { T: 2, methods: [fixed("heun", 16), fixed("spark", 16), adaptive("heun", "pi", { atol: 0.125 })] },
};

export const FINANCE: readonly Preset[] = [cir, sabr, sabrLog];
