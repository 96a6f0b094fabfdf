// A MIB with every type and every kind of index, and a device that has right and wrong values for each.
import { encodeOpaque } from "@mibkit/mib";
import { parseOid, type Value } from "@mibkit/oid";

export const ZOO = "1.3.6.1.4.1.32473.7";

const numbers = (type: "INTEGER" | "Counter32" | "Gauge32" | "TimeTicks", ...values: number[]): Value[] =>
  values.map((value) => ({ type, value }));
const strings = (...values: (string | number[])[]): Value[] =>
  values.map((value) => ({ type: "OCTET STRING", value: Buffer.from(value as string) }));
const oids = (...values: string[]): Value[] =>
  values.map((oid) => ({ type: "OBJECT IDENTIFIER", value: parseOid(oid) }));
const opaque = (value: Uint8Array): Value => ({ type: "Opaque", value });
const count = (length: number, from = 0): number[] => Array.from({ length }, (_, at) => from + at);

const INTEGERS = numbers("INTEGER", 0, 5, -5, 1234, -1234, -(2 ** 31), 2 ** 31 - 1);
const TEXTS = strings("", "hello", 'a"b\\c', "two\r\nlines\tand a tab\n", "nul\0", "café", count(40, 60));
const OPAQUES = [
  ...[[], [1, 2], count(20, 65)].map((octets) => Uint8Array.from(octets)),
  ...[1.5, -0.0078125, Infinity, NaN].map((value) => encodeOpaque({ type: "float", value })),
  ...[Math.PI, 1e300].map((value) => encodeOpaque({ type: "double", value })),
  encodeOpaque({ type: "counter64", value: 5n }),
  encodeOpaque({ type: "int64", value: -5n }),
  encodeOpaque({ type: "uint64", value: 2n ** 64n - 1n }),
].map(opaque);
const ONE_OF_EACH: Value[] = [
  ...(["INTEGER", "Counter32", "Gauge32", "TimeTicks"] as const).flatMap((type) => numbers(type, 1)),
  ...strings("ab", [1, 200]),
  ...oids("1.3.6.1.2.1.1"),
  { type: "Counter64", value: 10n },
  { type: "IpAddress", value: "192.0.2.1" },
  { type: "NULL" },
  opaque(Uint8Array.of(1)),
];

const CONVENTIONS = {
  Centi: ["d-2", "Integer32"],
  HexNumber: ["x", "Integer32"],
  OctalNumber: ["o", "Integer32"],
  BinaryNumber: ["b", "Integer32"],
  CentiGauge: ["d-2", "Unsigned32"],
  Utf8: ["255t", "OCTET STRING"],
  Counted: ["*1d./1x:", "OCTET STRING"],
  Wide: ["4d-2x", "OCTET STRING"],
  Mixed: ["1o 1x", "OCTET STRING"],
};

/** Each has values of its own type, then one of every type. */
const SCALARS: Record<string, [syntax: string, values: Value[]]> = {
  Integer: ["Integer32", INTEGERS],
  Percent: ["Integer32 (0..100)", []],
  State: ["INTEGER { up(1), down(2) }", numbers("INTEGER", 2, 7)],
  Centi: ["Centi", INTEGERS],
  Hex: ["HexNumber", INTEGERS],
  Octal: ["OctalNumber", INTEGERS],
  Binary: ["BinaryNumber", INTEGERS],
  Gauge: ["Gauge32", numbers("Gauge32", 2 ** 32 - 1)],
  CentiGauge: ["CentiGauge", numbers("Gauge32", 5, 2 ** 32 - 1)],
  Counter: ["Counter32", numbers("Counter32", 0, 2 ** 32 - 1)],
  Big: ["Counter64", [{ type: "Counter64", value: 2n ** 64n - 1n }]],
  Ticks: ["TimeTicks", numbers("TimeTicks", 0, 8_639_999, 8_640_000, 2 ** 32 - 1)],
  Oid: [
    "OBJECT IDENTIFIER",
    oids("0.0", "2.46", "1.2.3", "1.3.6.1.4.1.99.4294967295", `${ZOO}.3.1.11.1.65.1`),
  ],
  Address: ["IpAddress", []],
  Octets: ["OCTET STRING", [...TEXTS, ...strings(count(16), count(33, 200), "\x1b[31m", "a\v\fb", "a\x7f")]],
  Text: ["DisplayString (SIZE (0..40))", TEXTS],
  Utf8: ["Utf8", TEXTS],
  Mac: ["PhysAddress", strings([0, 1, 10, 171, 16, 255], "")],
  Date: [
    "DateAndTime",
    strings([7, 228, 1, 2, 3, 4, 5, 6], [7, 228, 1, 2, 3, 4, 5, 6, 43, 1, 0], [7], Array(11).fill(0)),
  ],
  Counted: ["Counted", strings([2, 1, 2, 171, 1], [0, 5], [2, 1, 2])],
  Wide: ["Wide", strings([255, 255, 255, 255, 0, 1, 0, 2, 3])],
  Mixed: ["Mixed", strings([9, 1, 2, 171])],
  Bits: ["BITS { red(0), green(1), blue(2) }", strings([0xe0, 0x40], [0x21], "", Array(17).fill(0))],
  Opaque: ["Opaque", OPAQUES],
};

