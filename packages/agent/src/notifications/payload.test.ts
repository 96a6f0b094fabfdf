import { bindMib, type TypedNotification } from "@mibkit/mib";
import { standardMib } from "@mibkit/standard-mibs";
import { describe, expect, it } from "vitest";
import { notifyingAgent, startSink } from "../../test/notifications.js";
import { NotificationError } from "../index.js";

const IF_MIB = bindMib(standardMib("IF-MIB"));
const LINK_DOWN = "1.3.6.1.6.3.1.1.5.3";
const link = (index: number, admin: number, oper: number) => [
  LINK_DOWN,
  `1.3.6.1.2.1.2.2.1.1.${index}=${index}`,
  `1.3.6.1.2.1.2.2.1.7.${index}=${admin}`,
  `1.3.6.1.2.1.2.2.1.8.${index}=${oper}`,
];

async function setUp() {
  const sink = await startSink();
  const agent = await notifyingAgent({
    trapTargets: [`public@${sink.address}`],
    system: { location: "upstairs" },
  });
  agent.implement(IF_MIB, {
    ifTable: { rows: () => [{ ifIndex: 3, ifAdminStatus: "up", ifOperStatus: "down" }] },
  });
  return { sink, agent };
}

describe("a notification's varbinds", () => {
  it.each([
    ["from the index object in the payload", { ifIndex: 3 }, {}, link(3, 1, 2)],
    ["from arcs", {}, { index: [3] }, link(3, 1, 2)],
    ["from index objects", { ifOperStatus: "testing" }, { index: { ifIndex: 3 } }, link(3, 1, 3)],
    ["from a column and its row", { "ifOperStatus.3": "dormant" }, {}, link(3, 1, 5)],
    ["from an instance's OID", { "1.3.6.1.2.1.2.2.1.7.3": { type: "INTEGER", value: 2 } }, {}, link(3, 2, 2)],
    [
      "that the agent does not have, when all is given",
      { ifOperStatus: 2, ifAdminStatus: 2, ifIndex: 9 },
      {},
      link(9, 2, 2),
    ],
  ] as const)(
    "take their row %s, and missing values from the agent",
    async (_, payload, options, expected) => {
      const { sink, agent } = await setUp();
      await agent.notify(IF_MIB.linkDown as TypedNotification, payload, options);
      expect(await sink.contents(1)).toEqual([expected]);
    },
  );

  it("are followed by other objects, given or fetched", async () => {
    const { sink, agent } = await setUp();
    await agent.notify("IF-MIB::linkDown", { ifIndex: 3, ifDescr: "eth0", sysLocation: undefined });
    expect(await sink.contents(1)).toEqual([
      [...link(3, 1, 2), "1.3.6.1.2.1.2.2.1.2.3=eth0", "1.3.6.1.2.1.1.6.0=upstairs"],
    ]);
  });

  it("need no MIB when given by OID", async () => {
    const { sink, agent } = await setUp();
    await agent.notify("1.3.6.1.4.1.32473.0.1", { "1.3.6.1.4.1.32473.1.0": { type: "Gauge32", value: 91 } });
    expect(await sink.contents(1)).toEqual([["1.3.6.1.4.1.32473.0.1", "1.3.6.1.4.1.32473.1.0=91"]]);
  });

  it("turn a TRAP-TYPE of the enterprise snmp into the generic trap", async () => {
    const { sink, agent } = await setUp();
    const enterprise = [1, 3, 6, 1, 2, 1, 11];
    await agent.notify({
      kind: "notification",
      module: "M",
      name: "warmStart",
      oid: [...enterprise, 0, 1],
      objects: [],
      trap: { enterprise, number: 1 },
    });
    expect(await sink.contents(1)).toEqual([["1.3.6.1.6.3.1.1.5.2"]]);
  });

  it.each([
    ["linkDwon", {}, /linkDwon/],
    ["sysName", {}, /it is a scalar, not a notification/],
    ["7.7", {}, /no OID that SNMP can carry/],
    ["linkDown", {}, /ifIndex is a column: name its row/],
    ["linkDown", { ifIndex: 4 }, /no value for IF-MIB::ifAdminStatus.4/],
    ["linkDown", { ifIndex: 3, ifOperStatus: "sideways" }, /ifOperStatus: expected one of up/],
    [
      "linkDown",
      { ifIndex: 3, ifOperStatus: { type: "Gauge32", value: 1 } },
      /expected INTEGER, but got Gauge32/,
    ],
    ["linkDown", { ifIndex: 3, ifOperState: "up" }, /ifOperState/],
    ["coldStart", { "1.3.6.1.4.1.32473.1.0": 5 }, /no loaded MIB gives the type/],
  ] as const)("refuse %s with %j, and say why", async (name, payload, message) => {
    const { sink, agent } = await setUp();
    const refusal = await agent.notify(name, payload).catch((error: unknown) => error);
    expect(refusal).toBeInstanceOf(NotificationError);
    expect((refusal as Error).message).toMatch(message);
    await agent.notify("warmStart");
    expect(await sink.contents(1)).toEqual([["1.3.6.1.6.3.1.1.5.2"]]);
  });
});
