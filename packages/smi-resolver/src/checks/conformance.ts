// The OBJECT clauses of compliances and the VARIATION clauses of capabilities (RFC 2580 §5.4.3 and §6.5.2).

import { isWritable, type Access, type Refinement } from "@mibkit/mib";
import { findClause, type ClauseOf } from "@mibkit/smi-parser";
import type { Subject } from "../conformance.js";
import { accessOf, syntaxOf, writtenAccess } from "../objects.js";
import { describeKind, isLeaf, type MibSymbol } from "../symbols.js";
import { findExcess } from "./refinements.js";

const ACCESS_RANK: Record<Access | "not-implemented", number> = {
  "not-implemented": 0,
  "not-accessible": 0,
  "accessible-for-notify": 1,
  "read-only": 2,
  "write-only": 2,
  "read-write": 3,
  "read-create": 4,
};

type RefiningClause = ClauseOf<"OBJECT" | "VARIATION">;

export function checkRefinedObject(
  subject: Subject,
  clause: RefiningClause,
  object: MibSymbol,
  refinement: Refinement,
): void {
  const { scope, code, groups } = subject;
  const isVariation = clause.keyword === "VARIATION";
  const creation = findClause(clause, "CREATION-REQUIRES");
  if (creation && object.kind !== "row")
    scope.report(
      code,
      creation,
      `CREATION-REQUIRES is for rows, and ${object.name} is ${describeKind(object)}`,
    );
  if (isVariation && object.kind === "row") return;
  if (!isLeaf(object) && !(isVariation && object.kind === "notification")) {
    scope.report(code, clause.value, `${object.name} is ${describeKind(object)}, which cannot be refined`);
    return;
  }
  // An index is in no group, and yet a compliance may narrow its values.
  const needsGroup = !isLeaf(object) || accessOf(object) !== "not-accessible";
  if (
    groups &&
    needsGroup &&
    ![...groups].some((members) => members.has(object.name)) &&
    subject.exporter?.language === "SMIv2"
  ) {
    scope.report(
      code,
      clause.value,
      `${object.name} is in none of the groups that are named for ${subject.name}`,
      "add its group",
    );
  }
  checkAccess(subject, clause, object, refinement);
  if (isLeaf(object)) checkSyntaxes(subject, clause, object, refinement);
}

function checkAccess(
  { scope, code, exporter }: Subject,
  clause: RefiningClause,
  object: MibSymbol,
  { access }: Refinement,
): void {
  const at = writtenAccess(clause);
  if (!at || !access) return;
  if (access === "not-implemented") {
    if (clause.keyword === "OBJECT")
      scope.report(code, at, "only a VARIATION can say not-implemented", "write not-accessible");
  } else if (object.kind === "notification") {
    scope.report(code, at, "the only access of a notification is not-implemented");
  } else {
    // SMIv1 has no read-create; its read-write stands for both.
    const most =
      exporter?.language === "SMIv1" && accessOf(object) === "read-write" ? "read-create" : accessOf(object);
    if (ACCESS_RANK[access] > ACCESS_RANK[most])
      scope.report(code, at, `${access} is more than the ${most} of ${object.name}`);
  }
}

function checkSyntaxes(
  { scope, code }: Subject,
  clause: RefiningClause,
  object: MibSymbol,
  refinement: Refinement,
): void {
  const original = syntaxOf(object);
  for (const [keyword, syntax] of [
    ["SYNTAX", refinement.syntax],
    ["WRITE-SYNTAX", refinement.writeSyntax],
  ] as const) {
    const at = findClause(clause, keyword);
    if (!original || !syntax || !at) continue;
    const excess = findExcess(original, syntax);
    if (syntax.wire !== original.wire)
      scope.report(
        code,
        at.value,
        `${object.name} is ${original.wire}, and cannot be refined to ${syntax.wire}`,
      );
    else if (excess !== undefined)
      scope.report(code, at.value, `${excess} is more than ${object.name} allows`);
    if (keyword === "WRITE-SYNTAX" && !isWritable(accessOf(object)))
      scope.report(code, at, `${object.name} cannot be written`, "remove WRITE-SYNTAX");
  }
}
