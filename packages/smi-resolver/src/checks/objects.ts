// Access, status, placement and display hints of single definitions.

import { derivesFrom, formatInteger, formatOctets, isWritable, type Status } from "@mibkit/mib";
import { equalOids, isWithin } from "@mibkit/oid";
import { findClause, type Span } from "@mibkit/smi-parser";
import { lookUp } from "../imports.js";
import { isCounter } from "../limits-of-types.js";
import { accessOf, statusOf, syntaxOf, writtenAccess } from "../objects.js";
import { listedNames } from "../semantics.js";
import {
  CompiledSymbol,
  describeKind,
  Failure,
  isLeaf,
  type MibSymbol,
  type SourceSymbol,
} from "../symbols.js";
import { writtenType } from "../types.js";
import { firstMentions } from "./first-mentions.js";

export function checkAccess(object: SourceSymbol): void {
  const { scope, name } = object;
  const at = writtenAccess(object);
  const access = accessOf(object);
  if (!at) return;
  if (!isLeaf(object)) {
    if (access !== "not-accessible")
      scope.report(
        "invalid-access",
        at,
        `${name} is ${describeKind(object)}, which has no value to access`,
        "write not-accessible",
      );
    return;
  }
  if (access === "read-create" && object.kind === "scalar")
    scope.report("invalid-access", at, `the scalar ${name} cannot be created`, "write read-write");
  if (access === "write-only" && scope.language === "SMIv2")
    scope.report("mixed-smi", at, "SMIv2 has no write-only", "write read-write");
  checkRowStatusDefault(object);
  const wire = syntaxOf(object)?.wire;
  if (!wire || !isCounter(wire) || scope.language !== "SMIv2") return;
  // RFC 2578 §7.1.6 and §7.9.
  if (isWritable(access) || access === "not-accessible")
    scope.report("invalid-access", at, `the counter ${name} cannot be ${access}`, "write read-only");
  const defaultValue = findClause(object, "DEFVAL");
  if (defaultValue)
    scope.report(
      "default-form",
      defaultValue,
      "a counter has no defined first value, and so takes no default",
      "remove it",
    );
}

/** RFC 2579: of RowStatus, createAndGo, createAndWait and destroy are actions, and never a row's state. */
function checkRowStatusDefault(object: SourceSymbol): void {
  const written = findClause(object, "DEFVAL")?.value;
  if (
    written?.kind === "name" &&
    derivesFrom(syntaxOf(object), "RowStatus") &&
    /^(?:create|destroy)/.test(written.name.text)
  ) {
    object.scope.report(
      "default-form",
      written,
      `${written.name.text} is an action, and no state for a row to start in`,
      "remove the default",
    );
  }
}

export function checkPlacement(symbol: SourceSymbol, previous: SourceSymbol | undefined): void {
  const { scope, name, at, parent, kind } = symbol;
  const oid = symbol.oid!;
  if (previous && isRegistration(symbol) && isRegistration(previous) && equalOids(oid, previous.oid!)) {
    scope.report(
      "duplicate-oid",
      at,
      `${name} has the same OID as ${previous.name}`,
      "give one of them another OID",
    );
  }
  if (parent && isLeaf(parent) && kind !== "node" && kind !== "notification") {
    scope.report(
      "oid-placement",
      at,
      `${name} lies below ${parent.name}, where that object has its instances`,
    );
  }
  if (parent?.kind === "row" && kind !== "column" && kind !== "node") {
    scope.report(
      "oid-placement",
      at,
      `${name} is ${describeKind(symbol)}, and lies below the row ${parent.name}`,
    );
  }
  // RFC 2578 §7.10.
  if (symbol.tree.kind === "OBJECT-TYPE" && !symbol.arc && kind !== "row" && oid.at(-1) === 0) {
    scope.report("oid-placement", at, `the last arc of the object ${name} is 0`, "number objects from 1");
  }
  const index = isLeaf(symbol) ? findClause(symbol, "INDEX") : undefined;
  if (index)
    scope.report(
      "unexpected-clause",
      index,
      `${name} is ${describeKind(symbol)}, and only a row takes INDEX`,
      "remove it",
    );
}

/** RFC 2578 §3.6: a macro registers an OID, while any number of plain assignments may name it. */
function isRegistration({ tree, arc }: SourceSymbol): boolean {
  return !arc && tree.kind !== "OBJECT IDENTIFIER";
}

