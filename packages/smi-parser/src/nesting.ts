import type { Clause, ClauseKeyword, OidDefinition } from "./tree.js";

export const NO_CLAUSES: readonly Clause[] = [];

/** Which clauses belong to the clause before them, in the three macros that have parts. */
const PARTS: Partial<Record<ClauseKeyword, readonly ClauseKeyword[]>> = {
  REVISION: ["DESCRIPTION"],
  MODULE: ["MANDATORY-GROUPS", "GROUP", "OBJECT"],
  GROUP: ["DESCRIPTION"],
  OBJECT: ["SYNTAX", "WRITE-SYNTAX", "MIN-ACCESS", "MAX-ACCESS", "ACCESS", "DESCRIPTION"],
  SUPPORTS: ["INCLUDES", "VARIATION"],
  VARIATION: [
    "SYNTAX",
    "WRITE-SYNTAX",
    "ACCESS",
    "MIN-ACCESS",
    "MAX-ACCESS",
    "CREATION-REQUIRES",
    "DEFVAL",
    "DESCRIPTION",
  ],
};

type OpenClause = Clause & { clauses: Clause[]; end: number };

/** Moves each clause into the REVISION, MODULE, GROUP, OBJECT, SUPPORTS or VARIATION that it belongs to. */
export function nestClauses(macro: OidDefinition["kind"], flat: Clause[]): Clause[] {
  if (macro !== "MODULE-IDENTITY" && macro !== "MODULE-COMPLIANCE" && macro !== "AGENT-CAPABILITIES")
    return flat;
  const top: Clause[] = [];
  const open: OpenClause[] = [];
  for (const clause of flat) {
    while (open.length > 0 && !takes(open.at(-1)!, clause)) open.pop();
    const part = clause.keyword in PARTS ? ({ ...clause, clauses: [] } as OpenClause) : undefined;
    (open.at(-1)?.clauses ?? top).push(part ?? clause);
    for (const owner of open) owner.end = clause.end;
    if (part) open.push(part);
  }
  return top;
}

function takes(owner: Clause, clause: Clause): boolean {
  if (owner.keyword === "REVISION" && owner.clauses.length > 0) return false;
  return PARTS[owner.keyword]?.includes(clause.keyword) ?? false;
}
