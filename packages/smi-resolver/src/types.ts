// The phase that turns written types into syntaxes, each with all that its chain of named types gives it.

import type { Syntax } from "@mibkit/mib";
import { findClause, type Reference, type SimpleType, type TypeTree } from "@mibkit/smi-parser";
import { APPLICATION_TYPES, ASN1_TYPES, builtInModule } from "./built-ins.js";
import { describeCycle, fail, inherit } from "./failures.js";
import { lookUpInAnyCase } from "./letter-case.js";
import { refine } from "./refinements.js";
import type { Scope } from "./scope.js";
import { CompiledSymbol, Failure, SourceSymbol, type MibSymbol } from "./symbols.js";

/** How many named types may lie between an object and its base type. Real MIBs have up to four. */
export const MAX_TYPE_CHAIN = 64;

/** What a type's definition says after `::=`, or in SYNTAX. */
export function writtenType(symbol: SourceSymbol): TypeTree | undefined {
  return findClause(symbol, "SYNTAX")?.value ?? (symbol.tree.kind === "type" ? symbol.tree.type : undefined);
}

/** The SEQUENCE or SEQUENCE OF that a type is, or is another name for. */
export function structureOf(scope: Scope, written: TypeTree | undefined): TypeTree | undefined {
  let type = written;
  let owner = scope;
  for (let steps = 0; type?.kind === "simple" && steps < MAX_TYPE_CHAIN; steps++) {
    const named = ASN1_TYPES.has(type.name.text) ? undefined : findType(owner, type.name);
    if (!(named instanceof SourceSymbol)) return undefined;
    owner = named.scope;
    type = writtenType(named);
  }
  return type?.kind === "SEQUENCE" || type?.kind === "SEQUENCE OF" ? type : undefined;
}

/** The syntax of a written type. A failure has been reported. */
export function resolveType(scope: Scope, type: TypeTree): Syntax | Failure {
  if (type.kind !== "simple") {
    const only = onlyChoice(type);
    return only ? resolveType(scope, only) : notAValue(scope, type, type.kind);
  }
  const base = baseSyntax(scope, type);
  return base instanceof Failure || (!type.constraint && !type.namedNumbers)
    ? base
    : refine(scope, base, type);
}

/** RFC 1155 defines NetworkAddress as a CHOICE of one, and vendors copy that. */
function onlyChoice(type: TypeTree): TypeTree | undefined {
  return type.kind === "CHOICE" && type.members.length === 1 ? type.members[0]!.type : undefined;
}

function notAValue(scope: Scope, at: TypeTree, what: string): Failure {
  return fail(scope, "invalid-syntax", at, `no SNMP value is of the type ${what}`);
}

function baseSyntax(scope: Scope, type: SimpleType): Syntax | Failure {
  const { name, applicationTag } = type;
  const tagged = applicationTag === undefined ? undefined : APPLICATION_TYPES[applicationTag];
  if (tagged) return { wire: tagged, chain: [] };
  const native = ASN1_TYPES.get(name.text);
  if (native) return native;
  if (name.text === "NULL") return notAValue(scope, type, "NULL");

  const named = findType(scope, name);
  if (!(named instanceof Failure)) return syntaxOfUse(scope, type, named);
  const miscased = ASN1_TYPES.get(name.text.toUpperCase().replace(/^(OCTET|OBJECT)[-_]?/, "$1 "));
  if (!miscased) scope.reportFailure(named);
  else
    scope.report(
      "name-case",
      name,
      `${name.text} is taken as ${miscased.bits ? "BITS" : miscased.wire}`,
      `write ${miscased.bits ? "BITS" : miscased.wire}`,
    );
  return miscased ?? named;
}

export function findType(scope: Scope, name: Reference): MibSymbol | Failure {
  return lookUpInAnyCase(scope, name, "types");
}

/** The syntax of what is declared with a named type: that of the type, with the type put first in the chain. */
export function syntaxOfUse(scope: Scope, use: SimpleType, named: MibSymbol): Syntax | Failure {
  if (named.syntaxOfUse) return named.syntaxOfUse;
  const syntax = named instanceof CompiledSymbol ? named.type!.syntax : resolveNamedType(named);
  if (syntax) {
    const chain = [{ module: named.module, name: named.name }, ...syntax.chain];
    if (chain.length <= MAX_TYPE_CHAIN) return (named.syntaxOfUse = { ...syntax, chain });
    return fail(
      scope,
      "nesting-too-deep",
      use,
      `this type is defined through more than ${MAX_TYPE_CHAIN} others`,
    );
  }
  const failure = named instanceof SourceSymbol ? named.failure : undefined;
  return failure ? inherit(scope, use.name, failure) : notAValue(scope, use, `${named.name}, a structure`);
}

/** The syntax that a type's definition gives it; undefined for a structure, and after a failure. */
export function resolveNamedType(first: SourceSymbol): Syntax | undefined {
  const chain: SourceSymbol[] = [];
  let next: SourceSymbol | undefined = first;
  for (; next && next.syntax === undefined && !next.failure && !next.isPending; next = definedBy(next)) {
    next.isPending = true;
    chain.push(next);
  }
  if (next?.isPending && !next.failure) {
    const cycle = describeCycle(chain.slice(chain.indexOf(next)).map(({ name }) => name));
    next.failure = fail(
      next.scope,
      "type-cycle",
      next.at,
      `the type ${next.name} is defined by itself: ${cycle}`,
    );
  }
  for (const symbol of chain.reverse()) {
    const syntax = symbol.failure ?? define(symbol);
    if (syntax instanceof Failure) symbol.failure = syntax;
    symbol.syntax = syntax instanceof Failure ? null : syntax;
    symbol.isPending = false;
  }
  return first.syntax ?? undefined;
}

function simpleTypeOf(symbol: SourceSymbol): SimpleType | undefined {
  let type = writtenType(symbol);
  while (type && type.kind !== "simple") type = onlyChoice(type);
  return type;
}

function definedBy(symbol: SourceSymbol): SourceSymbol | undefined {
  const type = simpleTypeOf(symbol);
  const named = type && !ASN1_TYPES.has(type.name.text) ? findType(symbol.scope, type.name) : undefined;
  return named instanceof SourceSymbol ? named : undefined;
}

function define(symbol: SourceSymbol): Syntax | Failure | null {
  const { scope, tree, name, at } = symbol;
  const builtIn = builtInModule(scope.name)?.types.find((type) => type.name === name);
  if (builtIn) return builtIn.syntax;
  if (!writtenType(symbol)) return fail(scope, "invalid-syntax", at, `${name} has no SYNTAX`, "add it");
  const type = simpleTypeOf(symbol);
  const base = definedBy(symbol);
  if (!type || type.name.text === "NULL" || (base?.syntax === null && !base.failure)) return null;
  const syntax = resolveType(scope, type);
  const displayHint =
    tree.kind === "TEXTUAL-CONVENTION" ? findClause(tree, "DISPLAY-HINT")?.value.text : undefined;
  return syntax instanceof Failure || !displayHint ? syntax : { ...syntax, displayHint };
}
