// Which clauses each macro takes, and in which order.

import type { Clause, ClauseKeyword, HasClauses, Span } from "@mibkit/smi-parser";
import { findClause } from "@mibkit/smi-parser";
import type { Scope } from "../scope.js";
import type { SourceSymbol } from "../symbols.js";

// `?` marks an optional clause, `*` one that may be repeated, and `|` parts clauses that share a place.
const LAYOUTS = {
  "MODULE-IDENTITY": "LAST-UPDATED ORGANIZATION CONTACT-INFO DESCRIPTION REVISION?*",
  "OBJECT-IDENTITY": "STATUS DESCRIPTION REFERENCE?",
  "OBJECT-TYPE": "SYNTAX UNITS? MAX-ACCESS|ACCESS STATUS DESCRIPTION REFERENCE? INDEX|AUGMENTS? DEFVAL?",
  "SMIv1 OBJECT-TYPE":
    "SYNTAX UNITS? ACCESS|MAX-ACCESS STATUS DESCRIPTION? REFERENCE? INDEX|AUGMENTS? DEFVAL?",
  "NOTIFICATION-TYPE": "OBJECTS|VARIABLES? STATUS DESCRIPTION REFERENCE?",
  "TRAP-TYPE": "ENTERPRISE VARIABLES|OBJECTS? DESCRIPTION? REFERENCE?",
  "TEXTUAL-CONVENTION": "DISPLAY-HINT? STATUS DESCRIPTION REFERENCE? SYNTAX",
  "OBJECT-GROUP": "OBJECTS STATUS DESCRIPTION REFERENCE?",
  "NOTIFICATION-GROUP": "NOTIFICATIONS|OBJECTS STATUS DESCRIPTION REFERENCE?",
  "MODULE-COMPLIANCE": "STATUS DESCRIPTION REFERENCE? MODULE*",
  "AGENT-CAPABILITIES": "PRODUCT-RELEASE STATUS DESCRIPTION REFERENCE? SUPPORTS?*",
  REVISION: "DESCRIPTION",
  MODULE: "MANDATORY-GROUPS? GROUP|OBJECT?*",
  GROUP: "DESCRIPTION",
  OBJECT: "SYNTAX? WRITE-SYNTAX? MIN-ACCESS|MAX-ACCESS|ACCESS? DESCRIPTION",
  SUPPORTS: "INCLUDES VARIATION?*",
  VARIATION: "SYNTAX? WRITE-SYNTAX? ACCESS|MIN-ACCESS|MAX-ACCESS? CREATION-REQUIRES? DEFVAL? DESCRIPTION",
};

interface Place {
  readonly keywords: readonly string[];
  readonly isOptional: boolean;
  readonly repeats: boolean;
}

const PLACES = new Map(
  Object.entries(LAYOUTS).map(([owner, layout]) => [
    owner,
    layout.split(" ").map((place): Place => ({
      keywords: place.replace(/[?*]/g, "").split("|"),
      isOptional: place.includes("?"),
      repeats: place.includes("*"),
    })),
  ]),
);

/** Other keywords in a place are read, but are the wrong word for it; these are right. */
const ALTERNATIVES = new Set<ClauseKeyword>(["AUGMENTS", "OBJECT"]);

export function checkClauses(symbol: SourceSymbol): void {
  const { scope, tree, at, name } = symbol;
  // An object is held to the SMI whose keyword for access it uses; mixing the two is reported by itself.
  const isV1Object =
    tree.kind === "OBJECT-TYPE" &&
    (findClause(symbol, "ACCESS") !== undefined ||
      (scope.language === "SMIv1" && !findClause(symbol, "MAX-ACCESS")));
  if (!symbol.arc) checkLayout(scope, isV1Object ? "SMIv1 OBJECT-TYPE" : tree.kind, symbol, at, name);
}

function checkLayout(scope: Scope, layout: string, owner: HasClauses, at: Span, name: string): void {
  const places = PLACES.get(layout);
  if (!places) return;
  const filled: (Clause | undefined)[] = [];
  let furthest = 0;
  for (const clause of owner.clauses) {
    const { keyword, start } = clause;
    const keywordSpan = { start, end: start + keyword.length };
    const position = places.findIndex(({ keywords }) => keywords.includes(keyword));
    const place = places[position];
    if (!place) {
      scope.report("unexpected-clause", keywordSpan, `${layout} takes no ${keyword} here`, "remove it");
    } else if (filled[position] && !place.repeats) {
      scope.report(
        "unexpected-clause",
        keywordSpan,
        `${name} already has ${filled[position].keyword}`,
        "remove one",
      );
    } else {
      if (position < furthest)
        scope.report(
          "clause-order",
          keywordSpan,
          `${keyword} is out of order`,
          `put it before ${filled[furthest]!.keyword}`,
        );
      if (keyword !== place.keywords[0] && !ALTERNATIVES.has(keyword)) {
        scope.report(
          "mixed-smi",
          keywordSpan,
          `${keyword} is taken as ${place.keywords[0]!}`,
          `write ${place.keywords[0]!}`,
        );
      }
      filled[position] = clause;
      furthest = Math.max(furthest, position);
    }
    checkLayout(scope, keyword, clause, keywordSpan, `this ${keyword}`);
  }
  const hasBrokenClause = () =>
    scope.hasBrokenClause({ start: at.start, end: owner.clauses.at(-1)?.end ?? at.end });
  places.forEach(({ keywords: [keyword], isOptional }, position) => {
    // Where the lack of one of these costs anything, that is an error of its own.
    const isReported = keyword === "ENTERPRISE" || (keyword === "SYNTAX" && layout === "TEXTUAL-CONVENTION");
    if (!isOptional && !filled[position] && !isReported && !hasBrokenClause())
      scope.report("missing-clause", at, `${name} has no ${keyword!}`, "add it");
  });
}
