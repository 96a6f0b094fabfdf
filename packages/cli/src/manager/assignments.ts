// The OID TYPE VALUE triples of set, trap and inform.
import { checkValue, describeExpected, encodeBits, encodeOpaque, formatRanges, numberOf } from "@mibkit/mib";
import { parseOctets, ValueError, type OpaqueNumber, type Syntax } from "@mibkit/mib";
import { isWellFormedValue, NULL, tryParseHex, type Value, type Varbind, type WireType } from "@mibkit/oid";
import { UsageError } from "../usage-error.js";
import { isName, type Mibs } from "./mibs.js";

export const TYPES_HELP = `
TYPE is one of:
  i INTEGER       u Gauge32         c Counter32     C Counter64    t TimeTicks
  s text          x hex octets      d decimal octets               b bit numbers or labels
  a IpAddress     o OID             n NULL          = the type that the MIB gives
  F float, D double, I int64, U uint64, each inside an Opaque`;

interface Context {
  /** Undefined where no MIB gives it. */
  readonly syntax: Syntax | undefined;
  readonly mibs: Mibs;
  readonly usesHints: boolean;
}

/** What each letter expects, and how it is read. A value out of its type's range is caught afterwards. */
const TYPES: Readonly<
  Record<string, readonly [expected: string, read: (text: string, context: Context) => unknown]>
> = {
  i: [
    "an integer from -2147483648 to 2147483647",
    (text, { syntax }) => tagged("INTEGER", integer(text, syntax)),
  ],
  u: ["an integer from 0 to 4294967295", (text, { syntax }) => tagged("Gauge32", integer(text, syntax))],
  c: ["an integer from 0 to 4294967295", (text) => tagged("Counter32", integer(text))],
  t: ["an integer from 0 to 4294967295", (text) => tagged("TimeTicks", integer(text))],
  C: ["an integer from 0 to 2^64-1", (text) => tagged("Counter64", bigInteger(text))],
  a: ["an IPv4 address such as 192.0.2.1", (text) => tagged("IpAddress", text)],
  o: ["an OID", (text, { mibs }) => tagged("OBJECT IDENTIFIER", mibs.resolve(text))],
  s: ["text", (text, context) => tagged("OCTET STRING", textOctets(text, context))],
  x: ["pairs of hex digits", (text) => tagged("OCTET STRING", tryParseHex(text))],
  d: [
    "numbers from 0 to 255, parted by spaces or dots",
    (text) => tagged("OCTET STRING", decimalOctets(text)),
  ],
  b: ["bit numbers or labels", (text, { syntax }) => tagged("OCTET STRING", bits(text, syntax))],
  n: ["anything", () => NULL],
  F: ["a number", (text) => opaque("float", real(text))],
  D: ["a number", (text) => opaque("double", real(text))],
  I: ["an integer", (text) => opaque("int64", bigInteger(text))],
  U: ["an integer", (text) => opaque("uint64", bigInteger(text))],
};

const LETTERS: Readonly<Record<WireType, string | undefined>> = {
  INTEGER: "i",
  Gauge32: "u",
  Counter32: "c",
  Counter64: "C",
  TimeTicks: "t",
  IpAddress: "a",
  "OBJECT IDENTIFIER": "o",
  "OCTET STRING": "s",
  Opaque: undefined,
};

type Triple = readonly [name: string, type: string, text: string];

export function splitTriples(operands: readonly string[]): Triple[] {
  const left = operands.length % 3;
  if (left > 0)
    throw new UsageError(`${operands.at(-left)!} needs a type and a value, as in: sysName.0 s router`);
  // net-snmp looks at the first letter only, so people write "int" and "string" too.
  return Array.from({ length: operands.length / 3 }, (_, at) => [
    operands[3 * at]!,
    operands[3 * at + 1]!.slice(0, 1),
    operands[3 * at + 2]!,
  ]);
}

