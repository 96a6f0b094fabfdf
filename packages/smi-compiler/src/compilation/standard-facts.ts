import type { MibModule, MibNode, QualifiedName } from "@mibkit/mib";
import { compareOids, equalOids } from "@mibkit/oid";
import { builtInModule } from "@mibkit/smi-resolver";
import { standardMib } from "@mibkit/standard-mibs";

/**
 * A copy of a standard module, with the built-in definition wherever its own is missing or has lost its
 * type. In the modules that define the SMI itself, the built-in OIDs hold too. Any other module, and a
 * sound copy, is returned as it is.
 */
export function withStandardFacts(copy: MibModule): MibModule {
  const standard = standardMib(copy.name);
  if (!standard || standard === copy) return copy;
  const definesSmi = builtInModule(copy.name) !== undefined;
  const isSound = (own: MibNode, known: MibNode): boolean =>
    definesSmi
      ? equalOids(own.oid, known.oid)
      : own.kind === known.kind && (!("syntax" in known) || ("syntax" in own && !!own.syntax));
  const nodes = mend(copy.nodes, standard.nodes, isSound)?.sort((a, b) => compareOids(a.oid, b.oid));
  const types = mend(copy.types, standard.types, (own, known) => own.syntax.wire === known.syntax.wire);
  return nodes || types ? { ...copy, nodes: nodes ?? copy.nodes, types: types ?? copy.types } : copy;
}

/** Undefined when nothing needs mending. */
function mend<T extends QualifiedName>(
  own: readonly T[],
  standard: readonly T[],
  isSound: (own: T, known: T) => boolean,
): T[] | undefined {
  const byName = new Map(own.map((definition) => [definition.name, definition]));
  const needed = standard.filter(
    (known) => !byName.has(known.name) || !isSound(byName.get(known.name)!, known),
  );
  if (needed.length === 0) return undefined;
  for (const known of needed) byName.set(known.name, known);
  return [...byName.values()];
}
