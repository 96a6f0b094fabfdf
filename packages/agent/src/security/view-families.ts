// A view is a set of subtree families, of which the longest that holds an OID decides (RFC 3415 §2.4).
// It is compiled into stretches of the OID order, cut wherever a family's fixed beginning starts or ends.
// Within one stretch the same families apply, so a stretch is visible or hidden as a whole unless a
// masked family overrules the others; only there is an OID matched against families at all.
import type { View, ViewSpan } from "@mibkit/agent-core";
import { compareOids, equalOids, isWithin, MAX_ARC, seekOid, subtreeEnd, type Oid } from "@mibkit/oid";

export interface Family {
  readonly subtree: Oid;
  /** One bit an arc, the highest first; a zero lets any arc match. Missing bits are ones. */
  readonly mask: Uint8Array;
  readonly included: boolean;
}

/** A family's arcs, with undefined for those that the mask leaves open. */
interface Pattern {
  readonly arcs: readonly (number | undefined)[];
  /** The arcs before the first open one. */
  readonly fixed: Oid;
  readonly included: boolean;
}

interface Stretch extends ViewSpan {
  /** Masked families, strongest first, that can overrule `otherwise`. */
  readonly masked: readonly Pattern[];
  readonly otherwise: boolean;
}

/** Gives whether the deciding family includes an OID, and undefined when no family holds it. */
export function familyMatcher(families: readonly Family[]): (oid: Oid) => boolean | undefined {
  const patterns = byStrength(families);
  return (oid) => patterns.find((pattern) => matches(pattern, oid))?.included;
}

export function compileView(families: readonly Family[]): View {
  return new CompiledView(stretchesOf(byStrength(families)));
}

class CompiledView implements View {
  /** In order, and without those that are hidden as a whole. */
  constructor(private readonly stretches: readonly Stretch[]) {}

  includes(oid: Oid): boolean {
    const stretch = this.stretches[this.#firstEndingAfter(oid)];
    if (!stretch || compareOids(stretch.start, oid) > 0) return false;
    return (
      stretch.whole ||
      (stretch.masked.find((pattern) => matches(pattern, oid))?.included ?? stretch.otherwise)
    );
  }

  span(from: Oid): ViewSpan | undefined {
    for (let position = this.#firstEndingAfter(from); position < this.stretches.length; position++) {
      const stretch = this.stretches[position]!;
      const span = stretch.whole ? stretch : pastHidden(stretch, from);
      if (span) return span;
    }
    return undefined;
  }

  #firstEndingAfter(oid: Oid): number {
    return seekOid(this.stretches, endOf, oid, false);
  }
}

const PAST_EVERYTHING: Oid = [MAX_ARC + 1];
const endOf = (stretch: Stretch): Oid => stretch.before ?? PAST_EVERYTHING;

/** RFC 3415 §4, vacmViewTreeFamilyTable: the longest subtree wins, and of equally long ones the greatest. */
function byStrength(families: readonly Family[]): Pattern[] {
  return families
    .toSorted((a, b) => b.subtree.length - a.subtree.length || compareOids(b.subtree, a.subtree))
    .map(({ subtree, mask, included }) => {
      const arcs = subtree.map((arc, i) => (((mask[i >> 3] ?? 0xff) << (i % 8)) & 0x80 ? arc : undefined));
      const firstOpen = arcs.indexOf(undefined);
      return { arcs, fixed: firstOpen < 0 ? subtree : subtree.slice(0, firstOpen), included };
    });
}

function stretchesOf(patterns: readonly Pattern[]): Stretch[] {
  const cuts = patterns
    .flatMap(({ fixed }) => [fixed, subtreeEnd(fixed) ?? fixed])
    .sort(compareOids)
    .filter((cut, i, sorted) => i === 0 || !equalOids(cut, sorted[i - 1]!));
  const stretches: Stretch[] = [];
  for (const [i, start] of cuts.entries()) {
    const stretch = stretchAt(start, cuts[i + 1], patterns);
    const last = stretches.at(-1);
    if (stretch?.whole && last?.whole && last.before === start) {
      stretches[stretches.length - 1] = { ...stretch, start: last.start };
    } else if (stretch) {
      stretches.push(stretch);
    }
  }
  return stretches;
}

/** Undefined when all of it is hidden. */
function stretchAt(start: Oid, before: Oid | undefined, patterns: readonly Pattern[]): Stretch | undefined {
  const applying = patterns.filter(({ fixed }) => isWithin(start, fixed));
  const firstPlain = applying.findIndex(({ arcs, fixed }) => arcs.length === fixed.length);
  const otherwise = applying[firstPlain]?.included ?? false;
  const masked = firstPlain < 0 ? applying : applying.slice(0, firstPlain);
  const isMixed = masked.some(({ included }) => included !== otherwise);
  return isMixed || otherwise ? { start, before, whole: !isMixed, masked, otherwise } : undefined;
}

function matches({ arcs }: Pattern, oid: Oid): boolean {
  return oid.length >= arcs.length && arcs.every((arc, i) => arc === undefined || arc === oid[i]);
}

/**
 * What is left of a mixed stretch past the hidden run in which `from` lies. The run ends at the next match of
 * an including family that can overrule what hides it, or with the subtree that an excluding family matched.
 */
function pastHidden({ start, before, masked, otherwise }: Stretch, from: Oid): ViewSpan | undefined {
  const origin = compareOids(from, start) > 0 ? from : start;
  const deciding = masked.find((pattern) => matches(pattern, origin));
  if (deciding?.included ?? otherwise) return { start: origin, before, whole: false };
  const stronger = deciding ? masked.slice(0, masked.indexOf(deciding)) : masked;
  const [next] = stronger
    .map((pattern) => (pattern.included ? firstMatchFrom(pattern, origin) : undefined))
    .concat([deciding && subtreeEnd(origin.slice(0, deciding.arcs.length))])
    .filter((end) => end !== undefined)
    .sort(compareOids);
  return next && (!before || compareOids(next, before) < 0)
    ? { start: next, before, whole: false }
    : undefined;
}

/** The first OID at `from` or after it that the pattern matches. */
function firstMatchFrom({ arcs }: Pattern, from: Oid): Oid | undefined {
  const completed = (beginning: Oid): Oid => arcs.map((arc, i) => beginning[i] ?? arc ?? 0);
  const differing = arcs.findIndex((arc, i) => i >= from.length || (arc !== undefined && arc !== from[i]));
  if (differing < 0) return from;
  if (differing >= from.length || from[differing]! < arcs[differing]!)
    return completed(from.slice(0, differing));
  const open = arcs.findLastIndex((arc, i) => i < differing && arc === undefined && from[i]! < MAX_ARC);
  return open < 0 ? undefined : completed([...from.slice(0, open), from[open]! + 1]);
}
