// The phase that gives each definition its OID. Order does not matter, and nothing recurses along a chain of
// parents, which can be as long as the file.

import { compareOids, isWithin, MAX_ARC, MAX_OID_LENGTH, type Oid } from "@mibkit/oid";
import { findClause, type Arc, type OidValue, type Reference } from "@mibkit/smi-parser";
import { ROOT_ARCS } from "./built-ins.js";
import { describeCycle, fail, inherit } from "./failures.js";
import { lookUp, requireSymbol } from "./imports.js";
import type { Scope } from "./scope.js";
import { CompiledSymbol, Failure, isIndexed, SourceSymbol, type MibSymbol } from "./symbols.js";
import { homeOf } from "./well-known.js";

/** The arcs below `iso` that ASN.1 lets stand without their numbers (X.660 §A.3). */
const ISO_ARCS = new Map([
  ["standard", 0],
  ["member-body", 2],
  ["identified-organization", 3],
]);

export function resolveOids(scope: Scope): void {
  scope.symbols.forEach(resolveOid);
  const placed = scope.symbols.filter((symbol) => symbol.oid).sort((a, b) => compareOids(a.oid!, b.oid!));
  scope.placed = placed.filter((symbol) => !isRepeated(symbol));
  linkParents(scope.placed);
}

export function resolveOid(symbol: SourceSymbol): Oid | undefined {
  if (!symbol.oid && ("oid" in symbol.tree || symbol.tree.kind === "TRAP-TYPE")) place(symbol);
  return symbol.oid;
}

/** The same definition twice, as when a section was pasted again. */
function isRepeated(symbol: SourceSymbol): boolean {
  const first = symbol.namesakes?.[0];
  if (!first?.oid || first === symbol) return false;
  return first.tree.kind === symbol.tree.kind && compareOids(first.oid, symbol.oid!) === 0;
}

function linkParents(placed: readonly SourceSymbol[]): void {
  /** The last symbol seen with each length of OID, which in OID order is the only candidate for a parent. */
  const lastByLength = new Array<SourceSymbol | undefined>(MAX_OID_LENGTH + 1);
  for (const symbol of placed) {
    const { base } = symbol;
    const oid = symbol.oid!;
    const named = base?.oid?.length === oid.length - 1 ? base : undefined;
    const above = lastByLength[oid.length - 1];
    // Of two names for one OID, an OBJECT-TYPE says more about what lies below.
    const prefersNamed = named && (named === above || isObjectType(named));
    symbol.parent = !prefersNamed && above && isWithin(oid, above.oid!) ? above : named;
    if (symbol.parent instanceof SourceSymbol && isIndexed(symbol)) symbol.parent.hasIndexedChild = true;
    const twin = lastByLength[oid.length];
    if (!twin || !isWithin(oid, twin.oid!) || !isObjectType(twin)) lastByLength[oid.length] = symbol;
  }
}

function isObjectType(symbol: MibSymbol): boolean {
  return symbol instanceof CompiledSymbol
    ? symbol.kind !== "node"
    : symbol.tree.kind === "OBJECT-TYPE" && !symbol.arc;
}

/** Resolves a symbol's OID, after those of the symbols that it waits for. */
function place(first: SourceSymbol): void {
  const waiting = [first];
  for (let symbol = waiting.at(-1); symbol; symbol = waiting.at(-1)) {
    const outcome = symbol.oid ?? symbol.failure ?? tryToPlace(symbol);
    if (outcome instanceof SourceSymbol && !outcome.isPending && outcome !== symbol) {
      symbol.isPending = true;
      waiting.push(outcome);
      continue;
    }
    if (outcome instanceof SourceSymbol) {
      const cycle = describeCycle(waiting.slice(waiting.lastIndexOf(outcome)).map(({ name }) => name));
      symbol.failure = fail(
        symbol.scope,
        "oid-cycle",
        symbol.at,
        `the OID of ${symbol.name} depends on itself: ${cycle}`,
      );
    } else if (outcome instanceof Failure) {
      symbol.failure = outcome;
    } else {
      symbol.oid = outcome;
    }
    symbol.isPending = false;
    waiting.pop();
  }
}

/** An OID, why there is none, or a symbol that has to be placed first. */
type Outcome = Oid | Failure | SourceSymbol;

function isOid(outcome: Outcome | number): outcome is Oid {
  return Array.isArray(outcome);
}

