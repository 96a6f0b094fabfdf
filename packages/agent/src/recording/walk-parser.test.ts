import { expect, it } from "vitest";
import { linesOf, recordingOf } from "../../test/recordings.js";

const hex = (text) => `4x|${Buffer.from(text).toString("hex")}`;

it.each([
  ["INTEGER: -5", "2|-5"],
  ["INTEGER: lower-layer-down(7)", "2|7"],
  ["INTEGER: 1500 octets (bytes)", "2|1500"],
  ["INTEGER: -.05 dB", "2|-5"],
  ["Gauge32: 23.5", "66|235"],
  ["Counter32: 4294967295", "65|4294967295"],
  ["Counter64: 18446744073709551615", "70|18446744073709551615"],
  ["Timeticks: (8640001) 1 day, 0:00:00.01", "67|8640001"],
  ["4200", "67|4200"],
  ["OID: .1.3.6.1", "6|1.3.6.1"],
  ["OID: ccitt.0", "6|0.0"],
  ["IpAddress: 192.0.2.1", "64|192.0.2.1"],
  ["Network Address: C0:00:02:01", "64|192.0.2.1"],
  ["NULL", "5|"],
  ["Wrong Type (should be Gauge32 or Unsigned32): Counter32: 9", "65|9"],
  ['""', "4|"],
  ["STRING: ", "4|"],
  ["STRING:", "4|"],
  ['STRING: "a \\"b\\" c:\\\\"', '4|a "b" c:\\'],
  ['STRING: "say "hi" now"', '4|say "hi" now'],
  ['STRING: "0.5" volts', "4|0.5"],
  ['STRING: "Ops" <ops@example.com>', '4|"Ops" <ops@example.com>'],
  ['STRING: "one\r\n\n# two\n.1.3.9 = INTEGER: 3\n"', hex("one\r\n\n# two\n.1.3.9 = INTEGER: 3\n")],
  ["STRING: one\r\ntwo = 2\n", hex("one\r\ntwo = 2\n")],
  ["STRING: 0:1b:21:a:4d:5e", "4x|001b210a4d5e"],
  ["STRING: 00:1b:21:0a:4d:5e", "4|00:1b:21:0a:4d:5e"],
  ["STRING: 2024-1-5,10:2:3.0,-5:30", "4x|07e801050a0203002d051e"],
  ["Hex-STRING: 00 01 \n02 FF ", "4x|000102ff"],
  ["Hex-STRING: 00 01  AB CD ", "4x|0001abcd"],
  ["Hex-STRING: 00 01  dBm", "4x|0001"],
  ["BITS: C0 20 up(0) down(1) 10 ", "4x|c020"],
  ["BITS: 00 00 ", "4x|0000"],
  ["Opaque: Float: 1.500000", "68x|9f78043fc00000"],
  ["Opaque: Int64: -2", "68x|9f7a01fe"],
  ["OPAQUE: 01 02 ", "68x|0102"],
])("reads %j", async (printed, fields) => {
  const walk = `.1.3.1 = ${printed}\n.1.3.2 = INTEGER: 2\n`;
  expect(await linesOf(walk)).toEqual([`1.3.1|${fields}`, "1.3.2|2|2"]);
  expect(await linesOf(walk.replaceAll("\n", "\r\n"))).toEqual([`1.3.1|${fields}`, "1.3.2|2|2"]);
});

it("reads a walk that was made without MIBs and without -On", async () => {
  expect(await linesOf("iso.3.6.1 = OID: iso.3.6\n")).toEqual(["1.3.6.1|6|1.3.6"]);
});

it("passes over what a terminal adds, and warns of it", async () => {
  const walk = `$ snmpwalk -On -v2c -c public 192.0.2.1
Cannot find module (IF-MIB): At line 0 in (none)
.1.3.1 = No Such Instance currently exists at this OID
.1.3.2 = STRING: a
End of MIB
.1.3.3 = STRING: b
Timeout: No Response from 192.0.2.1
.1.3.3 = No more variables left in this MIB View (It is past the end of the MIB tree)
.1.3.4 = STRING: c

`;
  expect(await linesOf(walk)).toEqual(["1.3.2|4|a", "1.3.3|4|b", "1.3.4|4|c"]);
  expect((await recordingOf(walk)).warnings).toEqual([
    expect.stringContaining(":1: ignored: text before the first row (2 lines)"),
    expect.stringContaining(":7: the walk broke off here"),
  ]);
});

it.each([
  ["SNMPv2-MIB::sysName.0 = STRING: a", "save the walk with snmpwalk -On"],
  [".1.3.2 = OID: SNMPv2-SMI::enterprises.9", "save the walk with snmpwalk -On"],
  [".1.3.2 = up", "without -Oq"],
  [".1.3.2 = INTEGER: many", "not a whole number"],
  [".1.3.2 = Hex-STRING: 0G", "not pairs of hex digits"],
  [".1.3.2 = Opaque: UInt64: -1", "not a valid UInt64"],
  ['.1.3.2 = STRING: "cut', "no closing quote"],
  ['.1.3.2 = STRING: "cut\n.1.3.3 = INTEGER: 1\n.1.3.4 = STRING: "whole"', "no closing quote"],
  ["stray words", "expected OID = TYPE: VALUE"],
])("reports %j with its line", async (line, reason) => {
  await expect(recordingOf(`.1.3.1 = INTEGER: 1\n${line}\n`)).rejects.toMatchObject({
    line: 2,
    message: expect.stringContaining(reason),
  });
});
