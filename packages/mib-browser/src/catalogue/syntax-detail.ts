import { describeExpected, formatInteger, formatRanges, stringHintOf, type Syntax } from "@mibkit/mib";
import type { MibLibrary } from "@mibkit/smi-compiler";
import type { Field, SyntaxDetail } from "../protocol.js";

export function syntaxDetail(library: MibLibrary, syntax: Syntax): SyntaxDetail {
  const { ranges, sizes, displayHint, enumeration, bits } = syntax;
  const named = syntax.chain.map(({ module, name }) => ({
    module,
    name,
    description: library.get(module)?.module.types.find((type) => type.name === name)?.description,
  }));
  const base = baseName(syntax);
  return {
    chain: named.at(-1)?.name === base ? named : [...named, { name: base }],
    ranges: ranges && formatRanges(ranges),
    sizes: sizes && formatRanges(sizes),
    displayHint,
    enumeration,
    bits,
  };
}

export function typeName(syntax: Syntax | undefined): string {
  return syntax ? (syntax.chain[0]?.name ?? baseName(syntax)) : "unknown";
}

function baseName({ bits, wire }: Syntax): string {
  return bits ? "BITS" : wire;
}

/** The decimal places that a hint such as `d-2` gives an integer. */
export function decimalHint(syntax: Syntax | undefined): string {
  return /^d-\d{1,2}$/.exec(syntax?.displayHint ?? "")?.[0] ?? "d";
}

export function fieldFor(syntax: Syntax): Field {
  if (syntax.bits) return { kind: "bits", options: syntax.bits, expected: "any of these bits" };
  if (syntax.enumeration)
    return { kind: "choice", options: syntax.enumeration, expected: "one of its labels" };
  const expected = describeExpected(syntax);
  switch (syntax.wire) {
    case "OCTET STRING":
    case "Opaque": {
      const form = stringHintOf(syntax) === undefined ? "text, or 0x and hex digits" : expected;
      return {
        kind: "text",
        expected: syntax.sizes ? `${form}, of ${formatRanges(syntax.sizes)} octets` : form,
      };
    }
    case "OBJECT IDENTIFIER":
      return { kind: "text", expected: `${expected}, or a name` };
    case "IpAddress":
    case "Counter64":
      return { kind: "text", expected };
    default:
      return /^[xob]$/.test(syntax.displayHint ?? "")
        ? { kind: "text", expected: `${expected}, written in the format "${syntax.displayHint!}"` }
        : numberField(syntax);
  }
}

function numberField(syntax: Syntax): Field {
  const shown = (number: number | bigint) => formatInteger(decimalHint(syntax), number)!;
  const ranges = syntax.ranges ?? [
    syntax.wire === "INTEGER" ? { min: -(2 ** 31), max: 2 ** 31 - 1 } : { min: 0, max: 2 ** 32 - 1 },
  ];
  const bounds = ranges.flatMap(({ min, max }) => [Number(shown(min)), Number(shown(max))]);
  const spans = ranges.map(({ min, max }) =>
    min === max ? shown(min) : `from ${shown(min)} to ${shown(max)}`,
  );
  return {
    kind: "number",
    min: Math.min(...bounds),
    max: Math.max(...bounds),
    step: shown(1),
    expected: `a number ${spans.join(", or ")}`,
  };
}
