import { MibRegistry } from "@mibkit/mib";
import { standardMib } from "@mibkit/standard-mibs";
import { describe, expect, it } from "vitest";
import { integer, names, numbered, octets, serving, text, varbindsOf } from "../test/scripted-agent.js";
import { scripted } from "../test/sessions.js";
import { NameError, ProtocolError, ResponseError, ValueError } from "./index.js";

const VALUES = numbered(120);
const OIDS = Object.keys(VALUES).slice(0, 120);
const answer = serving(VALUES);
const sizes = (sent) => sent.map(({ pdu }) => pdu.varbinds.length);

/** A response in which every length has the long form, around these octets as the only value. */
function longFormResponse({ requestId }, value) {
  const element = (tag, ...parts) => [tag, 0x82, 0, parts.flat().length, ...parts.flat()];
  const id = [24, 16, 8, 0].map((shift) => (requestId >> shift) & 0xff);
  const varbinds = element(0x30, element(0x30, element(6, 0x2b, 6), value));
  const pdu = element(0xa2, element(2, 0, id), element(2, 0), element(2, 0), varbinds);
  return Uint8Array.from(element(0x30, element(2, 1), element(4, 0x70), pdu));
}

describe("get", () => {
  it("gives one reading for one OID, and a list for a list", async () => {
    const { session } = scripted(answer);
    expect(await session.get([1, 3, 6, 1, 9, 2])).toEqual({ oid: [1, 3, 6, 1, 9, 2], value: integer(2) });
    expect(names(await session.get([".1.3.6.1.9.3", [1, 3, 6, 1, 9, 1]]))).toEqual([OIDS[2], OIDS[0]]);
    expect(await session.get([])).toEqual([]);
  });

  it.each([
    ["the largest Counter64", [0x46, 9, 0, ...Array(8).fill(0xff)], 2n ** 64n - 1n],
    ["the largest arc", [6, 6, 0x2b, 0x8f, 0xff, 0xff, 0xff, 0x7f], [1, 3, 2 ** 32 - 1]],
    ["the OID 2.46", [6, 1, 126], [2, 46]],
    ["a padded integer", [2, 4, 0, 0, 0, 5], 5],
    ["a Counter32 without its leading zero", [0x41, 4, 0xff, 0xff, 0xff, 0xfe], 2 ** 32 - 2],
    ["an Opaque float", [0x44, 7, 0x9f, 0x78, 4, 0x3f, 0xc0, 0, 0], 1.5],
    ["an Opaque double", [0x44, 11, 0x9f, 0x79, 8, 0xc0, 4, 0, 0, 0, 0, 0, 0], -2.5],
  ])("reads %s, inside long-form lengths", async (_, value, plain) => {
    expect((await scripted((pdu) => longFormResponse(pdu, value)).session.get("1.3.6")).plain).toEqual(plain);
  });

  it("tells a missing row from a missing object, and in v1 names the varbind", async () => {
    const readings = await scripted(answer).session.get(["1.3.6.1.9.999", "1.3.6.1.8.0"]);
    expect(readings.map(({ text, plain }) => [text, plain])).toEqual([
      ["noSuchInstance", undefined],
      ["noSuchObject", undefined],
    ]);
    const failing = scripted(answer, { version: "v1" }).session.get(OIDS.with(70, "1.3.6.1.9.999"));
    await expect(failing).rejects.toThrow(ResponseError);
    await expect(failing).rejects.toMatchObject({
      status: "noSuchName",
      position: 70,
      varbind: { oid: [1, 3, 6, 1, 9, 999] },
    });
    await expect(failing).rejects.toThrow("noSuchName at 1.3.6.1.9.999");
  });

  it("sends 50 varbinds in one request, and more in parts", async () => {
    const { session, sent } = scripted(answer);
    await session.get(OIDS.slice(0, 50));
    expect(names(await session.get(OIDS.slice(0, 51)))).toEqual(OIDS.slice(0, 51));
    expect(sizes(sent)).toEqual([50, 50, 1]);
  });

  it("splits on tooBig, keeps the order, and remembers the size", async () => {
    const { session, sent } = scripted((pdu) =>
      pdu.varbinds.length > 12 ? { errorStatus: "tooBig", varbinds: [] } : answer(pdu),
    );
    expect(names(await session.get(OIDS.slice(0, 40)))).toEqual(OIDS.slice(0, 40));
    expect(names(await session.getNext(OIDS.slice(0, 20)))).toEqual(OIDS.slice(1, 21));
    expect(sizes(sent)).toEqual([40, 20, 10, 10, 10, 10, 10, 10]);
  });

  it("fails when one varbind is too big, and when the error-index is out of range", async () => {
    const { session } = scripted(() => ({ errorStatus: "tooBig", errorIndex: 9 }));
    await expect(session.get(OIDS.slice(0, 4))).rejects.toMatchObject({
      status: "tooBig",
      varbind: undefined,
    });
  });

  it("takes the answer for an OID of one arc, which travels with two", async () => {
    const { session } = scripted(() => ({ varbinds: varbindsOf({ "1.0": integer(2) }) }));
    expect((await session.get("1")).oid).toEqual([1, 0]);
  });

  it.each([
    [{}, /asked for 1 varbinds, and got 0/],
    [{ "1.3.6.1.9.2": integer(2) }, /asked for 1.3.6.1.9.1, and got 1.3.6.1.9.2/],
  ])("refuses the answer %j to another question", async (values, message) => {
    const failing = scripted(() => ({ varbinds: varbindsOf(values) })).session.get(OIDS[0]);
    await expect(failing).rejects.toThrow(ProtocolError);
    await expect(failing).rejects.toThrow(message);
  });
});

