// Ranges, sizes and named numbers (RFC 2578 §7.1, §9 and Appendix A).

import { formatRanges, type NamedNumber, type NumberRange, type Syntax } from "@mibkit/mib";
import type { Constraint, NamedNumberTree, SimpleType } from "@mibkit/smi-parser";
import { isCounter, SIZE_LIMITS, VALUE_LIMITS } from "../limits-of-types.js";
import { hasNumber } from "../named-numbers.js";
import type { Scope } from "../scope.js";
import { firstWhere } from "../search.js";
import { checkIdentifier } from "./identifiers.js";

export function checkRefinement(scope: Scope, type: SimpleType, base: Syntax, refined: Syntax): void {
  if (type.namedNumbers) checkNamedNumbers(scope, type, base, type.namedNumbers);
  if (type.constraint && type.applicationTag === undefined)
    checkConstraint(scope, type.constraint, base, refined);
  const excess = findExcess(base, refined);
  if (excess !== undefined) {
    scope.report(
      "widened-refinement",
      type,
      `${excess} is more than ${type.name.text} allows`,
      "a refinement may only narrow its type",
    );
  }
}

function checkNamedNumbers(
  scope: Scope,
  type: SimpleType,
  base: Syntax,
  named: readonly NamedNumberTree[],
): void {
  if (named.length === 0)
    scope.report("misplaced-refinement", type, "the list of named numbers is empty", "remove the braces");
  if (
    base.wire !== "OCTET STRING" &&
    base.chain.length > 0 &&
    !base.enumeration &&
    (base.wire !== "INTEGER" || type.name.text === "Integer32")
  ) {
    scope.report(
      "misplaced-refinement",
      type.name,
      `only INTEGER can be enumerated, not ${type.name.text}`,
      "write INTEGER",
    );
  }
  const numbers = new Map<string, number | bigint>();
  const labels = new Map<number | bigint, string>();
  for (const entry of named) {
    const { label, number } = entry;
    checkIdentifier(scope, label, "label");
    // RFC 1155 §3.2.1.1.
    if (
      number === 0 &&
      base.wire === "INTEGER" &&
      scope.language === "SMIv1" &&
      scope.options.checks === "lint"
    ) {
      scope.report("discouraged-value", entry, "SMIv1 does not allow 0 in an enumeration");
    }
    const earlierNumber = numbers.get(label.text);
    const earlierLabel = labels.get(number);
    if (earlierNumber !== undefined) {
      scope.report(
        "duplicate-label",
        entry,
        `the label ${label.text} already stands for ${earlierNumber}`,
        "rename one",
      );
    } else if (earlierLabel !== undefined) {
      scope.report(
        "duplicate-number",
        entry,
        `${number} already has the label ${earlierLabel}`,
        "renumber one",
      );
    }
    numbers.set(label.text, earlierNumber ?? number);
    labels.set(number, earlierLabel ?? label.text);
  }
}

function checkConstraint(scope: Scope, constraint: Constraint, base: Syntax, refined: Syntax): void {
  const ranges = refined.sizes ?? refined.ranges;
  if (!ranges || ranges === base.ranges) return;
  if (isCounter(base.wire) || base.wire === "TimeTicks") {
    scope.report(
      "misplaced-refinement",
      constraint,
      `the range of ${base.wire} may not be narrowed`,
      "use Unsigned32 or Gauge32",
    );
  }
  if (constraint.ranges.some(({ min, max }) => typeof min === "string" || typeof max === "string")) {
    scope.report(
      "range-keyword",
      constraint,
      "the SMI does not allow MIN and MAX",
      `write ${formatRanges(ranges)}`,
    );
  }
  const limits = VALUE_LIMITS[base.wire] ?? SIZE_LIMITS;
  const outside = ranges.find(({ min, max }) => min < limits.min || max > limits.max);
  if (outside) {
    const fix =
      base.wire === "INTEGER" && outside.min >= 0 && outside.max <= 0xffff_ffff
        ? "use Unsigned32"
        : undefined;
    scope.report(
      "invalid-range",
      constraint,
      `${formatRanges([outside])} goes past the limits of ${base.wire}, ${formatRanges([limits])}`,
      fix,
    );
  }
  const sorted = ranges.toSorted(byStart);
  const overlap = sorted.findIndex((range, i) => i > 0 && range.min <= sorted[i - 1]!.max);
  if (overlap > 0) {
    scope.report(
      "invalid-range",
      constraint,
      `${formatRanges([sorted[overlap - 1]!])} and ${formatRanges([sorted[overlap]!])} overlap`,
    );
  }
}

function byStart(a: NumberRange, b: NumberRange): number {
  return a.min < b.min ? -1 : a.min > b.min ? 1 : 0;
}

/** Something that `refined` allows and `base` does not. */
export function findExcess(base: Syntax, refined: Syntax): string | undefined {
  const size = excessRange(base.sizes, refined.sizes);
  return (
    excessRange(base.ranges, refined.ranges) ??
    (size === undefined ? undefined : `the size ${size}`) ??
    excessName(base.enumeration, refined.enumeration) ??
    excessName(base.bits, refined.bits)
  );
}

function excessRange(
  allowed: readonly NumberRange[] | undefined,
  ranges: readonly NumberRange[] | undefined,
): string | undefined {
  if (!allowed || !ranges || allowed === ranges) return undefined;
  const merged: { min: NumberRange["min"]; max: NumberRange["max"] }[] = [];
  for (const { min, max } of allowed.toSorted(byStart)) {
    const last = merged.at(-1);
    if (!last || BigInt(min) > BigInt(last.max) + 1n) merged.push({ min, max });
    else if (max > last.max) last.max = max;
  }
  const excess = ranges.find(({ min, max }) => {
    const around = merged[firstWhere(merged, (range) => range.max >= min)];
    return !around || around.min > min || around.max < max;
  });
  return excess && formatRanges([excess]);
}

function excessName(
  allowed: readonly NamedNumber[] | undefined,
  named: readonly NamedNumber[] | undefined,
): string | undefined {
  if (!allowed?.length || !named || allowed === named) return undefined;
  const excess = named.find(({ number }) => !hasNumber(allowed, number));
  return excess && `${excess.label}(${excess.number})`;
}
