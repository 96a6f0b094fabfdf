import { join } from "node:path";
import { hasPrograms, scratchFolder } from "@mibkit/harness";
import { standardMib } from "@mibkit/standard-mibs";
import { describe, expect, it, vi } from "vitest";
import { compiled, MODE, NAME, OBJECTS, TEMPERATURE, testAgent, toolsFor } from "./acme.js";

const acme = await compiled();

describe.runIf(hasPrograms("snmpget", "snmpset"))("a running agent", () => {
  it("gives genErr for a wrong value or a hang, logs the object, and answers other requests meanwhile", async () => {
    const { agent, get, lines } = await testAgent({ handlerTimeoutMs: 200 });
    agent.implement(acme, { acmeTemperature: () => 999, acmeMode: () => new Promise(() => {}) });
    const [wrong, hung, fine] = await Promise.all([get(TEMPERATURE), get(MODE), get(NAME)]);
    expect([wrong, hung, fine]).toEqual(
      [/genError/, /genError/, /cabinet/].map((text) => expect.stringMatching(text)),
    );
    expect(lines.toSorted()).toEqual([
      expect.stringMatching(/^error instrumentation: ACME-MIB::acmeMode.0: the handler did not finish/),
      expect.stringMatching(/^error instrumentation: ACME-MIB::acmeTemperature.*-40..150.*999/),
    ]);
  });

  it("tells instrumentation who asks", async () => {
    const { agent, get } = await testAgent();
    const acmeTemperature = vi.fn(() => 1);
    agent.implement(acme, { acmeTemperature });
    await get(TEMPERATURE);
    expect(acmeTemperature.mock.calls[0][0]).toMatchObject({
      requestId: expect.any(Number),
      version: "v2c",
      contextName: "",
      community: "private",
      peer: { host: "127.0.0.1" },
      local: agent.addresses[0],
    });
  });

  it("loads and unloads MIBs, and keeps their data", async () => {
    const { agent, get, set } = await testAgent();
    await agent.loadMibs([{ mib: acme, file: "acme.mib" }]);
    expect(agent.loadedMibs()).toEqual([{ name: "ACME-MIB", context: "", db: "volatile", file: "acme.mib" }]);
    await set(NAME, "s", "kept");
    agent.unloadMibs(["ACME-MIB"]);
    expect(await get(NAME)).toContain("No Such Object");
    await agent.loadMibs([acme]);
    expect(await get(NAME)).toContain('"kept"');
  });

  it("lists capabilities in sysORTable", async () => {
    const { agent, walk, get } = await testAgent({ mibs: [acme] });
    const [first, second] = ["one", "two"].map((text) => agent.addCapability("acmeCompliance", text));
    expect([agent.removeCapability(first), agent.removeCapability(first)]).toEqual([true, false]);
    expect(await walk("1.3.6.1.2.1.1.9")).toMatch(
      /^\S+9.1.2.2 = OID: 1.3.6.1.4.1.32473.1.2.1\n\S+ = STRING: "two"\n\S+ = Timeticks/,
    );
    const [{ index, uptime }] = agent.capabilities();
    expect(index).toBe(second);
    expect(Number(/\((\d+)\)/.exec(await get("1.3.6.1.2.1.1.8.0"))[1])).toBeGreaterThanOrEqual(uptime);
  });

  it("keeps each context's values apart, also on disk", async () => {
    const communities = { private: "write", lab: { access: "write", context: "lab" } };
    const options = { communities, mibs: [acme, { mib: acme, context: "lab" }], stateDir: scratchFolder() };
    const first = await testAgent(options);
    expect(await toolsFor(first.address, "2c", "lab").set(NAME, "s", "bench")).toBe("noError");
    await first.agent.context("lab").values.putRow("acmeAlarmTable", { acmeAlarmName: "hot" });
    await first.agent.close();
    const { agent } = await testAgent(options);
    const stateOf = async ({ values }) => [
      await values.get("acmeName"),
      (await values.rows("acmeAlarmTable")).length,
    ];
    expect([await stateOf(agent), await stateOf(agent.context("lab"))]).toEqual([
      ["cabinet", 0],
      ["bench", 1],
    ]);
  });

  it("serves a nested subagent's subtree, with SETs atomic across the two", async () => {
    const { agent: master, set, get, walk } = await testAgent();
    const { agent: subagent } = await testAgent({ listen: [] });
    const apply = (mode) => mode === "full" && Promise.reject(new Error("too loud"));
    subagent.implement(acme, { acmeMode: { apply } });
    master.registerSubagent(OBJECTS, subagent);
    const LOCATION = "1.3.6.1.2.1.1.6.0";

    expect(await set(LOCATION, "s", "first", NAME, "s", "first", MODE, "i", "1")).toBe("noError");
    expect(await set(LOCATION, "s", "second", NAME, "s", "second", MODE, "i", "3")).toBe("commitFailed");
    expect((await get(LOCATION, NAME)).match(/".*"/g)).toEqual(['"first"', '"first"']);
    expect(master.info().subagents).toMatchObject([{ kind: "nested", subtrees: [OBJECTS] }]);
    expect(() => subagent.registerSubagent("1.3.9", master)).toThrow(/its own subagent/);
    await subagent.close();
    expect(await walk(OBJECTS)).toContain("No Such Object");
  });
});

