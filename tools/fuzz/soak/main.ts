// npm run soak -- [--datagrams N] [--seconds N] [--seed N]
import { parseArgs } from "node:util";
import { wholeNumber } from "../arguments.js";
import { findGrowth } from "./growth.js";
import { soak } from "./soak.js";

const { values } = parseArgs({
  options: {
    datagrams: { type: "string", default: "1000000" },
    seconds: { type: "string", default: "600" },
    seed: { type: "string", default: "1" },
  },
});

const { flood, load, problems } = await soak({
  datagrams: wholeNumber("datagrams", values.datagrams),
  loadMs: 1000 * wholeNumber("seconds", values.seconds),
  seed: wholeNumber("seed", values.seed),
  steps: 20,
  print: console.log,
});
const counted = Object.entries(flood.at(-1)!.counters).filter(([, count]) => count > 0);
console.log(`After the mutated datagrams: ${counted.map((entry) => entry.join(" ")).join(", ")}`);

const failures = [
  ...problems,
  ...findGrowth(flood).map((growth) => `under mutated datagrams, ${growth}`),
  ...findGrowth(load).map((growth) => `under valid load, ${growth}`),
];
for (const failure of failures) console.log(`FAILED: ${failure}`);
if (failures.length > 0) process.exitCode = 1;
else console.log("The agent answered throughout, and its memory is flat.");