const TABLES: Record<string, [index: string[], rows: string[]]> = {
  Number: [["Integer32"], ["1", "2", "10", "11.5"]],
  String: [
    ["DisplayString", "INTEGER { up(1), down(2) }"],
    ["0.1", "2.97.98.1", "2.97.98.7", "3.34.32.92.2"],
  ],
  Implied: [
    ["Integer32", "IMPLIED DisplayString"],
    ["1", "1.97.98", "2.39.34"],
  ],
  Fixed: [
    ["MacAddress", "Unsigned32"],
    ["0.1.10.171.16.255.3", "97.98.99.100.101.102.1"],
  ],
  Ip: [["IpAddress", "TimeTicks"], ["192.0.2.1.500"]],
  Path: [["OBJECT IDENTIFIER", "IMPLIED OBJECT IDENTIFIER"], ["7.1.3.6.1.2.1.1.1.3.6"]],
  Raw: [["OCTET STRING", "OCTET STRING (SIZE (2))", "IMPLIED OCTET STRING"], ["2.97.1.98.99.100"]],
  Inet: [
    ["InetAddressType", "InetAddress", "Centi"],
    [
      "0.0.1",
      "1.3.97.98.99.1",
      "1.4.192.0.2.1.150",
      `2.16.${count(16).join(".")}.1`,
      "3.8.192.0.2.1.0.0.1.5.1",
      `4.20.${count(20).join(".")}.1`,
    ],
  ],
};
const COLUMNS = { Name: "DisplayString", State: "INTEGER { up(1), down(2) }", Age: "TimeTicks" };

function objectType(
  name: string,
  syntax: string,
  access: string,
  place: string,
  more = { units: "", index: "" },
): string {
  return `${name} OBJECT-TYPE SYNTAX ${syntax} ${more.units} MAX-ACCESS ${access} STATUS current DESCRIPTION "" ${more.index} ::= { ${place} }`;
}

function tableText(name: string, index: readonly string[], arc: number): string[] {
  const entry = `zoo${name}Entry`;
  const keys = index.map((syntax, at) => ({
    name: `zoo${name}Key${at}`,
    syntax: syntax.replace("IMPLIED ", ""),
    arc: at + 1,
  }));
  const cells = Object.entries(COLUMNS).map(([column, syntax], at) => ({
    name: `zoo${name}${column}`,
    syntax,
    arc: at + 11,
  }));
  const listed = keys.map((key, at) => (index[at]!.startsWith("IMPLIED") ? `IMPLIED ${key.name}` : key.name));
  const members = [...keys, ...cells].map(
    (column) => `${column.name} ${column.syntax.replace(/ [{(].*/, "")}`,
  );
  return [
    objectType(`zoo${name}Table`, `SEQUENCE OF Zoo${name}Entry`, "not-accessible", `zoo ${arc}`),
    objectType(entry, `Zoo${name}Entry`, "not-accessible", `zoo${name}Table 1`, {
      units: "",
      index: `INDEX { ${listed.join(", ")} }`,
    }),
    `Zoo${name}Entry ::= SEQUENCE { ${members.join(", ")} }`,
    ...keys.map((key) => objectType(key.name, key.syntax, "not-accessible", `${entry} ${key.arc}`)),
    ...cells.map((cell) => objectType(cell.name, cell.syntax, "read-write", `${entry} ${cell.arc}`)),
  ];
}

export const ZOO_MIB = [
  "ACME-ZOO-MIB DEFINITIONS ::= BEGIN",
  "IMPORTS OBJECT-TYPE, MODULE-IDENTITY, enterprises, Integer32, Unsigned32, Gauge32, Counter32, Counter64,",
  "TimeTicks, IpAddress, Opaque FROM SNMPv2-SMI InetAddress, InetAddressType FROM INET-ADDRESS-MIB",
  "TEXTUAL-CONVENTION, DisplayString, PhysAddress, MacAddress, DateAndTime FROM SNMPv2-TC;",
  'acme MODULE-IDENTITY LAST-UPDATED "202001010000Z" ORGANIZATION "" CONTACT-INFO "" DESCRIPTION "" ::= { enterprises 32473 }',
  "zoo OBJECT IDENTIFIER ::= { acme 7 }",
  "zooScalars OBJECT IDENTIFIER ::= { zoo 1 }",
  ...Object.entries(CONVENTIONS).map(
    ([name, [hint, syntax]]) =>
      `${name} ::= TEXTUAL-CONVENTION DISPLAY-HINT "${hint!}" STATUS current DESCRIPTION "" SYNTAX ${syntax!}`,
  ),
  ...Object.entries(SCALARS).map(([name, [syntax]], at) =>
    objectType(`zoo${name}`, syntax, "read-write", `zooScalars ${at + 1}`, {
      units: 'UNITS "units"',
      index: "",
    }),
  ),
  ...Object.entries(TABLES).flatMap(([name, [index]], at) => tableText(name, index, at + 2)),
  "END\n",
].join("\n");

/** A control character in text that has a hint is a deliberate difference, so the strings here have none. */
function* instances(): Generator<[string, Value]> {
  for (const [at, [syntax, own]] of Object.values(SCALARS).entries()) {
    const others = ONE_OF_EACH.filter(
      ({ type }) => type !== "OCTET STRING" || !/String|Utf8|BITS/.test(syntax),
    );
    for (const [arc, value] of [...own, ...others].entries()) yield [`${ZOO}.1.${at + 1}.${arc}`, value];
  }
  for (const [at, [, rows]] of Object.values(TABLES).entries()) {
    for (const [row, index] of rows.entries()) {
      yield [`${ZOO}.${at + 2}.1.11.${index}`, strings(`row\n${row}`)[0]!];
      if (row !== 1) yield [`${ZOO}.${at + 2}.1.12.${index}`, { type: "INTEGER", value: 1 }];
      yield [`${ZOO}.${at + 2}.1.13.${index}`, { type: "TimeTicks", value: row * 5_000_000 }];
    }
  }
  for (const [arc, value] of ONE_OF_EACH.entries()) yield [`${ZOO}.99.${arc}`, value];
}

export const ZOO_VALUES = Object.fromEntries(instances());
