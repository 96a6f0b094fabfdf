import { standardMib } from "@mibkit/standard-mibs";
import { expect, it, onTestFinished } from "vitest";
import { startAgent } from "./start.js";

async function agentWith(options) {
  const agent = await startAgent({ listen: [], ...options });
  onTestFinished(() => agent.close());
  return agent;
}

it("lets a hook write another context's values within its SET", async () => {
  const agent = await agentWith({});
  const lab = agent.context("lab");
  lab.implement(standardMib("SNMPv2-MIB"), {
    sysName: { apply: (name, request) => agent.values.within(request).set("sysLocation", name) },
  });
  await lab.set([{ oid: "sysName.0", value: "bench" }]);
  expect([lab.values.get("sysName"), agent.values.get("sysLocation")]).toEqual(["bench", "bench"]);
  expect(lab.values.get("sysLocation")).toBe("");
});

it("shows no rows of a security table through a loaded table that augments it", async () => {
  const base = standardMib("SNMP-COMMUNITY-MIB").nodes.find(({ name }) => name === "snmpCommunityEntry");
  const node = (kind, name, oid, more) => ({
    kind,
    module: "ACME-MIB",
    name,
    oid,
    access: "not-accessible",
    ...more,
  });
  const nodes = [
    node("table", "acmeTable", [1, 3, 9]),
    node("row", "acmeEntry", [1, 3, 9, 1], { index: base.index, augments: base }),
    node("column", "acmeUses", [1, 3, 9, 1, 1], {
      access: "read-only",
      syntax: { wire: "Counter32", chain: [] },
    }),
  ];
  const agent = await agentWith({
    communities: { public: "read" },
    mibs: [{ name: "ACME-MIB", types: [], nodes }],
  });
  expect(await agent.values.rows("snmpCommunityTable")).toHaveLength(1);
  expect(await agent.getNext(["acmeTable"])).toMatchObject([{ value: { type: "endOfMibView" } }]);
});

it("refuses a program's hooks for a security table, which would lay its keys open", async () => {
  const agent = await agentWith({
    users: [{ name: "ops", auth: { protocol: "sha256", password: "first-secret" } }],
  });
  const implement = () =>
    agent.implement(standardMib("SNMP-USER-BASED-SM-MIB"), { usmUserTable: { check() {} } });
  expect(implement).toThrow(/the agent itself implements usmUserTable/);
  expect(await agent.getNext(["usmUserAuthKeyChange"])).toMatchObject([
    { value: { value: new Uint8Array(0) } },
  ]);
});

it("keeps the configured sysName when a program adds a hook to it", async () => {
  const agent = await agentWith({ system: { name: "rack-7" } });
  agent.implement(standardMib("SNMPv2-MIB"), { sysName: { check() {} } });
  expect(agent.values.get("sysName")).toBe("rack-7");
});

it("outlives asynchronous listeners, filters and logs that fail", async () => {
  const lines = [];
  const fail = () => Promise.reject(new Error("broken"));
  const agent = await agentWith({ log: ({ message }) => (lines.push(message), fail()) });
  agent.notificationFilters.add("late", fail);
  expect(await agent.notify("warmStart", {}, { onTargets: fail })).toEqual([]);
  expect(lines).toContain("a listener of notify failed: broken");
  expect(lines).toContainEqual(expect.stringMatching(/"late" was passed over/));
});

it("has a system group in another context only where a subagent gives it one", async () => {
  const agent = await agentWith({ contexts: ["lab"], system: { name: "main" } });
  const nameInLab = async () => (await agent.context("lab").get(["sysName.0"]))[0].value;
  expect(await nameInLab()).toEqual({ type: "noSuchObject" });
  agent.registerSubagent("system", await agentWith({ system: { name: "lab" } }), { context: "lab" });
  expect(await nameInLab()).toEqual({ type: "OCTET STRING", value: new TextEncoder().encode("lab") });
});
