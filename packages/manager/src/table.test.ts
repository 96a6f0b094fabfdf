import { bindMib, MibRegistry } from "@mibkit/mib";
import { standardMib } from "@mibkit/standard-mibs";
import { describe, expect, it } from "vitest";
import { integer, names, serving, text } from "../test/scripted-agent.js";
import { scripted } from "../test/sessions.js";
import { assign, instanceOf, LimitError, NoValueError, ValueError } from "./index.js";

const IF_MIB = bindMib(standardMib("IF-MIB"));
const IF = "1.3.6.1.2.1.2.2.1";
const IFX = "1.3.6.1.2.1.31.1.1.1";

const SPARSE = {
  "1.3.6.1.2.1.2.1.0": integer(3),
  [`${IF}.2.2`]: text("eth0"),
  [`${IF}.2.10`]: text("eth1"),
  [`${IF}.8.1`]: integer(1),
  [`${IF}.8.10`]: integer(2),
  [`${IFX}.6.2`]: { type: "Counter64", value: 2n ** 63n },
};
const ROWS = [
  { ifIndex: 1, ifOperStatus: "up" },
  { ifIndex: 2, ifDescr: "eth0" },
  { ifIndex: 10, ifDescr: "eth1", ifOperStatus: "down" },
];
const device = (values = SPARSE, options = {}) => scripted(serving(values), options);

describe("a table", () => {
  it.each(["v1", "v2c"])(
    "in %s has its rows in index order, with holes where the agent has them",
    async (version) => {
      expect(await device(SPARSE, { version }).session.table(IF_MIB.ifTable)).toEqual(ROWS);
    },
  );

  it("reads only the chosen columns", async () => {
    const { session, sent } = device();
    expect(await session.table(IF_MIB.ifTable, { columns: ["ifOperStatus"] })).toEqual([
      ROWS[0],
      { ifIndex: 10, ifOperStatus: "down" },
    ]);
    expect(sent.flatMap(({ pdu }) => names(pdu.varbinds))).toEqual([`${IF}.8`]);
    await expect(session.table(IF_MIB.ifTable, { columns: ["ifNope"] })).rejects.toThrow(
      /no column ifNope; it has ifIndex/,
    );
  });

  it("that augments another has that one's index", async () => {
    const rows = await device().session.table(IF_MIB.ifXTable, { columns: ["ifIndex", "ifHCInOctets"] });
    expect(rows).toEqual([{ ifIndex: 2, ifHCInOctets: 2n ** 63n }]);
  });

  it("goes by name with a registry, and by column numbers without", async () => {
    const { session } = device(SPARSE, { registry: new MibRegistry([IF_MIB.$module]) });
    expect(await session.table("ifTable")).toEqual(ROWS);
    await expect(session.table("ifDescr")).rejects.toThrow("IF-MIB::ifDescr is a column, not a table");
    expect(await device().session.table("1.3.6.1.2.1.2.2", { columns: [8] })).toEqual([
      { index: [1], 8: 1 },
      { index: [10], 8: 2 },
    ]);
  });

  it("is empty when the agent has none of it, and bounded when it never ends", async () => {
    expect(await device().session.table(IF_MIB.ifStackTable)).toEqual([]);
    await expect(device().session.table(IF_MIB.ifTable, { maxVarbinds: 3 })).rejects.toThrow(LimitError);
  });

  it("takes one integer type for another, and leaves out what cannot fit", async () => {
    const values = {
      [`${IFX}.1.1`]: integer(5),
      [`${IFX}.6.1`]: { type: "Counter32", value: 7 },
      [`${IFX}.15.1`]: integer(9),
    };
    const skipped = [];
    const rows = await device(values).session.table(IF_MIB.ifXTable, {
      onSkipped: ({ message }) => skipped.push(message),
    });
    expect(rows).toEqual([{ ifIndex: 1, ifHCInOctets: 7n, ifHighSpeed: 9 }]);
    expect(skipped).toEqual([
      expect.stringContaining("ifName.1: the agent sent INTEGER where the MIB says OCTET STRING"),
    ]);
  });

  it("loses no row with a wrong index in silence", async () => {
    const { session } = device({ ...SPARSE, [`${IF}.2.3.4`]: text("odd") });
    await expect(session.table(IF_MIB.ifTable)).rejects.toThrow(/3.4 is no index of ifEntry/);
    expect(await session.table(IF_MIB.ifTable, { onSkipped() {} })).toEqual(ROWS);
    expect((await session.rawTable(IF_MIB.ifTable)).map(({ index }) => index)).toEqual([
      [1],
      [2],
      [3, 4],
      [10],
    ]);
  });

  const syntax = (wire, more) => ({ wire, chain: [], ...more });
  const string = syntax("OCTET STRING", { displayHint: "255a" });
  it.each([
    ["a string", { syntax: string }, "2.97.98", "ab"],
    ["an IMPLIED string", { syntax: string, implied: true }, "97.98", "ab"],
    [
      "a string of fixed size",
      { syntax: { ...string, displayHint: "1x:", sizes: [{ min: 2, max: 2 }] } },
      "1.255",
      "01:ff",
    ],
    [
      "a string whose hint alone has a fixed size",
      { syntax: { ...string, displayHint: "1d.1d.1d.1d" } },
      "4.10.0.0.1",
      "10.0.0.1",
    ],
    ["an InetAddress", { syntax: syntax("OCTET STRING") }, "4.10.0.0.1", Uint8Array.of(10, 0, 0, 1)],
    [
      "a NetworkAddress",
      { syntax: syntax("IpAddress", { chain: [{ module: "RFC1155-SMI", name: "NetworkAddress" }] }) },
      "1.10.0.0.1",
      "10.0.0.1",
    ],
    ["an OID", { syntax: syntax("OBJECT IDENTIFIER") }, "3.1.3.6", [1, 3, 6]],
    ["an IMPLIED OID", { syntax: syntax("OBJECT IDENTIFIER"), implied: true }, "1.3.6", [1, 3, 6]],
  ])("has %s as its index, in both directions", async (_, part, arcs, key) => {
    const table = {
      ...IF_MIB.ifTable,
      row: { ...IF_MIB.ifEntry, index: [{ module: "M", name: "key", ...part }] },
    };
    const { session } = device({ [`${IF}.2.${arcs}`]: text("x") });
    expect(await session.table(table)).toEqual([{ key, ifDescr: "x" }]);
    expect(await session.row(table, { key })).toEqual({ key, ifDescr: "x" });
  });
});

