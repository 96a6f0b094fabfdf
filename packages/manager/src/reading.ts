import { decodeIndex, decodeOpaque, formatValue, toPlain } from "@mibkit/mib";
import type { IndexPart, LeafNode, MibRegistry, PlainRecord, PlainValue } from "@mibkit/mib";
import { formatOid, isValue, type Oid, type PduValue, type Varbind } from "@mibkit/oid";

/**
 * A varbind that was received. `oid` and `value` are what the wire carried. The rest is worked out when it is
 * read, from the registry if there is one, so a spread copies only those two.
 */
export class Reading implements Varbind<PduValue> {
  readonly oid: Oid;
  readonly value: PduValue;
  readonly #registry: MibRegistry | undefined;

  constructor({ oid, value }: Varbind<PduValue>, registry?: MibRegistry) {
    this.oid = oid;
    this.value = value;
    this.#registry = registry;
  }

  /** `IF-MIB::ifDescr.3`, or dotted numbers. */
  get name(): string {
    return this.#registry?.formatName(this.oid) ?? formatOid(this.oid);
  }

  /** The scalar or column that this is an instance of. */
  get object(): LeafNode | undefined {
    return this.#registry?.lookup(this.oid)?.object;
  }

  /** The value as a program would write it; undefined for an exception or an unreadable value. */
  get plain(): PlainValue | undefined {
    const { value } = this;
    if (!isValue(value)) return undefined;
    const number = value.type === "Opaque" ? decodeOpaque(value.value)?.value : undefined;
    return number ?? toPlain(this.object?.syntax, value);
  }

  /** The value as people read it. It is the device's text: escape it on its way to a terminal or a page. */
  get text(): string {
    const { value } = this;
    if (isValue(value)) return formatValue(this.object?.syntax, value);
    return value.type === "unreadable" ? `unreadable: ${value.reason}` : value.type;
  }

  /** For a column's instance, the values of its row's index objects, by their names. */
  get index(): PlainRecord | undefined {
    const place = this.#registry?.lookup(this.oid);
    return place?.index && plainIndex(place.index, place.suffix);
  }
}

/** Undefined for arcs that are no such index. */
export function plainIndex(index: readonly IndexPart[], arcs: Oid): Record<string, PlainValue> | undefined {
  const values = decodeIndex(index, arcs);
  if (!values) return undefined;
  return Object.fromEntries(
    index.map(({ name, syntax }, position) => [name, toPlain(syntax, values[position]!)]),
  );
}
