// Conceptual tables: their structure (RFC 2578 §7.1.12, §7.10), indexes (§7.7) and AUGMENTS (§7.8).

import { derivesFrom, type IndexPart, type Syntax } from "@mibkit/mib";
import { MAX_OID_LENGTH } from "@mibkit/oid";
import { findClause, type IndexItem, type Member, type StructureType } from "@mibkit/smi-parser";
import { ASN1_TYPES } from "../built-ins.js";
import { didYouMean, lookUp } from "../imports.js";
import { isCounter, SIZE_LIMITS } from "../limits-of-types.js";
import { accessOf, augmentedRow, clausesOf, indexOf, syntaxOf, writtenIndex } from "../objects.js";
import type { Scope } from "../scope.js";
import { CompiledSymbol, describeKind, Failure, SourceSymbol } from "../symbols.js";
import { findType, resolveNamedType, structureOf, writtenType } from "../types.js";

export function checkTable(table: SourceSymbol, children: readonly SourceSymbol[]): void {
  const { scope, name } = table;
  const row = children.find(({ kind }) => kind === "row");
  const type = writtenType(table);
  if (type?.kind === "SEQUENCE OF") lookUp(scope, type.row, "types");
  const index = findClause(clausesOf(table), "INDEX");
  if (index)
    scope.report("table-structure", index, `the INDEX of ${name} belongs to its row`, "move it there");
  if (!row)
    return scope.report(
      "table-structure",
      table.at,
      `the table ${name} has no row`,
      `define one as { ${name} 1 }`,
    );
  for (const child of children) {
    if (child !== row)
      scope.report(
        "table-structure",
        child.at,
        `${child.name} lies right below the table ${name}, beside its row`,
        `put it below ${row.name}`,
      );
  }
  const rowType = writtenType(row);
  if (type?.kind === "SEQUENCE OF" && rowType?.kind === "simple" && type.row.text !== rowType.name.text) {
    scope.report(
      "table-structure",
      type.row,
      `${name} is a SEQUENCE OF ${type.row.text}, but its row is a ${rowType.name.text}`,
      "use one type for both",
    );
  }
}

export function checkRow(row: SourceSymbol, children: readonly SourceSymbol[]): void {
  const { scope, name, at } = row;
  const arc = row.oid!.at(-1)!;
  if (row.parent?.kind !== "table") {
    scope.report("table-structure", at, `the row ${name} does not lie right below a table`);
  } else if (arc !== 1) {
    const severity = scope.options.relaxedRowArc && arc > 0 ? "warning" : "error";
    scope.report(
      "row-arc",
      "oid" in row.tree ? row.tree.oid : at,
      `the last arc of the row ${name} is ${arc}, not 1`,
      `write { ${row.parent.name} 1 }`,
      severity,
    );
  }
  const columns = children.filter(({ kind }) => kind === "column");
  const type = writtenType(row);
  const sequence = structureOf(scope, type);
  if (sequence?.kind === "SEQUENCE") checkSequence(row, sequence, columns);
  else if (type?.kind === "simple" && !scope.imports.has(type.name.text)) {
    scope.report(
      "table-structure",
      type,
      `${type.name.text} is not defined as a SEQUENCE`,
      didYouMean(scope, type.name.text, scope.own.types.keys()),
    );
  }
  checkIndex(row, columns);
  const created = columns.find((column) => accessOf(column) === "read-create");
  const written = created && columns.find((column) => accessOf(column) === "read-write");
  if (written && scope.options.checks === "lint") {
    scope.report(
      "invalid-access",
      written.at,
      `${written.name} is read-write in a row that has read-create columns`,
      "make it read-create",
    );
  }
}

function checkSequence(row: SourceSymbol, sequence: StructureType, columns: readonly SourceSymbol[]): void {
  const { scope } = row;
  const type = writtenType(row);
  const isOwn = type?.kind !== "simple" || scope.own.types.has(type.name.text);
  // A list that could not be read has been reported already.
  if (!isOwn || sequence.members.length === 0) return;
  const byName = new Map(columns.map((column) => [column.name, column]));
  const listed = new Set(sequence.members.map(({ name }) => name.text));
  for (const member of sequence.members) {
    const column = byName.get(member.name.text);
    if (column) checkMemberType(scope, member, column);
    else if (!scope.own.values.get(member.name.text)?.failure) {
      if (member.type.kind === "simple") lookUp(scope, member.type.name, "types");
      const unlisted = columns
        .filter(({ name }) => scope.suggestionsLeft > 0 && !listed.has(name))
        .map(({ name }) => name);
      scope.report(
        "sequence-mismatch",
        member.name,
        `${member.name.text} is no column of ${row.name}`,
        didYouMean(scope, member.name.text, unlisted) ?? "remove it",
      );
    }
  }
  for (const { name, at } of columns) {
    if (!listed.has(name))
      scope.report(
        "sequence-mismatch",
        at,
        `the column ${name} is missing from the SEQUENCE of ${row.name}`,
        "add it",
      );
  }
}

function checkMemberType(scope: Scope, { type, name }: Member, column: SourceSymbol): void {
  const syntax = syntaxOf(column);
  if (type.kind !== "simple" || !syntax) return;
  const declared = writtenType(column);
  const fix = declared?.kind === "simple" ? `write ${declared.name.text}` : undefined;
  const named = ASN1_TYPES.has(type.name.text) ? undefined : findType(scope, type.name);
  if (named instanceof Failure) {
    if (declared?.kind !== "simple" || declared.name.text !== type.name.text)
      scope.reportFailure(named, "warning");
    return;
  }
  const listed =
    named instanceof SourceSymbol
      ? resolveNamedType(named)
      : (named?.type?.syntax ?? ASN1_TYPES.get(type.name.text));
  if (listed && listed.wire !== syntax.wire) {
    scope.report(
      "sequence-mismatch",
      type,
      `${name.text} is ${type.name.text} here, but its SYNTAX is ${syntax.chain[0]?.name ?? syntax.wire}`,
      fix,
    );
  }
}

