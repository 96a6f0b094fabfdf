import { join } from "node:path";
import { startSubagent } from "@mibkit/agentx";
import { scratchFolder } from "@mibkit/harness";
import { parseOid } from "@mibkit/oid";
import { MemoryStore } from "@mibkit/oid-store";
import { standardMib } from "@mibkit/standard-mibs";
import { expect, it, onTestFinished, vi } from "vitest";
import { startAgent } from "../index.js";
import { coveringSubtrees } from "./covering.js";

const SYS_DESCR = "1.3.6.1.2.1.1.1.0";
const ACME = "1.3.6.1.4.1.32473";

const holding = (...oids) =>
  new MemoryStore(oids.map((oid) => ({ oid: parseOid(oid), value: { type: "INTEGER", value: 1 } })));
const socketPath = () => join(scratchFolder(), "agentx");

async function kept(starting) {
  const running = await starting;
  onTestFinished(() => running.close());
  return running;
}

async function startMasterAgent(options = {}) {
  const address = socketPath();
  return { address, master: await kept(startAgent({ listen: [], agentxListen: address, ...options })) };
}

it("covers a recording with the narrowest subtree of each group", async () => {
  const rows = holding(
    "1.0.8802.1",
    "1.3.6.1.2.1.2.1.0",
    "1.3.6.1.2.1.2.2.1.1.1",
    `${ACME}.5.1.1.0`,
    `${ACME}.5.2.0`,
    "1.3.6.1.4.1.32474.1.0",
  );
  const subtrees = await coveringSubtrees(rows, "");
  expect(subtrees.map((oid) => oid.join("."))).toEqual([
    "1.0.8802.1",
    "1.3.6.1.2.1.2",
    `${ACME}.5`,
    "1.3.6.1.4.1.32474.1",
  ]);
});

it("keeps a subagent's own groups from the master, even under a region that holds them", async () => {
  const { address, master } = await startMasterAgent();
  const subagent = await kept(startAgent({ agentxMaster: address, system: { description: "the subagent" } }));
  expect(master.info().subagents).toMatchObject([{ subtrees: [] }]);
  subagent.register("1.3", holding("1.3.6.1.2.1.1.99.0", `${ACME}.1.0`));
  await vi.waitFor(async () => expect((await master.get([`${ACME}.1.0`]))[0].value.value).toBe(1), 30_000);
  expect((await master.get(["1.3.6.1.2.1.1.99.0"]))[0].value.type).toBe("noSuchObject");
});

it("hands its own groups to no subagent, except in another context", async () => {
  const { address, master } = await startMasterAgent();
  const subagent = await kept(startSubagent({ master: address }));
  const registration = { subtree: SYS_DESCR, handler: holding(SYS_DESCR) };
  await expect(subagent.register(registration)).rejects.toMatchObject({ code: "requestDenied" });
  await subagent.register({ ...registration, contextName: "lab" });
  expect((await master.context("lab").get([SYS_DESCR]))[0].value).toEqual({ type: "INTEGER", value: 1 });
});

it("adds contexts with names of up to 32 octets, up to 1,024 in all", async () => {
  const { address } = await startMasterAgent({ contexts: Array.from({ length: 1022 }, (_, i) => `c${i}`) });
  const subagent = await kept(startSubagent({ master: address }));
  const outcomes = [];
  for (const name of ["n".repeat(33), "n".repeat(32), "next"])
    outcomes.push(
      await subagent.ping(name).then(
        () => "added",
        ({ code }) => code,
      ),
    );
  expect(outcomes).toEqual(["unsupportedContext", "added", "unsupportedContext"]);
});

it("lets the subagent with the stronger priority answer", async () => {
  const { address, master } = await startMasterAgent();
  for (const agentxPriority of [100, 1, 255]) {
    const recording = join(scratchFolder({ rows: `${ACME}.1.0|2|${agentxPriority}\n` }), "rows");
    await kept(startAgent({ agentxMaster: address, agentxPriority, recordings: [recording] }));
  }
  expect((await master.get([`${ACME}.1.0`]))[0].value.value).toBe(1);
});

it("traces packets by name, without their values", async () => {
  const lines = [];
  const { address } = await startMasterAgent({
    verbosity: { agentx: "trace" },
    log: ({ message }) => lines.push(message),
  });
  const subagent = await kept(startSubagent({ master: address }));
  await subagent.notify(`${ACME}.0.1`, [{ oid: SYS_DESCR, value: { type: "INTEGER", value: 471_147 } }]);
  expect(lines).toContain("received notify (session 1, packet 2) snmpTrapOID.0 sysDescr.0");
  expect(lines.join()).not.toContain("471147");
});

it("refuses a priority out of range, and to be its own master", async () => {
  const address = socketPath();
  await expect(startAgent({ agentxMaster: address, agentxPriority: 256 })).rejects.toThrow(/from 1 to 255/);
  await expect(startAgent({ agentxMaster: address, agentxListen: address })).rejects.toThrow(
    /its own AgentX master/,
  );
});

it("ends a subagent's endless search at its time-out", async () => {
  const { address, master } = await startMasterAgent({ verbosity: "silent" });
  const subagent = await kept(
    startAgent({ agentxMaster: address, handlerTimeoutMs: 200, verbosity: "silent" }),
  );
  const ended = vi.fn();
  function* cursor() {
    try {
      for (let sysORIndex = 1; ; sysORIndex++) yield { sysORIndex };
    } finally {
      ended();
    }
  }
  subagent.context("lab").implement(standardMib("SNMPv2-MIB"), { sysORTable: { cursor } });
  await expect
    .poll(() => master.info().subagents[0].subtrees.join(), { timeout: 20_000 })
    .toContain("1.3.6.1.2.1.1.9.1");
  await expect(master.context("lab").getNext(["sysORID"])).rejects.toThrow("genErr");
  await expect.poll(() => ended, { timeout: 20_000 }).toHaveBeenCalledOnce();
});
