// A typed agent that serves live data of its own process. The type checker holds this code to the MIB.
//   npx tsx examples/process-agent/agent.ts [HOST:PORT]
// After a change to the MIB:
//   npx mibkit generate --out examples/process-agent examples/process-agent/NODE-PROCESS-MIB.mib
import { setImmediate as nextTurn } from "node:timers/promises";
import { getHeapSpaceStatistics } from "node:v8";
import { startAgent, StatusError } from "@mibkit/agent";
import { formatEndpoint } from "@mibkit/transport";
import { NODE_PROCESS_MIB } from "./node-process-mib.js";

const agent = await startAgent({
  listen: process.argv[2] ?? "127.0.0.1:1161",
  communities: { public: "read", private: "write" },
});

agent.implement(NODE_PROCESS_MIB, {
  nodeVersion: () => process.version,
  nodePid: () => process.pid,
  nodeCpuTime() {
    const { user, system } = process.cpuUsage();
    return user + system;
  },
  async nodeLoopDelay() {
    const start = performance.now();
    await nextTurn();
    return Math.round((performance.now() - start) * 1000);
  },
  nodeTitle: {
    get: () => process.title.slice(-15),
    check(title) {
      if (title.includes(" ")) throw new StatusError("wrongValue");
    },
    apply(title) {
      process.title = title;
    },
  },
  nodeHeapTable: {
    rows: () =>
      getHeapSpaceStatistics().map((space) => ({
        nodeHeapSpace: space.space_name,
        nodeHeapSize: Math.round(space.space_size / 1024),
        nodeHeapUsed: Math.round(space.space_used_size / 1024),
      })),
  },
});

console.log(`listening on ${agent.addresses.map(formatEndpoint).join(", ")}`);
