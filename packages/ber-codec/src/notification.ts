// A notification in its two forms on the wire, and the translation between them (RFC 3584 §3).
import { equalOids, isWithin, type Oid, type PduValue, type Varbind } from "@mibkit/oid";
import type { TrapV1Pdu } from "./pdu.js";

/** What RFC 3584 calls the SNMPv2 notification parameters. */
export interface NotificationContent {
  /** The value of snmpTrapOID.0. */
  readonly oid: Oid;
  /** The sender's sysUpTime.0, in hundredths of a second. */
  readonly uptime: number;
  /** Those after the two above. */
  readonly varbinds: readonly Varbind<PduValue>[];
}

const SYS_UP_TIME = [1, 3, 6, 1, 2, 1, 1, 3, 0];
const SNMP_TRAP_OID = [1, 3, 6, 1, 6, 3, 1, 1, 4, 1, 0];
const SNMP_TRAP_ENTERPRISE = [1, 3, 6, 1, 6, 3, 1, 1, 4, 3, 0];
const SNMP_TRAPS = [1, 3, 6, 1, 6, 3, 1, 1, 5];
const ENTERPRISE_SPECIFIC = 6;

/** The varbinds of an SNMPv2-Trap-PDU or an InformRequest-PDU (RFC 3416 §4.2.6). */
export function toNotificationVarbinds({ oid, uptime, varbinds }: NotificationContent): Varbind<PduValue>[] {
  return [
    { oid: SYS_UP_TIME, value: { type: "TimeTicks", value: uptime } },
    { oid: SNMP_TRAP_OID, value: { type: "OBJECT IDENTIFIER", value: oid } },
    ...varbinds,
  ];
}

/** RFC 3584 §3.1. */
export function fromTrapV1({
  enterprise,
  genericTrap,
  specificTrap,
  timestamp,
  varbinds,
}: TrapV1Pdu): NotificationContent {
  const isGeneric = genericTrap >= 0 && genericTrap < ENTERPRISE_SPECIFIC;
  const oid = isGeneric ? [...SNMP_TRAPS, genericTrap + 1] : [...enterprise, 0, specificTrap >>> 0];
  return { oid, uptime: timestamp, varbinds };
}

/** RFC 3584 §3.2. Undefined when a value is a Counter64, which SNMPv1 cannot carry. */
export function toTrapV1(
  { oid, uptime, varbinds }: NotificationContent,
  agentAddress: string,
): TrapV1Pdu | undefined {
  if (varbinds.some(({ value }) => value.type === "Counter64")) return undefined;
  const common = { type: "trapV1", agentAddress, timestamp: uptime, varbinds } as const;
  const last = oid.at(-1) ?? 0;
  if (
    oid.length === SNMP_TRAPS.length + 1 &&
    isWithin(oid, SNMP_TRAPS) &&
    last >= 1 &&
    last <= ENTERPRISE_SPECIFIC
  ) {
    const given = varbinds.find((varbind) => equalOids(varbind.oid, SNMP_TRAP_ENTERPRISE))?.value;
    const enterprise = given?.type === "OBJECT IDENTIFIER" ? given.value : SNMP_TRAPS;
    return { ...common, enterprise, genericTrap: last - 1, specificTrap: 0 };
  }
  const enterprise = oid.slice(0, oid.at(-2) === 0 ? -2 : -1);
  return { ...common, enterprise, genericTrap: ENTERPRISE_SPECIFIC, specificTrap: last };
}
