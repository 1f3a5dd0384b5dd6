// The first step of `npm start` and `npm test`. With --browser it also sees to Chromium and NumPy, which tests need.
import { installNumpy } from "./numpy.mjs";
import { installChromium, installPackages, orExit } from "./setup.mjs";

orExit(() => {
  installPackages();
  if (!process.argv.includes("--browser")) return;
  installChromium();
  installNumpy();
});
