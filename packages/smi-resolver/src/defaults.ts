import { checkValue, encodeBits, formatRanges, type Syntax } from "@mibkit/mib";
import { isOid, tryParseHex, tryParseOid, type Oid, type Value } from "@mibkit/oid";
import type { Arc, Reference, ValueTree } from "@mibkit/smi-parser";
import { ROOT_ARCS } from "./built-ins.js";
import { didYouMean, lookUp } from "./imports.js";
import { findLabel, hasNumber, indexNamedNumbers } from "./named-numbers.js";
import type { Scope } from "./scope.js";
import { Failure } from "./symbols.js";

/** A value, perhaps with a remark on how it was written; or why the default is impossible. */
type Reading = { readonly value: Value; readonly remark?: string | undefined } | Impossible;
interface Impossible {
  readonly reason: string;
  readonly fix?: string | undefined;
}

/** The value of a DEFVAL (RFC 2578 §7.9). An impossible one is a warning, and gives no default. */
export function resolveDefault(scope: Scope, written: ValueTree, syntax: Syntax): Value | undefined {
  const reading = read(scope, written, syntax);
  const { reason, fix } = "value" in reading ? (violation(syntax, reading.value) ?? {}) : reading;
  if (reason !== undefined || !("value" in reading)) {
    scope.report("invalid-default", written, `this default is left out: ${reason ?? ""}`, fix);
    return undefined;
  }
  if (reading.remark !== undefined) scope.report("default-form", written, reading.remark);
  return reading.value;
}

function violation(syntax: Syntax, value: Value): Impossible | undefined {
  const { wire, chain, enumeration, ranges } = syntax;
  if (enumeration && "value" in value && !hasNumber(enumeration, Number(value.value)))
    return { reason: "it is not among the named numbers" };
  const status = checkValue(enumeration ? { wire, chain, ranges } : syntax, value);
  if (status === undefined) return undefined;
  if (status === "wrongLength" && syntax.sizes)
    return { reason: `its size is not within ${formatRanges(syntax.sizes)}` };
  if (syntax.bits) return { reason: "it sets a bit that has no name" };
  return {
    reason: syntax.ranges
      ? `it is not within ${formatRanges(syntax.ranges)}`
      : `it is no valid ${syntax.wire}`,
  };
}

function read(scope: Scope, written: ValueTree, syntax: Syntax): Reading {
  if (syntax.bits && (written.kind === "list" || written.kind === "name" || written.kind === "number"))
    return readBits(scope, written, syntax);
  switch (syntax.wire) {
    case "OCTET STRING":
    case "Opaque": {
      const octets = readOctets(written);
      return octets
        ? { value: { type: syntax.wire, value: octets.bytes }, remark: octets.remark }
        : mismatch(syntax);
    }
    case "OBJECT IDENTIFIER":
      return readOid(scope, written) ?? mismatch(syntax);
    case "IpAddress":
      return readAddress(written) ?? mismatch(syntax);
    default: {
      const integer = readInteger(scope, written, syntax);
      if ("reason" in integer) return integer;
      const { number, remark } = integer;
      const type = syntax.wire;
      return {
        value: type === "Counter64" ? { type, value: BigInt(number) } : { type, value: Number(number) },
        remark,
      };
    }
  }
}

function mismatch({ wire }: Syntax): Impossible {
  return { reason: `it is no ${wire}` };
}

function readInteger(
  scope: Scope,
  written: ValueTree,
  syntax: Syntax,
): { number: number | bigint; remark?: string } | Impossible {
  switch (written.kind) {
    case "number":
      return { number: written.value };
    case "hex":
    case "binary":
      return written.digits.length > 128
        ? mismatch(syntax)
        : { number: BigInt(`${written.kind === "hex" ? "0x0" : "0b0"}${written.digits}`) };
    case "name": {
      const { text } = written.name;
      const isHex = /^0x[\da-f]{1,16}$/i.test(text) && !findLabel(syntax.enumeration ?? [], text);
      return isHex
        ? { number: BigInt(text), remark: `this default is taken as '${text.slice(2)}'H` }
        : readLabel(scope, text, syntax);
    }
    default: {
      const item = written.kind === "list" && written.items.length === 1 ? written.items[0] : undefined;
      const labelled = item?.name && findLabel(syntax.enumeration ?? [], item.name.text);
      if (labelled && labelled.number !== (item.number ?? labelled.number))
        return { reason: `${labelled.label} is ${labelled.number}, not ${item.number!}` };
      const text =
        written.kind === "string" ? written.text : (item?.number?.toString() ?? item?.name?.text ?? "");
      const number = /^-?\d{1,20}$/.test(text)
        ? BigInt(text)
        : findLabel(syntax.enumeration ?? [], text)?.number;
      return number === undefined ? mismatch(syntax) : { number, remark: `this default is taken as ${text}` };
    }
  }
}

