import { expose } from "comlink";
import { createService } from "./endpoint.ts";

expose(createService());
