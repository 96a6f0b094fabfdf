// OBJECT-GROUP and NOTIFICATION-GROUP (RFC 2580 §3 and §4).

import { findClauses, type Reference } from "@mibkit/smi-parser";
import { groupsOfModuleClause } from "../conformance.js";
import { lookUp } from "../imports.js";
import { accessOf, statusOf } from "../objects.js";
import type { Scope } from "../scope.js";
import { listedNames } from "../semantics.js";
import { describeKind, Failure, isLeaf, type MibSymbol, type SourceSymbol } from "../symbols.js";
import { firstMentions } from "./first-mentions.js";
import { checkStatusOfUse } from "./objects.js";

export function checkGroups(scope: Scope): void {
  const groups = scope.symbols.filter(
    ({ tree, arc }) => !arc && (tree.kind === "OBJECT-GROUP" || tree.kind === "NOTIFICATION-GROUP"),
  );
  const grouped = new Set<string>();
  for (const group of groups) {
    const members = new Set<string>();
    for (const reference of listedNames(group)) {
      if (members.has(reference.text))
        scope.report(
          "group-member-form",
          reference,
          `${reference.text} is in ${group.name} twice`,
          "remove one",
        );
      else checkMember(group, reference, lookUp(scope, reference, "values"));
      members.add(reference.text);
      grouped.add(reference.text);
    }
  }
  if (scope.language === "SMIv2") checkCoverage(scope, groups, grouped);
  if (scope.options.checks === "lint") checkUseOfGroups(scope, groups);
}

function checkMember(group: SourceSymbol, reference: Reference, member: MibSymbol | Failure): void {
  const { scope } = group;
  if (member instanceof Failure) {
    const { code, message, fix } = member.finding ?? {};
    if (code !== "undefined-name" || message === undefined) scope.reportFailure(member);
    else scope.report("invalid-group-member", reference, message, fix);
    return;
  }
  if (!member.oid) return;
  const ofObjects = group.tree.kind === "OBJECT-GROUP";
  if (
    ofObjects &&
    (member.kind === "table" ||
      member.kind === "row" ||
      (isLeaf(member) && accessOf(member) === "not-accessible"))
  ) {
    scope.report(
      "group-member-form",
      reference,
      `${member.name} is not accessible, and belongs in no group`,
      "remove it",
    );
  } else if (ofObjects ? !isLeaf(member) : member.kind !== "notification") {
    const fix =
      member.kind === "notification"
        ? "put it in a NOTIFICATION-GROUP"
        : isLeaf(member)
          ? "put it in an OBJECT-GROUP"
          : "remove it";
    scope.report(
      "invalid-group-member",
      reference,
      `${member.name} is ${describeKind(member)}, which ${group.tree.kind} cannot hold`,
      fix,
    );
  } else if (member.module !== scope.name) {
    scope.report(
      "group-member-form",
      reference,
      `${member.name} is of ${member.module}, and a group holds only what its own module defines`,
    );
  }
  if (scope.options.checks === "lint") checkStatusOfUse(group, reference, member);
}

function checkCoverage(scope: Scope, groups: readonly SourceSymbol[], grouped: ReadonlySet<string>): void {
  // A group that could not be read may hold any of them.
  if (
    scope.symbols.some(({ tree }) => tree.kind === "broken") ||
    groups.some((group) => listedNames(group).length === 0)
  )
    return;
  const needsGroup = (symbol: SourceSymbol) =>
    isLeaf(symbol)
      ? accessOf(symbol) !== "not-accessible"
      : symbol.tree.kind === "NOTIFICATION-TYPE" && !symbol.arc;
  const loose = scope.placed.filter((symbol) => needsGroup(symbol) && !grouped.has(symbol.name));
  if (groups.length === 0 && loose.length > 0) {
    const message = `${scope.name} has no groups, and SMIv2 wants each object and notification in one`;
    scope.report("not-in-group", scope.tree.name, message, "add an OBJECT-GROUP or a NOTIFICATION-GROUP");
    return;
  }
  for (const symbol of loose) {
    scope.report(
      "not-in-group",
      symbol.at,
      `${symbol.name} is in no group`,
      `add it to ${isLeaf(symbol) ? "an OBJECT-GROUP" : "a NOTIFICATION-GROUP"}`,
    );
  }
}

function checkUseOfGroups(scope: Scope, groups: readonly SourceSymbol[]): void {
  const compliances = scope.placed.filter(({ kind }) => kind === "compliance");
  const mentioned = new Set<string>();
  for (const compliance of compliances) {
    for (const clause of findClauses(compliance, "MODULE")) {
      if ((clause.value?.text ?? scope.name) !== scope.name) continue;
      for (const reference of firstMentions(groupsOfModuleClause(clause))) {
        mentioned.add(reference.text);
        const group = scope.own.values.get(reference.text);
        if (group) checkStatusOfUse(compliance, reference, group);
      }
    }
  }
  for (const group of compliances.length > 0 ? groups : []) {
    if (!mentioned.has(group.name) && statusOf(group) === "current")
      scope.report("unused-group", group.at, `no compliance mentions the group ${group.name}`);
  }
}
