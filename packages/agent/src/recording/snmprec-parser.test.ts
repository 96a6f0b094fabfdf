import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { EVERYTHING, linesOf, recordingOf } from "../../test/recordings.js";
import { formatSnmprecLine } from "./index.js";

const text = (string) => new TextEncoder().encode(string);

it.each([
  ["2|-2147483648", "INTEGER", -(2 ** 31)],
  [" 2 | +7 ", "INTEGER", 7],
  ["2x|ff", "INTEGER", -1],
  ["4| a|b # c ", "OCTET STRING", text(" a|b # c ")],
  ["4|", "OCTET STRING", text("")],
  ["4|Zürich à", "OCTET STRING", text("Zürich à")],
  ["4X|00FF", "OCTET STRING", Uint8Array.of(0, 255)],
  ["4e|\\x00a\\n\\\\\\101\\q", "OCTET STRING", text("\0a\n\\A\\q")],
  ["5|", "NULL", undefined],
  ["6|.1.3.4294967295", "OBJECT IDENTIFIER", [1, 3, 2 ** 32 - 1]],
  ["64|192.0.2.010", "IpAddress", "192.0.2.10"],
  ["64|J}M ", "IpAddress", "74.125.77.32"],
  ["64|À¨AB", "IpAddress", "192.168.65.66"],
  ["64x|c0000201", "IpAddress", "192.0.2.1"],
  ["64x|312e322e332e34", "IpAddress", "1.2.3.4"],
  ["65|4294967295", "Counter32", 2 ** 32 - 1],
  ["66|0", "Gauge32", 0],
  ["67|100", "TimeTicks", 100],
  ["68x|9f7804", "Opaque", Uint8Array.of(0x9f, 0x78, 4)],
  ["70|18446744073709551615", "Counter64", 2n ** 64n - 1n],
])("reads %j", async (fields, type, value) => {
  expect((await recordingOf(`1.3.1|${fields}\n`)).get([1, 3, 1])).toEqual({ type, value });
});

it("sorts rows, keeps the first of a repeated OID, and passes over comments and exceptions", async () => {
  const file = "# ACME\n1.3.10|2|1\n\n.1.3.9|2|2\n1.3.10|2|3\n  # note\n1.3.9.0|2|4\n1.3.11|130|";
  expect(await linesOf(file)).toEqual(["1.3.9|2|2", "1.3.9.0|2|4", "1.3.10|2|1"]);
});

it("warns of what only snmpsim can do, and serves the rest", async () => {
  const recording = await recordingOf(
    "1.3.1|4:delay|value=a, b,wait=5\n1.3.2|:sql|x\n1.3.3|:sql|y\n1.3.4|4:subprocess|date\n1.3.5|2:writecache|value=1,vlist=eq:1:x",
  );
  expect(recording.scan(EVERYTHING, 9).map(formatSnmprecLine)).toEqual(["1.3.1|4|a, b", "1.3.5|2|1"]);
  expect(recording.warnings.map((warning) => warning.replace(/^.*?device:/, ""))).toEqual([
    "1: served as a fixed value: a row of snmpsim's delay module",
    "2: left out: a subtree of snmpsim's sql module (2 lines)",
    "4: left out: a row of snmpsim's subprocess module",
    '5: ignored: the option "vlist"',
  ]);
});

describe("a bad line", () => {
  it.each([
    ["1.3.2|2", "expected OID|TAG|VALUE"],
    ["sysName.0|4|a", '"sysName.0" is not a numeric OID'],
    ["1.3.4294967296|4|a", "is not a numeric OID"],
    ["7.3|4|a", "does not start as an OID can"],
    ["1|4|a", "too short"],
    ["1.3.2|99|a", '"99" is not a tag'],
    ["1.3.2||a", '"" is not a tag'],
    ["1.3.2|2|", "not a whole number"],
    ["1.3.2|2|2147483648", "outside the range of INTEGER, -2147483648 to 2147483647"],
    ["1.3.2|65|-1", "outside the range of Counter32"],
    ["1.3.2|70|18446744073709551616", "outside the range of Counter64"],
    ["1.3.2|4x|abc", "not pairs of hex digits"],
    ["1.3.2|4e|\\xg", "unfinished escape"],
    ["1.3.2|64|192.0.2.256", "not an IPv4 address"],
    ["1.3.2|64x|c000", "not a valid IpAddress"],
    ["1.3.2|4:numeric|min=1", "cannot be of the type OCTET STRING"],
    ["1.3.2|2:numeric|rate=fast", "rate must be a number"],
    ["1.3.2|2:numeric|function=exit", "function must be one of sin"],
    ["1.3.2|2:numeric|min=2,max=1", "min is above max"],
    ["1.3.2|2|a\x1b[2J", "a\\x1b[2J"],
  ])("%j is reported with its number", async (line, reason) => {
    const error = await recordingOf(`# ACME\n1.3.1|2|1\n${line}\n`).catch((error) => error);
    expect(error).toMatchObject({ name: "RecordingError", line: 3 });
    expect(error.message).toMatch(/device:3: /);
    expect(error.message).toContain(reason);
  });

  it("is reported together with the next ones", async () => {
    await expect(recordingOf(`title\n1.3.1|2|1\n${"x\n".repeat(50)}`)).rejects.toThrow(
      /:1: .* \(other bad lines: 3, 4, 5, 6, 7, 8, 9, 10, 11 and more\)$/,
    );
  });

  it("is one whose string has more than 65,535 octets", async () => {
    expect((await recordingOf(`1.3|4|${"a".repeat(65_535)}`)).get([1, 3]).value).toHaveLength(65_535);
    await expect(recordingOf(`1.3|4|${"a".repeat(65_536)}`)).rejects.toThrow("has 65536 octets");
  });
});

describe("writing", () => {
  it("reads back whatever it writes", async () => {
    const typed = (types, value) => fc.record({ type: fc.constantFrom(...types), value });
    const value = fc.oneof(
      typed(["INTEGER"], fc.integer()),
      typed(["Counter32", "Gauge32", "TimeTicks"], fc.nat(2 ** 32 - 1)),
      typed(["Counter64"], fc.bigInt(0n, 2n ** 64n - 1n)),
      typed(["OCTET STRING", "Opaque"], fc.oneof(fc.uint8Array({ size: "medium" }), fc.string().map(text))),
      typed(["IpAddress"], fc.ipV4()),
      typed(
        ["OBJECT IDENTIFIER"],
        fc.array(fc.nat()).map((arcs) => [1, 3, ...arcs]),
      ),
      fc.constant({ type: "NULL" }),
    );
    const rows = fc.sample(value, { seed: 6, numRuns: 1000 }).map((value, i) => ({ oid: [1, 3, i], value }));
    const recording = await recordingOf(rows.map(formatSnmprecLine).join("\n"));
    expect(recording.scan(EVERYTHING, Infinity)).toEqual(rows);
  });

  it.each(["a\n1.3.2|2|1", "a|b", "a ", " a"])("puts %j in hex", (string) => {
    const line = formatSnmprecLine({ oid: [1, 3], value: { type: "OCTET STRING", value: text(string) } });
    expect(line).toBe(`1.3|4x|${Buffer.from(string).toString("hex")}`);
  });

  it("keeps an unreadable value as a comment", () => {
    const value = { type: "unreadable", tag: 64, bytes: Uint8Array.of(1), reason: "IpAddress of length 1" };
    expect(formatSnmprecLine({ oid: [1, 3], value })).toBe("# 1.3|64x|01 (IpAddress of length 1)");
  });
});
