// The bytes that every stored format is made of.
//
//   number   below 252: one octet. Else 251 + N, then N octets, most significant first.
//   key      a number for each arc. Keys sort by their octets as OIDs do by their arcs.
//   value    the type's BER tag, then: a number for the 32-bit types (INTEGER as two's complement),
//            eight octets for Counter64, four for IpAddress, a key for an OID, or the octets themselves.
//   field    a number that gives a length, then so many octets.
//   changes  for each, a field with its key and a field with its value, which is empty for a deletion.
import { isWellFormedValue, type Oid, type Value } from "@mibkit/oid";
import { StoreError } from "./errors.js";
import type { StoreChange } from "./store.js";

const LONG_FORM = 252;

const TAGS = {
  INTEGER: 0x02,
  "OCTET STRING": 0x04,
  NULL: 0x05,
  "OBJECT IDENTIFIER": 0x06,
  IpAddress: 0x40,
  Counter32: 0x41,
  Gauge32: 0x42,
  TimeTicks: 0x43,
  Opaque: 0x44,
  Counter64: 0x46,
} as const satisfies Record<Value["type"], number>;

const TYPES = new Map<number | undefined, Value["type"]>(
  (Object.keys(TAGS) as Value["type"][]).map((type) => [TAGS[type], type]),
);

export function encodeKey(oid: Oid): Uint8Array {
  return new Uint8Array(pushNumbers([], oid));
}

/** Throws a `damaged` {@link StoreError} for bytes that are no key. */
export function decodeKey(bytes: Uint8Array): Oid {
  const reader = new FieldReader(bytes);
  const arcs: number[] = [];
  while (!reader.done) arcs.push(reader.number());
  // A copy has no spare capacity, and stores keep millions of these.
  return arcs.slice();
}

export function encodeStoredValue(value: Value): Uint8Array {
  const tag = TAGS[value.type];
  switch (value.type) {
    case "NULL":
      return Uint8Array.of(tag);
    case "OCTET STRING":
    case "Opaque": {
      const bytes = new Uint8Array(1 + value.value.length);
      bytes[0] = tag;
      bytes.set(value.value, 1);
      return bytes;
    }
    case "Counter64": {
      const bytes = new Uint8Array(9).fill(tag);
      new DataView(bytes.buffer).setBigUint64(1, value.value);
      return bytes;
    }
    case "IpAddress":
      return Uint8Array.of(tag, ...value.value.split(".").map(Number));
    case "OBJECT IDENTIFIER":
      return new Uint8Array(pushNumbers([tag], value.value));
    default:
      return new Uint8Array(pushNumbers([tag], [value.value >>> 0]));
  }
}

/** Shares no memory with `bytes`. Throws a `damaged` {@link StoreError} for bytes that are no value. */
export function decodeStoredValue(bytes: Uint8Array): Value {
  const type = TYPES.get(bytes[0]);
  const value = type && decodeContent(type, bytes.subarray(1));
  if (!isWellFormedValue(value)) throw new StoreError("damaged", "a stored value is damaged");
  return value;
}

function decodeContent(type: Value["type"], content: Uint8Array): Value | undefined {
  switch (type) {
    case "NULL":
      return content.length === 0 ? { type } : undefined;
    case "OCTET STRING":
    case "Opaque":
      return { type, value: new Uint8Array(content) };
    case "Counter64":
      if (content.length !== 8) return undefined;
      return { type, value: new DataView(content.buffer, content.byteOffset).getBigUint64(0) };
    case "IpAddress":
      return { type, value: content.join(".") };
    case "OBJECT IDENTIFIER":
      return { type, value: decodeKey(content) };
    default: {
      const reader = new FieldReader(content);
      const number = reader.number();
      return reader.done ? { type, value: type === "INTEGER" ? number | 0 : number } : undefined;
    }
  }
}

export function encodeChanges(changes: Iterable<StoreChange>): Uint8Array {
  const writer = new FieldWriter();
  for (const { oid, value } of changes) {
    writer.field(pushNumbers([], oid));
    writer.field(value ? encodeStoredValue(value) : []);
  }
  return writer.finish();
}

export function decodeChanges(bytes: Uint8Array): StoreChange[] {
  const changes: StoreChange[] = [];
  for (const reader = new FieldReader(bytes); !reader.done;) {
    const oid = decodeKey(reader.field());
    const value = reader.field();
    changes.push({ oid, value: value.length > 0 ? decodeStoredValue(value) : undefined });
  }
  return changes;
}

function pushNumbers(octets: number[], numbers: readonly number[]): number[] {
  for (const number of numbers) {
    const size = number < LONG_FORM ? 0 : 4 - (Math.clz32(number) >> 3);
    octets.push(size === 0 ? number : LONG_FORM - 1 + size);
    for (let i = size - 1; i >= 0; i--) octets.push((number >>> (8 * i)) & 0xff);
  }
  return octets;
}

export class FieldWriter {
  #bytes = new Uint8Array(256);
  #length = 0;

  raw(octets: ArrayLike<number>): void {
    const end = this.#length + octets.length;
    if (end > this.#bytes.length) {
      const larger = new Uint8Array(Math.max(end + 16, 2 * this.#bytes.length));
      larger.set(this.#bytes);
      this.#bytes = larger;
    }
    this.#bytes.set(octets, this.#length);
    this.#length = end;
  }

  field(octets: ArrayLike<number>): void {
    this.raw(pushNumbers([], [octets.length]));
    this.raw(octets);
  }

  finish(): Uint8Array {
    return this.#bytes.subarray(0, this.#length);
  }
}

export class FieldReader {
  #offset = 0;

  constructor(private readonly bytes: Uint8Array) {}

  get done(): boolean {
    return this.#offset >= this.bytes.length;
  }

  number(): number {
    const first = this.bytes[this.#advance(1)]!;
    if (first < LONG_FORM) return first;
    let number = 0;
    for (let i = this.#advance(first - LONG_FORM + 1); i < this.#offset; i++) {
      number = number * 256 + this.bytes[i]!;
    }
    return number;
  }

  field(): Uint8Array {
    const start = this.#advance(this.number());
    return this.bytes.subarray(start, this.#offset);
  }

  #advance(length: number): number {
    const start = this.#offset;
    this.#offset += length;
    if (this.#offset > this.bytes.length) throw new StoreError("damaged", "stored data is cut short");
    return start;
  }
}
