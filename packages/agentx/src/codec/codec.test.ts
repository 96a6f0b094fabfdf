import { ERROR_STATUSES } from "@mibkit/ber-codec";
import { formatHex, MAX_ARC, tryParseHex } from "@mibkit/oid";
import fc from "fast-check";
import { expect, it } from "vitest";
import { decodePacket, encodePacket, packetSize } from "../index.js";
import { varbindSizeBound } from "./encode.js";
import { AGENTX_ERRORS, CLOSE_REASONS, response } from "./pdu.js";

const { array, boolean, constant, constantFrom, nat, oneof, record } = fc;
const uint32 = oneof(nat(300), fc.integer({ min: 0, max: MAX_ARC }));
const oid = fc.tuple(constantFrom([1, 3, 6, 1], [1, 3], [2]), array(uint32)).map((parts) => parts.flat());
const optional = (arbitrary) => fc.option(arbitrary, { nil: undefined });
const typed = (types, fields = {}) => record({ type: constantFrom(...types.split("|")), ...fields });
const value = oneof(
  typed("INTEGER", { value: fc.integer() }),
  typed("Counter32|Gauge32|TimeTicks", { value: uint32 }),
  typed("Counter64", { value: fc.bigInt(0n, 2n ** 64n - 1n) }),
  typed("OCTET STRING|Opaque", { value: fc.uint8Array() }),
  typed("OBJECT IDENTIFIER", { value: oid }),
  typed("IpAddress", { value: fc.ipV4() }),
  typed("NULL|noSuchObject|noSuchInstance|endOfMibView"),
);
const context = fc.string({ unit: "grapheme" });
const varbinds = array(record({ oid, value }));
const ranges = array(record({ from: oid, inclusive: boolean(), before: optional(oid) }));
const region = record({
  subtree: oid,
  priority: nat(255),
  range: optional(record({ position: constant(1), upperBound: uint32 })),
});
const pdu = oneof(
  typed("open", { timeoutSeconds: nat(255), id: oid, description: context }),
  typed("close", { reason: constantFrom(...CLOSE_REASONS) }),
  typed("register", { context, region, timeoutSeconds: nat(255), instance: boolean() }),
  typed("unregister", { context, region }),
  typed("get|getNext", { context, ranges }),
  typed("getBulk", { context, ranges, nonRepeaters: nat(65_535), maxRepetitions: nat(65_535) }),
  typed("testSet|notify|indexDeallocate", { context, varbinds }),
  typed("commitSet|undoSet|cleanupSet"),
  typed("ping", { context }),
  typed("indexAllocate", { context, varbinds, choice: constantFrom("given", "new", "any") }),
  typed("addAgentCaps", { context, id: oid, description: context }),
  typed("removeAgentCaps", { context, id: oid }),
  typed("response", {
    uptime: uint32,
    error: constantFrom(...ERROR_STATUSES, ...AGENTX_ERRORS),
    index: nat(65_535),
    varbinds,
  }),
);
const packet = record({
  header: record({ sessionId: uint32, transactionId: uint32, packetId: uint32, bigEndian: boolean() }),
  pdu,
});

const header = { sessionId: 1, transactionId: 2, packetId: 3, bigEndian: true };
const encode = (pdu, bigEndian = true) => encodePacket({ header: { ...header, bigEndian }, pdu });
const withValue = (value) => encode(response("noError", 0, [{ oid: [1], value }]));

it("reads back any packet, in either byte order", () => {
  const roundTrip = (sent) => void expect(decodePacket(encodePacket(sent))).toEqual(sent);
  fc.assert(fc.property(packet, roundTrip), { seed: 1, numRuns: 500 });
});

it("never underestimates the size of a varbind", () => {
  const isBound = (varbind) =>
    encode(response("noError", 0, [varbind])).length - 28 <= varbindSizeBound(varbind);
  fc.assert(fc.property(record({ oid, value }), isBound), { seed: 1 });
});

it("gives a PDU or a reason for any damage behind the version", () => {
  const survives = (sent, position, octet) => {
    const bytes = encodePacket(sent);
    const at = position % bytes.length;
    fc.pre(at === 1 || at >= 20);
    bytes[at] = octet;
    const result = decodePacket(bytes);
    return "pdu" in result || result.reason.length > 0;
  };
  fc.assert(fc.property(packet, nat(), nat(255), survives), { seed: 1, numRuns: 500 });
});

it("lays out the registration of a row as RFC 2741 §6.2.3 shows it", () => {
  const region = {
    subtree: [1, 3, 6, 1, 2, 1, 2, 2, 1, 1, 7],
    priority: 127,
    range: { position: 10, upperBound: 22 },
  };
  const bytes = encode({ type: "register", context: "", region, timeoutSeconds: 5, instance: false });
  const words = `01031000 00000001 00000002 00000003 00000024
    057f0a00 06020000 00000001 00000002 00000002 00000001 00000001 00000007 00000016`;
  expect(formatHex(bytes)).toBe(formatHex(tryParseHex(words)));
});

it("turns numbers round in little-endian order, but not octet strings or addresses", () => {
  const varbinds = [
    { oid: [5], value: { type: "Counter64", value: 0x0102030405060708n } },
    { oid: [6], value: { type: "IpAddress", value: "192.0.2.1" } },
  ];
  const words = `01080800 01000000 02000000 03000000 30000000 03000000 6c616200
    46000000 01000000 05000000 08070605 04030201 40000000 01000000 06000000 04000000 c0000201`;
  expect(formatHex(encode({ type: "testSet", context: "lab", varbinds }, false))).toBe(
    formatHex(tryParseHex(words)),
  );
});

it.each([
  [
    "the null OID as 0.0",
    { type: "OBJECT IDENTIFIER", value: [] },
    { type: "OBJECT IDENTIFIER", value: [0, 0] },
  ],
  [
    "an OID that BER cannot carry as unreadable",
    { type: "OBJECT IDENTIFIER", value: [3, 1] },
    { type: "unreadable" },
  ],
  ["a short IpAddress as unreadable", { type: "IpAddress", value: "1.2.3" }, { type: "unreadable" }],
])("reads %s", (_, sent, received) => {
  expect(decodePacket(withValue(sent)).pdu.varbinds[0].value).toMatchObject(received);
});

it("takes an OID of 128 arcs, and no longer one", () => {
  const open = (length) =>
    encode({ type: "open", timeoutSeconds: 0, id: Array(length).fill(9), description: "" });
  expect(decodePacket(open(128)).pdu.id).toHaveLength(128);
  expect(() => open(129)).toThrow(/at most 128/);
  expect(decodePacket(open(124).with(25, 2)).reason).toMatch(/more than 128/);
});

it("takes a payload of 1 MiB, and no larger one", () => {
  const largest = withValue({ type: "Opaque", value: new Uint8Array(2 ** 20 - 24) });
  expect(packetSize(largest)).toBe(20 + 2 ** 20);
  expect(() => withValue({ type: "Opaque", value: new Uint8Array(2 ** 20 - 23) })).toThrow(/at most 1048576/);
  expect(() => packetSize(largest.subarray(0, 20).with(19, 4))).toThrow(/past the limit/);
});
