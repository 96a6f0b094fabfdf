// What the MIB alone says about a scalar's or a column's values.
import { checkValue, derivesFrom, fromPlain, isWritable, stringHintOf } from "@mibkit/mib";
import type { LeafNode, QualifiedName, NumberRange, Syntax } from "@mibkit/mib";
import { isWellFormedValue, type Value, type Varbind } from "@mibkit/oid";
import { StatusError } from "../handler.js";
import { blame } from "./errors.js";

/** An object whose type is known, as it must be to be served. */
export type Leaf = LeafNode & { readonly syntax: Syntax };

export function hasSyntax<Node extends LeafNode>(node: Node): node is Node & Leaf {
  return node.syntax !== undefined;
}

/** A program's value as it goes on the wire; a wrong one is an error that names the object. */
export function toValue(object: QualifiedName & { readonly syntax: Syntax }, plain: unknown): Value {
  try {
    return fromPlain(object.syntax, plain);
  } catch (error) {
    return blame(object, error);
  }
}

/** As {@link toValue}, where no value means no instance. */
export function toOptionalValue(leaf: Leaf, plain: unknown): Value | undefined {
  return plain === undefined || plain === null ? undefined : toValue(leaf, plain);
}

/** RFC 3416 §4.2.5, steps 2 to 6. */
export function checkWrite(leaf: Leaf, { oid, value }: Varbind): void {
  const refusal = isWritable(leaf.access) ? checkValue(leaf.syntax, value) : "notWritable";
  if (refusal) throw new StatusError(refusal, oid);
}

export function isTestAndIncr(leaf: Leaf): boolean {
  return derivesFrom(leaf.syntax, "TestAndIncr");
}

/** What an instance holds after a write. RFC 2579: a TestAndIncr takes only its own value, and then counts. */
export function valueAfterWrite(leaf: Leaf, { oid, value }: Varbind, current: Value | undefined): Value {
  if (!isTestAndIncr(leaf) || value.type !== "INTEGER" || current?.type !== "INTEGER") return value;
  if (current.value !== value.value) throw new StatusError("inconsistentValue", oid);
  return incremented(value.value);
}

export function incremented(lock: number): Value {
  return { type: "INTEGER", value: (lock + 1) % 2 ** 31 };
}

/** RFC 2578 §7.1.2. */
const MAX_OCTETS = 65_535;

/** The DEFVAL, or else the plainest value that the syntax allows; zero or empty where it allows none. */
export function initialValue({ syntax, defaultValue }: Leaf): Value {
  if (defaultValue) return defaultValue;
  const type = syntax.wire;
  switch (type) {
    case "OCTET STRING":
    case "Opaque": {
      const isText = /^\d+[at]$/.test(stringHintOf(syntax) ?? "");
      const size = Number(nearestZero(syntax.sizes));
      return {
        type,
        value: new Uint8Array(size < 0 || size > MAX_OCTETS ? 0 : size).fill(isText ? 0x20 : 0),
      };
    }
    case "OBJECT IDENTIFIER":
      return { type, value: [0, 0] };
    case "IpAddress":
      return { type, value: "0.0.0.0" };
    case "Counter64":
      return sendable({ type, value: BigInt(nearestZero(syntax.ranges)) }) ?? { type, value: 0n };
    default: {
      const value = syntax.enumeration?.[0]?.number ?? Number(nearestZero(syntax.ranges));
      return sendable({ type, value }) ?? { type, value: 0 };
    }
  }
}

function sendable(value: Value): Value | undefined {
  return isWellFormedValue(value) ? value : undefined;
}

function nearestZero(ranges: readonly NumberRange[] | undefined): number | bigint {
  const candidates = (ranges ?? []).map(({ min, max }) => (min > 0 ? min : max < 0 ? max : 0));
  return candidates.toSorted((a, b) => Math.abs(Number(a)) - Math.abs(Number(b)))[0] ?? 0;
}
