// The manager beside its peers, each in a process of its own, on loopback.
//
// Walk: `mibkit walk`, as it is and with -Cr25, and `snmpbulkwalk -Cr25`, all with -On and no MIBs, write the same
//   400,000 rows of one mibkit agent to a file. Wall time with start-up, the median of five turns; the files
//   must be equal.
// GETs: each library keeps 32 in flight for 1 s after a warm-up; the median of three turns. The agent is a
//   few lines of C, so that it is not the limit. A bare socket that sends one prepared datagram and decodes
//   nothing shows the most that Node allows.
// Fleet: 10,000 devices on addresses of their own, half v2c and half v3 authPriv, one in 101 dead. All are asked
//   at once for three scalars and a table, in three rounds. Peak resident memory of the polling process.
// Traps: `mibkit listen` and snmptrapd, with equal socket buffers, print linkDown traps numerically to a file.
//   A bisection finds the highest rate that each takes for 1.5 s without losing one.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { freePort, hasPrograms, MIBKIT, run, scratchFolder, start, startAgentCommand } from "@mibkit/harness";
import type { Running, RunningAgent } from "@mibkit/harness";
import { median, type Benchmark, type Figure } from "../figures.js";
import { canGenerateLoad, generatorProgram, startServer, withServers } from "../load/generator.js";
import { losslessRate } from "../polling/traps.js";

const ROWS = 400_000;
const DEVICES = 10_000;
const TABLE = "1.3.6.1.4.1.32473.9";
const script = (name: string): string => join(import.meta.dirname, "../polling", name);

export const benchmark: Benchmark = {
  title: "Manager",
  async measure() {
    if (!canGenerateLoad() || !hasPrograms("snmpbulkwalk", "snmptrapd")) return [];
    const recording = join(scratchFolder({ "table.snmprec": tableRecording() }), "table.snmprec");
    const againstAgent = await withServers(async (keep) => {
      const agent = await keep(startAgentCommand(["--community", "public", "--data", recording]));
      const responder = await keep(startServer(await generatorProgram(), ["answer"]));
      return [...(await walkFigures(agent)), ...(await getFigures(responder.port))];
    });
    return [...againstAgent, ...(await fleetFigures()), await trapFigure()];
  },
};

/** Eight columns of the types that real tables have. */
function tableRecording(): string {
  const columns: ((row: number) => string)[] = [
    (row) => `2|${row}`,
    (row) => `4|GigabitEthernet0/${row}`,
    (row) => `4x|00005e${row.toString(16).padStart(6, "0")}`,
    (row) => `65|${Math.imul(row, 2_654_435_761) >>> 0}`,
    (row) => `70|${row * 123_456_789_012}`,
    (row) => `66|${row % 1000}`,
    (row) => `67|${row * 977}`,
    (row) => `64|10.${row >> 16}.${(row >> 8) & 255}.${row & 255}`,
  ];
  const rows = Array.from({ length: ROWS / columns.length }, (_, row) => row + 1);
  return columns
    .flatMap((cell, column) => rows.map((row) => `${TABLE}.1.${column + 1}.${row}|${cell(row)}\n`))
    .join("");
}

function startWritingTo(file: string, command: readonly string[]): Running {
  return start("sh", ["-c", 'exec "$@" >> "$0"', file, ...command]);
}

async function outputOf(finishing: ReturnType<typeof run>): Promise<string> {
  const { code, stdout, stderr } = await finishing;
  if (code !== 0) throw new Error(`a measured program failed: ${stderr}`);
  return stdout;
}

/** The medians of measurements that take turns. */
async function alternate(turns: number, measurements: readonly (() => Promise<number>)[]): Promise<number[]> {
  const samples = measurements.map((): number[] => []);
  for (let turn = 0; turn < turns; turn++) {
    for (const [at, measure] of measurements.entries()) samples[at]!.push(await measure());
  }
  return samples.map(median);
}

