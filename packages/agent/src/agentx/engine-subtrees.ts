import { isWithin, type Oid } from "@mibkit/oid";

/** The system group, the snmp group and snmpModules: they describe one engine, and hold its keys. */
export const ENGINE_SUBTREES: readonly Oid[] = [
  [1, 3, 6, 1, 2, 1, 1],
  [1, 3, 6, 1, 2, 1, 11],
  [1, 3, 6, 1, 6, 3],
];

/** A subagent does not offer these, and a master does not hand them over. */
export function belongsToEngine(subtree: Oid, contextName: string): boolean {
  return contextName === "" && ENGINE_SUBTREES.some((own) => isWithin(subtree, own));
}
