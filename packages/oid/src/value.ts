import { hasEncodableRoot, isOid, type Oid } from "./oid.js";

/** What an object instance holds (RFC 3416 §3). BITS is an OCTET STRING and Unsigned32 a Gauge32. */
export type Value =
  | { readonly type: "INTEGER" | "Counter32" | "Gauge32" | "TimeTicks"; readonly value: number }
  | { readonly type: "Counter64"; readonly value: bigint }
  | { readonly type: "OCTET STRING" | "Opaque"; readonly value: Uint8Array }
  | { readonly type: "OBJECT IDENTIFIER"; readonly value: Oid }
  /** Dotted, as `192.0.2.1`. */
  | { readonly type: "IpAddress"; readonly value: string }
  /** The filler in requests. No MIB declares it, but real devices answer with it. */
  | { readonly type: "NULL" };

/** The types that a MIB can give an object. */
export type WireType = Exclude<Value["type"], "NULL">;

/** What a response carries in place of a value (RFC 3416 §4.2). */
export interface Exception {
  readonly type: "noSuchObject" | "noSuchInstance" | "endOfMibView";
}

/** A received value that breaks its type's rules. It is kept whole, and costs only its own varbind. */
export interface Unreadable {
  readonly type: "unreadable";
  readonly tag: number;
  readonly bytes: Uint8Array;
  readonly reason: string;
}

/** Anything that can stand in a PDU's varbind. */
export type PduValue = Value | Exception | Unreadable;

export interface Varbind<V extends PduValue = Value> {
  readonly oid: Oid;
  readonly value: V;
}

export const NULL = { type: "NULL" } as const;
export const NO_SUCH_OBJECT = { type: "noSuchObject" } as const;
export const NO_SUCH_INSTANCE = { type: "noSuchInstance" } as const;
export const END_OF_MIB_VIEW = { type: "endOfMibView" } as const;

export function isException(value: PduValue): value is Exception {
  return value.type === "noSuchObject" || value.type === "noSuchInstance" || value.type === "endOfMibView";
}

/** Tells a value from an exception or an unreadable one. */
export function isValue(value: PduValue): value is Value {
  return value.type !== "unreadable" && !isException(value);
}

const MAX_COUNTER64 = 2n ** 64n - 1n;
const DOTTED_QUAD = /^(?:(?:25[0-5]|2[0-4]\d|1\d\d|[1-9]?\d)\.){3}(?:25[0-5]|2[0-4]\d|1\d\d|[1-9]?\d)$/;

/** Whether something from untyped code is a {@link Value} within its type's bounds, and so can be sent. */
export function isWellFormedValue(candidate: unknown): candidate is Value {
  if (typeof candidate !== "object" || candidate === null) return false;
  const { type, value } = candidate as { type?: unknown; value?: unknown };
  switch (type) {
    case "INTEGER":
      return typeof value === "number" && (value | 0) === value;
    case "Counter32":
    case "Gauge32":
    case "TimeTicks":
      return typeof value === "number" && value >>> 0 === value;
    case "OCTET STRING":
    case "Opaque":
      return value instanceof Uint8Array;
    case "Counter64":
      return typeof value === "bigint" && value >= 0n && value <= MAX_COUNTER64;
    case "OBJECT IDENTIFIER":
      return isOid(value) && hasEncodableRoot(value);
    case "IpAddress":
      return typeof value === "string" && DOTTED_QUAD.test(value);
    default:
      return type === "NULL";
  }
}
