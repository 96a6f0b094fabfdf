// MODULE-COMPLIANCE and AGENT-CAPABILITIES (RFC 2580 §5 and §6). Their names belong to the module that a
// MODULE or SUPPORTS clause names, and need no import. What is wrong here is only ever a warning.

import type { ModuleCompliance, ModuleSupport, Refinement, Syntax, Variation } from "@mibkit/mib";
import { isWithin } from "@mibkit/oid";
import { findClause, findClauses } from "@mibkit/smi-parser";
import type { ClauseOf, HasClauses, Name, Reference, TypeTree } from "@mibkit/smi-parser";
import { ASN1_TYPES } from "./built-ins.js";
import { checkRefinedObject } from "./checks/conformance.js";
import { resolveDefault } from "./defaults.js";
import { optional } from "./drafts.js";
import { didYouMean, expectSymbol, lookUp, whereToPut } from "./imports.js";
import { exporterOfScope, type Exporter } from "./library.js";
import { statusOf, syntaxOf, toAccess, writtenAccess } from "./objects.js";
import { refine } from "./refinements.js";
import type { Scope } from "./scope.js";
import { seek } from "./search.js";
import { CompiledSymbol, describeKind, Failure, isLeaf, type MibSymbol } from "./symbols.js";
import { proseOf } from "./texts.js";
import { resolveType, syntaxOfUse } from "./types.js";

/** The module that one MODULE or SUPPORTS clause is about. */
export interface Subject {
  readonly scope: Scope;
  readonly code: "invalid-compliance" | "invalid-capabilities";
  readonly name: string;
  readonly exporter: Exporter | undefined;
  /** The members of each group that the clause has mentioned; undefined if one is unknown. */
  groups: Set<ReadonlySet<string>> | undefined;
}

function findSubject(scope: Scope, code: Subject["code"], module: Name | undefined): Subject {
  const name = module?.text ?? scope.name;
  const exporter = name === scope.name ? exporterOfScope(scope) : scope.library.find(name);
  if (!exporter && module && !scope.tree.imports.some((group) => group.module.text === name)) {
    const message = `the module ${name} is not found, so what is said of it is not checked`;
    scope.report("module-not-found", module, message, whereToPut(scope), "warning");
  }
  return { scope, code, name: exporter?.name ?? name, exporter, groups: new Set() };
}

function findIn({ scope, code, exporter }: Subject, reference: Reference): MibSymbol | undefined {
  for (const imported of scope.imports.get(reference.text) ?? []) imported.isUsed = true;
  const symbol = exporter?.find(reference.text, "values");
  if (symbol || !exporter || exporter.causeOfLoss(reference.text) !== undefined) return symbol?.oid && symbol;
  const imported = scope.imports.has(reference.text) ? lookUp(scope, reference, "values") : undefined;
  const meant = imported instanceof Failure ? undefined : imported;
  const fix = meant
    ? `move it to a clause for ${meant.module}`
    : didYouMean(scope, reference.text, exporter.names("values"));
  scope.report(code, reference, `${exporter.name} does not define ${reference.text}`, fix);
  return meant?.oid && meant;
}

function membersOfGroup(group: MibSymbol): string[] {
  if (group instanceof CompiledSymbol)
    return group.node?.kind === "group" ? group.node.members.map(({ name }) => name) : [];
  const list = findClause(group, "OBJECTS") ?? findClause(group, "NOTIFICATIONS");
  return list?.value.map(({ text }) => text) ?? [];
}

const membersByGroup = new WeakMap<MibSymbol, ReadonlySet<string>>();

function addGroup(subject: Subject, reference: Reference, group: MibSymbol | undefined): void {
  if (group?.kind === "group") {
    const members = membersByGroup.get(group) ?? new Set(membersOfGroup(group));
    membersByGroup.set(group, members);
    subject.groups?.add(members);
  } else if (group) {
    subject.scope.report(subject.code, reference, `${group.name} is ${describeKind(group)} and no group`);
  }
}

export function resolveCompliance(scope: Scope, compliance: HasClauses): ModuleCompliance[] {
  return findClauses(compliance, "MODULE").map((clause) => {
    const subject = findSubject(scope, "invalid-compliance", clause.value);
    const mandatory = findClauses(clause, "MANDATORY-GROUPS").flatMap(({ value }) => value);
    const conditional = findClauses(clause, "GROUP");
    const seen = new Set<string>();
    for (const reference of groupsOfModuleClause(clause)) {
      if (seen.has(reference.text)) {
        scope.report(subject.code, reference, `the group ${reference.text} is named twice`, "remove one");
        continue;
      }
      seen.add(reference.text);
      const group = findIn(subject, reference);
      addGroup(subject, reference, group);
      if (group?.kind !== "group") subject.groups = undefined;
    }
    return {
      module: subject.name,
      mandatoryGroups: mandatory.map(({ text }) => text),
      conditionalGroups: conditional.map((group) => ({
        name: group.value.text,
        ...optional("description", proseOf(scope, group, "DESCRIPTION")),
      })),
      objects: findClauses(clause, "OBJECT").map((object) =>
        resolveRefinement(subject, object, findIn(subject, object.value)),
      ),
    };
  });
}

