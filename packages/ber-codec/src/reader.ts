import type { Oid } from "@mibkit/oid";
import { copyBytes, readOid, readSigned } from "./contents.js";
import * as Tag from "./tags.js";

/** Why bytes are no message. Each problem has its own counter in an SNMP engine. */
export interface DecodeFailure {
  /** snmpInASNParseErrs, snmpInBadVersions, snmpUnknownSecurityModels and snmpInvalidMsgs, in this order. */
  readonly problem: "parseError" | "badVersion" | "unknownSecurityModel" | "invalidMessage";
  /** In words, for a log. It quotes no text from the message. */
  readonly reason: string;
}

// Made once: a stack trace for each datagram of a flood would cost more than answering it.
const ABANDONED = new Error("decoding was abandoned");

/** Runs `read`, and turns a reader's failure into a result. */
export function readFrom<Result>(
  bytes: Uint8Array,
  read: (reader: Reader) => Result,
): Result | DecodeFailure {
  const reader = new Reader(bytes);
  try {
    return read(reader);
  } catch (error) {
    if (reader.failure) return reader.failure;
    throw error;
  }
}

/** A cursor over BER. It checks each length against the enclosing element before anything uses it. */
export class Reader {
  position = 0;
  /** The end of the element that has been entered. */
  limit: number;
  failure: DecodeFailure | undefined = undefined;

  constructor(readonly bytes: Uint8Array) {
    this.limit = bytes.length;
  }

  fail(reason: string, problem: DecodeFailure["problem"] = "parseError"): never {
    this.failure = { problem, reason };
    throw ABANDONED;
  }

  /** The next element's tag, or −1 at the limit. */
  peek(): number {
    return this.position < this.limit ? this.bytes[this.position]! : -1;
  }

  /** Steps over a tag and a length, and gives the end of the contents. */
  header(tag: number, what: string): number {
    const { bytes, limit } = this;
    let at = this.position;
    if (at + 2 > limit) this.fail(`${what} is missing`);
    if (bytes[at] !== tag) this.fail(`${what} has the wrong tag`);
    let length = bytes[at + 1]!;
    at += 2;
    if (length >= 0x80) {
      // RFC 3417 §8: only the definite form, though with any number of length octets.
      if (length === 0x80 || length === 0xff) this.fail(`${what} has no definite length`);
      const end = at + length - 0x80;
      if (end > limit) this.fail(`${what} is cut short`);
      for (length = 0; at < end && length <= limit; at++) length = length * 256 + bytes[at]!;
    }
    if (length > limit - at) this.fail(`${what} is cut short`);
    this.position = at;
    return (at + length) | 0;
  }

  /** Confines reading to the next element's contents. Pass the result to `leave`. */
  enter(tag: number, what: string): number {
    const outer = this.limit;
    this.limit = this.header(tag, what);
    return outer;
  }

  leave(outer: number, what: string): void {
    if (this.position !== this.limit) this.fail(`${what} has octets left over`);
    this.limit = outer;
  }

  /** Steps over the next element, and gives the start of its contents; `position` is then their end. */
  skip(tag: number, what: string): number {
    const end = this.header(tag, what);
    const start = this.position;
    this.position = end;
    return start;
  }

  integer(what: string, min: number, max: number): number {
    const value = readSigned(this.bytes, this.skip(Tag.INTEGER, what), this.position);
    if (value === undefined || value < min || value > max) this.fail(`${what} is empty or out of range`);
    return value;
  }

  octets(what: string): Uint8Array {
    return copyBytes(this.bytes, this.skip(Tag.OCTET_STRING, what), this.position);
  }

  oid(what: string): Oid {
    const start = this.skip(Tag.OBJECT_IDENTIFIER, what);
    return readOid(this.bytes, start, this.position) ?? this.fail(`${what} is not a valid OID`);
  }
}
