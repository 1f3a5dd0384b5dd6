import { Registry } from "../models/registry.ts";
import type { Controller } from "./controller.ts";
import { fixed } from "./fixed.ts";
import { kellyLordAld, kellyLordAt } from "./kelly-lord.ts";
import { pi } from "./pi.ts";

export const CONTROLLERS = new Registry<Controller>("controller", [fixed, pi, kellyLordAt, kellyLordAld]);
