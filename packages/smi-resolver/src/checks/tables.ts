// The structure of conceptual tables (RFC 2578 §7.1.12 and §7.10).

import { findClause, type Member, type StructureType } from "@mibkit/smi-parser";
import { ASN1_TYPES } from "../built-ins.js";
import { didYouMean, lookUp } from "../imports.js";
import { accessOf, syntaxOf } from "../objects.js";
import type { Scope } from "../scope.js";
import { Failure, SourceSymbol } from "../symbols.js";
import { findType, resolveNamedType, structureOf, writtenType } from "../types.js";
import { checkIndex } from "./indexes.js";

export function checkTable(table: SourceSymbol, children: readonly SourceSymbol[]): void {
  const { scope, name } = table;
  const row = children.find(({ kind }) => kind === "row");
  const type = writtenType(table);
  if (type?.kind === "SEQUENCE OF") lookUp(scope, type.row, "types");
  const index = findClause(table, "INDEX");
  if (index)
    scope.report("table-structure", index, `the INDEX of ${name} belongs to its row`, "move it there");
  if (!row) {
    scope.report("table-structure", table.at, `the table ${name} has no row`, `define one as { ${name} 1 }`);
    return;
  }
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

const rowsBySequence = new WeakMap<StructureType, SourceSymbol>();

function checkSequence(row: SourceSymbol, sequence: StructureType, columns: readonly SourceSymbol[]): void {
  const { scope } = row;
  const type = writtenType(row);
  const isOwn = type?.kind !== "simple" || scope.own.types.has(type.name.text);
  // A list that could not be read has been reported already.
  if (!isOwn || sequence.members.length === 0) return;
  const firstRow = rowsBySequence.get(sequence);
  if (firstRow?.scope === scope) {
    scope.report(
      "sequence-mismatch",
      type ?? row.at,
      `${row.name} has the SEQUENCE of ${firstRow.name}`,
      "give it its own",
    );
    return;
  }
  rowsBySequence.set(sequence, row);
  const byName = new Map(columns.map((column) => [column.name, column]));
  const listed = new Set(sequence.members.map(({ name }) => name.text));
  const unlisted = [...byName.keys()].filter((name) => !listed.has(name));
  for (const member of sequence.members) {
    const column = byName.get(member.name.text);
    if (column) checkMemberType(scope, member, column);
    else if (!scope.own.values.get(member.name.text)?.failure) {
      if (member.type.kind === "simple") lookUp(scope, member.type.name, "types");

      scope.report(
        "sequence-mismatch",
        member.name,
        `${member.name.text} is no column of ${row.name}`,
        didYouMean(scope, member.name.text, unlisted) ?? "remove it",
      );
    }
  }
  if (scope.options.checks === "lint" && scope.language === "SMIv2")
    checkSequenceStyle(
      scope,
      sequence,
      columns.filter(({ name }) => listed.has(name)),
      byName,
    );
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

function checkSequenceStyle(
  scope: Scope,
  { members }: StructureType,
  columns: readonly SourceSymbol[],
  byName: ReadonlyMap<string, SourceSymbol>,
): void {
  const refined = members.find(
    ({ type }) => type.kind === "simple" && (type.constraint ?? type.namedNumbers),
  );
  if (refined)
    scope.report(
      "sequence-style",
      refined.type,
      "a SEQUENCE gives its types without ranges, sizes and named numbers",
      "remove them",
    );
  const misplaced = members
    .filter(({ name }) => byName.has(name.text))
    .find(({ name }, position) => name.text !== columns[position]?.name);
  if (misplaced)
    scope.report(
      "sequence-style",
      misplaced.name,
      `${misplaced.name.text} is not listed in the order of the columns' OIDs`,
    );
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