function readLabel(
  scope: Scope,
  label: string,
  syntax: Syntax,
): { number: number; remark?: string } | Impossible {
  const named = syntax.enumeration ?? syntax.bits ?? [];
  const exact = findLabel(named, label);
  if (exact) return { number: exact.number };
  const { byLabel, byLowerCase } = indexNamedNumbers(named);
  const miscased = byLowerCase.get(label.toLowerCase());
  if (miscased) return { number: miscased.number, remark: `${label} is taken as ${miscased.label}` };
  return {
    reason: `its type has no label ${label}`,
    fix: didYouMean(scope, label, byLabel.keys()),
  };
}

function readBits(scope: Scope, written: ValueTree, syntax: Syntax): Reading {
  const items: readonly Partial<Arc>[] =
    written.kind === "list" ? written.items : written.kind === "name" ? [{ name: written.name }] : [];
  if (written.kind === "number" && written.value !== 0) return { reason: "it is no list of bits" };
  const numbers: number[] = [];
  let remark = written.kind === "list" ? undefined : "a default of BITS needs a second pair of braces";
  for (const { name } of items) {
    const bit = name ? readLabel(scope, name.text, syntax) : { reason: "bits are named by their labels" };
    if ("reason" in bit) return bit;
    numbers.push(bit.number);
    remark ??= bit.remark;
  }
  return { value: { type: "OCTET STRING", value: encodeBits(numbers, syntax.bits) }, remark };
}

function readOctets(written: ValueTree): { bytes: Uint8Array; remark?: string | undefined } | undefined {
  if (written.kind === "string")
    return { bytes: new TextEncoder().encode(written.text.replace(/\r\n?/g, "\n")) };
  if (written.kind === "list" && written.items.length === 0)
    return { bytes: new Uint8Array(), remark: '{} is taken as ""' };
  if (written.kind !== "hex" && written.kind !== "binary") return undefined;
  // X.680 §22.3 to 22.5: a string that does not fill its last octet is read as if zeros followed.
  const [perOctet, radix] = written.kind === "hex" ? [2, 16] : [8, 2];
  const length = Math.ceil(written.digits.length / perOctet);
  const digits = written.digits.padEnd(length * perOctet, "0");
  const bytes = Uint8Array.from({ length }, (_, i) =>
    parseInt(digits.slice(i * perOctet, (i + 1) * perOctet), radix),
  );
  return {
    bytes,
    remark:
      digits === written.digits
        ? undefined
        : "this default does not fill its last octet, and is padded with zeros",
  };
}

function readAddress(written: ValueTree): Reading | undefined {
  let parts: ArrayLike<unknown> | undefined;
  if (written.kind === "hex" || written.kind === "binary") parts = readOctets(written)?.bytes;
  else if (written.kind === "string") parts = tryParseOid(written.text) ?? tryParseHex(written.text);
  else if (written.kind === "list") parts = written.items.map(({ number }) => number);
  else if (written.kind === "number" && written.value === 0) parts = [0, 0, 0, 0];
  if (parts?.length !== 4) return undefined;
  const value = Array.from(parts).join(".");
  const remark =
    written.kind === "hex"
      ? undefined
      : `this default is taken as ${value}; the SMI writes an address in hex`;
  return { value: { type: "IpAddress", value }, remark };
}

function readOid(scope: Scope, written: ValueTree): Reading | undefined {
  let oid: Oid | Impossible | undefined;
  if (written.kind === "name") oid = oidOfName(scope, written.name);
  else if (written.kind === "list") oid = oidOfArcs(scope, written.items);
  else if (written.kind === "string") oid = tryParseOid(written.text);
  else if (written.kind === "number" && written.value === 0) oid = [0, 0];
  if (!oid || "reason" in oid) return oid;
  const isProper = written.kind === "name" || (written.kind === "list" && scope.language === "SMIv1");
  const remark = isProper
    ? undefined
    : `this default is taken as ${oid.join(".")}; SMIv2 asks for the name of an OID`;
  return { value: { type: "OBJECT IDENTIFIER", value: oid }, remark };
}

function oidOfName(scope: Scope, name: Reference): Oid | Impossible {
  const root = ROOT_ARCS.get(name.text);
  if (root) return root;
  const symbol = lookUp(scope, name, "values");
  if (symbol instanceof Failure)
    return { reason: symbol.finding?.message ?? symbol.cause, fix: symbol.finding?.fix };
  return symbol.oid ?? { reason: `${name.text} has no OID` };
}

function oidOfArcs(scope: Scope, [first, ...rest]: readonly Arc[]): Oid | Impossible | undefined {
  const start = first?.name && first.number === undefined ? oidOfName(scope, first.name) : [first?.number];
  if ("reason" in start) return start;
  const oid = [...start, ...rest.map(({ number }) => number)];
  return isOid(oid) ? oid : undefined;
}
