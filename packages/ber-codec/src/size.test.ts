import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { SEEDED, v3Message, varbind } from "../test/arbitraries.js";
import { encodeMessage, Encoder, encodeValue, varbindRoom, varbindSize, varbindsSizeBound } from "./index.js";

const withHeader = (length) => length + (length < 128 ? 2 : length < 256 ? 3 : 4);

it("knows a varbind's encoded size", () => {
  const property = fc.property(varbind, ({ oid, value }) => {
    const contents =
      encodeValue({ type: "OBJECT IDENTIFIER", value: oid }).length + encodeValue(value).length;
    expect(varbindSize({ oid, value })).toBe(withHeader(contents));
    expect(varbindsSizeBound([{ oid, value }])).toBeGreaterThanOrEqual(withHeader(contents));
  });
  fc.assert(property, SEEDED);
});

describe("the room for varbinds", () => {
  const filler = (size) => ({
    oid: [1, 3],
    value: { type: "OCTET STRING", value: new Uint8Array(size - 7) },
  });

  /** Its varbinds take exactly `size` octets, from 7 up. */
  function responseOf(size, requestId) {
    const hundreds = Math.floor((size - 7) / 100);
    const varbinds = [...Array(hundreds).fill(filler(100)), filler(size - 100 * hundreds)];
    return { type: "response", requestId, errorStatus: "noError", errorIndex: 0, varbinds };
  }

  function expectExact(envelope, requestId, maxSize, sizeWith) {
    const room = varbindRoom(envelope, requestId, maxSize);
    expect(sizeWith(responseOf(room, requestId))).toBeLessThanOrEqual(maxSize);
    expect(sizeWith(responseOf(room + 1, requestId))).toBeGreaterThan(maxSize);
  }

  it("is exact across each change in the size of a length", () => {
    const envelope = { version: "v2c", community: new Uint8Array(6) };
    const around = (size) => Array.from({ length: 70 }, (_, i) => size - 10 + i);
    for (const maxSize of [128, 256, 65_536].flatMap(around)) {
      expectExact(envelope, (maxSize ** 2) | 0, maxSize, (pdu) => encodeMessage({ ...envelope, pdu }).length);
    }
  });

  it("is exact in v3, plain or with a cipher's padding", () => {
    const encoder = new Encoder();
    const context = { contextEngineId: new Uint8Array(12), contextName: new Uint8Array(3) };
    const sizes = fc.integer({ min: 484, max: 1500 });
    const property = fc.property(
      v3Message,
      sizes,
      fc.constantFrom(1, 8),
      (header, maxSize, cipherBlockSize) => {
        expectExact({ ...header, ...context, cipherBlockSize }, 77, maxSize, (pdu) => {
          const blocks = Math.ceil(encoder.scopedPdu({ ...context, pdu }).length / cipherBlockSize);
          const isEncrypted = header.securityLevel === "authPriv";
          const scopedPdu = isEncrypted ? new Uint8Array(blocks * cipherBlockSize) : { ...context, pdu };
          return encodeMessage({ ...header, scopedPdu }).length;
        });
      },
    );
    fc.assert(property, SEEDED);
  });

  it("is negative when not even an empty list fits", () => {
    expect(varbindRoom({ version: "v1", community: new Uint8Array(500) }, 1, 484)).toBeLessThan(0);
  });
});
