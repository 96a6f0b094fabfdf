import { equalOids, isValue, type Oid, type Varbind } from "@mibkit/oid";
import type { PduOf } from "./codec/pdu.js";

export interface SubagentNotification {
  /** The value of snmpTrapOID.0. */
  readonly oid: Oid;
  /** Those after sysUpTime.0 and snmpTrapOID.0. */
  readonly varbinds: readonly Varbind[];
  readonly contextName: string;
  /** The subagent's sysUpTime.0, if it gave one. */
  readonly uptime?: number | undefined;
}

export const SYS_UP_TIME: Oid = [1, 3, 6, 1, 2, 1, 1, 3, 0];
export const SNMP_TRAP_OID: Oid = [1, 3, 6, 1, 6, 3, 1, 1, 4, 1, 0];

/** RFC 2741 §7.1.10. Gives the notification, or the index of the varbind at fault. */
export function readNotification({ context, varbinds }: PduOf<"notify">): SubagentNotification | number {
  const timestamp = varbinds[0] && equalOids(varbinds[0].oid, SYS_UP_TIME) ? varbinds[0].value : undefined;
  const position = timestamp ? 1 : 0;
  const name = varbinds[position];
  if (name?.value.type !== "OBJECT IDENTIFIER" || !equalOids(name.oid, SNMP_TRAP_OID)) return position + 1;
  const unreadable = varbinds.findIndex(({ value }) => value.type === "unreadable");
  if (unreadable >= 0) return unreadable + 1;
  return {
    oid: name.value.value,
    varbinds: varbinds.slice(position + 1).filter((varbind): varbind is Varbind => isValue(varbind.value)),
    contextName: context,
    uptime: timestamp?.type === "TimeTicks" ? timestamp.value : undefined,
  };
}
