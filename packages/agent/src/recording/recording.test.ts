import { FULL_VIEW, Responder } from "@mibkit/agent-core";
import { compareOids, isInRange, parseOid } from "@mibkit/oid";
import { MemoryStore } from "@mibkit/oid-store";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { EVERYTHING, recordingOf } from "../../test/recordings.js";

it("scans and gets as a sorted list would", async () => {
  const arcs = fc.array(fc.constantFrom(0, 1, 2, 2 ** 31, 2 ** 32 - 1), { maxLength: 5 });
  const oid = arcs.map((rest) => [1, 3, ...rest]);
  const oids = fc.sample(oid, { seed: 2, numRuns: 600 });
  const recording = await recordingOf(oids.map((each, i) => `${each.join(".")}|2|${i}`).join("\n"));
  const rows = oids
    .map((each, i) => ({ oid: each, value: { type: "INTEGER", value: i } }))
    .sort((a, b) => compareOids(a.oid, b.oid))
    .filter((row, i, all) => i === 0 || compareOids(all[i - 1].oid, row.oid) !== 0);

  const range = fc.record({ from: oid, inclusive: fc.boolean(), before: fc.option(oid, { nil: undefined }) });
  const property = fc.property(range, fc.integer({ min: 1, max: 30 }), (range, limit) => {
    expect(recording.scan(range, limit)).toEqual(
      rows.filter((row) => isInRange(row.oid, range)).slice(0, limit),
    );
    const row = rows.find((each) => compareOids(each.oid, range.from) === 0);
    expect(recording.get(range.from)?.value).toBe(row?.value.value);
  });
  fc.assert(property, { seed: 2, numRuns: 400 });
});

it.each([
  ["1.1.1", "noSuchInstance"],
  ["1.1", "noSuchInstance"],
  ["1.9.0", undefined],
  ["2.2.1.2.9", "noSuchInstance"],
  ["2.2.1.3.1", undefined],
  ["4.20.1.1.10.0.0.1", "noSuchInstance"],
  ["4.20.1.2.203.0.113.1", "noSuchInstance"],
  ["4.20.1.3.192.0.2.1", undefined],
  ["99.0", undefined],
])("answers the missing mib-2.%s with %s", async (asked, type) => {
  const present = ["1.1.0", "1.5.0", "2.1.0", "2.2.1.2.1", "4.20.1.1.192.0.2.1", "4.20.1.2.192.0.2.1"];
  const recording = await recordingOf(present.map((oid) => `1.3.6.1.2.1.${oid}|2|1`).join("\n"));
  expect(recording.get(parseOid(`1.3.6.1.2.1.${asked}`))?.type).toBe(type);
});

describe("a numeric row", () => {
  it.each([
    ["67:numeric|rate=100,initial=500", [500, 600, 700, 1500]],
    ["2:numeric|min=1,max=2,wrap=1,initial=2", [2, 1, 2, 2]],
    ["66:numeric|min=5,max=8", [5, 6, 7, 8]],
    ["2:numeric|initial=-3,rate=0", [-3, -3, -3, -3]],
    ["66:numeric|function=cos,scale=100,offset=100", [200, 154, 58, 16]],
    ["66:numeric|function=log,initial=7", [7, 7, 7, 9]],
    ["66:numeric|initial=50,rate=0,deviation=10", [55, 55, 55, 55]],
    ["66:numeric|atime=1", [1000, 1001, 1002, 1010]],
    ["65:numeric|initial=4294967295,wrap=1", [2 ** 32 - 1, 0, 1, 9]],
    ["65:numeric|cumulative=1,function=cos,scale=100", [0, 54, 54, 54]],
    [
      "70:numeric|initial=18446744073709551000,cumulative=1,scale=2",
      [0n, 2n, 4n, 20n].map((n) => 2n ** 64n - 616n + n),
    ],
  ])("follows %s", async (fields, expected) => {
    let seconds = 0;
    const recording = await recordingOf(`1.3|${fields}`, {
      now: () => 1000 * (1000 + seconds),
      random: () => 0.75,
    });
    const readAt = (time) => ((seconds = time), recording.get([1, 3]).value);
    expect([0, 1, 2, 10].map(readAt)).toEqual(expected);
  });
});

describe("a writecache row", () => {
  const FILE =
    "1.3.1|2:writecache|value=1\n1.3.2|4:writecache|hexvalue=00ff\n1.3.3|2|3\n1.3.4|2:numeric|rate=0";
  const seven = (arc) => ({ oid: [1, 3, arc], value: { type: "INTEGER", value: 7 } });

  function set(handler, ...varbinds) {
    const pdu = { type: "set", requestId: 1, errorStatus: "noError", errorIndex: 0, varbinds };
    const request = { requestId: 1, version: "v2c", contextName: "" };
    return new Responder().respond(pdu, { handler, view: FULL_VIEW, room: 1000 }, request);
  }

  it("keeps what is written in the store, for the next reading of the file too", async () => {
    const store = new MemoryStore();
    expect((await set(await recordingOf(FILE, { store }), seven(1))).errorStatus).toBe("noError");
    const values = (await recordingOf(FILE, { store })).scan(EVERYTHING, 2).map(({ value }) => value.value);
    expect(values.map((value) => (typeof value === "number" ? value : [...value]))).toEqual([7, [0, 255]]);
    expect((await recordingOf("1.3.1|66:writecache|value=2", { store })).get([1, 3, 1]).value).toBe(2);
  });

  it("is read from a store that answers later", async () => {
    const recording = await recordingOf(FILE, { store: { get: async () => seven(1).value } });
    expect((await recording.scan(EVERYTHING, 9)).map(({ value }) => value.value)).toEqual([
      7,
      expect.anything(),
      3,
      0,
    ]);
  });

  it.each([
    [2, "wrongType"],
    [3, "notWritable"],
    [4, "notWritable"],
    [5, "notWritable"],
  ])("stays as it was when row %i of the same SET is %s", async (arc, errorStatus) => {
    const recording = await recordingOf(FILE);
    expect(await set(recording, seven(1), seven(arc))).toMatchObject({ errorStatus, errorIndex: 2 });
    expect(recording.get([1, 3, 1]).value).toBe(1);
  });
});