describe("loading", () => {
  it("names the module that it refuses, and changes nothing", async () => {
    const { agent } = await testAgent({ listen: [], mibs: [acme] });
    const rival = {
      ...acme,
      name: "RIVAL-MIB",
      nodes: acme.nodes.map((node) => ({ ...node, name: `${node.name}Too` })),
    };
    await expect(agent.loadMibs([standardMib("IF-MIB"), rival])).rejects.toThrow(
      /cannot load RIVAL-MIB: .*ACME-MIB::acmeName/,
    );
    await expect(agent.loadMibs([acme])).rejects.toThrow("cannot load ACME-MIB: it is already loaded");
    expect(() => agent.unloadMibs(["ACME-MIB", "SNMPv2-MIB"])).toThrow(
      "cannot unload SNMPv2-MIB: it is built in",
    );
    expect(() => agent.implement(acme, { acmeNme: () => "" })).toThrow(/no object named acmeNme/);
    expect(agent.loadedMibs().map(({ name }) => name)).toEqual(["ACME-MIB"]);
    expect(agent.registry.find("ifNumber")).toBeUndefined();
  });

  it("holds a module without defaults to the exports of its JavaScript module", async () => {
    const { agent, lines } = await testAgent({ listen: [] });
    const folder = scratchFolder({
      "code.cjs": "module.exports = { acmeName: () => 'x', acmeMod: () => 1 };",
    });
    const withCode = (file) => ({
      ...acme,
      instrumentation: { module: join(folder, file), noDefaults: true },
    });
    await expect(agent.loadMibs([withCode("code.cjs")])).rejects.toThrow(
      /nothing implements acmeTemperature, acmeMode,/,
    );
    expect(lines).toEqual([expect.stringMatching(/exports acmeMod, which ACME-MIB does not define/)]);
    await expect(agent.loadMibs([withCode("gone.js")])).rejects.toThrow(
      /cannot load ACME-MIB: .*gone.js cannot be imported/,
    );
  });

  it("keeps the built-in objects live under a loaded copy, but lets a program replace them", async () => {
    const { agent } = await testAgent({
      listen: [],
      mibs: [standardMib("RFC1213-MIB")],
      system: { services: 6 },
    });
    const services = async () => (await agent.get(["sysServices.0"]))[0].value.value;
    expect(await services()).toBe(6);
    agent.implement(standardMib("SNMPv2-MIB"), { sysServices: () => 4 });
    agent.implement(standardMib("SNMPv2-MIB"), { sysDescr: () => "mine" });
    expect(await services()).toBe(4);
  });
});

describe("local requests", () => {
  it("get, step and set by name, and fail with the status and the object", async () => {
    const { agent } = await testAgent({ listen: [], mibs: [acme] });
    await agent.set([{ oid: "acmeMode.0", value: "full" }]);
    expect((await agent.getNext(["acmeTemperature.0"]))[0].value).toEqual({ type: "INTEGER", value: 3 });
    expect((await agent.context("empty").get([MODE]))[0].value.type).toBe("noSuchObject");
    const refused = agent.set([{ oid: "acmeTemperature.0", value: 1 }]);
    await expect(refused).rejects.toMatchObject({
      status: "notWritable",
      message: "notWritable at ACME-MIB::acmeTemperature.0",
    });
  });
});

describe("the log", () => {
  it("traces the chosen objects with results and times, until it is stopped", async () => {
    const { agent, lines } = await testAgent({ listen: [], mibs: [acme] });
    agent.startTrace({ objects: ["acmeMode"] });
    await agent.get([NAME, MODE]);
    agent.startTrace({ components: ["store"] });
    await agent.get([NAME]);
    agent.stopTrace();
    await agent.get([NAME, MODE]);
    expect(lines).toEqual([
      expect.stringMatching(
        /^trace instrumentation: get acmeMode.0: acmeMode.0 = automatic.* \(\d+\.\d+ ms\)$/,
      ),
      expect.stringMatching(/^trace store: volatile get 1.3.6.1.4.1.32473.1.1.1.0: nothing/),
    ]);
  });

  it("has a level for each component, keeps text on one line, and bounds a flood", async () => {
    vi.useFakeTimers({ toFake: ["Date"] });
    const { agent, lines } = await testAgent({ listen: [], verbosity: { agent: "info" } });
    agent.implement(acme, { acmeMode: () => Promise.reject(new Error("two\nlines")) });
    for (let i = 0; i < 150; i++) await agent.get([MODE]).catch(() => {});
    vi.useRealTimers();
    expect(lines.slice(0, 2)).toEqual([
      "info agent: loaded ACME-MIB",
      expect.stringContaining("two\\x0alines"),
    ]);
    expect(lines.slice(101)).toEqual([expect.stringContaining("left out")]);
    expect(() => agent.setVerbosity({ agnet: "info" })).toThrow(/no component "agnet"/);
  });
});
