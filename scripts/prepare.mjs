// npm runs this for `npm pack` and for an install from git, which both need dist/.
// It also runs after `npm ci`, where `npm start` and `npm test` are about to build anyway.
import { installPackages, npm, orExit } from "./setup.mjs";

if (process.env.npm_command !== "ci" && process.env.npm_config_ignore_scripts !== "true") {
  orExit(() => {
    installPackages();
    npm("run", "build", "--global=false");
  });
}