function checkIndex(row: SourceSymbol, columns: readonly SourceSymbol[]): void {
  const { scope, name } = row;
  const items = writtenIndex(row);
  const augments = findClause(clausesOf(row), "AUGMENTS");
  if (!items?.length && !augments) {
    // RFC 1155 had no INDEX yet.
    const severity =
      scope.language === "SMIv1" && !findClause(clausesOf(row), "DESCRIPTION") ? "info" : "warning";
    return scope.report(
      "missing-index",
      row.at,
      `the row ${name} has no INDEX, so its instances cannot be named`,
      "add one",
      severity,
    );
  }
  const base = augmentedRow(row);
  const baseAugments =
    base instanceof CompiledSymbol
      ? base.node?.kind === "row" && base.node.augments
      : base && findClause(clausesOf(base), "AUGMENTS");
  if (augments && base && baseAugments && indexOf(row).length > 0) {
    scope.report(
      "augments-chain",
      augments.value,
      `${base.name} itself augments a row`,
      "name the row that has the INDEX",
    );
  }
  const parts = indexOf(row);
  if (!items || parts.length !== items.length) return;
  parts.forEach((part, position) =>
    checkIndexPart(row, items[position]!, part, position === parts.length - 1),
  );
  if (scope.options.checks === "lint" && scope.language === "SMIv2")
    checkIndexStyle(row, items, parts, columns);
}

function hasFixedSize({ sizes }: Syntax): boolean {
  return sizes?.length === 1 && sizes[0]!.min === sizes[0]!.max;
}

function checkIndexPart(
  { scope }: SourceSymbol,
  item: IndexItem,
  { syntax, name, oid }: IndexPart,
  isLast: boolean,
): void {
  const report = (message: string, fix?: string) => scope.report("index-form", item, message, fix);
  const varies =
    syntax.wire === "OBJECT IDENTIFIER" || (syntax.wire === "OCTET STRING" && !hasFixedSize(syntax));
  if (item.implied && !isLast) report("only the last index can be IMPLIED", "remove IMPLIED");
  else if (item.implied && !varies)
    report(`IMPLIED is for an index of variable length, which ${name} is not`, "remove IMPLIED");
  if (isCounter(syntax.wire) || syntax.wire === "Opaque")
    report(`${name} is ${syntax.wire}, which cannot be an index`);
  if (syntax.ranges?.some(({ min }) => min < 0) ?? syntax.enumeration?.some(({ number }) => number < 0)) {
    report(`${name} can be negative, which no arc can`, "narrow its range");
  }
  if (!oid && scope.language === "SMIv2")
    scope.report("mixed-smi", item, "only SMIv1 lets INDEX name a type", "name an object");
  const object = oid && lookUp(scope, item.target.name, "values");
  if (object && !(object instanceof Failure) && object.kind === "scalar" && scope.options.checks === "lint") {
    report(`the index ${name} is ${describeKind(object)}, not a column`);
  }
}

function checkIndexStyle(
  row: SourceSymbol,
  items: readonly IndexItem[],
  parts: readonly IndexPart[],
  columns: readonly SourceSymbol[],
): void {
  const { scope } = row;
  let arcs = row.oid!.length + 1;
  parts.forEach(({ syntax, name, implied }, position) => {
    arcs += mostArcs(syntax, implied === true);
    if (syntax.wire === "INTEGER" && !syntax.ranges && !syntax.enumeration) {
      scope.report(
        "index-range",
        items[position]!,
        `the index ${name} has no range, so it can be negative`,
        "give it one, such as (1..2147483647)",
      );
    }
  });
  // RFC 4001 §4.1 leaves it to the description of an InetAddress to bound it.
  if (
    arcs > MAX_OID_LENGTH &&
    !parts.some(({ syntax }) => derivesFrom(syntax, "InetAddress") || syntax.wire === "OBJECT IDENTIFIER")
  ) {
    scope.report(
      "index-range",
      row.at,
      `the index of ${row.name} can make an OID longer than ${MAX_OID_LENGTH} arcs`,
      "narrow the sizes of its strings",
    );
  }
  const names = new Set(parts.map(({ name }) => name));
  if (columns.every(({ name }) => names.has(name))) return;
  for (const column of columns) {
    if (names.has(column.name) && accessOf(column) !== "not-accessible") {
      scope.report(
        "index-access",
        column.at,
        `the index ${column.name} is ${accessOf(column)}`,
        "make it not-accessible, unless the module comes from SMIv1",
      );
    }
  }
}

function mostArcs(syntax: Syntax, isImplied: boolean): number {
  if (syntax.wire !== "OCTET STRING") return syntax.wire === "IpAddress" ? 4 : 1;
  const sizes = syntax.sizes?.map(({ max }) => Number(max)) ??
    syntax.bits?.map(({ number }) => (number >> 3) + 1) ?? [SIZE_LIMITS.max];
  return sizes.reduce((a, b) => Math.max(a, b), 0) + (isImplied || hasFixedSize(syntax) ? 0 : 1);
}