export function needsMibs([name, type, text]: Triple): boolean {
  return isName(name) || type === "=" || ("iuob".includes(type) && /[a-z]/i.test(text));
}

/** `inputLetters` are those of `-I`: `r` checks nothing against the MIB, and `h` applies no DISPLAY-HINT. */
export function toVarbind([name, type, text]: Triple, mibs: Mibs, inputLetters: string): Varbind {
  const oid = mibs.resolve(name);
  const syntax = mibs.lookup(oid)?.object?.syntax;
  try {
    const value = readValue(type, text, { syntax, mibs, usesHints: !inputLetters.includes("h") });
    if (syntax && !inputLetters.includes("r")) checkAgainstMib(syntax, value);
    return { oid, value };
  } catch (error) {
    throw error instanceof ValueError ? new UsageError(`${name}: ${error.message}`) : error;
  }
}

function readValue(type: string, text: string, context: Context): Value {
  const { syntax } = context;
  const letter = type !== "=" ? type : syntax?.bits ? "b" : syntax && LETTERS[syntax.wire];
  if (letter === undefined)
    throw new ValueError(`no MIB says how to read its value; give a type letter in place of "="`);
  const known = TYPES[letter];
  if (!known) throw new ValueError(`the type is one of ${Object.keys(TYPES).join(" ")} =, not "${type}"`);
  const value = known[1](text, context);
  if (isWellFormedValue(value)) return value;
  const expected = letter === "i" && syntax?.enumeration ? describeExpected(syntax) : known[0];
  throw new ValueError(`expected ${expected}, not "${text}"`);
}

/** A number without a label is sent, as net-snmp does: the device may know more than its MIB. */
function checkAgainstMib(syntax: Syntax, value: Value): void {
  const problem = checkValue(syntax, value);
  const refuse = (expected: string): never => {
    throw new ValueError(`${problem!}: the MIB wants ${expected}; -Ir sends the value unchecked`);
  };
  if (problem === "wrongType") refuse(`${syntax.wire}, not ${value.type}`);
  if (problem === "wrongLength" && syntax.sizes) refuse(`a length of ${formatRanges(syntax.sizes)}`);
  if (problem === "wrongValue" && syntax.ranges && !syntax.enumeration) refuse(describeExpected(syntax));
}

function tagged(type: WireType, value: unknown): unknown {
  return { type, value };
}

function opaque(type: OpaqueNumber["type"], value: number | bigint | undefined): unknown {
  return value === undefined ? undefined : tagged("Opaque", encodeOpaque({ type, value } as OpaqueNumber));
}

function bigInteger(text: string): bigint | undefined {
  return /^\s*[+-]?\d+$/.test(text) ? BigInt(text) : undefined;
}

function integer(text: string, syntax?: Syntax): number | undefined {
  const number = bigInteger(text);
  return number === undefined ? syntax?.enumeration && numberOf(syntax.enumeration, text) : Number(number);
}

function real(text: string): number | undefined {
  return text.trim() === "" || Number.isNaN(Number(text)) ? undefined : Number(text);
}

/** Text that does not follow the hint is sent as it is. */
function textOctets(text: string, { syntax, usesHints }: Context): Uint8Array {
  const hint = usesHints ? syntax?.displayHint : undefined;
  return (hint === undefined ? undefined : parseOctets(hint, text)) ?? Buffer.from(text);
}

function decimalOctets(text: string): Uint8Array | undefined {
  const numbers = text.match(/[^\s.]+/g) ?? [];
  return numbers.every((each) => /^\d+$/.test(each) && Number(each) <= 0xff)
    ? Uint8Array.from(numbers, Number)
    : undefined;
}

function bits(text: string, syntax: Syntax | undefined): Uint8Array {
  const names = text.match(/[^\s,]+/g) ?? [];
  return encodeBits(
    names.map((bit) => (/^\d+$/.test(bit) ? Number(bit) : bit)),
    syntax?.bits,
  );
}
