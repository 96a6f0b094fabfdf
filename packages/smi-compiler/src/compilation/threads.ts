import { availableParallelism } from "node:os";
import { setImmediate as nextTurn } from "node:timers/promises";
import { Worker } from "node:worker_threads";
import { performJob, type Job, type JobResult } from "./jobs.js";
import type { CompilerSetup, ModuleCompiler } from "./module-compiler.js";

export interface Progress {
  /** In modules. */
  readonly done: number;
  readonly total: number;
}

export interface ThreadOptions {
  /** How many worker threads compile; 0 keeps the work on this thread. By default, as many as pay off. */
  readonly workers?: number;
  readonly onProgress?: (progress: Progress) => void;
}

export interface Assignment {
  readonly setup: CompilerSetup;
  readonly names: readonly string[];
  readonly job: Job;
  /** Shared by the threads: 1 at the position of each name that one of them has taken. */
  readonly claims: Uint8Array;
  readonly first: number;
}

/** Each thread compiles the common imports and warms its own JIT; with less text than this, that is a loss. */
const BYTES_A_THREAD = 16 * 1024 * 1024;
/** Bounds memory on machines with many cores. */
const MAX_THREADS = 6;
/** Nearly all that parsing allocates dies with its module, and a roomy nursery never copies it. */
const NURSERY_MB = 96;

// By way of dist/, so that it is found when this file runs as TypeScript too.
const WORKER = new URL("../../dist/compilation/worker.js", import.meta.url);

/** Performs the job on each module. The results are in the order of `names`. */
export async function runJob<J extends Job>(
  compiler: ModuleCompiler,
  names: readonly string[],
  job: J,
  { workers, onProgress }: ThreadOptions,
): Promise<JobResult<J>[]> {
  const results = new Map<string, JobResult<J>>();
  const collect = (result: JobResult<J>): void => {
    results.set(result.name, result);
    onProgress?.({ done: results.size, total: names.length });
  };
  const threads = Math.min(workers ?? threadsFor(compiler, names), names.length);
  if (threads > 0) await runOnThreads(threads, { setup: compiler.setup, names, job }, collect);
  // All the work when there are no threads, and what is left if one could not start.
  for (const name of names.filter((each) => !results.has(each))) {
    collect(performJob(compiler, name, job));
    await nextTurn();
  }
  return names.map((name) => results.get(name)!);
}

function threadsFor({ setup, cache }: ModuleCompiler, names: readonly string[]): number {
  let bytes = 0;
  for (const name of names) {
    const source = setup.sources.get(name);
    if (source && !cache?.mayHave(source)) bytes += source.size;
  }
  const threads = Math.min(Math.floor(bytes / BYTES_A_THREAD), availableParallelism(), MAX_THREADS);
  // Even on one core a worker pays, for its nursery.
  return bytes < 2 * BYTES_A_THREAD ? 0 : threads;
}

async function runOnThreads<J extends Job>(
  threads: number,
  work: Omit<Assignment, "claims" | "first"> & { readonly job: J },
  collect: (result: JobResult<J>) => void,
): Promise<void> {
  const claims = new Uint8Array(new SharedArrayBuffer(work.names.length));
  const runThread = (thread: number): Promise<unknown> =>
    new Promise((resolve, reject) => {
      const workerData: Assignment = {
        ...work,
        claims,
        first: Math.floor((thread * work.names.length) / threads),
      };
      new Worker(WORKER, {
        workerData,
        execArgv: [],
        resourceLimits: { maxYoungGenerationSizeMb: NURSERY_MB },
      })
        .on("message", (results: JobResult<J>[]) => results.forEach(collect))
        .on("error", reject)
        .on("exit", resolve);
    });
  await Promise.allSettled(Array.from({ length: threads }, (_, thread) => runThread(thread)));
}
