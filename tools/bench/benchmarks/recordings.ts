// `mibkit agent --data` with 100,000 and 1,000,000 rows: a table of ten columns of mixed types, written
// row by row, so that it has to be sorted. Loading is the time until `listening`, less that of a recording
// of ten rows. Memory is the process's peak resident set after all requests, which go to scattered rows.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { scratchFolder, startAgentCommand, type RunningAgent } from "@mibkit/harness";
import { formatOid, type Oid } from "@mibkit/oid";
import { median, type Benchmark, type Figure } from "../figures.js";
import { canGenerateLoad, ratesOf, withServers } from "../load/generator.js";
import { getBulks, gets, scattered } from "../load/requests.js";

const SMALL = 100_000;
const LARGE = 1_000_000;
const REQUESTS = 200_000;

const COLUMNS: readonly ((row: number) => string)[] = [
  (row) => `2|${row}`,
  (row) => `4|GigabitEthernet${row >> 8}/${row & 0xff}`,
  (row) => `2|${row % 7}`,
  (row) => `4x|001b21${row.toString(16).padStart(6, "0")}`,
  (row) => `64|10.${row >> 16}.${(row >> 8) & 0xff}.${row & 0xff}`,
  (row) => `65|${scattered(row, 2 ** 32)}`,
  () => "66|1000000000",
  (row) => `67|${scattered(row, 8_640_000)}`,
  (row) => `70|${scattered(row, 2 ** 32) * 1000}`,
  (row) => `6|1.3.6.1.4.1.32473.3.${row % 50}`,
];

export const benchmark: Benchmark = {
  title: "Agent: large recordings",
  measure: async () => (canGenerateLoad() ? compareSizes() : []),
};

/** Row numbers start high, so that the OIDs of both recordings are equally long. */
function oidOf(line: number): Oid {
  return [
    1,
    3,
    6,
    1,
    4,
    1,
    32473,
    2,
    1,
    1,
    1 + (line % COLUMNS.length),
    20_000 + Math.floor(line / COLUMNS.length),
  ];
}

function writeRecording(lines: number): string {
  const lineOf = (line: number): string =>
    `${formatOid(oidOf(line))}|${COLUMNS[line % COLUMNS.length]!(Math.floor(line / COLUMNS.length))}\n`;
  return join(
    scratchFolder({ device: Array.from({ length: lines }, (_, line) => lineOf(line)).join("") }),
    "device",
  );
}

const serve = (file: string) => startAgentCommand(["--community", "public", "--data", file]);

async function timeStart(file: string): Promise<number> {
  const times: number[] = [];
  while (times.length < 3) {
    const began = performance.now();
    const agent = await serve(file);
    times.push(performance.now() - began);
    await agent.stop();
  }
  return median(times);
}

function peakMegabytes({ pid }: RunningAgent): number {
  return (Number(/VmHWM:\s*(\d+)/.exec(readFileSync(`/proc/${pid}/status`, "utf8"))?.[1]) * 1024) / 1e6;
}

function compareSizes(): Promise<Figure[]> {
  return withServers(async (keep) => {
    const files = { small: writeRecording(SMALL), large: writeRecording(LARGE) };
    const startUp = await timeStart(writeRecording(COLUMNS.length));
    const smallLoad = (await timeStart(files.small)) - startUp;
    const largeLoad = (await timeStart(files.large)) - startUp;

    const small = await keep(serve(files.small));
    const large = await keep(serve(files.large));
    // Away from the table's end, where a GETBULK would run out.
    const anyOf = (lines: number) => (n: number) => oidOf(scattered(n, lines - 1000));
    const rates = await ratesOf({
      smallGet: [small, gets(anyOf(SMALL), REQUESTS)],
      largeGet: [large, gets(anyOf(LARGE), REQUESTS)],
      smallBulk: [small, getBulks(anyOf(SMALL), REQUESTS)],
      largeBulk: [large, getBulks(anyOf(LARGE), REQUESTS)],
    });

    const compared = (what: string, unit: string, value: number, ofSmall: number) => ({
      name: `${what}, 1,000,000 rows`,
      unit,
      value,
      against: { name: "100,000 rows", value: ofSmall },
    });
    return [
      { ...compared("Loading", "ms", largeLoad, smallLoad), target: { atMost: 12 } },
      {
        name: "Peak memory, 1,000,000 rows",
        unit: "MB",
        value: peakMegabytes(large),
        target: { atMost: 400 },
      },
      { ...compared("GET", "requests/s", rates.largeGet, rates.smallGet), target: { atLeast: 0.8 } },
      { ...compared("GETBULK", "requests/s", rates.largeBulk, rates.smallBulk), target: { atLeast: 0.8 } },
    ];
  });
}
