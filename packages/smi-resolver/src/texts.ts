import { cleanText, findClause, type HasClauses } from "@mibkit/smi-parser";
import type { Scope } from "./scope.js";

type TextKeyword =
  | "DESCRIPTION"
  | "REFERENCE"
  | "UNITS"
  | "ORGANIZATION"
  | "CONTACT-INFO"
  | "LAST-UPDATED"
  | "PRODUCT-RELEASE";

export function textOf(owner: HasClauses, keyword: TextKeyword): string | undefined {
  const clause = findClause(owner, keyword);
  return clause && cleanText(clause.value.text);
}

/** A text that the model keeps only when the options ask for it. */
export function proseOf(scope: Scope, owner: HasClauses, keyword: TextKeyword): string | undefined {
  return scope.options.texts ? textOf(owner, keyword) : undefined;
}
