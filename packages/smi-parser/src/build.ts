// The grammar's actions: each makes one node of the tree.

import type { Span, Token } from "@mibkit/smi-lexer";
import { nestClauses, NO_CLAUSES } from "./nesting.js";
import { problemAt, type SyntaxProblem } from "./problems.js";
import type * as tree from "./tree.js";

const tolerated: SyntaxProblem[] = [];
const NONE: readonly SyntaxProblem[] = [];

/** Hands over the mistakes that the actions have met since the last call. */
export function takeTolerated(): readonly SyntaxProblem[] {
  return tolerated.length === 0 ? NONE : tolerated.splice(0);
}

/** The action of a rule that has one symbol and makes no node. */
export function only([child]: unknown[]): unknown {
  return child;
}

export function append<Item>(list: Item[], item: Item): Item[] {
  list.push(item);
  return list;
}

/** The items of a list in which commas may be missing or in excess. */
export function withoutCommas<Item extends Span>(
  list: readonly (Item | Token)[],
  problems: SyntaxProblem[] = tolerated,
): Item[] {
  const items: Item[] = [];
  let wantsComma = false;
  for (const entry of list) {
    const isComma = (entry as Partial<Token>).kind === ",";
    if (!isComma) {
      if (wantsComma)
        problems.push(problemAt(entry, "missing-comma", "a comma is missing before this", "add it"));
      items.push(entry as Item);
    } else if (!wantsComma || entry === list.at(-1)) {
      problems.push(problemAt(entry, "extra-comma", "this comma is one too many", "remove it"));
    }
    wantsComma = !isComma;
  }
  return items;
}

/** Longer than any 64-bit number needs in binary; converting millions of digits would take long. */
const MAX_DIGITS = 256;

function toInteger({ kind, text }: Token): number | bigint {
  if (kind === "number" && text.length < 16) return Number(text) || 0;
  const prefix = kind === "hex" ? "0x0" : kind === "binary" ? "0b0" : "";
  const value = BigInt(prefix + text.slice(0, MAX_DIGITS));
  return Number.isSafeInteger(Number(value)) ? Number(value) : value;
}

export function assignment(name: Token, oid: tree.OidValue): tree.OidDefinition {
  return { kind: "OBJECT IDENTIFIER", name, clauses: NO_CLAUSES, oid, start: name.start, end: oid.end };
}

export function invocation(
  name: Token,
  macro: Token,
  flat: tree.Clause[],
  oid: tree.OidValue,
): tree.OidDefinition {
  const kind = macro.kind as tree.OidDefinition["kind"];
  return { kind, name, clauses: nestClauses(kind, flat), oid, start: name.start, end: oid.end };
}

export function trap(name: Token, clauses: tree.Clause[], last: Token): tree.TrapDefinition {
  const number = { value: toInteger(last), start: last.start, end: last.end };
  return { kind: "TRAP-TYPE", name, clauses, number, start: name.start, end: last.end };
}

export function convention(name: Token, macro: Token, clauses: tree.Clause[]): tree.ConventionDefinition {
  return { kind: "TEXTUAL-CONVENTION", name, clauses, start: name.start, end: (clauses.at(-1) ?? macro).end };
}

export function typeDefinition(name: Token, type: tree.TypeTree): tree.TypeDefinition {
  return { kind: "type", name, type, start: name.start, end: type.end };
}

export function valueDefinition(
  name: Token,
  type: tree.TypeTree,
  value: tree.ValueTree,
): tree.ValueDefinition {
  return { kind: "value", name, type, value, start: name.start, end: value.end };
}

export function clause(keyword: Token, value: unknown, last = value as Span): tree.Clause {
  return {
    keyword: keyword.kind,
    value,
    clauses: NO_CLAUSES,
    start: keyword.start,
    end: last.end,
  } as tree.Clause;
}

export function listClause(keyword: Token, list: Span[], close: Token): tree.Clause {
  return clause(keyword, withoutCommas(list), close);
}

export function qualified(module: Token, name: Token): tree.Reference {
  return { module: module.text, text: name.text, start: module.start, end: name.end };
}

