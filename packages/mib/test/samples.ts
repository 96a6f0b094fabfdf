import type { IndexPart, MibModule, MibNode, Syntax } from "../src/index.js";

export const bytes = (...octets: number[]) => Uint8Array.from(octets);
export const ascii = (text: string) => new TextEncoder().encode(text);

export function syntax(wire: Syntax["wire"], refinements: Partial<Syntax> = {}): Syntax {
  return { wire, chain: [], ...refinements };
}

export const between = (min: number | bigint, max: number | bigint) => [{ min, max }];
export const named = (numbers: Record<string, number>) =>
  Object.entries(numbers).map(([label, number]) => ({ label, number }));

export const STATE = syntax("INTEGER", { enumeration: named({ ok: 1, failed: 2 }) });
export const FLAGS = syntax("OCTET STRING", { bits: named({ red: 0, green: 2, blue: 9 }) });
export const TEXT = syntax("OCTET STRING", { displayHint: "255a", sizes: between(0, 8) });
export const MAC = syntax("OCTET STRING", { displayHint: "1x:", sizes: between(6, 6) });

export function part(partSyntax: Syntax, implied?: true): IndexPart {
  return { module: "ACME-MIB", name: "acmeKey", syntax: partSyntax, ...(implied && { implied }) };
}

export function moduleOf(name: string, nodes: object[], more: Partial<MibModule> = {}): MibModule {
  return {
    name,
    language: "SMIv2",
    types: [],
    nodes: nodes.map((node) => ({ module: name, ...node }) as MibNode),
    ...more,
  };
}

export const ROOT = [1, 3, 6, 1, 4, 1, 32473];
const at = (...arcs: number[]) => [...ROOT, ...arcs];

export const ACME = moduleOf(
  "ACME-MIB",
  [
    { kind: "node", name: "acme", oid: ROOT },
    {
      kind: "scalar",
      name: "acmeBytes",
      oid: at(1),
      access: "read-only",
      syntax: syntax("Counter64", { ranges: between(0, 2n ** 64n - 1n) }),
      defaultValue: { type: "Counter64", value: 2n ** 64n - 1n },
    },
    { kind: "table", name: "acmeFanTable", oid: at(2), access: "not-accessible" },
    {
      kind: "row",
      name: "acmeFanEntry",
      oid: at(2, 1),
      access: "not-accessible",
      index: [part(STATE), part(TEXT), part(TEXT, true)],
    },
    { kind: "column", name: "acmeFanState", oid: at(2, 1, 1), access: "read-write", syntax: STATE },
    {
      kind: "column",
      name: "acmeFanFlags",
      oid: at(2, 1, 2),
      access: "read-create",
      syntax: FLAGS,
      defaultValue: { type: "OCTET STRING", value: bytes(0x80, 0) },
    },
    {
      kind: "notification",
      name: "acmeOverheat",
      oid: at(3),
      objects: [{ module: "ACME-MIB", name: "acmeBytes", kind: "scalar", oid: at(1) }],
    },
  ],
  { types: [{ module: "ACME-MIB", name: "AcmeState", textualConvention: true, syntax: STATE }] },
);
