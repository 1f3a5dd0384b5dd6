// The first step of `npm start` and `npm test`. With --browser it also sees to Chromium.
import { installChromium, installPackages, orExit } from "./setup.mjs";

orExit(() => {
  installPackages();
  if (process.argv.includes("--browser")) installChromium();
});
