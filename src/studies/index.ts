import { Registry } from "../models/registry.ts";
import { ESTIMATE_STUDIES } from "./estimates/index.ts";
import { DYNAMICS_STUDIES } from "./dynamics/index.ts";
import { moments } from "./moments.ts";
import { paths } from "./paths.ts";
import { strong } from "./strong.ts";
import type { Study } from "./study.ts";

export const STUDIES = new Registry<Study>("study", [paths, strong, moments, ...ESTIMATE_STUDIES, ...DYNAMICS_STUDIES]);
