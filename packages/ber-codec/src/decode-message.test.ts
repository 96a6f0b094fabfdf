import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { message, scopedPdu, SEEDED } from "../test/arbitraries.js";
import { bytes, communityMessage, element, pdu } from "../test/ber.js";
import { decodeMessage, decodeScopedPdu, encodeMessage, Encoder } from "./index.js";

describe("community messages", () => {
  it("reads the GetBulkRequest of RFC 3417 §8.1, with its long-form length", () => {
    const example = `a5 820039 02 04 54525d76 02 01 01 02 01 02 30 2b
      30 0b 06 07 2b060102010103 05 00
      30 0d 06 09 2b0601020104160102 05 00
      30 0d 06 09 2b0601020104160104 05 00`.replaceAll("\n", "");
    expect(decodeMessage(communityMessage(1, example))).toEqual({
      version: "v2c",
      community: bytes("70"),
      pdu: {
        type: "getBulk",
        requestId: 1414684022,
        nonRepeaters: 1,
        maxRepetitions: 2,
        varbinds: [
          [1, 3],
          [4, 22, 1, 2],
          [4, 22, 1, 4],
        ].map((arcs) => ({ oid: [1, 3, 6, 1, 2, 1, ...arcs], value: { type: "NULL" } })),
      },
    });
  });

  it("marks one unreadable value, and keeps the varbinds around it", () => {
    const { pdu: response } = decodeMessage(communityMessage(1, pdu("a2", "020101", "0200", "020103")));
    expect(response.varbinds.map(({ value }) => value.value ?? value.type)).toEqual([1, "unreadable", 3]);
  });

  it("gives back a request-id that its sender took for unsigned", () => {
    const request = bytes("3017 020101 040170 a00f 020500fffffffe 020100 020100 3000");
    expect(encodeMessage(decodeMessage(request))).toEqual(request);
  });

  it("reads an unknown error-status as genErr", () => {
    const response = communityMessage(1, element("a2", "020107 020163 020100 3000"));
    expect(decodeMessage(response).pdu.errorStatus).toBe("genErr");
  });

  it("reads a v1 trap whose agent-addr is empty", () => {
    const trap = communityMessage(0, element("a4", "06022b06 4000 020106 020109 430105 3000"));
    expect(decodeMessage(trap).pdu).toMatchObject({ agentAddress: "0.0.0.0", specificTrap: 9, timestamp: 5 });
  });

  it("ignores padding after the message", () => {
    const request = communityMessage(1, pdu("a0", "0500"));
    expect(decodeMessage(Uint8Array.of(...request, 0, 0)).pdu.type).toBe("get");
  });

  it("takes a Counter64 in a v1 response", () => {
    expect(decodeMessage(communityMessage(0, pdu("a2", "460101"))).pdu.varbinds[0].value.value).toBe(1n);
  });

  it.each([2, 4])("tells the version number %i from a parse error", (version) => {
    expect(decodeMessage(communityMessage(version, "ff")).problem).toBe("badVersion");
  });

  it.each([
    ["nothing", bytes("")],
    ["a claimed length of 4 GiB", bytes("30 84 ffffffff 020101")],
    ["a length of 126 octets", bytes(`30 fe ${"ff".repeat(126)}`)],
    ["an indefinite length", bytes("30 80 020101 0000")],
    ["an empty version", bytes("30 02 0200")],
    ["an unknown PDU", communityMessage(1, pdu("a9"))],
    ["GETBULK in v1", communityMessage(0, pdu("a5"))],
    ["a v1 trap in v2c", communityMessage(1, element("a4", "06022b06 4000 020106 020109 430105 3000"))],
    ["a Counter64 in a v1 SET", communityMessage(0, pdu("a3", "460101"))],
    ["a varbind without a value", communityMessage(1, pdu("a0", ""))],
    ["a varbind with two values", communityMessage(1, pdu("a0", "0500 0500"))],
    ["a value that runs past its varbind", communityMessage(1, pdu("a0", "0404", "0500"))],
    ["an empty name", communityMessage(1, element("a0", "020107 020100 020100 3006 3004 0600 0500"))],
    ["a request-id of 33 bits", communityMessage(1, element("a0", "02050100000000 020100 020100 3000"))],
  ])("calls %s a parse error", (_, input) => {
    expect(decodeMessage(input)).toEqual({ problem: "parseError", reason: expect.any(String) });
  });
});

