// A GETBULK walk, one request at a time, of both columns of a table that a program implements: as a list
// of rows out of order, and as a cursor. The time is the median of seven walks, after two to warm up.
import { join } from "node:path";
import { median, type Benchmark, type Figure } from "../figures.js";
import { ACME_MIB_FILE, fanCell } from "../load/acme.js";
import { canGenerateLoad, generate, startServer, withServers, type Load } from "../load/generator.js";
import { getBulks, REPETITIONS } from "../load/requests.js";

const SMALL = 10_000;
const LARGE = 100_000;
const FIRST_COLUMN = 2;
const COLUMNS = 2;

export const benchmark: Benchmark = {
  title: "Agent: typed tables",
  measure: async () => (canGenerateLoad() ? [await compareSizes("list"), await compareSizes("cursor")] : []),
};

function compareSizes(form: "list" | "cursor"): Promise<Figure> {
  return withServers(async (keep) => {
    const walkOf = async (rows: number): Promise<Load> => {
      const args = [join(import.meta.dirname, "../load/table-agent.js"), ACME_MIB_FILE, String(rows), form];
      // Each request starts from the last OID that the one before it was given.
      const after = (cells: number) =>
        cells === 0
          ? fanCell(FIRST_COLUMN, 0).slice(0, -2)
          : fanCell(FIRST_COLUMN + Math.floor((cells - 1) / rows), 1 + ((cells - 1) % rows));
      const requests = getBulks((n) => after(n * REPETITIONS), (COLUMNS * rows) / REPETITIONS);
      return [await keep(startServer(process.execPath, args)), requests];
    };
    const small = await timeWalk(await walkOf(SMALL));
    return {
      name: `Walk of 100,000 rows, from a ${form}`,
      unit: "ms",
      value: await timeWalk(await walkOf(LARGE)),
      against: { name: "10,000 rows", value: small },
      target: { atMost: 12 },
    };
  });
}

async function timeWalk(load: Load): Promise<number> {
  const times: number[] = [];
  while (times.length < 9) times.push(1000 * (await generate(load, { inFlight: 1 })).seconds);
  return median(times.slice(2));
}