/** snmpTraps, which SMIv1 carries as its generic traps. */
const GENERIC_TRAPS = [1, 3, 6, 1, 6, 3, 1, 1, 5];

/** RFC 2578 §8.1 and §8.5. */
export function checkNotification(notification: SourceSymbol): void {
  const { scope, name, at } = notification;
  const oid = notification.oid!;
  if (oid.at(-2) !== 0 && !isWithin(oid, GENERIC_TRAPS)) {
    scope.report(
      "notification-oid",
      at,
      `the next-to-last arc of ${name} is not 0`,
      "put new notifications below an arc 0",
    );
  }
  for (const reference of firstMentions(listedNames(notification))) {
    const object = lookUp(scope, reference, "values");
    if (object instanceof Failure || !isLeaf(object)) continue;
    if (accessOf(object) === "not-accessible" && scope.language === "SMIv2") {
      scope.report(
        "invalid-notification-object",
        reference,
        `${object.name} is not-accessible`,
        "make it accessible-for-notify, or name a column that it indexes",
      );
    }
    checkStatusOfUse(notification, reference, object);
  }
}

const AGE: Partial<Record<Status, number>> = { deprecated: 1, obsolete: 2 };

export function checkStatusOfUse(user: SourceSymbol, at: Span, used: MibSymbol): void {
  const [own, other] = [statusOf(user), statusOf(used)];
  if (own && other && (AGE[other] ?? 0) > (AGE[own] ?? 0)) {
    user.scope.report("status-mismatch", at, `${user.name} is ${own}, but ${used.name} is ${other}`);
  }
}

export function checkTypeUse(symbol: SourceSymbol): void {
  const { scope, tree } = symbol;
  const type = writtenType(symbol);
  const first = symbol.syntax?.chain[0];
  const named =
    type?.kind === "simple" && first?.name === type.name.text ? lookUp(scope, type.name, "types") : undefined;
  if (!type || !named || named instanceof Failure) return;
  checkStatusOfUse(symbol, type, named);
  const isConvention =
    named instanceof CompiledSymbol
      ? named.type?.textualConvention
      : named.tree.kind === "TEXTUAL-CONVENTION";
  // RFC 2579 §3.5.
  if (tree.kind === "TEXTUAL-CONVENTION" && isConvention) {
    scope.report(
      "nested-convention",
      type,
      `the textual convention ${symbol.name} is defined by another, ${named.name}`,
      "use its base type",
    );
  }
  if (scope.language === "SMIv2" && named.name === "Opaque") {
    scope.report(
      "discouraged-value",
      type,
      "SMIv2 keeps Opaque only for objects that come from SMIv1",
      "use OCTET STRING",
    );
  }
  if (
    scope.language === "SMIv2" &&
    /^RFC1(?:155|065)-SMI$/.test(named.module) &&
    /^(?:Counter|Gauge|NetworkAddress)$/.test(named.name)
  ) {
    scope.report("mixed-smi", type, `${named.name} is a type of SMIv1`, `write ${symbol.syntax!.wire}`);
  }
}

/** RFC 2579 §3.1. A hint is sound if values can be shown by it. */
export function checkDisplayHint(type: SourceSymbol): void {
  const { scope, syntax } = type;
  const hint = findClause(type, "DISPLAY-HINT")?.value;
  if (!hint || !syntax) return;
  const isString = syntax.wire === "OCTET STRING" || syntax.wire === "Opaque";
  if (
    syntax.enumeration ??
    syntax.bits ??
    (syntax.wire === "OBJECT IDENTIFIER" || syntax.wire === "IpAddress")
  ) {
    scope.report("invalid-display-hint", hint, `the type of ${type.name} takes no DISPLAY-HINT`, "remove it");
  } else if (
    (isString ? formatOctets(hint.text, new Uint8Array()) : formatInteger(hint.text, 0)) === undefined
  ) {
    const fix = isString ? 'write one such as "255a" or "1x:"' : 'write "d", "d-2", "x", "o" or "b"';
    scope.report(
      "invalid-display-hint",
      hint,
      `this is no DISPLAY-HINT for ${isString ? "a string" : "an integer"}`,
      fix,
    );
  }
}
