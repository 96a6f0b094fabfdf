// INDEX and AUGMENTS (RFC 2578 §7.7 and §7.8).

import { derivesFrom, type IndexPart, type Syntax } from "@mibkit/mib";
import { MAX_OID_LENGTH } from "@mibkit/oid";
import { findClause, type IndexItem } from "@mibkit/smi-parser";
import { lookUp } from "../imports.js";
import { isCounter, SIZE_LIMITS } from "../limits-of-types.js";
import { accessOf, augmentedRow, indexOf, writtenIndex } from "../objects.js";
import { CompiledSymbol, describeKind, Failure, type SourceSymbol } from "../symbols.js";
import { firstMentions } from "./first-mentions.js";

export function checkIndex(row: SourceSymbol, columns: readonly SourceSymbol[]): void {
  const { scope, name } = row;
  const items = writtenIndex(row);
  const augments = findClause(row, "AUGMENTS");
  if (!items?.length && !augments) {
    if (scope.hasBrokenClause(row.tree)) return;
    // RFC 1155 had no INDEX yet.
    const severity = scope.language === "SMIv1" && !findClause(row, "DESCRIPTION") ? "info" : "warning";
    scope.report(
      "missing-index",
      row.at,
      `the row ${name} has no INDEX, so its instances cannot be named`,
      "add one",
      severity,
    );
    return;
  }
  const base = augmentedRow(row);
  const baseAugments =
    base instanceof CompiledSymbol
      ? base.node?.kind === "row" && base.node.augments
      : base && findClause(base, "AUGMENTS");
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
  const firsts = firstMentions(items.map(({ target }) => target.name));
  for (const [position, item] of items.entries()) {
    if (firsts.has(item.target.name) || item.implied || item.target.constraint)
      checkIndexPart(row, item, parts[position]!, position === parts.length - 1);
  }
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
  if (columns.every(({ name }) => names.has(name))) {
    if (columns.length > 0 && columns.every((column) => accessOf(column) === "not-accessible")) {
      scope.report(
        "index-access",
        row.at,
        `no column of ${row.name} is accessible, so its rows cannot be found`,
        "make one index read-only",
      );
    }
    return;
  }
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
