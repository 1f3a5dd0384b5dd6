// Runs the experiments on standard input in a process of its own, and prints their seconds and the megabytes used.
import { readFileSync } from "node:fs";
import { nanoseconds, run } from "./measure.mjs";

const experiments = JSON.parse(readFileSync(0, "utf8"));
const idle = process.memoryUsage().rss / 1e6;
const seconds = [];
for (const experiment of experiments) seconds.push((await nanoseconds(() => run(experiment))) / 1e9);
console.log(JSON.stringify({ seconds, idle, peak: process.resourceUsage().maxRSS * 1024e-6 }));
