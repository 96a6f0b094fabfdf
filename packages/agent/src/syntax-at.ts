import type { MibRegistry, Syntax } from "@mibkit/mib";
import type { Oid } from "@mibkit/oid";

/** The syntax of the object that an instance belongs to, where a loaded module gives one. */
export function syntaxAt(registry: MibRegistry, instance: Oid): Syntax | undefined {
  const node = registry.lookup(instance)?.node;
  return node && "syntax" in node ? node.syntax : undefined;
}
