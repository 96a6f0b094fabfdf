// The entry point of a worker thread.
import { parentPort, workerData } from "node:worker_threads";
import { performJob, type JobResult } from "./jobs.js";
import { ModuleCompiler } from "./module-compiler.js";
import type { Assignment } from "./threads.js";

/** Each message wakes the main thread, which takes a core from a worker. */
const REPORT_EVERY_MS = 100;

const { setup, names, job, claims, first } = workerData as Assignment;
const compiler = new ModuleCompiler(setup);
const results: JobResult[] = [];
let reportedAt = performance.now();

// Neighbours in the list tend to import the same modules, so each thread starts at a place of its own,
// and takes from the others' stretches only once its own is done.
for (let step = 0; step < names.length; step++) {
  const position = (first + step) % names.length;
  if (Atomics.exchange(claims, position, 1) === 1) continue;
  results.push(performJob(compiler, names[position]!, job));
  if (performance.now() - reportedAt < REPORT_EVERY_MS) continue;
  parentPort?.postMessage(results.splice(0));
  reportedAt = performance.now();
}
parentPort?.postMessage(results);