describe("v3 messages", () => {
  const PLAIN = element("30", "0400 040163", pdu("a0"));
  function v3({ maxSize = "05c0", flags = "05", model = "03", user = "75", data = PLAIN }) {
    const header = element(
      "30",
      "020109",
      element("02", maxSize),
      element("04", flags),
      element("02", model),
    );
    const usm = element(
      "30",
      "04028001 020102 020103",
      element("04", user),
      element("04", "d1d2d3"),
      "0401aa",
    );
    return bytes(element("30", "020103", header, element("04", usm), data));
  }

  it("reads the header and the USM parameters, and finds the digest", () => {
    const input = v3({});
    const decoded = decodeMessage(input);
    expect(decoded).toMatchObject({
      messageId: 9,
      maxSize: 1472,
      securityLevel: "authNoPriv",
      reportable: true,
      security: {
        engineId: bytes("8001"),
        engineBoots: 2,
        engineTime: 3,
        userName: bytes("75"),
        salt: bytes("aa"),
      },
      scopedPdu: { contextName: bytes("63"), pdu: { type: "get" } },
    });
    expect(input.slice(decoded.digestOffset, decoded.digestOffset + 3)).toEqual(bytes("d1d2d3"));
  });

  it("leaves an encrypted scoped PDU as it is", () => {
    expect(decodeMessage(v3({ flags: "03", data: "0402c1c2" })).scopedPdu).toEqual(bytes("c1c2"));
  });

  it("takes a msgMaxSize of 484 and a user name of 32 octets", () => {
    expect(decodeMessage(v3({ maxSize: "01e4", user: "75".repeat(32) })).maxSize).toBe(484);
  });

  it.each([
    [{ model: "04" }, "unknownSecurityModel"],
    [{ flags: "02" }, "invalidMessage"],
    [{ flags: "" }, "parseError"],
    [{ maxSize: "01e3" }, "parseError"],
    [{ user: "75".repeat(33) }, "parseError"],
    [{ flags: "03" }, "parseError"],
    [{ data: "0402c1c2" }, "parseError"],
  ])("refuses %j as %s", (fields, problem) => {
    expect(decodeMessage(v3(fields)).problem).toBe(problem);
  });

  it("reads a scoped PDU by itself, whatever padding follows", () => {
    const encoder = new Encoder();
    const property = fc.property(scopedPdu, fc.uint8Array({ maxLength: 7 }), (sent, padding) => {
      expect(decodeScopedPdu(Uint8Array.of(...encoder.scopedPdu(sent), ...padding))).toEqual(sent);
    });
    fc.assert(property, SEEDED);
  });
});

describe("any message", () => {
  it("reads back as it was written", () => {
    const property = fc.property(message, (sent) => {
      expect({ ...decodeMessage(encodeMessage(sent)), digestOffset: undefined }).toEqual(sent);
    });
    fc.assert(property, SEEDED);
  });

  it("is a parse error when it is cut short", () => {
    const property = fc.property(message, fc.nat(), (sent, cut) => {
      const whole = encodeMessage(sent);
      expect(decodeMessage(whole.subarray(0, cut % whole.length)).problem).toBe("parseError");
    });
    fc.assert(property, SEEDED);
  });

  it("when damaged, is refused or reads as something that can be sent again", () => {
    const damage = fc.array(fc.tuple(fc.nat(), fc.nat(255)), { minLength: 1, maxLength: 3 });
    const property = fc.property(message, damage, (sent, changes) => {
      const input = encodeMessage(sent);
      for (const [at, octet] of changes) input[at % input.length] = octet;
      const decoded = decodeMessage(input);
      if ("problem" in decoded) return;
      expect({ ...decodeMessage(encodeMessage(decoded)), digestOffset: 0 }).toEqual({
        ...decoded,
        digestOffset: 0,
      });
    });
    fc.assert(property, { ...SEEDED, numRuns: 1000 });
  });
});
