// The last phase: the model's nodes and types, from symbols that have their OIDs and kinds.

import type { Definition, GroupNode, MibModule, MibNode, MibType, ModuleIdentity } from "@mibkit/mib";
import type { LeafNode, NotificationNode, NotificationObject, QualifiedName, RowNode } from "@mibkit/mib";
import { findClause, findClauses, type HasClauses, type Reference } from "@mibkit/smi-parser";
import { resolveCompliance, resolveSupports } from "./conformance.js";
import { isTypeDefinition } from "./declarations.js";
import { resolveDefault } from "./defaults.js";
import { optional, type Draft } from "./drafts.js";
import { lookUp } from "./imports.js";
import { accessOf, augmentedRow, indexOf, requirePlaced, rowOf, statusOf, syntaxOf } from "./objects.js";
import type { Scope } from "./scope.js";
import { describeKind, Failure, type SourceSymbol } from "./symbols.js";
import { proseOf, textOf } from "./texts.js";
import { resolveNamedType } from "./types.js";

export function buildModule(scope: Scope): MibModule {
  const imports = scope.tree.imports.map(({ module, names }) => ({
    module: scope.library.find(module.text)?.name ?? module.text,
    names: names.map(({ text }) => text),
  }));
  return {
    name: scope.name,
    language: scope.language,
    ...optional("identity", buildIdentity(scope)),
    imports,
    types: scope.symbols
      .filter(({ tree }) => isTypeDefinition(tree))
      .flatMap((symbol) => buildType(symbol) ?? []),
    nodes: scope.placed.map((symbol) => (symbol.node = describe(symbol, buildNode(symbol)))),
  };
}

function buildIdentity(scope: Scope): ModuleIdentity | undefined {
  const tree = scope.tree.definitions.find(({ kind }) => kind === "MODULE-IDENTITY");
  if (tree?.kind !== "MODULE-IDENTITY") return undefined;
  return {
    name: tree.name.text,
    ...optional("lastUpdated", textOf(tree, "LAST-UPDATED")),
    ...optional("organization", proseOf(scope, tree, "ORGANIZATION")),
    ...optional("contactInfo", proseOf(scope, tree, "CONTACT-INFO")),
    ...optional("description", proseOf(scope, tree, "DESCRIPTION")),
    revisions: findClauses(tree, "REVISION").map((revision) => ({
      date: revision.value.text.trim(),
      ...optional("description", proseOf(scope, revision, "DESCRIPTION")),
    })),
  };
}

function buildType(symbol: SourceSymbol): MibType | undefined {
  const syntax = resolveNamedType(symbol);
  const textualConvention = symbol.tree.kind === "TEXTUAL-CONVENTION";
  return syntax && describe(symbol, { module: symbol.module, name: symbol.name, textualConvention, syntax });
}

/** Adds what all definitions have. */
function describe<Model extends Definition>(symbol: SourceSymbol, model: Model): Model {
  const { scope, tree } = symbol;
  const draft: Draft<Definition> = model;
  const status = statusOf(symbol);
  if (status) draft.status = status;
  if (scope.options.texts) {
    const description = textOf(symbol, "DESCRIPTION");
    const reference = textOf(symbol, "REFERENCE");
    if (description !== undefined) draft.description = description;
    if (reference !== undefined) draft.reference = reference;
  }
  if (scope.options.lines) draft.lines = [scope.lineAt(tree.start), scope.lineAt(tree.end - 1)];
  return model;
}

function buildNode(symbol: SourceSymbol): MibNode {
  const { kind, module, name, scope } = symbol;
  const oid = symbol.oid!;
  switch (kind) {
    case "node":
      return { kind, module, name, oid };
    case "scalar":
    case "column":
      return buildLeaf(symbol, kind);
    case "table":
      return { kind, module, name, oid, access: accessOf(symbol) };
    case "row":
      return buildRow(symbol);
    case "notification":
      return buildNotification(symbol);
    case "group":
      return buildGroup(symbol);
    case "compliance":
      return {
        kind,
        module,
        name,
        oid,
        ...optional("modules", keptIfWanted(scope, symbol, resolveCompliance)),
      };
    case "capabilities": {
      const supports = optional("supports", keptIfWanted(scope, symbol, resolveSupports));
      return {
        kind,
        module,
        name,
        oid,
        ...optional("productRelease", textOf(symbol, "PRODUCT-RELEASE")),
        ...supports,
      };
    }
  }
}

