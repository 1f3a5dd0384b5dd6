// Lamba and Stuart, "Convergence results for the MATLAB ode23 routine" (1998).
import { expect, test } from "vitest";
import { adaptive, onePath } from "../support.ts";

const SADDLE = { preset: "linear-saddle" };
const errorsOf = ({ t, x: [X, Y] }) =>
  t.map((time, n) => Math.max(Math.abs(X[n] - 1e-5 * Math.exp(time)), Math.abs(Y[n] - 100 * Math.exp(-time))));

test("ode23-classic gives Table 5.1 to its printed digits", async () => {
  const path = await onePath(SADDLE, adaptive("fehlberg-23", "ode23-classic", {}));
  const rows = [7, 13, 19, 25, 31, 36, 40, 43, 44, 47, 48];
  expect([path.accepted, path.rejected]).toEqual([48, 3]);
  expect(rows.map((n) => `${path.t[n].toFixed(6)} ${errorsOf(path)[n].toExponential(4)}`)).toEqual([
    "1.059370 7.1254e-3",
    "2.040615 5.3198e-3",
    "3.021860 2.9868e-3",
    "4.003105 1.4916e-3",
    "4.987268 6.9828e-4",
    "5.979402 3.5937e-4",
    "7.063932 2.2255e-4",
    "8.186425 1.6944e-4",
    "8.656907 2.9399e-4",
    "9.775934 1.2331e-3",
    "10.000000 1.5620e-3",
  ]);
});

test("ode23-v5 gives Table 5.1 to its printed digits", async () => {
  const path = await onePath(SADDLE, adaptive("bogacki-shampine", "ode23-v5", { h0: 1 }));
  expect(
    errorsOf(path)
      .map((error, n) => `${path.t[n].toFixed(6)} ${error.toFixed(6)}`)
      .slice(1),
  ).toEqual([
    "1.000000 3.454611",
    "2.000000 2.422417",
    "3.000000 1.275003",
    "4.000000 0.596996",
    "5.000000 0.262272",
    "6.000000 0.110701",
    "7.000000 0.045463",
    "8.000000 0.018305",
    "8.783268 0.009749",
    "9.566536 0.022364",
    "10.000000 0.034693",
  ]);
});

test.each([
  ["fehlberg-23", "xeps", 1],
  ["fehlberg-23", "eps", 2 / 3],
  ["fehlberg-23", "epus", 1],
  ["fehlberg-23", "xepus", 3 / 2],
  ["bogacki-shampine", "eps", 2 / 3],
  ["heun", "eps", 1 / 2],
])("with %s in mode %s the global error goes like the tolerance to the power %d", async (scheme, mode, power) => {
  const oscillator = { equations: "X' = Y; Y' = -X", x0: [1, 0] };
  const errorAt = async (tol) => {
    const { t, x } = await onePath(oscillator, adaptive(scheme, "ode23-classic", { tol, mode }), { T: 10 });
    return Math.max(...t.map((time, n) => Math.abs(x[0][n] - Math.cos(time))));
  };
  expect(Math.abs(Math.log10((await errorAt(1e-4)) / (await errorAt(1e-7))) / 3 - power)).toBeLessThan(0.03);
});

test.each(["ode23-classic", "ode23-v5"])("%s refuses noise, and a scheme that is no pair", async (id) => {
  await expect(onePath({ preset: "gbm" }, adaptive("heun", id, {}))).rejects.toThrow(/without noise/);
  await expect(onePath(SADDLE, adaptive("milstein", id, {}))).rejects.toThrow(/no estimate of the drift/);
});
