// The example MIB's alarm table under default instrumentation, with 2,000 rows that SETs have created.
// Each measured SET changes one column of a scattered row; 32 are in flight, and the agent takes them in
// turn. The persistent and the shared store flush each one to disk, so their rates are mostly the disk's.
import { hasPostgres, scratchFolder, startAgentCommand, startPostgres } from "@mibkit/harness";
import type { Varbind } from "@mibkit/oid";
import type { Benchmark, Figure } from "../figures.js";
import { ACME_MIB_FILE, ALARM_STATUS, ALARM_THRESHOLD, alarmCell } from "../load/acme.js";
import { canGenerateLoad, generate, ratesOf, withServers } from "../load/generator.js";
import { getBulks, gets, REPETITIONS, scattered, sets } from "../load/requests.js";

const ROWS = 2000;
const ROWS_PER_SET = 20;
const CREATE_AND_GO = 4;

export const benchmark: Benchmark = {
  title: "Agent: stores",
  async measure() {
    if (!canGenerateLoad()) return [];
    const postgres = hasPostgres() ? await startPostgres() : undefined;
    try {
      return await compareStores(postgres?.url);
    } finally {
      await postgres?.close();
    }
  },
};

function cell(column: number, alarm: number, value: number): Varbind {
  return { oid: alarmCell(column, alarm), value: { type: "INTEGER", value } };
}

function createRows(n: number): Varbind[] {
  return Array.from({ length: ROWS_PER_SET }, (_, i) => n * ROWS_PER_SET + i).flatMap((alarm) => [
    cell(ALARM_THRESHOLD, alarm, 0),
    cell(ALARM_STATUS, alarm, CREATE_AND_GO),
  ]);
}

function compareStores(postgresUrl: string | undefined): Promise<Figure[]> {
  return withServers(async (keep) => {
    const startFilled = async (...store: string[]) => {
      const access = ["--community", "public", "--write-community", "private"];
      const agent = await keep(startAgentCommand([...access, "--mib", ACME_MIB_FILE, "--db", ...store]));
      await generate([agent, sets(createRows, ROWS / ROWS_PER_SET)], { inFlight: 1 });
      return agent;
    };
    const volatile = await startFilled("volatile");
    const persistent = await startFilled("persistent", "--state-dir", scratchFolder());

    const set = sets((n) => [cell(ALARM_THRESHOLD, scattered(n, ROWS), n % 149)], 100_000);
    const get = gets((n) => alarmCell(ALARM_THRESHOLD, scattered(n, ROWS)));
    const bulk = getBulks((n) => alarmCell(ALARM_THRESHOLD, scattered(n, ROWS - REPETITIONS)));
    const rates = await ratesOf({
      volatileSet: [volatile, set],
      persistentSet: [persistent, set],
      volatileGet: [volatile, get],
      persistentGet: [persistent, get],
      volatileBulk: [volatile, bulk],
      persistentBulk: [persistent, bulk],
    });
    const shared = postgresUrl && (await ratesOf({ set: [await startFilled(postgresUrl), set] }));

    return [
      { name: "SET, volatile", unit: "requests/s", value: rates.volatileSet },
      { name: "SET, persistent (LMDB)", unit: "requests/s", value: rates.persistentSet },
      ...(shared ? [{ name: "SET, shared (PostgreSQL)", unit: "requests/s", value: shared.set }] : []),
      readFigure("GET", rates.persistentGet, rates.volatileGet),
      readFigure("GETBULK", rates.persistentBulk, rates.volatileBulk),
    ];
  });
}

function readFigure(request: string, value: number, volatile: number): Figure {
  return {
    name: `${request}, persistent`,
    unit: "requests/s",
    value,
    against: { name: "volatile", value: volatile },
    target: { atLeast: 0.7 },
  };
}
