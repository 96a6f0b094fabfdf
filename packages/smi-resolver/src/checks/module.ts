// What holds for a module as a whole: one version of the SMI, and its MODULE-IDENTITY (RFC 2578 §3, §5).

import {
  findClause,
  findClauses,
  type DefinitionTree,
  type OidDefinition,
  type Span,
  type QuotedText,
} from "@mibkit/smi-parser";
import type { Scope } from "../scope.js";

const V2_MACROS = new Set([
  "OBJECT-IDENTITY",
  "NOTIFICATION-TYPE",
  "TEXTUAL-CONVENTION",
  "OBJECT-GROUP",
  "NOTIFICATION-GROUP",
  "MODULE-COMPLIANCE",
  "AGENT-CAPABILITIES",
]);

/** Reports each construct of the other version once, since a module that has one has many. */
export function checkVersion(scope: Scope): void {
  const uses = new Map<string, { at: Span; count: number }>();
  for (const definition of scope.tree.definitions) {
    for (const [construct, at] of scope.language === "SMIv2"
      ? v1Constructs(definition)
      : v2Constructs(definition)) {
      const use = uses.get(construct) ?? { at, count: 0 };
      uses.set(construct, { at: use.at, count: use.count + 1 });
    }
  }
  for (const [construct, { at, count }] of uses) {
    const times = count > 1 ? ` (here and ${count - 1} more)` : "";
    if (scope.language === "SMIv2")
      scope.report(
        "mixed-smi",
        at,
        `${construct} is of SMIv1, but the module is SMIv2${times}`,
        `write ${V2_FORMS[construct]!}`,
      );
    else
      scope.report(
        "mixed-smi",
        at,
        `${construct} is of SMIv2, but without MODULE-IDENTITY the module is SMIv1${times}`,
        "add a MODULE-IDENTITY",
      );
  }
}

const V2_FORMS: Record<string, string> = {
  "TRAP-TYPE": "NOTIFICATION-TYPE",
  ACCESS: "MAX-ACCESS",
  "STATUS mandatory": "STATUS current",
  "STATUS optional": "STATUS current or obsolete",
};

function* v1Constructs(definition: DefinitionTree): Generator<[string, Span]> {
  if (definition.kind === "TRAP-TYPE") yield [definition.kind, definition.name];
  for (const clause of "clauses" in definition ? definition.clauses : []) {
    if (clause.keyword === "ACCESS") yield [clause.keyword, clause];
    if (clause.keyword === "STATUS" && `STATUS ${clause.value.text}` in V2_FORMS)
      yield [`STATUS ${clause.value.text}`, clause];
  }
}

function* v2Constructs(definition: DefinitionTree): Generator<[string, Span]> {
  if (V2_MACROS.has(definition.kind)) yield [definition.kind, definition.name];
  for (const clause of definition.kind === "OBJECT-TYPE" ? definition.clauses : []) {
    if (clause.keyword === "MAX-ACCESS" || clause.keyword === "UNITS" || clause.keyword === "AUGMENTS")
      yield [clause.keyword, clause];
    if (clause.keyword === "ACCESS" && /^(?:read-create|accessible-for-notify)$/.test(clause.value.text))
      yield [clause.value.text, clause];
    if (clause.keyword === "STATUS" && clause.value.text === "current") yield ["STATUS current", clause];
  }
}

export function checkIdentity(scope: Scope): void {
  const { definitions, exports, name } = scope.tree;
  const [identity, second] = definitions.filter(
    (tree): tree is OidDefinition => tree.kind === "MODULE-IDENTITY",
  );
  if (!identity) return;
  if (second)
    scope.report(
      "module-identity",
      second.name,
      "a module has only one MODULE-IDENTITY",
      "make this an OBJECT-IDENTITY",
    );
  if (definitions[0] !== identity)
    scope.report(
      "module-identity",
      identity.name,
      "MODULE-IDENTITY is not the first definition",
      "put it right after IMPORTS",
    );
  if (exports) scope.report("mixed-smi", exports[0] ?? name, "SMIv2 has no EXPORTS", "remove it");

  const updated = findClause(identity, "LAST-UPDATED")?.value;
  const updatedAt = updated && readDate(scope, updated);
  const revisions = findClauses(identity, "REVISION").map(({ value }) => ({
    at: value,
    time: readDate(scope, value),
  }));
  revisions.forEach(({ at, time }, position) => {
    const before = revisions[position - 1]?.time;
    if (time === undefined) return;
    if (updatedAt !== undefined && time > updatedAt)
      scope.report("revision-order", at, "this revision is newer than LAST-UPDATED", "update LAST-UPDATED");
    else if (before !== undefined && time > before)
      scope.report(
        "revision-order",
        at,
        "this revision is newer than the one before it",
        "put the newest first",
      );
  });
  if (
    updated &&
    updatedAt !== undefined &&
    revisions.every(({ time }) => time !== undefined && time < updatedAt)
  ) {
    scope.report("missing-revision", updated, "no REVISION has this date", "add one");
  }
}

/** RFC 2578 §2: YYYYMMDDHHMMZ, or YYMMDDHHMMZ for a year from 1900 to 1999. */
function readDate(scope: Scope, date: QuotedText): number | undefined {
  const match = /^(\d\d)?(\d\d)(\d\d)(\d\d)(\d\d)(\d\d)Z$/.exec(date.text);
  const [, century = "19", year = "", month = "", day = "", hour = "", minute = ""] = match ?? [];
  const iso = `${century}${year}-${month}-${day}T${hour}:${minute}:00.000Z`;
  const time = Date.parse(iso);
  if (!match || Number.isNaN(time) || new Date(time).toISOString() !== iso) {
    scope.report("invalid-date", date, "this is no valid date", "write it as YYYYMMDDHHMMZ");
  } else if (Number(century + year) < 1990) {
    const fix =
      match[1] === undefined ? `a year of two digits is 19${year}; write 20${date.text}` : undefined;
    scope.report("invalid-date", date, `${century}${year} is before there was an SMI`, fix);
  } else {
    return time;
  }
  return undefined;
}
