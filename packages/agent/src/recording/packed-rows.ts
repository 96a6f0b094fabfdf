// Rows lie one after another in a single buffer, so that a million of them are no work for the garbage
// collector. A row starts at a multiple of four octets, and is, in 32-bit words:
//
//   head     the number of arcs in bits 0–7, and the value's BER tag above them; 0 for a value that varies
//   length   of the value's contents; for a value that varies, a number of the owner's choosing
//   arcs     one word each
//   contents the value in BER, without tag and length
//
// A row's place in OID order is its position. A hash table finds the position of an OID that is there,
// which is what GETs and walks ask for, in the same time however many rows there are.
import { decodeContents, Encoder, VALUE_TAGS } from "@mibkit/ber-codec";
import { allocateArcs, type Oid, type Value } from "@mibkit/oid";

const ARCS = 2;
const VARIES = 0;
const STRING = VALUE_TAGS["OCTET STRING"];

export class RowPacker {
  readonly #encoder = new Encoder();
  #words = new Uint32Array(1 << 12);
  #bytes = new Uint8Array(this.#words.buffer);
  #used = 0;
  readonly #starts: number[] = [];

  addFixed(oid: Oid, value: Value): void {
    const element = this.#encoder.value(value);
    const contents = element[1]! < 0x80 ? 2 : element[1]! - 0x80 + 2;
    const length = element.length - contents;
    const offset = 4 * this.#add(oid, element[0]!, length, length) - contents;
    for (let i = contents; i < element.length; i++) this.#bytes[offset + i] = element[i]!;
  }

  addVarying(oid: Oid, key: number): void {
    this.#add(oid, VARIES, key, 0);
  }

  /** Lays the rows out anew in OID order, for walks to read in one sweep. Of equal OIDs the first stays. */
  finish(): PackedRows {
    const added = this.#words;
    const words = new Uint32Array(this.#used);
    const starts = new Uint32Array(this.#starts.length);
    let count = 0;
    let used = 0;
    let previous = -1;
    for (const start of this.#starts.sort((a, b) => compareRows(added, a, b))) {
      if (previous >= 0 && compareRows(added, previous, start) === 0) continue;
      previous = start;
      starts[count++] = used;
      for (let at = start, end = rowEnd(added, start); at < end; at++) words[used++] = added[at]!;
    }
    return new PackedRows(words, starts.subarray(0, count));
  }

  /** Gives the word at which the contents go. */
  #add(oid: Oid, tag: number, length: number, contentsSize: number): number {
    const start = this.#used;
    const contents = start + ARCS + oid.length;
    this.#used = contents + wordsFor(contentsSize);
    if (this.#used > this.#words.length) this.#grow();
    const words = this.#words;
    words[start] = oid.length | (tag << 8);
    words[start + 1] = length;
    for (let i = 0; i < oid.length; i++) words[start + ARCS + i] = oid[i]!;
    this.#starts.push(start);
    return contents;
  }

  #grow(): void {
    const larger = new Uint32Array(Math.ceil(1.5 * this.#used));
    larger.set(this.#words);
    this.#words = larger;
    this.#bytes = new Uint8Array(larger.buffer);
  }
}

function rowEnd(words: Uint32Array, start: number): number {
  const head = words[start]!;
  return start + ARCS + (head & 0xff) + (head >> 8 === VARIES ? 0 : wordsFor(words[start + 1]!));
}

function wordsFor(octets: number): number {
  return (octets + 3) >> 2;
}

function compareRows(words: Uint32Array, a: number, b: number): number {
  const lengthOfA = words[a]! & 0xff;
  const lengthOfB = words[b]! & 0xff;
  const end = ARCS + Math.min(lengthOfA, lengthOfB);
  for (let i = ARCS; i < end; i++) {
    if (words[a + i] !== words[b + i]) return words[a + i]! - words[b + i]!;
  }
  return lengthOfA - lengthOfB;
}

export class PackedRows {
  readonly size: number;
  readonly #memory: ArrayBufferLike;
  readonly #words: Uint32Array;
  readonly #bytes: Uint8Array;
  /** The word at which the row at each position starts. */
  readonly #starts: Uint32Array;
  /** Positions, by open addressing; −1 is a free slot. */
  readonly #slots: Int32Array;

  constructor(words: Uint32Array, starts: Uint32Array) {
    this.size = starts.length;
    this.#memory = words.buffer;
    this.#words = words;
    this.#bytes = new Uint8Array(words.buffer);
    this.#starts = starts;
    this.#slots = new Int32Array(2 ** (33 - Math.clz32(starts.length))).fill(-1);
    const mask = this.#slots.length - 1;
    for (let position = 0; position < this.size; position++) {
      let slot = hash(this.oidAt(position)) & mask;
      while (this.#slots[slot] !== -1) slot = (slot + 1) & mask;
      this.#slots[slot] = position;
    }
  }

  /** The position of the row with this OID, or −1. */
  find(oid: Oid): number {
    const slots = this.#slots;
    const mask = slots.length - 1;
    for (let slot = hash(oid) & mask; ; slot = (slot + 1) & mask) {
      const position = slots[slot]!;
      if (position === -1 || this.compare(position, oid) === 0) return position;
    }
  }

  /** The position of the first row at `oid` or after it; strictly after it unless `inclusive`. */
  seek(oid: Oid, inclusive: boolean): number {
    const exact = this.find(oid);
    if (exact >= 0) return inclusive ? exact : exact + 1;
    let low = 0;
    let high = this.size;
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (this.compare(middle, oid) < 0) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  /** Negative when the row comes before `oid`. */
  compare(position: number, oid: Oid): number {
    const words = this.#words;
    const start = this.#starts[position]!;
    const length = words[start]! & 0xff;
    const shared = Math.min(length, oid.length);
    for (let i = 0; i < shared; i++) {
      const arc = words[start + ARCS + i]!;
      if (arc !== oid[i]) return arc < oid[i]! ? -1 : 1;
    }
    return length - oid.length;
  }

  oidAt(position: number): Oid {
    const words = this.#words;
    const start = this.#starts[position]!;
    const oid = allocateArcs(words[start]! & 0xff);
    for (let i = 0; i < oid.length; i++) oid[i] = words[start + ARCS + i]!;
    return oid;
  }

  /** The value of a fixed row, or the key of one that varies. A string is a view: a long copy costs a malloc. */
  valueAt(position: number): Value | number {
    const start = this.#starts[position]!;
    const head = this.#words[start]!;
    const length = this.#words[start + 1]!;
    if (head >> 8 === VARIES) return length;
    const contents = 4 * (start + ARCS + (head & 0xff));
    if (head >> 8 === STRING)
      return { type: "OCTET STRING", value: new Uint8Array(this.#memory, contents, length) };
    // It was a Value when it was packed.
    return decodeContents(head >> 8, this.#bytes, contents, contents + length) as Value;
  }
}

function hash(oid: Oid): number {
  let mixed = oid.length;
  for (let i = 0; i < oid.length; i++) {
    mixed = Math.imul(mixed ^ oid[i]!, 0x9e37_79b1);
    mixed ^= mixed >>> 15;
  }
  return mixed;
}
