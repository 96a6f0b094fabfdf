import { decodeBits, decodeOpaque, derivesFrom, labelOf } from "@mibkit/mib";
import type { IndexPart, LeafNode, NamedNumber, Placement, Syntax } from "@mibkit/mib";
import { isValue, type Oid, type PduValue, type Value, type Varbind, type WireType } from "@mibkit/oid";
import { leafOf, type Mibs } from "../mibs.js";
import type { IndexPrinter } from "./index-text.js";
import { duration, fixedPoint, hintedInteger } from "./numbers.js";
import { harmless, hexLines, hintedText, looksLikeText, quotedText, utf8Binary } from "./octets.js";
import { OidNames } from "./oid-text.js";
import type { Style } from "./style.js";

const EXCEPTIONS = {
  noSuchObject: "No Such Object available on this agent at this OID",
  noSuchInstance: "No Such Instance currently exists at this OID",
  endOfMibView: "No more variables left in this MIB View (It is past the end of the MIB tree)",
} as const;

const EXPECTED_TYPES: Partial<Record<WireType, string>> = {
  Gauge32: "Gauge32 or Unsigned32",
  TimeTicks: "Timeticks",
};
const OPAQUE_TYPES = {
  float: "Float",
  double: "Float",
  counter64: "Counter64",
  int64: "Int64",
  uint64: "UInt64",
};

/** Varbinds as net-snmp prints them, in the binary text that octets.ts describes. */
export class VarbindText implements IndexPrinter {
  readonly #names: OidNames;
  /** Apart, so that OIDs among the values do not spoil what the first keeps of its neighbours. */
  readonly #valueNames: OidNames;
  readonly #isQuick: boolean;

  constructor(
    private readonly mibs: Mibs,
    readonly style: Style,
  ) {
    this.#names = new OidNames(mibs, style, this);
    this.#valueNames = new OidNames(mibs, style, this);
    this.#isQuick = style.layout !== "usual";
  }

  /** Without a line end. */
  line({ oid, value }: Varbind<PduValue>): string {
    const place = this.mibs.lookup(oid);
    const text = this.value(value, leafOf(place));
    if (this.style.valueOnly) return text;
    return this.#names.format(oid, place) + (this.style.layout === "quick" ? " " : " = ") + text;
  }

  oid(oid: Oid): string {
    const needsMibs = this.style.names !== "numeric" && oid.length > 0;
    return this.#valueNames.format(oid, needsMibs ? this.mibs.lookup(oid) : undefined);
  }

  /** The arcs after a column. */
  index(place: Pick<Placement, "index" | "suffix">): string {
    return this.#names.suffix(place).replace(/^\./, "");
  }

  octets({ syntax }: IndexPart, octets: Uint8Array): string {
    return this.#string(octets, syntax, "");
  }

  value(value: PduValue, object: LeafNode | undefined): string {
    if (!isValue(value)) {
      if (value.type !== "unreadable") return EXCEPTIONS[value.type];
      return `Unreadable (${value.reason}): ${hexLines(value.bytes, this.style)}`;
    }
    const syntax = object?.syntax;
    if (!syntax) return this.#typed(value, undefined, "");
    if (!fits(value, syntax)) return this.#wrongType(syntax) + this.#typed(value, undefined, "");
    const hasUnits = object.units !== undefined && !this.style.hideUnits;
    return this.#typed(value, syntax, hasUnits ? ` ${harmless(utf8Binary(object.units), this.style)}` : "");
  }

  #wrongType(syntax: Syntax): string {
    if (this.style.layout === "quickWithEquals") return "";
    const special = syntax.bits
      ? "BITS"
      : derivesFrom(syntax, "NetworkAddress")
        ? "NetworkAddress"
        : undefined;
    return `Wrong Type (should be ${special ?? EXPECTED_TYPES[syntax.wire] ?? syntax.wire}): `;
  }

  #tag(tag: string): string {
    return this.#isQuick ? "" : tag;
  }

  #typed(value: Value, syntax: Syntax | undefined, units: string): string {
    switch (value.type) {
      case "INTEGER":
        return this.#tag("INTEGER: ") + this.#integer(value.value, syntax) + units;
      case "Gauge32":
        return this.#tag("Gauge32: ") + hintedInteger(syntax?.displayHint, value.value) + units;
      case "Counter32":
        return `${this.#tag("Counter32: ")}${value.value}${units}`;
      case "Counter64":
        return this.#tag("Counter64: ") + value.value.toString() + units;
      case "TimeTicks":
        if (this.style.numericTicks) return String(value.value);
        return this.#tag(`Timeticks: (${value.value}) `) + duration(value.value, this.#isQuick) + units;
      case "OCTET STRING":
        return syntax?.bits ? this.#bits(value.value, syntax.bits) : this.#string(value.value, syntax, units);
      case "OBJECT IDENTIFIER":
        return this.#tag("OID: ") + this.oid(value.value) + units;
      case "IpAddress":
        return this.#address(value.value, syntax);
      case "Opaque":
        return this.#opaque(value.value) + units;
      case "NULL":
        return "NULL";
    }
  }

  #integer(integer: number, syntax: Syntax | undefined): string {
    const label = this.#label(syntax?.enumeration, integer);
    if (label === undefined) return hintedInteger(syntax?.displayHint, integer);
    return this.#isQuick ? label : `${label}(${integer})`;
  }

  #label(named: readonly NamedNumber[] | undefined, number: number): string | undefined {
    return named && !this.style.numericEnums ? labelOf(named, number) : undefined;
  }

  #string(octets: Uint8Array, syntax: Syntax | undefined, units: string): string {
    const { style } = this;
    const hinted =
      syntax?.displayHint === undefined ? undefined : hintedText(syntax.displayHint, octets, style);
    if (hinted !== undefined) return this.#tag("STRING: ") + hinted + units;
    if (octets.length === 0) return '""';
    const isText = style.strings === "guess" ? looksLikeText(octets) : style.strings === "ascii";
    if (isText) return this.#tag("STRING: ") + quotedText(octets, style) + units;
    const hex = hexLines(octets, style);
    return (this.#isQuick ? `"${hex}"` : `Hex-STRING: ${hex}`) + units;
  }

  #bits(octets: Uint8Array, named: readonly NamedNumber[]): string {
    const hex = hexLines(octets, this.style);
    if (this.#isQuick) return `"${hex}"`;
    const bits = decodeBits(octets).map((bit) => {
      const label = this.#label(named, bit);
      return label === undefined ? `${bit} ` : `${label}(${bit}) `;
    });
    return `BITS: ${hex}${bits.join("")}`;
  }

  #address(dotted: string, syntax: Syntax | undefined): string {
    if (!derivesFrom(syntax, "NetworkAddress")) return this.#tag("IpAddress: ") + dotted;
    const pairs = dotted.split(".").map((octet) => Number(octet).toString(16).padStart(2, "0"));
    return this.#tag("Network Address: ") + pairs.join(":").toUpperCase();
  }

  #opaque(octets: Uint8Array): string {
    const number = decodeOpaque(octets);
    if (!number) return this.#tag("OPAQUE: ") + hexLines(octets, this.style);
    const text =
      typeof number.value === "bigint" ? number.value.toString() : fixedPoint(number.value, this.style.float);
    return this.#tag(`Opaque: ${OPAQUE_TYPES[number.type]}: `) + text;
  }
}

function fits(value: Value, { wire }: Syntax): boolean {
  if (value.type === wire) return true;
  return (
    wire === "Counter64" && value.type === "Opaque" && typeof decodeOpaque(value.value)?.value === "bigint"
  );
}
