// A GETBULK walk, one request at a time, of both columns of a table that a program implements: as a list
// of rows out of order, and as a cursor. Each round walks the small table ten times and the large one once,
// so that both agents are equally warm; the time is the median of the rounds.
import { join } from "node:path";
import { median, type Benchmark, type Figure } from "../figures.js";
import { ACME_MIB_FILE, fanCell } from "../load/acme.js";
import { canGenerateLoad, generate, startServer, withServers, type Load } from "../load/generator.js";
import { getBulks, REPETITIONS } from "../load/requests.js";

const SMALL = 10_000;
const LARGE = 100_000;
const WARM_UP_ROUNDS = 2;
const ROUNDS = 11;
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
    const small = await walkOf(SMALL);
    const large = await walkOf(LARGE);
    const smallTimes: number[] = [];
    const largeTimes: number[] = [];
    for (let round = -WARM_UP_ROUNDS; round < ROUNDS; round++) {
      const times = [await timeWalks(small, LARGE / SMALL), await timeWalks(large, 1)] as const;
      if (round < 0) continue;
      smallTimes.push(times[0]);
      largeTimes.push(times[1]);
    }
    return {
      name: `Walk of 100,000 rows, from a ${form}`,
      unit: "ms",
      value: median(largeTimes),
      against: { name: "10,000 rows", value: median(smallTimes) },
      target: { atMost: 12 },
    };
  });
}

/** The mean time of a walk, in milliseconds. */
async function timeWalks(load: Load, walks: number): Promise<number> {
  let seconds = 0;
  for (let walk = 0; walk < walks; walk++) seconds += (await generate(load, { inFlight: 1 })).seconds;
  return (1000 * seconds) / walks;
}
