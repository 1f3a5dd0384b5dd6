// Finds, or installs, the Python on which exported scripts are tested.
import { spawnSync } from "node:child_process";
import { installDebian } from "./setup.mjs";

export const NO_NUMPY = "No Python with NumPy was found. Install one, and set DRIFTLAB_PYTHON if it is not on PATH.";

/** DRIFTLAB_PYTHON, or else the first of the usual ones that has NumPy. Debian's may not be first on PATH. */
export function findPython(env = process.env) {
  const candidates = env.DRIFTLAB_PYTHON ? [env.DRIFTLAB_PYTHON] : ["python3", "python", "/usr/bin/python3"];
  return candidates.find((python) => spawnSync(python, ["-c", "import numpy"], { stdio: "ignore" }).status === 0);
}

/** If it cannot, the other tests still run, and those that need NumPy fail with the same advice. */
export function installNumpy(find = findPython, install = installDebian) {
  if (find()) return;
  console.error("NumPy was not found. Trying Debian's package.");
  install(["python3-numpy"]);
  if (!find()) console.error(NO_NUMPY);
}
