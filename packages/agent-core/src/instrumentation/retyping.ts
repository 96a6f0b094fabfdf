// A store may hold values that were written under another revision of their MIB. They are mended as they are
// read and never in the store, which an agent with that revision may share, or return to.
import { checkValue } from "@mibkit/mib";
import type { Value } from "@mibkit/oid";
import { InstrumentationError } from "./errors.js";
import { initialValue, type Leaf } from "./leaf.js";

/** Gives a stored value as the type that its object has now. */
export type Retype = (leaf: Leaf, stored: Value) => Value;

/** Tells `onError` once of each object and of what is served for it. The values may be secret, and are not told. */
export function createRetype(onError: (error: unknown) => void): Retype {
  const told = new Set<string>();
  return (leaf, stored) => {
    if (stored.type === leaf.syntax.wire) return stored;
    const converted = sameNumber(leaf, stored);
    const reason =
      `a stored value is of the type ${stored.type}, and the MIB now says ${leaf.syntax.wire}; ` +
      `it stays in the store, and ${converted ? "the same number" : "the default value"} is served until it is written`;
    const key = `${leaf.module} ${leaf.name} ${reason}`;
    if (!told.has(key)) {
      told.add(key);
      onError(new InstrumentationError(leaf, reason));
    }
    return converted ?? initialValue(leaf);
  };
}

/** Undefined unless both types are numbers, and the object's syntax allows this one. */
function sameNumber({ syntax }: Leaf, stored: Value): Value | undefined {
  const value = stored.type === "NULL" ? undefined : stored.value;
  if (typeof value !== "number" && typeof value !== "bigint") return undefined;
  const type = syntax.wire;
  const candidate = { type, value: type === "Counter64" ? BigInt(value) : Number(value) } as Value;
  return checkValue(syntax, candidate) ? undefined : candidate;
}
