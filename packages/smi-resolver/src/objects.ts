// What kind of object each definition is, and the facts of objects that other definitions need.

import type { Access, IndexPart, MibNode, Status, Syntax } from "@mibkit/mib";
import { compareOids } from "@mibkit/oid";
import { findClause, type HasClauses, type IndexItem, type Name, type Reference } from "@mibkit/smi-parser";
import { ASN1_TYPES } from "./built-ins.js";
import { inherit } from "./failures.js";
import { lookUp } from "./imports.js";
import { lookUpInAnyCase } from "./letter-case.js";
import { exporterOfCompiled } from "./library.js";
import type { Scope } from "./scope.js";
import { seek } from "./search.js";
import { closestName } from "./suggest.js";
import {
  CompiledSymbol,
  describeKind,
  Failure,
  isIndexed,
  isLeaf,
  SourceSymbol,
  type MibSymbol,
} from "./symbols.js";
import { resolveType, structureOf, writtenType } from "./types.js";

const KINDS: Partial<Record<string, MibNode["kind"]>> = {
  "NOTIFICATION-TYPE": "notification",
  "TRAP-TYPE": "notification",
  "OBJECT-GROUP": "group",
  "NOTIFICATION-GROUP": "group",
  "MODULE-COMPLIANCE": "compliance",
  "AGENT-CAPABILITIES": "capabilities",
};

/** Parents must come before their children. */
export function classify(symbol: SourceSymbol): void {
  if (symbol.arc) return;
  symbol.kind =
    symbol.tree.kind === "OBJECT-TYPE" ? kindOfObject(symbol) : (KINDS[symbol.tree.kind] ?? "node");
}

function kindOfObject(symbol: SourceSymbol): MibNode["kind"] {
  const type = writtenType(symbol);
  const above = symbol.parent?.kind;
  if (type?.kind === "SEQUENCE OF") return above === "table" ? "row" : "table";
  if (above === "row") return "column";
  const structure = structureOf(symbol.scope, type);
  if (structure?.kind === "SEQUENCE OF") return "table";
  if (structure && above !== "table" && symbol.hasIndexedChild) {
    symbol.scope.report(
      "table-structure",
      type!,
      `${symbol.name} has a row below it, and is taken as a table`,
      "write SEQUENCE OF",
    );
    return "table";
  }

  if (structure || (above === "table" && isIndexed(symbol))) return "row";
  const isUnknownType =
    type?.kind === "simple" &&
    !ASN1_TYPES.has(type.name.text) &&
    lookUp(symbol.scope, type.name, "types") instanceof Failure;
  return (isIndexed(symbol) || above === "table") && (isUnknownType || !type) ? "row" : "scalar";
}

/** The syntax of a scalar or a column. */
export function syntaxOf(symbol: MibSymbol): Syntax | undefined {
  if (symbol instanceof CompiledSymbol)
    return symbol.node && "syntax" in symbol.node ? symbol.node.syntax : undefined;
  if (symbol.syntax === undefined) {
    const type = writtenType(symbol) ?? typeInSequence(symbol);
    if (!type && !symbol.scope.hasBrokenClause(symbol.tree))
      symbol.scope.report("invalid-syntax", symbol.at, `${symbol.name} has no SYNTAX`, "add it");
    const syntax = type && resolveType(symbol.scope, type);
    symbol.syntax = !syntax || syntax instanceof Failure ? null : syntax;
  }
  return symbol.syntax ?? undefined;
}

function typeInSequence({ parent, scope, name }: SourceSymbol) {
  const sequence =
    parent instanceof SourceSymbol && parent.scope === scope
      ? structureOf(scope, writtenType(parent))
      : undefined;
  return sequence?.kind === "SEQUENCE"
    ? sequence.members.find((member) => member.name.text === name)?.type
    : undefined;
}

const ACCESSES: readonly Access[] = [
  "read-only",
  "read-write",
  "not-accessible",
  "read-create",
  "accessible-for-notify",
  "write-only",
];
const STATUSES: readonly Status[] = ["current", "mandatory", "deprecated", "obsolete", "optional"];

/** Finds a value of ACCESS or STATUS, whatever its letter case and hyphens. */
function toOneOf<Value extends string>(
  scope: Scope,
  written: Name,
  values: readonly Value[],
  what: "access" | "status",
): Value | undefined {
  for (const value of values) if (value === written.text) return value;
  const letters = (text: string) => text.toLowerCase().replace(/[-_]/g, "");
  const meant = values.find((value) => letters(value) === letters(written.text));
  const closest = meant ?? closestName(written.text, values);
  const message = meant ? `${written.text} is taken as ${meant}` : `${written.text} is no ${what}`;
  scope.report(
    `invalid-${what}`,
    written,
    message,
    closest ? `did you mean ${closest}?` : `use one of ${values.join(", ")}`,
  );
  return meant;
}

/** What ACCESS, MAX-ACCESS or MIN-ACCESS says, whichever is there. */
export function writtenAccess(owner: HasClauses): Name | undefined {
  return (findClause(owner, "MAX-ACCESS") ?? findClause(owner, "ACCESS") ?? findClause(owner, "MIN-ACCESS"))
    ?.value;
}

export function toAccess(scope: Scope, written: Name): Access | undefined {
  return toOneOf(scope, written, ACCESSES, "access");
}