export function indexItem(target: tree.SimpleType, implied?: Token): tree.IndexItem {
  return { implied: implied !== undefined, target, start: (implied ?? target).start, end: target.end };
}

export function sequenceOf(keyword: Token, row: tree.Reference): tree.SequenceOfType {
  return { kind: "SEQUENCE OF", row, start: keyword.start, end: row.end };
}

export function structure(keyword: Token, list: (tree.Member | Token)[], close: Token): tree.StructureType {
  const kind = keyword.kind === "CHOICE" ? "CHOICE" : "SEQUENCE";
  return { kind, members: withoutCommas(list), start: keyword.start, end: close.end };
}

export function member(name: Token, type: tree.TypeTree): tree.Member {
  return { name, type, start: name.start, end: type.end };
}

type Tag = Pick<tree.SimpleType, "start" | "applicationTag">;

export function tag({ start }: Token, application?: Token): Tag {
  return application ? { start, applicationTag: Number(application.text) } : { start };
}

export function tagged(tag: Tag, type: tree.TypeTree): tree.TypeTree {
  return type.kind === "simple" ? { ...type, ...tag } : { ...type, start: tag.start };
}

export function twoWords(text: string, first: Token, last: Token): tree.Reference {
  return { text, start: first.start, end: last.end };
}

export function simpleType(name: tree.Reference): tree.SimpleType {
  return { kind: "simple", name, start: name.start, end: name.end };
}

export function enumerated(
  name: tree.Reference,
  list: (tree.NamedNumberTree | Token)[],
  close: Token,
): tree.SimpleType {
  return { kind: "simple", name, start: name.start, end: close.end, namedNumbers: withoutCommas(list) };
}

export function constrained(type: tree.SimpleType, constraint: tree.Constraint): tree.SimpleType {
  if (type.namedNumbers) return { ...type, end: constraint.end, constraint };
  return { kind: "simple", name: type.name, start: type.start, end: constraint.end, constraint };
}

export function namedNumber(label: Token, number: Token, close: Token): tree.NamedNumberTree {
  return { label, number: toInteger(number), start: label.start, end: close.end };
}

export function constraint(
  kind: tree.Constraint["kind"],
  open: Token,
  ranges: tree.RangeTree[],
  close: Token,
): tree.Constraint {
  return { kind, ranges, start: open.start, end: close.end };
}

export function malformedSize(open: Token, ranges: tree.RangeTree[], close: Token): tree.Constraint {
  const size = constraint("size", open, ranges, close);
  tolerated.push(
    problemAt(size, "missing-token", "this size lacks a pair of parentheses", "write (SIZE (…))"),
  );
  return size;
}

export function range(min: Token, max: Token): tree.RangeTree {
  return { min: toBound(min), max: toBound(max), start: min.start, end: max.end };
}

function toBound(token: Token): tree.Bound {
  return token.kind === "MIN" || token.kind === "MAX" ? token.kind : toInteger(token);
}

export function oid(open: Token, arcs: tree.Arc[], close: Token): tree.OidValue {
  return { arcs, start: open.start, end: close.end };
}

export function oidOfName(name: tree.Reference): tree.OidValue {
  return { arcs: [arc(name, undefined, name)], start: name.start, end: name.end };
}

export function arc(name: tree.Reference | undefined, number: Token | undefined, last: Span): tree.Arc {
  return { name, number: number && toInteger(number), start: (name ?? last).start, end: last.end };
}

export function nameValue(name: tree.Reference): tree.ValueTree {
  return { kind: "name", name, start: name.start, end: name.end };
}

export function listValue(open: Token, items: tree.Arc[], close: Token): tree.ValueTree {
  return { kind: "list", items, start: open.start, end: close.end };
}

export function literal(token: Token): tree.ValueTree {
  const { kind, text, start, end } = token;
  if (kind === "string") return { kind, text, start, end };
  if (kind === "hex" || kind === "binary") return { kind, digits: text, start, end };
  return { kind: "number", value: toInteger(token), start, end };
}
