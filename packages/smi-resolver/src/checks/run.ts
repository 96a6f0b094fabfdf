import { isTypeDefinition } from "../declarations.js";
import type { Scope } from "../scope.js";
import type { MibSymbol, SourceSymbol } from "../symbols.js";
import { checkClauses } from "./clauses.js";
import { checkGroups } from "./groups.js";
import { checkIdentifier } from "./identifiers.js";
import { checkImports } from "./imports.js";
import { checkIdentity, checkVersion } from "./module.js";
import { checkAccess, checkDisplayHint, checkNotification, checkPlacement, checkTypeUse } from "./objects.js";
import { checkRow, checkTable } from "./tables.js";

/** Checks a module whose model is built. */
export function runChecks(scope: Scope): void {
  const isLint = scope.options.checks === "lint";
  checkIdentifier(scope, scope.tree.name, "module");
  checkVersion(scope);
  for (const symbol of scope.symbols) {
    const isType = isTypeDefinition(symbol.tree);
    if (symbol.tree.kind !== "broken")
      checkIdentifier(scope, symbol.at, symbol.arc ? "arc" : isType ? "type" : "descriptor");
    checkClauses(symbol);
    if (isType) checkDisplayHint(symbol);
    if (isLint) checkTypeUse(symbol);
  }
  checkNodes(scope);
  if (scope.options.groupCheck) checkGroups(scope);
  if (isLint) checkIdentity(scope);
  checkImports(scope);
}

function checkNodes(scope: Scope): void {
  const children = new Map<MibSymbol | undefined, SourceSymbol[]>();
  for (const symbol of scope.placed) {
    const siblings = children.get(symbol.parent) ?? [];
    siblings.push(symbol);
    children.set(symbol.parent, siblings);
  }
  scope.placed.forEach((symbol, position) => {
    checkPlacement(symbol, scope.placed[position - 1]);
    if (symbol.tree.kind === "OBJECT-TYPE") checkAccess(symbol);
    if (symbol.kind === "table") checkTable(symbol, children.get(symbol) ?? []);
    if (symbol.kind === "row") checkRow(symbol, children.get(symbol) ?? []);
    if (symbol.kind === "notification" && scope.options.checks === "lint") checkNotification(symbol);
  });
}
