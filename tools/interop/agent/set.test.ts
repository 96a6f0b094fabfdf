import { StatusError } from "@mibkit/agent";
import { hasPrograms, run, scratchFolder } from "@mibkit/harness";
import { describe, expect, it } from "vitest";
import { compiled, MODE, NAME, OBJECTS, TEMPERATURE, testAgent, toolsFor } from "./acme.js";

const acme = await compiled();
/** The columns of the alarm named "a". */
const [THRESHOLD, REPEATS, STORAGE, STATUS] = [2, 4, 6, 7].map((column) => `${OBJECTS}.6.1.${column}.97`);
const hasTools = hasPrograms("snmpset", "snmpget");
const failing = (error) => () => {
  throw error;
};

describe.runIf(hasTools)("snmpset", () => {
  const stuck = { apply: failing(new Error("stuck")) };
  const both = [NAME, "s", "x", MODE, "i", "1"];

  it.each([
    ["noAccess", "noSuchName", ["1.3.6.1.6.3.16.1.5.1.0", "i", "1"]],
    ["notWritable", "noSuchName", [TEMPERATURE, "i", "1"]],
    ["wrongType", "badValue", [MODE, "u", "1"]],
    ["wrongLength", "badValue", [NAME, "s", "x".repeat(33)]],
    ["wrongValue", "badValue", [MODE, "i", "4"]],
    ["noCreation", "noSuchName", [`${OBJECTS}.5.1.3.1`, "u", "1"]],
    ["inconsistentName", "noSuchName", [THRESHOLD, "i", "1"]],
    ["inconsistentValue", "badValue", [STATUS, "i", "1"]],
    ["wrongEncoding", "badValue", both, { acmeMode: { check: failing(new StatusError("wrongEncoding")) } }],
    [
      "resourceUnavailable",
      "genError",
      both,
      { acmeMode: { check: failing(new StatusError("resourceUnavailable")) } },
    ],
    ["genError", "genError", both, { acmeMode: { check: failing(new Error("bug")) } }],
    ["commitFailed", "genError", both, { acmeMode: stuck }],
    ["undoFailed", "genError", both, { acmeName: { undo: failing(new Error("lost")) }, acmeMode: stuck }],
  ])(
    "gets %s, in SNMPv1 %s, and changes nothing",
    async (status, v1Status, varbinds, implementation = {}) => {
      const { agent, set, get, address } = await testAgent();
      agent.implement(acme, implementation);
      expect(await set(...varbinds)).toBe(status);
      expect(await toolsFor(address, "1").set(...varbinds)).toBe(v1Status);
      expect(await get(NAME)).toContain('"cabinet"');
    },
  );

  it("gets tooBig when the answer could not be sent", async () => {
    const { set } = await testAgent({ limits: { maxMessageSize: 484 } });
    expect(await set(...[4, 6].flatMap((arc) => [`1.3.6.1.2.1.1.${arc}.0`, "s", "x".repeat(255)]))).toBe(
      "tooBig",
    );
  });

  it("gets authorizationError below a user's security level", async () => {
    const auth = { protocol: "sha256", password: "first-secret" };
    const { address } = await testAgent({ users: [{ name: "ops", auth, access: "write" }] });
    const { stderr } = await run("snmpset", [
      "-v3",
      "-u",
      "ops",
      "-l",
      "noAuthNoPriv",
      address,
      NAME,
      "s",
      "x",
    ]);
    expect(stderr).toContain("authorizationError");
  });

  it("is told which varbind failed", async () => {
    const { snmpset } = await testAgent({ mibs: [acme] });
    expect(await snmpset(NAME, "s", "x", MODE, "i", "4")).toContain(`Failed object: ${MODE}`);
  });

  it("writes sysContact, sysName and sysLocation, and takes snmpSetSerialNo as a lock", async () => {
    const { set, get } = await testAgent({ system: { contact: "nobody" } });
    const oids = [4, 5, 6].map((arc) => `1.3.6.1.2.1.1.${arc}.0`);
    const LOCK = "1.3.6.1.6.3.1.1.6.1.0";
    expect(await get(oids[0])).toContain('"nobody"');
    const locked = [LOCK, "i", /\d+$/.exec(await get(LOCK))[0]];
    expect(await set(...locked, ...oids.flatMap((oid) => [oid, "s", "first"]))).toBe("noError");
    expect(await set(...locked, ...oids.flatMap((oid) => [oid, "s", "second"]))).toBe("inconsistentValue");
    expect((await get(...oids)).match(/".*"/g)).toEqual(Array(3).fill('"first"'));
  });

  it("makes rows that outlive a restart, unless they are volatile", async () => {
    const options = { mibs: [acme], stateDir: scratchFolder() };
    const first = await testAgent(options);
    const other = (oid) => oid.replace(/97$/, "98");
    await first.set(THRESHOLD, "i", "5", STATUS, "i", "4");
    expect(
      await first.set(other(THRESHOLD), "i", "6", other(STORAGE), "i", "2", other(STATUS), "i", "4"),
    ).toBe("noError");
    await first.agent.close();
    expect(await (await testAgent(options)).walk(`${OBJECTS}.6.1.2`)).toBe(`${THRESHOLD} = INTEGER: 5`);
  });

  it("creates rows with each kind of index, as net-snmp encodes it from the MIB", async () => {
    const columns = {
      number: "Integer32 (1..9)",
      address: "IpAddress",
      fixed: "OCTET STRING (SIZE (2))",
      sized: "DisplayString (SIZE (0..9))",
      pointer: "OBJECT IDENTIFIER",
      rest: "DisplayString (SIZE (1..9))",
    };
    const object = (name, syntax, access, place, more = "") =>
      `${name} OBJECT-TYPE SYNTAX ${syntax} MAX-ACCESS ${access} STATUS current DESCRIPTION "" ${more} ::= { ${place} }`;
    const folder = scratchFolder({
      "KEYS-MIB": `KEYS-MIB DEFINITIONS ::= BEGIN
        keys OBJECT IDENTIFIER ::= { iso 3 6 1 4 1 32473 9 }
        ${object("keyTable", "SEQUENCE OF KeyEntry", "not-accessible", "keys 1")}
        ${object("keyEntry", "KeyEntry", "not-accessible", "keyTable 1", "INDEX { number, address, fixed, sized, pointer, IMPLIED rest }")}
        ${Object.entries(columns)
          .map(([name, syntax], i) => object(name, syntax, "not-accessible", `keyEntry ${i + 1}`))
          .join("\n")}
        ${object("keyStatus", "RowStatus", "read-create", "keyEntry 7")}
        KeyEntry ::= SEQUENCE { number Integer32, address IpAddress, fixed OCTET STRING, sized DisplayString,
          pointer OBJECT IDENTIFIER, rest DisplayString, keyStatus RowStatus }
        END`.replaceAll("DisplayString", "OCTET STRING"),
    });
    const { agent, set } = await testAgent({ mibs: [await compiled(`${folder}/KEYS-MIB`)] });
    const instance = `keyStatus.3.192.0.2.1.'ab'."xyz".2.1.3.'end'`;
    const oid = (
      await run("snmptranslate", ["-M", folder, "-m", "KEYS-MIB", "-On", "-IR", instance])
    ).stdout.trim();
    expect(await set(oid, "i", "4")).toBe("noError");
    const octets = (text) => new TextEncoder().encode(text);
    expect(await agent.values.rows("keyTable")).toEqual([
      {
        number: 3,
        address: "192.0.2.1",
        fixed: octets("ab"),
        sized: octets("xyz"),
        pointer: [1, 3],
        rest: octets("end"),
        keyStatus: "active",
      },
    ]);
  });
});

