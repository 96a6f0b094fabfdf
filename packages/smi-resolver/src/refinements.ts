import type { NamedNumber, NumberRange, Syntax } from "@mibkit/mib";
import type { WireType } from "@mibkit/oid";
import type { Bound, Constraint, NamedNumberTree, SimpleType } from "@mibkit/smi-parser";
import { checkRefinement } from "./checks/refinements.js";
import { MAX_BIT, SIZE_LIMITS, VALUE_LIMITS } from "./limits-of-types.js";
import type { Draft } from "./drafts.js";
import type { Scope } from "./scope.js";

/** Applies a type's named numbers and constraint to the syntax that it names. */
export function refine(scope: Scope, base: Syntax, type: SimpleType): Syntax {
  let syntax = base;
  if (type.namedNumbers?.length) syntax = withNamedNumbers(scope, syntax, type, type.namedNumbers);
  if (type.constraint) syntax = withConstraint(scope, syntax, type.constraint);
  if (scope.options.checks !== "none") checkRefinement(scope, type, base, syntax);
  return syntax;
}

function withNamedNumbers(
  scope: Scope,
  base: Syntax,
  type: SimpleType,
  written: readonly NamedNumberTree[],
): Syntax {
  const isBits = base.wire === "OCTET STRING";
  const limits = isBits ? { min: 0, max: MAX_BIT } : VALUE_LIMITS[base.wire];
  if (!limits) {
    scope.report(
      "misplaced-refinement",
      type,
      `${base.wire} takes no named numbers, so they are ignored`,
      "remove them",
    );
    return base;
  }
  if (isBits && !base.bits) {
    scope.report(
      "misplaced-refinement",
      type.name,
      "named numbers on a string are taken as its bits",
      "write BITS",
    );
  }
  const [min, max] = [Number(limits.min), Number(limits.max)];
  const named: NamedNumber[] = [];
  for (const entry of written) {
    const { label, number } = entry;
    if (typeof number === "number" && number >= min && number <= max) {
      named.push({ label: label.text, number });
    } else {
      const message = `${label.text}(${number}) is not within ${limits.min}..${limits.max}, and is left out`;
      scope.report("invalid-named-number", entry, message);
    }
  }
  if (named.length === 0) return base;
  const syntax = copyOf(base);
  if (isBits) syntax.bits = named;
  else syntax.enumeration = named;
  return syntax;
}

/** Spreading is several times slower, once it has seen syntaxes of many shapes. */
function copyOf({ wire, chain, enumeration, bits, ranges, sizes, displayHint }: Syntax): Draft<Syntax> {
  const copy: Draft<Syntax> = { wire, chain };
  if (enumeration) copy.enumeration = enumeration;
  if (bits) copy.bits = bits;
  if (ranges) copy.ranges = ranges;
  if (sizes) copy.sizes = sizes;
  if (displayHint !== undefined) copy.displayHint = displayHint;
  return copy;
}

function hasSize(wire: WireType): boolean {
  return wire === "OCTET STRING" || wire === "Opaque";
}

function withConstraint(scope: Scope, base: Syntax, constraint: Constraint): Syntax {
  if (hasSize(base.wire)) {
    if (constraint.kind === "range") {
      scope.report(
        "misplaced-refinement",
        constraint,
        "a range on a string is taken as its size",
        "write (SIZE (…))",
      );
    }
    return Object.assign(copyOf(base), { sizes: toRanges(scope, constraint, base.sizes ?? [SIZE_LIMITS]) });
  }
  const limits = VALUE_LIMITS[base.wire];
  if (limits && constraint.kind === "range")
    return Object.assign(copyOf(base), { ranges: toRanges(scope, constraint, base.ranges ?? [limits]) });
  // The SMI itself gives IpAddress its size in this way.
  if (base.wire !== "IpAddress" || base.chain.length > 0) {
    const fix = limits ? "leave out SIZE if a range is meant" : "remove it";
    scope.report(
      "misplaced-refinement",
      constraint,
      `${base.wire} takes no ${constraint.kind}, so it is ignored`,
      fix,
    );
  }
  return base;
}

function toRanges(scope: Scope, constraint: Constraint, inherited: readonly NumberRange[]): NumberRange[] {
  const toNumber = (bound: Bound) => {
    if (bound === "MIN")
      return inherited.reduce((least, { min }) => (min < least ? min : least), inherited[0]!.min);
    if (bound === "MAX")
      return inherited.reduce((most, { max }) => (max > most ? max : most), inherited[0]!.max);
    return bound;
  };
  return constraint.ranges.map((range) => {
    const min = toNumber(range.min);
    const max = toNumber(range.max);
    if (min <= max) return { min, max };
    scope.report("invalid-range", range, `the range ${min}..${max} is reversed`, `write ${max}..${min}`);
    return { min: max, max: min };
  });
}
