import { decodeBits, decodeOpaque, derivesFrom, labelOf } from "@mibkit/mib";
import type { IndexPart, LeafNode, NamedNumber, Placement, Syntax } from "@mibkit/mib";
import {
  formatHex,
  isValue,
  type Oid,
  type PduValue,
  type Value,
  type Varbind,
  type WireType,
} from "@mibkit/oid";
import type { Mibs } from "../mibs.js";
import type { IndexPrinter } from "./index-text.js";
import { fixedPoint, hintedInteger, writeDuration } from "./numbers.js";
import { harmless, hintedText, looksLikeText, utf8Binary, writeHex, writeQuoted } from "./octets.js";
import { OidNames } from "./oid-text.js";
import { written, type Sink } from "./sink.js";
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

  writeLine(sink: Sink, { oid, value }: Varbind<PduValue>): Sink {
    const place = this.mibs.lookup(oid);
    if (!this.style.valueOnly)
      this.#names.write(sink, oid, place).text(this.style.layout === "quick" ? " " : " = ");
    return this.#writeValue(sink, value, place?.object).text("\n");
  }

  value(value: PduValue, object: LeafNode | undefined): string {
    return written((sink) => this.#writeValue(sink, value, object));
  }

  oid(oid: Oid): string {
    return written((sink) => this.#writeOid(sink, oid));
  }

  /** The arcs after a column. */
  index(place: Pick<Placement, "index" | "suffix">): string {
    return this.#names.suffix(place).replace(/^\./, "");
  }

  octets({ syntax }: IndexPart, octets: Uint8Array): string {
    return written((sink) => this.#writeString(sink, octets, syntax, ""));
  }

  #writeOid(sink: Sink, oid: Oid): Sink {
    const needsMibs = this.style.names !== "numeric" && oid.length > 0;
    return this.#valueNames.write(sink, oid, needsMibs ? this.mibs.lookup(oid) : undefined);
  }

  #writeValue(sink: Sink, value: PduValue, object: LeafNode | undefined): Sink {
    if (!isValue(value)) {
      if (value.type !== "unreadable") return sink.text(EXCEPTIONS[value.type]);
      return writeHex(sink.text(`Unreadable (${value.reason}): `), value.bytes, this.style);
    }
    const syntax = object?.syntax;
    if (!syntax) return this.#writeTyped(sink, value, undefined, "");
    if (!fits(value, syntax))
      return this.#writeTyped(sink.text(this.#wrongType(syntax)), value, undefined, "");
    const hasUnits = object.units !== undefined && !this.style.hideUnits;
    return this.#writeTyped(
      sink,
      value,
      syntax,
      hasUnits ? ` ${harmless(utf8Binary(object.units), this.style)}` : "",
    );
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

  #tag(sink: Sink, tag: string): Sink {
    return this.#isQuick ? sink : sink.text(tag);
  }

  #writeTyped(sink: Sink, value: Value, syntax: Syntax | undefined, units: string): Sink {
    switch (value.type) {
      case "INTEGER":
        return this.#writeInteger(this.#tag(sink, "INTEGER: "), value.value, syntax).text(units);
      case "Gauge32":
        return writeHinted(this.#tag(sink, "Gauge32: "), value.value, syntax).text(units);
      case "Counter32":
        return this.#tag(sink, "Counter32: ").integer(value.value).text(units);
      case "Counter64":
        return this.#tag(sink, "Counter64: ").text(value.value.toString()).text(units);
      case "TimeTicks":
        if (this.style.numericTicks) return sink.integer(value.value);
        if (!this.#isQuick) sink.text("Timeticks: (").integer(value.value).text(") ");
        return writeDuration(sink, value.value, this.#isQuick).text(units);
      case "OCTET STRING":
        if (syntax?.bits) return this.#writeBits(sink, value.value, syntax.bits);
        return this.#writeString(sink, value.value, syntax, units);
      case "OBJECT IDENTIFIER":
        return this.#writeOid(this.#tag(sink, "OID: "), value.value).text(units);
      case "IpAddress":
        return this.#writeAddress(sink, value.value, syntax);
      case "Opaque":
        return this.#writeOpaque(sink, value.value).text(units);
      case "NULL":
        return sink.text("NULL");
    }
  }

  #writeInteger(sink: Sink, integer: number, syntax: Syntax | undefined): Sink {
    const label = this.#label(syntax?.enumeration, integer);
    if (label === undefined) return writeHinted(sink, integer, syntax);
    return this.#isQuick ? sink.text(label) : sink.text(label).text("(").integer(integer).text(")");
  }

  #label(named: readonly NamedNumber[] | undefined, number: number): string | undefined {
    return named && !this.style.numericEnums ? labelOf(named, number) : undefined;
  }

  #writeString(sink: Sink, octets: Uint8Array, syntax: Syntax | undefined, units: string): Sink {
    const { style } = this;
    const hinted =
      syntax?.displayHint === undefined ? undefined : hintedText(syntax.displayHint, octets, style);
    if (hinted !== undefined) return this.#tag(sink, "STRING: ").text(hinted).text(units);
    if (octets.length === 0) return sink.text('""');
    const isText = style.strings === "guess" ? looksLikeText(octets) : style.strings === "ascii";
    if (isText) return writeQuoted(this.#tag(sink, "STRING: "), octets, style).text(units);
    return this.#writeTaggedHex(sink, "Hex-STRING: ", octets).text(units);
  }

  #writeTaggedHex(sink: Sink, tag: string, octets: Uint8Array): Sink {
    const quote = this.#isQuick ? '"' : "";
    return writeHex(this.#tag(sink, tag).text(quote), octets, this.style).text(quote);
  }

  #writeBits(sink: Sink, octets: Uint8Array, named: readonly NamedNumber[]): Sink {
    this.#writeTaggedHex(sink, "BITS: ", octets);
    for (const bit of this.#isQuick ? [] : decodeBits(octets)) {
      const label = this.#label(named, bit);
      sink.text(label === undefined ? `${bit} ` : `${label}(${bit}) `);
    }
    return sink;
  }

  #writeAddress(sink: Sink, dotted: string, syntax: Syntax | undefined): Sink {
    if (!derivesFrom(syntax, "NetworkAddress")) return this.#tag(sink, "IpAddress: ").text(dotted);
    const hex = formatHex(Uint8Array.from(dotted.split("."), Number), ":");
    return this.#tag(sink, "Network Address: ").text(hex.toUpperCase());
  }

  #writeOpaque(sink: Sink, octets: Uint8Array): Sink {
    const number = decodeOpaque(octets);
    if (!number) return writeHex(this.#tag(sink, "OPAQUE: "), octets, this.style);
    const text =
      typeof number.value === "bigint" ? number.value.toString() : fixedPoint(number.value, this.style.float);
    return this.#tag(sink, `Opaque: ${OPAQUE_TYPES[number.type]}: `).text(text);
  }
}

function writeHinted(sink: Sink, integer: number, syntax: Syntax | undefined): Sink {
  const hint = syntax?.displayHint;
  return hint === undefined || hint === "d" ? sink.integer(integer) : sink.text(hintedInteger(hint, integer));
}

function fits(value: Value, { wire }: Syntax): boolean {
  if (value.type === wire) return true;
  return (
    wire === "Counter64" && value.type === "Opaque" && typeof decodeOpaque(value.value)?.value === "bigint"
  );
}
