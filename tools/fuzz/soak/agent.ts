// The agent under test, in a process of its own. It answers each message of its parent with a sample.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { startAgent } from "@mibkit/agent";
import { formatOid } from "@mibkit/oid";
import { COMMUNITY, ENGINE_ID, USERS } from "../seeds/messages.js";
import { ACME_MIB_TEXT, compileText } from "../seeds/mibs.js";
import { ACME_OBJECTS, RECORDED } from "../seeds/varbinds.js";

export interface Sample {
  readonly port: number;
  readonly resident: number;
  /** After a full collection, with what buffers hold outside the heap. */
  readonly heap: number;
  readonly counters: Readonly<Record<string, number>>;
  readonly errors: readonly string[];
  /** Whether snmpTargetAddrTable has a row. */
  readonly hasTargets: boolean;
}

const RECORDED_ROWS = 2000;
const MAX_ERRORS = 10;

const recording = Array.from({ length: RECORDED_ROWS }, (_, row) => {
  const value = ["65:numeric|rate=100", "4:writecache|value=spare", `2|${row}`, `4|port ${row}`][row % 4]!;
  return `${formatOid(RECORDED)}.1.${row}|${value}\n`;
});
const folder = process.argv[2]!;
writeFileSync(join(folder, "device.snmprec"), recording.join(""));
const errors: string[] = [];

const agent = await startAgent({
  listen: "127.0.0.1:0",
  engineId: ENGINE_ID,
  stateDir: join(folder, "state"),
  mibs: [compileText(ACME_MIB_TEXT)[0]!.module],
  recordings: [join(folder, "device.snmprec")],
  auditLog: { folder: join(folder, "audit"), maxBytes: 2 ** 22, maxFiles: 4 },
  // No SET can reach the tables of targets or of access, so the agent sends to nobody but those who ask.
  views: { harmless: { include: ["system", ACME_OBJECTS, RECORDED] } },
  groups: { fuzzers: { read: "all", write: "harmless" } },
  communities: { [COMMUNITY]: { group: "fuzzers" } },
  users: USERS.map((user) => ({ ...user, group: "fuzzers" })),
  verbosity: "error",
  log: ({ message }) => {
    if (errors.length < MAX_ERRORS) errors.push(message);
  },
});

async function sample(): Promise<Sample> {
  const [next] = await agent.getNext(["snmpTargetAddrTable"]);
  const hasTargets = agent.registry.formatName(next!.oid).includes("snmpTargetAddr");
  // Buffers are freed after the collection that finds them dead, and the second one waits for that.
  gc!();
  gc!();
  const { rss, heapUsed, arrayBuffers } = process.memoryUsage();
  const { counters } = agent.info();
  return {
    port: agent.addresses[0]!.port,
    resident: rss,
    heap: heapUsed + arrayBuffers,
    counters,
    errors,
    hasTargets,
  };
}

const sendSample = () => void sample().then((taken) => process.send?.(taken));
process.on("message", sendSample);
process.once("disconnect", () => void agent.close());
sendSample();
