import { formatRanges, formatValue, type MibNode, type MibType, type Syntax } from "@mibkit/mib";
import { formatOid } from "@mibkit/oid";
import { docComment } from "./source-text.js";

/** The doc comment of a definition: its description, then its facts in one line. */
export function describeDefinition(definition: MibNode | MibType, indent = ""): string {
  const { description, reference, status } = definition;
  const isRetired = status === "deprecated" || status === "obsolete";
  return docComment(
    [description, reference && `Reference: ${reference}`, factsOf(definition).join(", ")],
    indent,
    isRetired ? [`@deprecated Its status is ${status}.`] : [],
  );
}

function factsOf(definition: MibNode | MibType): string[] {
  if (!("kind" in definition)) return [describeSyntax(definition.syntax)];
  const facts = [formatOid(definition.oid)];
  if (definition.kind !== "scalar" && definition.kind !== "column") return facts;
  const { syntax, access, units, defaultValue } = definition;
  if (syntax) facts.push(describeSyntax(syntax));
  if (units !== undefined) facts.push(`in ${units}`);
  if (defaultValue) facts.push(`by default ${formatValue(syntax, defaultValue) || "empty"}`);
  return [...facts, access];
}

function describeSyntax({ chain, wire, bits, ranges, sizes, displayHint }: Syntax): string {
  const parts = [
    chain[0]?.name ?? (bits ? "BITS" : wire),
    ranges && `(${formatRanges(ranges)})`,
    sizes && `(SIZE (${formatRanges(sizes)}))`,
    displayHint && `shown as "${displayHint}"`,
  ];
  return parts.filter(Boolean).join(" ");
}