function resolveRefinement(
  subject: Subject,
  clause: ClauseOf<"OBJECT" | "VARIATION">,
  object: MibSymbol | undefined,
): Refinement {
  const { scope } = subject;
  const written = writtenAccess(clause);
  const access: Refinement["access"] =
    written?.text === "not-implemented" ? written.text : written && toAccess(scope, written);
  const resolve = (type: TypeTree | undefined) => type && resolveRefinedType(subject, type, object);
  const refinement: Refinement = {
    name: clause.value.text,
    ...optional("syntax", resolve(findClause(clause, "SYNTAX")?.value)),
    ...optional("writeSyntax", resolve(findClause(clause, "WRITE-SYNTAX")?.value)),
    ...optional("access", access),
    ...optional("description", proseOf(scope, clause, "DESCRIPTION")),
  };
  if (object && scope.options.checks === "lint") checkRefinedObject(subject, clause, object, refinement);
  return refinement;
}

/** The type may be one that only the subject module knows by that name. */
function resolveRefinedType(
  { scope, exporter }: Subject,
  type: TypeTree,
  object: MibSymbol | undefined,
): Syntax | undefined {
  if (type.kind !== "simple" || type.name.text === "NULL") return undefined;
  const { text } = type.name;
  if (!ASN1_TYPES.has(text) && !scope.own.types.has(text) && !scope.imports.has(text)) {
    const home = (object && isLeaf(object) ? syntaxOf(object) : undefined)?.chain.find(
      ({ name }) => name === text,
    )?.module;
    const named = (home === undefined ? exporter : scope.library.find(home))?.find(text, "types");
    const base = named && syntaxOfUse(scope, type, named);
    if (base) return base instanceof Failure ? undefined : refine(scope, base, type);
  }
  const syntax =
    ASN1_TYPES.has(text) || expectSymbol(scope, type.name, "types") ? resolveType(scope, type) : undefined;
  return syntax instanceof Failure ? undefined : syntax;
}

export function resolveSupports(scope: Scope, capabilities: HasClauses): ModuleSupport[] {
  return findClauses(capabilities, "SUPPORTS").map((clause) => {
    const subject = findSubject(scope, "invalid-capabilities", clause.value);
    const includes = findClauses(clause, "INCLUDES").flatMap(({ value }) => value);
    const isKnown = includes.map((reference) => include(subject, reference)).every(Boolean);
    const members = [...new Set([...(subject.groups ?? [])].flatMap((group) => [...group]))];
    if (!isKnown) subject.groups = undefined;
    const variations = findClauses(clause, "VARIATION").map((variation) =>
      resolveVariation(subject, variation),
    );
    return { module: subject.name, includes: includes.map(({ text }) => text), members, variations };
  });
}

/** Adds what a name in INCLUDES stands for, and tells whether that is known. */
function include(subject: Subject, reference: Reference): boolean {
  const { scope, exporter } = subject;
  const symbol = findIn(subject, reference);
  if (symbol?.kind === "compliance") {
    const groups = groupsOfCompliance(symbol);
    const fix = groups.length > 0 ? `include its groups: ${groups.join(", ")}` : "include its groups";
    scope.report(
      "includes-compliance",
      reference,
      `${symbol.name} is a compliance, which includes nothing`,
      fix,
    );
    return false;
  }
  if (symbol && symbol.kind !== "group" && exporter?.language === "SMIv1") {
    // RFC 3584 §2.3: a subtree of an SMIv1 module stands for the mandatory leaf objects in it.
    const placed = exporter.placed();
    const leaves = new Set<string>();
    for (
      let at = seek(placed, symbol.oid!);
      at < placed.length && isWithin(placed[at]!.oid!, symbol.oid!);
      at++
    ) {
      if (isLeaf(placed[at]!) && statusOf(placed[at]!) === "mandatory") leaves.add(placed[at]!.name);
    }
    subject.groups?.add(leaves);
    return true;
  }
  addGroup(subject, reference, symbol);
  return symbol?.kind === "group";
}

function groupsOfCompliance(compliance: MibSymbol): string[] {
  if (compliance instanceof CompiledSymbol) {
    const modules = compliance.node?.kind === "compliance" ? (compliance.node.modules ?? []) : [];
    return modules
      .filter(({ module }) => module === compliance.module)
      .flatMap((part) => [...part.mandatoryGroups, ...part.conditionalGroups.map(({ name }) => name)]);
  }
  return findClauses(compliance, "MODULE")
    .filter(({ value }) => (value?.text ?? compliance.module) === compliance.module)
    .flatMap(groupsOfModuleClause)
    .map(({ text }) => text);
}

export function groupsOfModuleClause(clause: HasClauses): Reference[] {
  return [
    ...findClauses(clause, "MANDATORY-GROUPS").flatMap(({ value }) => value),
    ...findClauses(clause, "GROUP").map(({ value }) => value),
  ];
}

function resolveVariation(subject: Subject, clause: ClauseOf<"VARIATION">): Variation {
  const object = findIn(subject, clause.value);
  const refinement = resolveRefinement(subject, clause, object);
  const required = findClause(clause, "CREATION-REQUIRES")?.value;
  for (const reference of required ?? []) {
    const column = findIn(subject, reference);
    if (column && column.kind !== "column")
      subject.scope.report(
        subject.code,
        reference,
        `${column.name} is ${describeKind(column)} and no column`,
      );
  }
  const written = findClause(clause, "DEFVAL")?.value;
  const syntax = refinement.syntax ?? (object && isLeaf(object) ? syntaxOf(object) : undefined);
  return {
    ...refinement,
    ...optional(
      "creationRequires",
      required?.map(({ text }) => text),
    ),
    ...optional("defaultValue", written && syntax && resolveDefault(subject.scope, written, syntax)),
  };
}
