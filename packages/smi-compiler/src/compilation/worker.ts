// The entry point of a worker thread.
import { parentPort, workerData } from "node:worker_threads";
import { performJob } from "./jobs.js";
import { ModuleCompiler } from "./module-compiler.js";
import type { Assignment } from "./threads.js";

const { setup, names, job, claims, first } = workerData as Assignment;
const compiler = new ModuleCompiler(setup);

// Neighbours in the list tend to import the same modules, so each thread starts at a place of its own,
// and takes from the others' stretches only once its own is done.
for (let step = 0; step < names.length; step++) {
  const position = (first + step) % names.length;
  if (Atomics.exchange(claims, position, 1) === 0)
    parentPort?.postMessage(performJob(compiler, names[position]!, job));
}
