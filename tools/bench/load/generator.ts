// Drives udp-load.c. A run with one wrong or missing answer is an error, never a figure.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { hasPrograms, isAvailable, run, scratchFolder, start, type Running } from "@mibkit/harness";
import { median } from "../figures.js";

/** What udp-load.c expects of the first request in a pool; the others count on from it. */
export const FIRST_ID = 1 << 24;

const IN_FLIGHT = 32;
const WARM_UP_SECONDS = 1;
const ROUND_SECONDS = 0.5;
const ROUNDS = 5;

export interface Requests {
  readonly datagrams: readonly Uint8Array[];
  /** How many values each answer must hold; 0 expects an echo. */
  readonly varbinds: number;
}

export interface Server extends Running {
  readonly port: number;
}

export type Load = readonly [server: Server, requests: Requests];

export function canGenerateLoad(): boolean {
  return isAvailable("Linux", process.platform === "linux") && hasPrograms("cc");
}

let compiled: Promise<string> | undefined;

export function generatorProgram(): Promise<string> {
  return (compiled ??= (async () => {
    const program = join(scratchFolder(), "udp-load");
    const { code, stderr } = await run("cc", ["-O2", "-o", program, join(import.meta.dirname, "udp-load.c")]);
    if (code !== 0) throw new Error(`cc failed:\n${stderr}`);
    return program;
  })());
}

const poolFiles = new WeakMap<Requests, string>();

function poolFileOf(requests: Requests): string {
  const known = poolFiles.get(requests);
  if (known !== undefined) return known;
  const file = join(scratchFolder(), "pool");
  const framed = requests.datagrams.flatMap((each) => [Uint8Array.of(each.length >> 8, each.length), each]);
  writeFileSync(file, Buffer.concat(framed));
  poolFiles.set(requests, file);
  return file;
}

/** With 0 seconds, each request is sent once. */
export async function generate(
  [server, requests]: Load,
  { seconds = 0, inFlight = IN_FLIGHT } = {},
): Promise<{ answers: number; seconds: number }> {
  const args = ["run", server.port, poolFileOf(requests), inFlight, seconds, requests.varbinds];
  const { code, stdout, stderr } = await run(await generatorProgram(), args.map(String));
  const [good = 0, bad, lost, taken = 0] = stdout.split(" ").map(Number);
  if (code === 0 && bad === 0 && lost === 0) return { answers: good, seconds: taken };
  throw new Error(
    `good, bad and lost answers, and seconds: ${stdout}${stderr}${server.output().slice(-2000)}`,
  );
}

/** Answers a second for each load: the median of rounds in which the loads take turns, after a warm-up. */
export async function ratesOf<Name extends string>(loads: Record<Name, Load>): Promise<Record<Name, number>> {
  const entries = Object.entries<Load>(loads).map(([name, load]) => ({ name, load, rates: [] as number[] }));
  for (const { load } of entries) await generate(load, { seconds: WARM_UP_SECONDS });
  for (let round = 0; round < ROUNDS; round++) {
    for (const { load, rates } of entries) {
      const { answers, seconds } = await generate(load, { seconds: ROUND_SECONDS });
      rates.push(answers / seconds);
    }
  }
  return Object.fromEntries(entries.map(({ name, rates }) => [name, median(rates)])) as Record<Name, number>;
}

/** Starts a program that prints `listening on … 127.0.0.1:PORT`. */
export async function startServer(program: string, args: readonly string[]): Promise<Server> {
  const running = start(program, args);
  return { ...running, port: Number((await running.waitFor(/listening.*?127\.0\.0\.1:(\d+)\D/))[1]) };
}

/** Stops each server that `work` passed to `keep`, however it ends. */
export async function withServers<Result>(
  work: (keep: <Started extends Running>(starting: Promise<Started>) => Promise<Started>) => Promise<Result>,
): Promise<Result> {
  const servers: Running[] = [];
  try {
    return await work(async (starting) => {
      const server = await starting;
      servers.push(server);
      return server;
    });
  } finally {
    await Promise.all(servers.map((server) => server.stop()));
  }
}
