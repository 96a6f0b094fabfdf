import type { MibType, NamedNumber, NumberRange, Syntax } from "@mibkit/mib";
import type { Oid, Value, WireType } from "@mibkit/oid";
import type { Line } from "./outline.js";

const WIRE_TYPES: Readonly<Record<string, WireType>> = {
  INTEGER: "INTEGER",
  OCTETS: "OCTET STRING",
  OID: "OBJECT IDENTIFIER",
  "[IpAddress]": "IpAddress",
  "[Counter32]": "Counter32",
  "[Gauge32]": "Gauge32",
  "[TimeTicks]": "TimeTicks",
  "[Opaque]": "Opaque",
  "[Counter64]": "Counter64",
};

/** The type called `name`, refined by a line's details. */
export function buildSyntax(
  name: string,
  details: Line["details"],
  findType: (name: string) => MibType,
): Syntax {
  const wire = WIRE_TYPES[name];
  const [labels, range, size, hint] = ["labels", "range", "size", "hint"].map((key) => details.get(key));
  return {
    ...(wire ? { wire, chain: [] } : derivedFrom(findType(name))),
    ...(labels && { enumeration: readLabels(labels) }),
    ...(range && { ranges: readRanges(range) }),
    ...(size && { sizes: readRanges(size) }),
    ...(hint && { displayHint: hint }),
  };
}

/** The standard modules' defaults are numbers, labels, names of nodes and the empty string. */
export function buildDefault(text: string, syntax: Syntax, findOid: (name: string) => Oid): Value {
  if (syntax.wire === "OCTET STRING") return { type: syntax.wire, value: new Uint8Array() };
  if (syntax.wire === "OBJECT IDENTIFIER") return { type: syntax.wire, value: findOid(text) };
  const value = syntax.enumeration?.find(({ label }) => label === text)?.number ?? Number(text);
  return { type: syntax.wire === "Gauge32" ? "Gauge32" : "INTEGER", value };
}

function derivedFrom({ module, name, syntax }: MibType): Syntax {
  return { ...syntax, chain: [{ module, name }, ...syntax.chain] };
}

function readLabels(text: string): NamedNumber[] {
  let number = 0;
  return text.split(" ").map((word) => {
    const [label, stated] = word.split("=");
    number = stated === undefined ? number + 1 : Number(stated);
    return { label: label!, number };
  });
}

function readRanges(text: string): NumberRange[] {
  return text.split(" ").map((word) => {
    const [min, max = min] = word.split("..");
    return { min: Number(min), max: Number(max) };
  });
}
