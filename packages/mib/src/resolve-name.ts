import { isWithin, MAX_OID_LENGTH, type Oid } from "@mibkit/oid";
import { malformed, nextIndexPart, splitName, type NamePart } from "./instance-name.js";
import type { IndexPart, MibNode } from "./model.js";
import { NameError } from "./name-error.js";
import { numberOf } from "./named-numbers.js";
import { encodeIndex } from "./table-index.js";
import { ValueError } from "./value-error.js";

/** What resolving asks of a registry. */
export interface NameScope {
  get(name: string): MibNode;
  findAll(name: string): readonly MibNode[];
  lookup(oid: Oid): { readonly suffix: Oid; readonly index: readonly IndexPart[] | undefined } | undefined;
}

/** X.660: the arcs that no module defines. */
const ROOTS = new Map([
  ["ccitt", 0],
  ["iso", 1],
  ["joint-iso-ccitt", 2],
]);

export function resolveName(scope: NameScope, text: string): Oid {
  const { module, parts } = splitName(text);
  let oid = resolveStart(scope, text, module, parts[0]!);
  for (const part of parts.slice(1)) {
    oid = oid.concat(part.kind === "arc" ? part.arc : resolvePart(scope, text, oid, part));
    if (oid.length > MAX_OID_LENGTH) throw malformed(text, `it has more than ${MAX_OID_LENGTH} arcs`);
  }
  return oid;
}

function resolveStart(scope: NameScope, text: string, module: string | undefined, part: NamePart): Oid {
  if (part.kind === "arc" && module === undefined) return [part.arc];
  if (part.kind !== "label") throw malformed(text, "it must begin with a name or a number");
  const root = ROOTS.get(part.label);
  if (root !== undefined) return [root];
  return scope.get(module === undefined ? part.label : `${module}::${part.label}`).oid;
}

function resolvePart(
  scope: NameScope,
  text: string,
  oid: Oid,
  part: Exclude<NamePart, { kind: "arc" }>,
): Oid {
  const place = scope.lookup(oid);
  const expected = place?.index && nextIndexPart(place.index, place.suffix);
  if (part.kind === "string") return encodeString(text, part, expected);

  const number = expected?.syntax.enumeration && numberOf(expected.syntax.enumeration, part.label);
  if (number !== undefined && number >= 0) return [number];
  const child = scope
    .findAll(part.label)
    .find((node) => node.oid.length === oid.length + 1 && isWithin(node.oid, oid));
  if (child) return child.oid.slice(-1);
  const advice = expected?.syntax.wire === "OCTET STRING" ? `; quote a string index, as "${part.label}"` : "";
  throw new NameError("unknown", `Nothing is named ${part.label} at its place in ${text}${advice}`);
}

/** Where the index object is known, its syntax says whether a length goes in front; elsewhere the quotes do. */
function encodeString(
  text: string,
  part: Extract<NamePart, { kind: "string" }>,
  expected: IndexPart | undefined,
): Oid {
  if (!expected) return part.hasLength ? [part.octets.length, ...part.octets] : [...part.octets];
  try {
    return encodeIndex([expected], [{ type: "OCTET STRING", value: part.octets }]);
  } catch (error) {
    throw error instanceof ValueError ? malformed(text, error.message) : error;
  }
}
