// npm run bench [-- NAME…]: runs the benchmarks in benchmarks/, or those named, and prints Markdown.
import { readdirSync } from "node:fs";
import { cpus } from "node:os";
import { basename, join } from "node:path";
import { formatFigures, type Benchmark } from "./figures.js";
import { watchSteal } from "./steal.js";

const known = readdirSync(join(import.meta.dirname, "benchmarks")).map((file) => basename(file, ".ts"));
const chosen = process.argv.length > 2 ? process.argv.slice(2) : known;
const unknown = chosen.filter((name) => !known.includes(name));
if (unknown.length > 0) {
  console.error(`No benchmark is named ${unknown.join(", ")}. There are: ${known.join(", ")}.`);
  process.exit(2);
}

console.log(`${cpus().length} cores of ${cpus()[0]?.model ?? "an unknown CPU"}, Node ${process.version}`);
for (const name of chosen) {
  const { benchmark } = (await import(`./benchmarks/${name}.ts`)) as { benchmark: Benchmark };
  console.log(`\n## ${benchmark.title}\n`);
  const stealSoFar = watchSteal();
  console.log(formatFigures(await benchmark.measure()));
  const steal = stealSoFar();
  if (steal !== undefined) console.log(`\nSteal time: ${Math.round(100 * steal)}%.`);
}