describe("getBulk", () => {
  it("passes its two numbers on", async () => {
    const readings = await scripted(answer).session.getBulk([OIDS[0], OIDS[9]], {
      nonRepeaters: 1,
      maxRepetitions: 2,
    });
    expect(names(readings)).toEqual([OIDS[1], OIDS[10], OIDS[11]]);
  });

  it("lowers its repetitions on tooBig", async () => {
    const { session } = scripted((pdu) => (pdu.maxRepetitions > 7 ? { errorStatus: "tooBig" } : answer(pdu)));
    expect(await session.getBulk("1.3.6.1.9")).toHaveLength(6);
  });

  it("is refused in v1", async () => {
    await expect(scripted(answer, { version: "v1" }).session.getBulk("1.3")).rejects.toThrow(
      "SNMPv1 has no GETBULK",
    );
  });
});

describe("set", () => {
  it("is never split", async () => {
    const { session, sent } = scripted(() => ({ errorStatus: "tooBig" }));
    await expect(session.set(OIDS.map((oid) => ({ oid, value: integer(0) })))).rejects.toMatchObject({
      status: "tooBig",
    });
    expect(sizes(sent)).toEqual([120]);
  });

  it.each([
    [5, /no MIB gives its type/],
    [integer(2 ** 31), /does not fit the type INTEGER/],
  ])("sends nothing for the value %j", async (value, message) => {
    const { session, sent } = scripted(answer);
    await expect(session.set(OIDS[0], value)).rejects.toThrow(message);
    expect(sent).toEqual([]);
  });
});

describe("with a registry", () => {
  const registry = new MibRegistry([standardMib("SNMPv2-MIB"), standardMib("IF-MIB")]);
  const device = serving({
    "1.3.6.1.2.1.2.2.1.6.3": octets(0, 0, 0x5e, 0, 0x53, 1),
    "1.3.6.1.2.1.2.2.1.8.3": integer(2),
  });

  it("takes names, and gives labels, hinted text and indexes", async () => {
    const [address, status] = await scripted(device, { registry }).session.get([
      "ifPhysAddress.3",
      "IF-MIB::ifOperStatus.3",
    ]);
    expect(address.text).toBe("00:00:5e:00:53:01");
    expect([status.name, status.plain, status.index, status.object.name]).toEqual([
      "IF-MIB::ifOperStatus.3",
      "down",
      { ifIndex: 3 },
      "ifOperStatus",
    ]);
  });

  it("writes plain values, checked by the MIB", async () => {
    const { session, sent } = scripted(device, { registry });
    await session.set([
      { oid: "sysName.0", value: "core" },
      { oid: "ifAdminStatus.3", value: "down" },
    ]);
    expect(sent[0].pdu.varbinds.map(({ value }) => value)).toEqual([text("core"), integer(2)]);
    await expect(session.set("ifAdminStatus.3", "sideways")).rejects.toThrow(ValueError);
  });

  it("names the object in an agent's refusal", async () => {
    const { session } = scripted(() => ({ errorStatus: "notWritable", errorIndex: 1 }), { registry });
    await expect(session.set("sysDescr.0", "x")).rejects.toThrow("notWritable at SNMPv2-MIB::sysDescr.0");
  });

  it("is what a name needs", async () => {
    const failing = scripted(device).session.get("sysName.0");
    await expect(failing).rejects.toThrow(NameError);
    await expect(failing).rejects.toThrow("give the session a registry");
  });
});
