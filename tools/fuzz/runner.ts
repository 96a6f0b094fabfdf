// Runs one target, in a process of its own: see main.ts.
import { openSync, readFileSync, writeSync } from "node:fs";
import { Random } from "./random.js";
import { openTarget } from "./targets.js";

export interface Job {
  readonly target: string;
  readonly seed: number;
  readonly seconds: number;
  readonly corpus: boolean;
  /** A saved input, to check in place of generated ones. */
  readonly replay: string | undefined;
  /** Always holds the iteration under way, so that it is known after a crash or a hang. */
  readonly progressFile: string;
}

export type Report =
  | { readonly kind: "finding"; readonly iteration: number; readonly detail: string }
  | { readonly kind: "end"; readonly outcomes: Record<string, number>; readonly cpuSeconds: number };

const MAX_CPU_MS = 2000;
/** Room for linear work, such as a diagnostic for each octet; quadratic work on a long run exceeds it. */
const CPU_MS_AN_OCTET = 0.02;
const MAX_TOLD_OF_A_KIND = 5;
const MAX_RESIDENT_KIB = 2 ** 20;

const report = (message: Report) => new Promise((resolve) => process.send?.(message, resolve));

function usage(): { cpuMs: number; residentKiB: number } {
  const { userCPUTime, systemCPUTime, maxRSS } = process.resourceUsage();
  return { cpuMs: (userCPUTime + systemCPUTime) / 1000, residentKiB: maxRSS };
}

/** Findings that differ only in their numbers and quotations are of one kind. */
function kindOf(detail: string): string {
  const [message = ""] = detail.split("\n");
  return `${message.replace(/".*"|'.*'|\d+/g, "").slice(0, 60)} ${/\n\s+at .*/.exec(detail)?.[0] ?? ""}`;
}

const job = JSON.parse(process.argv[2]!) as Job;
const target = await openTarget(job.target, job);
const progress = openSync(job.progressFile, "r+");
const outcomes: Record<string, number> = {};
const told = new Map<string, number>();

async function attempt(input: Buffer, iteration: number): Promise<string> {
  const before = usage();
  try {
    const outcome = await target.check(input);
    const after = usage();
    if (after.cpuMs - before.cpuMs > MAX_CPU_MS + CPU_MS_AN_OCTET * input.length)
      throw new Error(`one input took ${Math.round(after.cpuMs - before.cpuMs)} ms of processor time`);
    if (after.residentKiB > Math.max(MAX_RESIDENT_KIB, before.residentKiB))
      throw new Error(`resident memory rose to ${after.residentKiB} KiB`);
    return outcome;
  } catch (error) {
    const detail = error instanceof Error ? (error.stack ?? error.message) : String(error);
    const kind = kindOf(detail);
    const count = (told.get(kind) ?? 0) + 1;
    told.set(kind, count);
    if (count <= MAX_TOLD_OF_A_KIND) await report({ kind: "finding", iteration, detail });
    return "failed";
  }
}

const end = performance.now() + job.seconds * 1000;
let iteration = 0;
do {
  writeSync(progress, String(iteration), 0);
  const input = job.replay ? readFileSync(job.replay) : target.generate(new Random(job.seed, iteration));
  const outcome = await attempt(input, iteration++);
  outcomes[outcome] = (outcomes[outcome] ?? 0) + 1;
} while (!job.replay && performance.now() < end);
await target.close?.();
await report({ kind: "end", outcomes, cpuSeconds: usage().cpuMs / 1000 });
process.disconnect();
