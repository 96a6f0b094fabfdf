import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { ascii, bytes, MAC, part, STATE, syntax, TEXT } from "../test/samples.js";
import { decodeIndex, encodeIndex } from "./index.js";

const OID = syntax("OBJECT IDENTIFIER");
const NETWORK_ADDRESS = syntax("IpAddress", { chain: [{ module: "RFC1155-SMI", name: "NetworkAddress" }] });
const HINTED_AS_FIXED = syntax("OCTET STRING", { displayHint: "1d.1d.1d.1d" });

describe("table indexes", () => {
  it("takes a negative size for no fixed length", () => {
    const index = [part(syntax("OCTET STRING", { sizes: [{ min: -1n, max: -1n }] }))];
    expect(encodeIndex(index, decodeIndex(index, [1, 97]))).toEqual([1, 97]);
  });

  it.each([
    ["an integer", part(syntax("Gauge32")), 2 ** 32 - 1, [2 ** 32 - 1]],
    ["a string", part(TEXT), ascii("ab"), [2, 97, 98]],
    ["an empty string", part(TEXT), bytes(), [0]],
    ["an IMPLIED string", part(TEXT, true), ascii("ab"), [97, 98]],
    ["a fixed-size string", part(MAC), bytes(1, 2, 3, 4, 5, 6), [1, 2, 3, 4, 5, 6]],
    ["a string by its syntax, not its hint", part(HINTED_AS_FIXED), bytes(192, 0, 2, 1), [4, 192, 0, 2, 1]],
    ["an OID", part(OID), [1, 3, 600], [3, 1, 3, 600]],
    ["an IMPLIED OID", part(OID, true), [1, 3, 600], [1, 3, 600]],
    ["an IpAddress", part(syntax("IpAddress")), "192.0.2.1", [192, 0, 2, 1]],
    ["a NetworkAddress", part(NETWORK_ADDRESS), "192.0.2.1", [1, 192, 0, 2, 1]],
  ])("encodes and decodes %s", (_, only, value, arcs) => {
    const values = [
      { type: "INTEGER", value: 1 },
      { type: only.syntax.wire, value },
    ] as never;
    expect(encodeIndex([part(STATE), only], values)).toEqual([1, ...arcs]);
    expect(decodeIndex([part(STATE), only], [1, ...arcs])).toEqual(values);
  });

  it.each([
    ["too few arcs", part(STATE), []],
    ["too many arcs", part(STATE), [1, 1]],
    ["a missing length", part(TEXT), []],
    ["a length past the end", part(TEXT), [2 ** 32 - 1, 1]],
    ["an arc that is no octet", part(TEXT), [1, 256]],
    ["a short address", part(syntax("IpAddress")), [1, 2, 3]],
    ["an unknown kind of address", part(NETWORK_ADDRESS), [2, 192, 0, 2, 1]],
  ])("finds no index in %s", (_, only, arcs) => {
    expect(decodeIndex([only], arcs)).toBeUndefined();
  });

  it("refuses values that cannot be the index", () => {
    expect(() => encodeIndex([part(STATE)], [])).toThrow("(acmeKey), but got 0");
    expect(() => encodeIndex([part(STATE)], [{ type: "INTEGER", value: -1 }])).toThrow("0..4294967295");
    expect(() => encodeIndex([part(STATE)], [{ type: "Gauge32", value: 1 }])).toThrow(
      "INTEGER for the index acmeKey",
    );
    expect(() => encodeIndex([part(MAC)], [{ type: "OCTET STRING", value: bytes(1) }])).toThrow("6 octets");
  });

  it("encodes whatever it decodes to the same arcs", () => {
    const anyPart = fc.constantFrom(
      part(STATE),
      part(TEXT),
      part(TEXT, true),
      part(OID),
      part(NETWORK_ADDRESS),
    );
    let decoded = 0;
    const property = fc.property(
      fc.array(anyPart, { maxLength: 3 }),
      fc.array(fc.constantFrom(0, 1, 2, 300)),
      (index, arcs) => {
        const values = decodeIndex(index, arcs);
        if (values) expect(encodeIndex(index, values)).toEqual(arcs);
        if (values) decoded++;
      },
    );
    fc.assert(property, { seed: 4, numRuns: 2000 });
    expect(decoded).toBeGreaterThan(100);
  });
});
