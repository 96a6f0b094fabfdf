import { MAX_ARC, type Oid, type Value } from "@mibkit/oid";
import type { IndexPart } from "./model.js";
import { derivesFrom } from "./syntax.js";
import { mismatch, ValueError } from "./value-error.js";

// RFC 2578 §7.7. The form comes from the syntax alone, never from a DISPLAY-HINT.

/** RFC 1212 §4.1.6: a NetworkAddress begins with its kind, and this is the only one. */
const INTERNET = 1;

/** The arcs that name a row. Throws a ValueError for values that cannot be this index. */
export function encodeIndex(index: readonly IndexPart[], values: readonly Value[]): Oid {
  if (values.length !== index.length) {
    const names = index.map((part) => part.name).join(", ");
    throw new ValueError(
      `expected a value for each of the index objects (${names}), but got ${values.length}`,
    );
  }
  const arcs: number[] = [];
  for (let i = 0; i < index.length; i++) appendPart(arcs, index[i]!, values[i]!);
  return arcs;
}

function appendPart(arcs: number[], part: IndexPart, value: Value): void {
  if (value.type !== part.syntax.wire)
    throw mismatch(`${part.syntax.wire} for the index ${part.name}`, value.type);
  switch (value.type) {
    case "IpAddress":
      if (isNetworkAddress(part)) arcs.push(INTERNET);
      arcs.push(...value.value.split(".").map(Number));
      break;
    case "OCTET STRING":
    case "Opaque":
    case "OBJECT IDENTIFIER": {
      const fixed = fixedLength(part);
      if (fixed !== undefined && value.value.length !== fixed) {
        throw mismatch(`${fixed} octets for the index ${part.name}`, value.value);
      }
      if (fixed === undefined && !part.implied) arcs.push(value.value.length);
      for (const arc of value.value) arcs.push(arc);
      break;
    }
    default:
      if (value.value < 0 || value.value > MAX_ARC) {
        throw mismatch(`0..${MAX_ARC} for the index ${part.name}`, value.value);
      }
      arcs.push(Number(value.value));
  }
}

/**
 * The values of the index objects in the arcs that follow a column's OID; undefined for arcs that are no
 * such index. Only the form is checked, since devices do stray from ranges: `checkValue` checks the rest.
 */
export function decodeIndex(index: readonly IndexPart[], arcs: Oid): Value[] | undefined {
  const values: Value[] = [];
  let at = 0;
  for (const part of index) {
    const decoded = decodeIndexPart(part, arcs, at);
    if (!decoded) return undefined;
    values.push(decoded.value);
    at = decoded.end;
  }
  return at === arcs.length ? values : undefined;
}

/** One index object's value from the arcs at `start`, and where the next begins. */
export function decodeIndexPart(
  part: IndexPart,
  arcs: Oid,
  start: number,
): { value: Value; end: number } | undefined {
  const type = part.syntax.wire;
  const first = arcs[start];
  switch (type) {
    case "IpAddress": {
      const hasKind = isNetworkAddress(part);
      if (hasKind && first !== INTERNET) return undefined;
      const end = start + (hasKind ? 5 : 4);
      const octets = arcs.slice(end - 4, end);
      return end <= arcs.length && octets.every(isOctet)
        ? { value: { type, value: octets.join(".") }, end }
        : undefined;
    }
    case "OCTET STRING":
    case "Opaque":
    case "OBJECT IDENTIFIER": {
      const known = fixedLength(part) ?? (part.implied ? arcs.length - start : undefined);
      const from = known === undefined ? start + 1 : start;
      const end = from + (known ?? first ?? 0);
      if (end > arcs.length) return undefined;
      const content = arcs.slice(from, end);
      if (type === "OBJECT IDENTIFIER") return { value: { type, value: content }, end };
      return content.every(isOctet) ? { value: { type, value: new Uint8Array(content) }, end } : undefined;
    }
    default:
      if (first === undefined) return undefined;
      return {
        value: type === "Counter64" ? { type, value: BigInt(first) } : { type, value: first },
        end: start + 1,
      };
  }
}

function isOctet(arc: number): boolean {
  return arc <= 0xff;
}

function isNetworkAddress(part: IndexPart): boolean {
  return derivesFrom(part.syntax, "NetworkAddress");
}

function fixedLength({ syntax: { sizes } }: IndexPart): number | undefined {
  const only = sizes?.length === 1 ? sizes[0]! : undefined;
  // A tolerated MIB can have a negative size, which is no length.
  return only && only.min === only.max && only.min >= 0 ? Number(only.min) : undefined;
}
