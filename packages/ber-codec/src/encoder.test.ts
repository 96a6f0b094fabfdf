import fc from "fast-check";
import { expect, it } from "vitest";
import { SEEDED, v3Message } from "../test/arbitraries.js";
import { bytes, hex } from "../test/ber.js";
import { decodeMessage, encodeMessage, Encoder } from "./index.js";

const response = (...values) => ({
  version: "v2c",
  community: bytes("70"),
  pdu: {
    type: "response",
    requestId: 1,
    errorStatus: "noError",
    errorIndex: 0,
    varbinds: values.map((value) => ({ oid: [1, 3, 6], value })),
  },
});

it("writes every length and number in its shortest form", () => {
  expect(encodeMessage(response({ type: "Gauge32", value: 128 }))).toEqual(
    bytes("301d 020101 040170 a215 020101 020100 020100 300a 3008 06022b06 42020080"),
  );
});

it("reuses one buffer in an Encoder", () => {
  const encoder = new Encoder();
  expect(encoder.message(response()).buffer).toBe(encoder.message(response()).buffer);
});

it("leaves the result of encodeMessage alone afterwards", () => {
  const first = encodeMessage(response({ type: "INTEGER", value: 1 }));
  const before = hex(first);
  encodeMessage(response({ type: "INTEGER", value: 2 }));
  expect(hex(first)).toBe(before);
});

it("grows for a message that is larger than any datagram", () => {
  const message = response(...Array(700).fill({ type: "OCTET STRING", value: new Uint8Array(100).fill(9) }));
  expect(decodeMessage(new Encoder().message(message))).toEqual(message);
});

it("tells where the digest lies, as the decoder finds it", () => {
  const encoder = new Encoder();
  const property = fc.property(v3Message, (message) => {
    const { bytes, digestOffset } = encoder.v3Message(message);
    expect(digestOffset).toBe(decodeMessage(bytes).digestOffset);
  });
  fc.assert(property, SEEDED);
});

it("names an error-status that does not exist", () => {
  const message = response();
  message.pdu.errorStatus = "broken";
  expect(() => encodeMessage(message)).toThrow(/"broken" is not one of noError, tooBig/);
});
