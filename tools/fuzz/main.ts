// npm run fuzz -- [TARGET…] [--seconds N] [--seed N] [--corpus] [--out FOLDER] [--replay FILE]
//
// Each target runs in a child with a small heap, so that a crash, a hang or a runaway allocation is a
// finding like any other. An input follows from the seed and the iteration, and is made again here to save it.
import { fork } from "node:child_process";
import { randomInt } from "node:crypto";
import { once } from "node:events";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { REPOSITORY, scratchFolder } from "@mibkit/harness";
import { escapeControls } from "@mibkit/oid";
import { wholeNumber } from "./arguments.js";
import { Random } from "./random.js";
import type { Job, Report } from "./runner.js";
import { openTarget, TARGET_NAMES } from "./targets.js";

const HANG_MS = 60_000;
const HEAP_MIB = 512;
const DETAIL_LINES = 24;

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    seconds: { type: "string", default: "60" },
    seed: { type: "string", default: String(randomInt(2 ** 31)) },
    corpus: { type: "boolean", default: false },
    out: { type: "string", default: join(REPOSITORY, "node_modules/.cache/fuzz") },
    replay: { type: "string" },
  },
});

async function saveInput(job: Job, iteration: number): Promise<string> {
  const file = join(values.out, `${job.target}-${job.seed}-${iteration}`);
  const target = await openTarget(job.target, job);
  mkdirSync(values.out, { recursive: true });
  writeFileSync(file, target.generate(new Random(job.seed, iteration)));
  await target.close?.();
  return file;
}

async function tell(job: Job, iteration: number, detail: string): Promise<void> {
  process.exitCode = 1;
  const file = job.replay ?? (await saveInput(job, iteration));
  const origin = job.replay ? "" : `seed ${job.seed}, iteration ${iteration}, `;
  const lines = detail.split("\n").slice(0, DETAIL_LINES);
  const shown = lines.map((line) => `  ${escapeControls(line.slice(0, 300))}`);
  console.log([`${job.target}: FINDING, ${origin}input in ${file}`, ...shown].join("\n"));
}

function summarize(job: Job, { outcomes, cpuSeconds }: Report & { kind: "end" }): void {
  const counts = Object.entries(outcomes).sort(([, a], [, b]) => b - a);
  const total = counts.reduce((sum, [, count]) => sum + count, 0);
  console.log(`${job.target}: seed ${job.seed}, ${total} inputs in ${cpuSeconds.toFixed(0)} CPU-seconds`);
  console.log(`  ${counts.map(([outcome, count]) => `${outcome} ${count}`).join(", ")}`);
}

async function fuzz(job: Job): Promise<void> {
  const execArgv = [...process.execArgv, `--max-old-space-size=${HEAP_MIB}`];
  const child = fork(join(import.meta.dirname, "runner.ts"), [JSON.stringify(job)], { execArgv });
  const telling: Promise<void>[] = [];
  child.on("message", (report: Report) => {
    if (report.kind === "end") summarize(job, report);
    else telling.push(tell(job, report.iteration, report.detail));
  });

  const progress = () => readFileSync(job.progressFile, "utf8");
  let seen: string | undefined;
  const watchdog = setInterval(() => {
    if (seen === progress()) child.kill("SIGKILL");
    seen = progress();
  }, HANG_MS);
  await once(child, "close");
  clearInterval(watchdog);
  await Promise.all(telling);
  if (child.exitCode === 0) return;
  if (progress() === "") throw new Error(`the target ${job.target} did not start`);
  await tell(job, Number(progress()), child.killed ? "it hangs" : "the process died");
}

if (values.replay !== undefined && positionals.length !== 1) throw new Error("--replay needs one target");
for (const target of positionals.length > 0 ? positionals : TARGET_NAMES) {
  await fuzz({
    target,
    seed: wholeNumber("seed", values.seed),
    seconds: wholeNumber("seconds", values.seconds),
    corpus: values.corpus,
    replay: values.replay,
    progressFile: join(scratchFolder({ progress: "" }), "progress"),
  });
}
