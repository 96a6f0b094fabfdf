import { END_OF_MIB_VIEW, NO_SUCH_INSTANCE, NO_SUCH_OBJECT, NULL, type PduValue } from "@mibkit/oid";
import { copyBytes, readIpAddress, readOid, readSigned, readUnsigned32, readUnsigned64 } from "./contents.js";
import { readFrom, type Reader } from "./reader.js";
import * as Tag from "./tags.js";

/** Reads one whole element, as `encodeValue` writes it. Anything else comes back as `unreadable`. */
export function decodeValue(bytes: Uint8Array): PduValue {
  const result = readFrom(bytes, readOnlyValue);
  if (!("problem" in result)) return result;
  return { type: "unreadable", tag: bytes[0] ?? 0, bytes: new Uint8Array(), reason: result.reason };
}

function readOnlyValue(reader: Reader): PduValue {
  const value = readValue(reader);
  reader.leave(0, "the value");
  return value;
}

export function readValue(reader: Reader): PduValue {
  const tag = reader.peek();
  return decodeContents(tag, reader.bytes, reader.skip(tag, "a value"), reader.position);
}

/** The value of an element with this tag and the contents `bytes[start..end)`. It shares no memory with them. */
export function decodeContents(tag: number, bytes: Uint8Array, start: number, end: number): PduValue {
  return (
    readContents(tag, bytes, start, end) ?? {
      type: "unreadable",
      tag,
      bytes: copyBytes(bytes, start, end),
      reason: explain(tag, end - start),
    }
  );
}

function readContents(tag: number, bytes: Uint8Array, start: number, end: number): PduValue | undefined {
  switch (tag) {
    case Tag.INTEGER: {
      const value = readSigned(bytes, start, end);
      return value !== undefined && (value | 0) === value ? { type: "INTEGER", value: value | 0 } : undefined;
    }
    case Tag.OCTET_STRING:
      return { type: "OCTET STRING", value: copyBytes(bytes, start, end) };
    case Tag.NULL:
      return start === end ? NULL : undefined;
    case Tag.OBJECT_IDENTIFIER: {
      const value = readOid(bytes, start, end);
      return value && { type: "OBJECT IDENTIFIER", value };
    }
    case Tag.IP_ADDRESS: {
      const value = readIpAddress(bytes, start, end);
      return value === undefined ? undefined : { type: "IpAddress", value };
    }
    case Tag.COUNTER32:
    case Tag.GAUGE32:
    case Tag.TIME_TICKS: {
      const value = readUnsigned32(bytes, start, end);
      const type = tag === Tag.COUNTER32 ? "Counter32" : tag === Tag.GAUGE32 ? "Gauge32" : "TimeTicks";
      return value === undefined ? undefined : { type, value };
    }
    case Tag.OPAQUE:
      return { type: "Opaque", value: copyBytes(bytes, start, end) };
    case Tag.COUNTER64: {
      const value = readUnsigned64(bytes, start, end);
      return value === undefined ? undefined : { type: "Counter64", value };
    }
    case Tag.NO_SUCH_OBJECT:
      return NO_SUCH_OBJECT;
    case Tag.NO_SUCH_INSTANCE:
      return NO_SUCH_INSTANCE;
    case Tag.END_OF_MIB_VIEW:
      return END_OF_MIB_VIEW;
    default:
      return undefined;
  }
}

function explain(tag: number, length: number): string {
  const type = Tag.typeOfTag(tag);
  if (type === undefined) return `unknown type 0x${tag.toString(16).padStart(2, "0")}`;
  if (length === 0) return `empty ${type}`;
  if (type === "IpAddress" || type === "NULL") return `${type} of length ${length}`;
  return type === "OBJECT IDENTIFIER" ? `malformed ${type}` : `${type} out of range`;
}
