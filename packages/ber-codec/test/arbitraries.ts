import { END_OF_MIB_VIEW, NO_SUCH_INSTANCE, NO_SUCH_OBJECT, NULL } from "@mibkit/oid";
import fc from "fast-check";
import { ERROR_STATUSES } from "../src/index.js";

export const SEEDED = { seed: 3416, numRuns: 300 };

const plain = <Shape extends Record<string, fc.Arbitrary<unknown>>>(shape: Shape) =>
  fc.record(shape, { noNullPrototype: true });

/** Numbers of every width, so that each length of their encodings comes up. */
const unsigned = (bits: number) =>
  fc.integer({ min: 0, max: bits }).chain((width) => fc.bigInt({ min: 0n, max: 2n ** BigInt(width) - 1n }));
const unsigned32 = unsigned(32).map(Number);
const unsigned31 = unsigned(31).map(Number);
const signed32 = fc.tuple(unsigned31, fc.boolean()).map(([size, negative]) => (negative ? ~size : size));
const octets = (maxLength: number) => fc.uint8Array({ maxLength, size: "max" });
const address = fc.ipV4();

const root = fc.oneof(fc.tuple(fc.nat(1), fc.nat(39)), fc.tuple(fc.constant(2), unsigned32));
export const oid = fc.tuple(root, fc.array(unsigned32, { maxLength: 30 })).map((parts) => parts.flat());

export const value = fc.oneof(
  plain({ type: fc.constant("INTEGER"), value: signed32 }),
  plain({ type: fc.constantFrom("Counter32", "Gauge32", "TimeTicks"), value: unsigned32 }),
  plain({ type: fc.constant("Counter64"), value: unsigned(64) }),
  plain({ type: fc.constantFrom("OCTET STRING", "Opaque"), value: octets(300) }),
  plain({ type: fc.constant("OBJECT IDENTIFIER"), value: oid }),
  plain({ type: fc.constant("IpAddress"), value: address }),
  fc.constantFrom(NULL, NO_SUCH_OBJECT, NO_SUCH_INSTANCE, END_OF_MIB_VIEW),
);

export const varbind = plain({ oid, value });
const varbinds = fc.array(varbind, { maxLength: 5 });

const pdu = fc.oneof(
  plain({
    type: fc.constantFrom("get", "getNext", "response", "set", "inform", "trap", "report"),
    requestId: signed32,
    errorStatus: fc.constantFrom(...ERROR_STATUSES),
    errorIndex: unsigned31,
    varbinds,
  }),
  plain({
    type: fc.constant("getBulk"),
    requestId: signed32,
    nonRepeaters: signed32,
    maxRepetitions: signed32,
    varbinds,
  }),
);

const trapV1 = plain({
  type: fc.constant("trapV1"),
  enterprise: oid,
  agentAddress: address,
  genericTrap: fc.nat(6),
  specificTrap: signed32,
  timestamp: unsigned32,
  varbinds,
});

const v3Header = {
  version: fc.constant("v3"),
  messageId: unsigned31,
  maxSize: fc.integer({ min: 484, max: 2 ** 31 - 1 }),
  reportable: fc.boolean(),
  security: plain({
    engineId: octets(32),
    engineBoots: unsigned31,
    engineTime: unsigned31,
    userName: octets(32),
    digest: octets(48),
    salt: octets(8),
  }),
};

export const scopedPdu = plain({ contextEngineId: octets(32), contextName: octets(32), pdu });

export const v3Message = fc.oneof(
  plain({ ...v3Header, securityLevel: fc.constantFrom("noAuthNoPriv", "authNoPriv"), scopedPdu }),
  plain({ ...v3Header, securityLevel: fc.constant("authPriv"), scopedPdu: octets(400) }),
);

export const message = fc.oneof(
  plain({ version: fc.constant("v1"), community: octets(20), pdu: trapV1 }),
  plain({ version: fc.constant("v2c"), community: octets(200), pdu }),
  v3Message,
);