describe.runIf(hasTools).each(["the store", "a program"])("RowStatus, with the rows in %s", (holder) => {
  const status = (number) => [STATUS, "i", String(number)];
  const threshold = [THRESHOLD, "i", "50"];
  const ACTIONS = {
    createAndGo: status(4),
    "createAndGo, complete": [...status(4), ...threshold],
    createAndWait: status(5),
    "createAndWait, complete": [...status(5), ...threshold],
    active: status(1),
    "active, complete": [...status(1), ...threshold],
    notInService: status(2),
    "notInService, complete": [...status(2), ...threshold],
    notReady: status(3),
    destroy: status(6),
    "an optional column": [REPEATS, "i", "1"],
    "the required column": threshold,
  };
  const WAYS_TO = {
    A: undefined,
    B: "createAndWait",
    C: "createAndWait, complete",
    D: "createAndGo, complete",
  };
  const [value, name] = ["inconsistentValue", "inconsistentName"];

  // RFC 2579's table: the outcome in the states A (no row), B (notReady), C (notInService) and D (active).
  it.each([
    ["createAndGo", [value, value, value, value]],
    ["createAndGo, complete", ["D", value, value, value]],
    ["createAndWait", ["B", value, value, value]],
    ["createAndWait, complete", ["C", value, value, value]],
    ["active", [value, value, "D", "D"]],
    ["active, complete", [value, "D", "D", "D"]],
    ["notInService", [value, value, "C", "C"]],
    ["notInService, complete", [value, "C", "C", "C"]],
    ["notReady", Array(4).fill("wrongValue")],
    ["destroy", ["A", "A", "A", "A"]],
    ["an optional column", [name, "B", "C", "D"]],
    ["the required column", [name, "C", "C", "D"]],
  ])("takes a write of %s to %j", async (action, outcomes) => {
    const { agent, set } = await testAgent();
    let alarms = [];
    const acmeAlarmTable = { rows: () => alarms, apply: ({ row }) => (alarms = row ? [row] : []) };
    agent.implement(acme, holder === "a program" ? { acmeAlarmTable } : {});
    const state = async () => ({ 1: "D", 2: "C", 3: "B" })[(await agent.get([STATUS]))[0].value.value] ?? "A";

    const seen = [];
    for (const [from, way] of Object.entries(WAYS_TO)) {
      await agent.set([{ oid: STATUS, value: "destroy" }]);
      if (way) await set(...ACTIONS[way]);
      expect(await state()).toBe(from);
      const answer = await set(...ACTIONS[action]);
      seen.push(answer === "noError" ? await state() : answer);
      if (answer !== "noError") expect(await state()).toBe(from);
    }
    expect(seen).toEqual(outcomes);
  });
});
