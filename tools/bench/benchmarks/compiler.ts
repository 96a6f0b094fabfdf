// Whole processes, by the wall clock, with their output thrown away and the files in the page cache.
// The library is the corpus's standard and vendor sets. net-snmp reads it once, as that takes long; every
// other figure is a median. Peak memory is the process's maximum resident set, with its worker threads.
import { execFileSync, spawnSync } from "node:child_process";
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { corpusFolder, hasPrograms, MIBKIT, scratchFolder } from "@mibkit/harness";
import { median, type Benchmark, type Figure } from "../figures.js";

/** An object deep in the vendor set, which no built-in module can name. */
function vendorObject(rows: string): { name: string; oid: string } {
  const columns = rows
    .split("\n")
    .filter((row) => row.includes("\t1.3.6.1.4.1.") && row.includes("\tcolumn\t"));
  const [, name, oid] = columns[columns.length >> 1]!.split("\t");
  return { name: name!, oid: oid! };
}

const REPORT_PEAK = `data:text/javascript,process.on("exit", () => console.error("peak", process.resourceUsage().maxRSS))`;

export const benchmark: Benchmark = {
  title: "Compiler",
  measure() {
    const corpus = corpusFolder();
    return Promise.resolve(corpus && hasPrograms("snmptranslate", "smidump") ? measureOn(corpus) : []);
  },
};

function measureOn(corpus: string): Figure[] {
  const [standard, vendor] = [join(corpus, "standard"), join(corpus, "vendor")];
  const both = `${standard}:${vendor}`;
  const home = scratchFolder();
  const env = {
    ...process.env,
    XDG_CACHE_HOME: home,
    SNMPCONFPATH: home,
    SNMP_PERSISTENT_DIR: home,
    SMIPATH: standard,
  };
  const seconds = (runs: number, program: string, ...args: string[]): number =>
    median(
      Array.from({ length: runs }, () => {
        const start = performance.now();
        const { status } = spawnSync(program, args, { env, stdio: "ignore" });
        // The peers' exit status tells of mistakes in the MIBs.
        if (status === null || (program === process.execPath && status !== 0))
          throw new Error(`${program} ${args.join(" ")} failed`);
        return (performance.now() - start) / 1000;
      }),
    );
  const ours = (runs: number, ...args: string[]): number => seconds(runs, process.execPath, MIBKIT, ...args);
  const netSnmp = (runs: number, path: string): NonNullable<Figure["against"]> => ({
    name: "snmptranslate",
    value: seconds(runs, "snmptranslate", "-Pu", "-M", path, "-m", "ALL", "-Tz"),
  });
  const dump = ["dump", "--no-cache", "--format", "tsv", "-M", standard];

  // The first run also fills the page cache.
  const first = spawnSync(process.execPath, ["--import", REPORT_PEAK, MIBKIT, ...dump, standard, vendor], {
    env,
    encoding: "utf8",
    maxBuffer: 2 ** 30,
  });
  const peakMb = Number(/^peak (\d+)$/m.exec(first.stderr)?.[1]) / 1024;
  const { name, oid } = vendorObject(first.stdout);
  const translate = ["translate", "-M", both, oid];
  const answer = execFileSync(process.execPath, [MIBKIT, ...translate], { env, encoding: "utf8" });
  if (!answer.endsWith(`::${name}\n`)) throw new Error(`${oid} is ${name}, but translate said ${answer}`);

  const library = netSnmp(1, both);
  const standardSet = ours(5, ...dump, standard);
  const files = readdirSync(standard).map((file) => join(standard, file));
  const smidump = { name: "smidump", value: seconds(1, "smidump", "-k", "-f", "identifiers", ...files) };
  return [
    {
      name: "dump the library, no cache",
      unit: "s",
      value: ours(3, ...dump, standard, vendor),
      against: library,
      target: { atMost: 0.6 },
    },
    { name: "its peak memory", unit: "MB", value: peakMb, target: { atMost: 1500 } },
    {
      name: "translate a numeric OID, warm cache",
      unit: "s",
      value: ours(7, ...translate),
      against: library,
      target: { atMost: 0.03 },
    },
    { name: "dump the standard set, no cache", unit: "s", value: standardSet, against: netSnmp(5, standard) },
    { name: "dump the standard set, no cache", unit: "s", value: standardSet, against: smidump },
  ];
}