/** An object whose access is missing or unknown can be read, but never written. */
export function accessOf(symbol: MibSymbol): Access {
  if (symbol instanceof CompiledSymbol)
    return symbol.node && "access" in symbol.node ? symbol.node.access : "not-accessible";
  if (!symbol.access) {
    const written = writtenAccess(symbol);
    symbol.access =
      (written && toAccess(symbol.scope, written)) ?? (isLeaf(symbol) ? "read-only" : "not-accessible");
  }
  return symbol.access;
}

export function statusOf(symbol: MibSymbol): Status | undefined {
  if (symbol instanceof CompiledSymbol) return (symbol.node ?? symbol.type)?.status;
  const written = findClause(symbol, "STATUS")?.value;
  return written && toOneOf(symbol.scope, written, STATUSES, "status");
}

/** Looks up an index, a base row or a notification's object. Where it has no OID, the cause has been reported. */
export function requirePlaced(scope: Scope, reference: Reference): MibSymbol | undefined {
  const symbol = lookUpInAnyCase(scope, reference, "values");
  if (symbol instanceof Failure) {
    scope.reportFailure(symbol);
    return undefined;
  }
  if (symbol instanceof CompiledSymbol || !symbol.failure) return symbol;
  inherit(scope, reference, symbol.failure);
  return undefined;
}

/** The row of a column. */
export function rowOf(column: MibSymbol): MibSymbol | undefined {
  if (column instanceof SourceSymbol) return column.parent;
  const placed = exporterOfCompiled({ module: column.owner }).placed();
  const oid = column.oid!.slice(0, -1);
  for (let at = seek(placed, oid); at < placed.length && compareOids(placed[at]!.oid!, oid) === 0; at++) {
    if (placed[at]!.kind === "row") return placed[at];
  }
  return undefined;
}

/** The row that AUGMENTS names. */
export function augmentedRow(row: SourceSymbol): MibSymbol | undefined {
  const reference = findClause(row, "AUGMENTS")?.value;
  const base = reference && requirePlaced(row.scope, reference);
  if (!base || base.kind === "row") return base;
  row.scope.report(
    "invalid-index",
    reference,
    `AUGMENTS names ${base.name}, which is ${describeKind(base)} and no row`,
  );
  return undefined;
}

/** A row's own index, or that of the row that it augments. It is empty where a part is unresolved. */
export function indexOf(row: MibSymbol): readonly IndexPart[] {
  const augmenting = new Set<SourceSymbol>();
  let base: MibSymbol | undefined = row;
  while (base instanceof SourceSymbol && !base.index && !writtenIndex(base) && !augmenting.has(base)) {
    augmenting.add(base);
    base = augmentedRow(base);
  }
  let index: readonly IndexPart[] = [];
  if (base instanceof CompiledSymbol) index = base.node?.kind === "row" ? base.node.index : [];
  else if (base && augmenting.has(base))
    base.scope.report("invalid-index", base.at, `${base.name} augments itself`, "give one row an INDEX");
  else if (base) index = base.index ??= resolveIndex(base.scope, writtenIndex(base) ?? []);
  for (const symbol of augmenting) symbol.index = index;
  return index;
}

/** Some SMIv1 modules put the INDEX on the table. */
export function writtenIndex(row: SourceSymbol): readonly IndexItem[] | undefined {
  const own = findClause(row, "INDEX");
  if (own || findClause(row, "AUGMENTS")) return own?.value;
  return row.parent instanceof SourceSymbol && row.parent.scope === row.scope
    ? findClause(row.parent, "INDEX")?.value
    : undefined;
}

function resolveIndex(scope: Scope, items: readonly IndexItem[]): IndexPart[] {
  const parts = items.map((item, position) => resolveIndexPart(scope, item, position));
  return parts.every((part) => part !== undefined) ? parts : [];
}

/** Whether an SMIv1 INDEX names a type (RFC 1212 §4.1.6). */
function namesType(scope: Scope, { target: { name } }: IndexItem): boolean {
  if (ASN1_TYPES.has(name.text)) return true;
  return (
    /^[A-Z]/.test(name.text) &&
    !scope.own.values.has(name.text) &&
    !(lookUp(scope, name, "types") instanceof Failure)
  );
}

function resolveIndexPart(scope: Scope, item: IndexItem, position: number): IndexPart | undefined {
  const { name } = item.target;
  const implied = item.implied ? { implied: true as const } : undefined;
  if (namesType(scope, item)) {
    const syntax = resolveType(scope, item.target);
    return syntax instanceof Failure
      ? undefined
      : { module: scope.name, name: `index${position + 1}`, syntax, ...implied };
  }
  const object = requirePlaced(scope, name);
  if (!object) return undefined;
  if (!isLeaf(object)) {
    scope.report(
      "invalid-index",
      name,
      `the index ${name.text} is ${describeKind(object)}, which has no values`,
    );
    return undefined;
  }
  const syntax = syntaxOf(object);
  if (!syntax && object.module !== scope.name) {
    scope.report(
      "unresolved-import",
      name,
      `the type of the index ${name.text} is unresolved in ${object.module}`,
    );
  }
  return syntax && { module: object.module, name: object.name, oid: object.oid!, syntax, ...implied };
}
