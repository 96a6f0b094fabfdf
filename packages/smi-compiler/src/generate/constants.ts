import { isLeaf, toPlain, type LeafNode, type MibModule, type MibType } from "@mibkit/mib";
import { namedNumbersOf } from "./plain-types.js";
import { declaration, docComment } from "./source-text.js";

interface ConstantTable {
  readonly suffix: string;
  readonly comment: string;
  /** Undefined for a definition that has no entry. */
  readonly entryOf: (definition: MibType | LeafNode) => unknown;
}

const TABLES: readonly ConstantTable[] = [
  {
    suffix: "ENUMS",
    comment: "The number of each label in the enumerations and BITS of types and objects.",
    entryOf({ syntax }) {
      const named = syntax && namedNumbersOf(syntax);
      return named && firstOfEach(named.map(({ label, number }) => [label, number]));
    },
  },
  {
    suffix: "RANGES",
    comment: "The values that integers may have.",
    entryOf: ({ syntax }) => syntax?.ranges,
  },
  {
    suffix: "SIZES",
    comment: "The lengths that strings may have, in octets.",
    entryOf: ({ syntax }) => syntax?.sizes,
  },
  {
    suffix: "DEFAULTS",
    comment: "Each DEFVAL, as a plain value.",
    entryOf: (definition) =>
      "defaultValue" in definition
        ? definition.defaultValue && toPlain(definition.syntax, definition.defaultValue)
        : undefined,
  },
];

export function constantNames(exportName: string): string[] {
  return TABLES.map(({ suffix }) => `${exportName}_${suffix}`);
}

/** The tables of literal constants, each by the names of types and objects. */
export function constantDeclarations(module: MibModule, exportName: string): string[] {
  const definitions = [...module.types, ...module.nodes.filter(isLeaf)];
  const names = constantNames(exportName);
  return TABLES.map(({ comment, entryOf }, i) => {
    const entries = firstOfEach(definitions.map((definition) => [definition.name, entryOf(definition)]));
    return docComment([comment]) + declaration(`export const ${names[i]!}`, entries, " as const");
  });
}

function firstOfEach(entries: readonly (readonly [string, unknown])[]): Record<string, unknown> {
  const firsts = new Map<string, unknown>();
  for (const [key, value] of entries) if (!firsts.has(key)) firsts.set(key, value);
  return Object.fromEntries(firsts);
}