async function walkFigures({ address }: RunningAgent): Promise<Figure[]> {
  let expected: Buffer | undefined;
  const timeOf =
    (...program: string[]) =>
    async (): Promise<number> => {
      const file = join(scratchFolder(), "walk.txt");
      const started = performance.now();
      await outputOf(
        startWritingTo(file, [...program, "-v2c", "-c", "public", "-On", address, TABLE]).finished,
      );
      const seconds = (performance.now() - started) / 1000;
      const printed = readFileSync(file);
      if (printed.length < 30 * ROWS || !printed.equals((expected ??= printed)))
        throw new Error("the walks differ");
      return seconds;
    };
  const walk = [process.execPath, MIBKIT, "walk"];
  const [usual, fixed, peer] = await alternate(5, [
    timeOf(...walk),
    timeOf(...walk, "-Cr25"),
    timeOf("snmpbulkwalk", "-Cr25"),
  ]);
  const compared = {
    unit: "s",
    against: { name: "snmpbulkwalk -Cr25", value: peer! },
    target: { atMost: 1 },
  };
  return [
    { name: "walk of 400,000 rows", value: usual!, ...compared },
    { name: "the same with -Cr25", value: fixed!, ...compared },
  ];
}

async function getFigures(port: number): Promise<Figure[]> {
  const rateOf = (library: string, varbinds: number) => async (): Promise<number> =>
    Number(
      await outputOf(run(process.execPath, [script("get-loop.js"), library, String(port), String(varbinds)])),
    );
  const [ours, peer, ceiling] = await alternate(3, [
    rateOf("mibkit", 1),
    rateOf("net-snmp", 1),
    rateOf("bare", 1),
  ]);
  const [oursOfTen, peerOfTen] = await alternate(3, [rateOf("mibkit", 10), rateOf("net-snmp", 10)]);
  const against = (value: number | undefined) => ({
    unit: "/s",
    against: { name: "npm net-snmp", value: value! },
  });
  return [
    { name: "GETs of one varbind", value: ours!, ...against(peer), target: { atLeast: 2 } },
    { name: "the same from a bare socket", value: ceiling!, ...against(peer) },
    { name: "GETs of ten varbinds", value: oursOfTen!, ...against(peerOfTen), target: { atLeast: 2 } },
  ];
}

function fleetFigures(): Promise<Figure[]> {
  return withServers(async (keep) => {
    const fleet = [String(DEVICES), String(await freePort())];
    const devices = await keep(
      Promise.resolve(start(process.execPath, [script("simulate-fleet.js"), ...fleet])),
    );
    await devices.waitFor(/listening/);
    const report = await outputOf(run(process.execPath, [script("poll-fleet.js"), ...fleet, "3"]));
    const { seconds, megabytes } = JSON.parse(report) as { seconds: number[]; megabytes: number };
    return [
      { name: "polling 10,000 targets: memory", unit: "MB", value: megabytes, target: { atMost: 300 } },
      { name: "polling 10,000 targets: one round", unit: "s", value: median(seconds) },
    ];
  });
}

async function trapFigure(): Promise<Figure> {
  const folder = scratchFolder({
    "snmptrapd.conf": "authCommunity log public\n[snmp] serverRecvBuf 4194304\n",
  });
  const rateOf = (command: readonly string[]): Promise<number> =>
    withServers(async (keep) => {
      const [port, file] = [await freePort(), join(scratchFolder({ log: "" }), "log")];
      await keep(Promise.resolve(startWritingTo(file, [...command, "-On", `127.0.0.1:${port}`])));
      await sleep(1000);
      return losslessRate({ port, file });
    });
  const value = await rateOf([process.execPath, MIBKIT, "listen", "-c", "public"]);
  const peer = await rateOf(["snmptrapd", "-f", "-Lo", "-n", "-C", "-c", join(folder, "snmptrapd.conf")]);
  return {
    name: "traps received without loss",
    unit: "/s",
    value,
    against: { name: "snmptrapd", value: peer },
  };
}
