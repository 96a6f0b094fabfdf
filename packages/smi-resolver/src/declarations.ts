// The first phase: which names a module defines and imports.

import type { DefinitionTree, OidValue } from "@mibkit/smi-parser";
import { ROOT_ARCS } from "./built-ins.js";
import type { Scope } from "./scope.js";
import { Failure, SourceSymbol, type Namespace } from "./symbols.js";

export function declareNames(scope: Scope): void {
  for (const group of scope.tree.imports) {
    for (const name of group.names) {
      const imports = scope.imports.get(name.text) ?? [];
      imports.push({ name, group, isUsed: false });
      scope.imports.set(name.text, imports);
    }
  }
  const definitions = scope.tree.definitions
    .filter(({ kind }) => kind !== "MACRO")
    .map((tree) => declare(scope, tree));
  for (const symbol of definitions) {
    scope.symbols.push(symbol);
    if ("oid" in symbol.tree) declareArcs(symbol, symbol.tree.oid);
  }
}

export function isTypeDefinition({ kind }: DefinitionTree): boolean {
  return kind === "type" || kind === "TEXTUAL-CONVENTION";
}

function declare(scope: Scope, tree: DefinitionTree): SourceSymbol {
  const symbol = new SourceSymbol(scope, tree.name, tree);
  if (tree.kind !== "broken") {
    enter(symbol, isTypeDefinition(tree) ? "types" : "values");
    return symbol;
  }
  symbol.failure = new Failure(scope, undefined, `${symbol.name} cannot be read (in ${scope.name})`);
  for (const names of [scope.own.types, scope.own.values]) {
    if (!names.has(symbol.name)) names.set(symbol.name, symbol);
  }
  return symbol;
}

function enter(symbol: SourceSymbol, namespace: Namespace): void {
  const { scope, name, at } = symbol;
  const earlier = scope.own[namespace].get(name);
  if (!earlier || earlier.failure) {
    scope.own[namespace].set(name, symbol);
  } else {
    symbol.namesakes = earlier.namesakes ??= [earlier];
    symbol.namesakes.push(symbol);
    scope.report(
      "duplicate-name",
      at,
      `${name} is already defined in line ${scope.lineAt(earlier.at.start)}`,
      "rename or remove one",
    );
  }
  const hidden = scope.imports.get(name);
  if (hidden) {
    for (const each of hidden) each.isUsed = true;
    const from = hidden[0]!.group.module.text;
    scope.report(
      "hidden-import",
      at,
      `this definition hides the ${name} imported from ${from}`,
      `remove the import, or write ${from}.${name} where that is meant`,
    );
  }
}

/** The `std(0)` of `{ iso std(0) 8802 }` is a node of the module, unless the module defines that name. */
function declareArcs(owner: SourceSymbol, { arcs }: OidValue): void {
  const { scope } = owner;
  for (let position = 1; position < arcs.length; position++) {
    const { name, number } = arcs[position]!;
    if (!name || number === undefined || ROOT_ARCS.has(name.text)) continue;
    if (scope.own.values.has(name.text) || scope.namedArcs.has(name.text)) continue;
    const symbol = new SourceSymbol(scope, name, owner.tree, {
      owner,
      arcsAfter: arcs.length - 1 - position,
    });
    scope.namedArcs.set(name.text, symbol);
    scope.symbols.push(symbol);
  }
}