function tryToPlace(symbol: SourceSymbol): Outcome {
  const { scope, tree, arc } = symbol;
  if (arc)
    return arc.owner.oid?.slice(0, arc.owner.oid.length - arc.arcsAfter) ?? arc.owner.failure ?? arc.owner;
  if ("oid" in tree) return evaluate(scope, tree.oid, symbol);
  if (tree.kind !== "TRAP-TYPE")
    return fail(scope, "invalid-oid", symbol.at, `${symbol.name} is used as an OID, but is none`);

  const clause = findClause(tree, "ENTERPRISE");
  if (!clause)
    return fail(scope, "invalid-oid", symbol.at, `the trap ${symbol.name} has no ENTERPRISE`, "add it");
  const enterprise = evaluate(scope, clause.value, symbol);
  if (!isOid(enterprise)) return enterprise;
  const number = checkArc(scope, tree.number.value, tree.number);
  return number instanceof Failure ? number : checkLength(scope, [...enterprise, 0, number], clause.value);
}

function evaluate(scope: Scope, value: OidValue, owner?: SourceSymbol): Outcome {
  const { arcs } = value;
  const start = evaluateFirst(scope, arcs[0]!, owner);
  if (!isOid(start)) return start;
  let oid = start;
  for (let position = 1; position < arcs.length && oid.length <= MAX_OID_LENGTH; position++) {
    const arc = arcs[position]!;
    const number =
      arc.number === undefined ? numberOfName(scope, arc.name!, oid) : checkArc(scope, arc.number, arc);
    if (typeof number !== "number") return number;
    // Unlike push, this leaves no spare room in the array, which the model keeps.
    oid = oid.toSpliced(oid.length, 0, number);
  }
  return checkLength(scope, oid, value);
}

function evaluateFirst(scope: Scope, arc: Arc, owner: SourceSymbol | undefined): Outcome {
  const { name, number } = arc;
  if (number === 0 || number === 1 || number === 2) {
    if (!name || ROOT_ARCS.has(name.text)) return [number];
    if (!isKnown(scope, name)) {
      const message = `${name.text} is neither defined nor imported, so this OID starts at the root, with ${number}`;
      scope.report("undefined-name", arc, message, "import it, or name the root arc", "warning");
      return [number];
    }
  }
  if (!name)
    return fail(
      scope,
      "invalid-oid",
      arc,
      `an OID cannot start with ${number!}`,
      "start with the name of its parent",
    );
  const root = ROOT_ARCS.get(name.text);
  if (root && (!scope.own.values.has(name.text) || name.text === owner?.name)) return root;

  const base = requireSymbol(scope, name, "values");
  if (base instanceof Failure) return base;
  if (owner) owner.base = base;
  const oid = oidOrWait(scope, name, base);
  if (number === undefined || !isOid(oid) || oid.at(-1) === number) return oid;
  return fail(
    scope,
    "invalid-oid",
    arc,
    `${name.text} ends in ${oid.at(-1)!}, not in ${number}`,
    `write ${name.text} alone`,
  );
}

function isKnown(scope: Scope, { text }: Reference): boolean {
  return scope.own.values.has(text) || scope.imports.has(text) || homeOf(text) !== undefined;
}

function oidOrWait(scope: Scope, name: Reference, symbol: MibSymbol): Outcome {
  if (symbol instanceof CompiledSymbol) return symbol.oid!;
  return symbol.oid ?? (symbol.failure ? inherit(scope, name, symbol.failure) : symbol);
}

/** A bare name after the first arc, as in `{ iso org dod 1 }`, has to be a known child of what precedes it. */
function numberOfName(scope: Scope, name: Reference, above: Oid): number | Failure | SourceSymbol {
  const standard = above.length === 1 && above[0] === 1 ? ISO_ARCS.get(name.text) : undefined;
  if (standard !== undefined) return standard;
  const symbol = lookUp(scope, name, "values");
  if (symbol instanceof SourceSymbol && symbol.tree.kind === "value" && symbol.tree.value.kind === "number") {
    return checkArc(scope, symbol.tree.value.value, name);
  }
  if (!(symbol instanceof Failure)) {
    const oid = oidOrWait(scope, name, symbol);
    if (!isOid(oid)) return oid;
    if (oid.length === above.length + 1 && isWithin(oid, above)) return oid.at(-1)!;
  }
  return fail(scope, "invalid-oid", name, `the arc ${name.text} has no number`, `write ${name.text}(n)`);
}

function checkArc(scope: Scope, number: number | bigint, at: Pick<Arc, "start" | "end">): number | Failure {
  if (typeof number === "number" && number >= 0 && number <= MAX_ARC) return number;
  return fail(scope, "invalid-oid", at, `the arc ${number} is not within 0..${MAX_ARC}`);
}

function checkLength(scope: Scope, oid: Oid, at: OidValue): Oid | Failure {
  return oid.length <= MAX_OID_LENGTH
    ? oid
    : fail(scope, "oid-too-long", at, `this OID has more than ${MAX_OID_LENGTH} arcs`);
}