describe("a generated module's members", () => {
  it.each(["v1", "v2c"])("in %s give one row, or undefined", async (version) => {
    const { session } = device(SPARSE, { version });
    expect(await session.row(IF_MIB.ifTable, { ifIndex: 10 })).toEqual(ROWS[2]);
    expect(await session.row(IF_MIB.ifTable, { ifIndex: 7 })).toBeUndefined();
  });

  it("give plain values, and an error for a missing one", async () => {
    const { session } = device();
    expect(await session.get([IF_MIB.ifNumber, instanceOf(IF_MIB.ifOperStatus, 10)])).toEqual([3, "down"]);
    const failing = session.get(instanceOf(IF_MIB.ifDescr, 1));
    await expect(failing).rejects.toThrow(NoValueError);
    await expect(failing).rejects.toThrow(`ifDescr (${IF}.2.1): noSuchInstance`);
  });

  it("write rows and instances in one request", async () => {
    const { session, sent } = device();
    await session.set([
      assign(IF_MIB.ifTable, { ifIndex: 2, ifAdminStatus: "down" }),
      assign(instanceOf(IF_MIB.ifAlias, [2]), "spare"),
    ]);
    await session.set(IF_MIB.ifXTable, { ifIndex: 3, ifAlias: "", ifPromiscuousMode: undefined });
    expect(sent.map(({ pdu }) => pdu.varbinds.map(({ oid, value }) => [oid.join("."), value]))).toEqual([
      [
        [`${IF}.7.2`, integer(2)],
        [`${IFX}.18.2`, text("spare")],
      ],
      [[`${IFX}.18.3`, text("")]],
    ]);
  });

  it.each([
    [{ ifIndex: 2, ifDescr: "x" }, /no writable column ifDescr/],
    [{ ifAdminStatus: "up" }, /ifIndex: expected an integer/],
    [{ ifIndex: 2, ifAdminStatus: "aside" }, /ifAdminStatus: expected one of up/],
    [{ ifIndex: 2 }, /no column to write/],
  ])("refuse the row %j", (row, message) => {
    expect(() => assign(IF_MIB.ifTable, row)).toThrow(ValueError);
    expect(() => assign(IF_MIB.ifTable, row)).toThrow(message);
  });
});

it("puts a table's rows together from answers that end in the middle of one", async () => {
  const cells = [1, 2].flatMap((column) => [1, 2, 3].map((row) => `1.3.6.1.${column}.${row}`));
  const answer = serving(Object.fromEntries(cells.map((oid) => [oid, { type: "NULL" }])));
  const { session } = scripted((pdu) => ({ varbinds: answer(pdu).varbinds.slice(0, 2) }));
  const rows = await session.rawTable("1.3.6");
  expect(rows.map(({ index, cells }) => `${index}: ${[...cells.keys()]}`)).toEqual([
    "1: 1,2",
    "2: 1,2",
    "3: 1,2",
  ]);
});