/** Resolving conformance statements is also what checks them. */
function keptIfWanted<Part>(
  scope: Scope,
  clauses: HasClauses,
  resolve: (scope: Scope, clauses: HasClauses) => Part,
): Part | undefined {
  const { conformance, checks } = scope.options;
  const part = conformance || checks === "lint" ? resolve(scope, clauses) : undefined;
  return conformance ? part : undefined;
}

function buildLeaf(symbol: SourceSymbol, kind: LeafNode["kind"]): LeafNode {
  const { module, name, scope } = symbol;
  const node: Draft<LeafNode> = { kind, module, name, oid: symbol.oid!, access: accessOf(symbol) };
  const syntax = syntaxOf(symbol);
  const units = textOf(symbol, "UNITS");
  const written = findClause(symbol, "DEFVAL")?.value;
  const defaultValue = written && syntax && resolveDefault(scope, written, syntax);
  if (syntax) node.syntax = syntax;
  if (units) node.units = units;
  if (defaultValue) node.defaultValue = defaultValue;
  return node;
}

function buildRow(symbol: SourceSymbol): RowNode {
  const { module, name } = symbol;
  const base = augmentedRow(symbol);
  const augments = base && { module: base.module, name: base.name, oid: base.oid! };
  return {
    kind: "row",
    module,
    name,
    oid: symbol.oid!,
    access: accessOf(symbol),
    index: indexOf(symbol),
    ...optional("augments", augments),
  };
}

/** What OBJECTS, VARIABLES or NOTIFICATIONS lists, whichever of them is there. */
export function listedNames(symbol: SourceSymbol): readonly Reference[] {
  return (
    (findClause(symbol, "OBJECTS") ?? findClause(symbol, "VARIABLES") ?? findClause(symbol, "NOTIFICATIONS"))
      ?.value ?? []
  );
}

function buildNotification(symbol: SourceSymbol): NotificationNode {
  const { module, name, scope, tree } = symbol;
  const oid = symbol.oid!;
  const objects = listedNames(symbol).flatMap((reference) => buildNotificationObject(scope, reference) ?? []);
  const trap = tree.kind === "TRAP-TYPE" ? { enterprise: oid.slice(0, -2), number: oid.at(-1)! } : undefined;
  return { kind: "notification", module, name, oid, objects, ...optional("trap", trap) };
}

function buildNotificationObject(scope: Scope, reference: Reference): NotificationObject | undefined {
  const object = requirePlaced(scope, reference);
  if (!object) return undefined;
  const { kind, module, name } = object;
  if (kind !== "scalar" && kind !== "column") {
    scope.report(
      "invalid-notification-object",
      reference,
      `${name} is ${describeKind(object)}, which has no value, and is left out`,
    );
    return undefined;
  }
  const row = kind === "column" ? rowOf(object) : undefined;
  return {
    kind,
    module,
    name,
    oid: object.oid!,
    ...optional("syntax", syntaxOf(object)),
    ...optional("index", row && indexOf(row)),
  };
}

function buildGroup(symbol: SourceSymbol): GroupNode {
  const { module, name, scope, tree } = symbol;
  const members = listedNames(symbol).flatMap((reference): QualifiedName[] => {
    const member = lookUp(scope, reference, "values");
    return member instanceof Failure ? [] : [{ module: member.module, name: member.name }];
  });
  return {
    kind: "group",
    module,
    name,
    oid: symbol.oid!,
    of: tree.kind === "OBJECT-GROUP" ? "objects" : "notifications",
    members,
  };
}
