import {
  fromTrapV1,
  type CommonPdu,
  type NotificationContent,
  type SecurityLevel,
  type TrapV1Pdu,
} from "@mibkit/ber-codec";
import type { MibRegistry, PlainValue, TypedNotification } from "@mibkit/mib";
import { equalOids, formatOid, isWithin, type Oid } from "@mibkit/oid";
import type { Endpoint } from "@mibkit/transport";
import { plainIndex, Reading } from "./reading.js";
import { conform } from "./typed.js";

const SYS_UP_TIME = [1, 3, 6, 1, 2, 1, 1, 3, 0];
const SNMP_TRAP_OID = [1, 3, 6, 1, 6, 3, 1, 1, 4, 1, 0];

/** Who sent a notification. A community is a secret: keep it out of logs. */
export type Principal =
  | { readonly version: "v1" | "v2c"; readonly community: string }
  | {
      readonly version: "v3";
      readonly user: string;
      readonly securityLevel: SecurityLevel;
      /** The authoritative engine: a trap's sender, or an inform's receiver. */
      readonly engineId: Uint8Array;
      readonly contextName: string;
    };

/** A trap or an inform, in one form for all versions (RFC 3584 §3.1). */
export class ReceivedNotification {
  readonly type: "trap" | "inform";
  /** The value of snmpTrapOID.0. */
  readonly oid: Oid;
  /** The sender's sysUpTime.0, in hundredths of a second. */
  readonly uptime: number;
  /** Those after sysUpTime.0 and snmpTrapOID.0. */
  readonly varbinds: readonly Reading[];
  /** The fields that only an SNMPv1 trap has. */
  readonly v1: Pick<TrapV1Pdu, "enterprise" | "agentAddress" | "genericTrap" | "specificTrap"> | undefined;
  readonly #principal: Principal;
  readonly #registry: MibRegistry | undefined;

  /** @internal */
  constructor(
    pdu: CommonPdu | TrapV1Pdu,
    content: NotificationContent,
    readonly from: Endpoint,
    principal: Principal,
    registry: MibRegistry | undefined,
  ) {
    this.type = pdu.type === "inform" ? "inform" : "trap";
    this.oid = content.oid;
    this.uptime = content.uptime;
    this.varbinds = content.varbinds.map((varbind) => new Reading(varbind, registry));
    if (pdu.type === "trapV1") {
      const { enterprise, agentAddress, genericTrap, specificTrap } = pdu;
      this.v1 = { enterprise, agentAddress, genericTrap, specificTrap };
    }
    this.#principal = principal;
    this.#registry = registry;
  }

  /** An accessor, so that logging a notification shows no community. */
  get principal(): Principal {
    return this.#principal;
  }

  /** `IF-MIB::linkDown`, or dotted numbers. */
  get name(): string {
    return this.#registry?.formatName(this.oid) ?? formatOid(this.oid);
  }

  /**
   * If this is that notification, its objects and their indexes as plain values; otherwise undefined.
   * An object that the sender left out, or that does not fit the MIB, is absent.
   */
  payload<Payload>(notification: TypedNotification<Payload>): Partial<Payload> | undefined {
    if (!equalOids(notification.oid, this.oid)) return undefined;
    const payload: Record<string, PlainValue> = {};
    for (const { name, oid, syntax, index } of notification.objects) {
      const varbind = this.varbinds.find((each) => isWithin(each.oid, oid));
      if (!varbind) continue;
      const arcs = varbind.oid.slice(oid.length);
      for (const [key, value] of Object.entries((index && plainIndex(index, arcs)) ?? {}))
        payload[key] ??= value;
      const plain = conform(syntax, varbind.value);
      if (plain !== undefined) payload[name] = plain;
    }
    return payload as Partial<Payload>;
  }
}

/** Undefined without snmpTrapOID.0. Some devices put it out of its place, or leave sysUpTime.0 out. */
export function contentOf(pdu: CommonPdu | TrapV1Pdu): NotificationContent | undefined {
  if (pdu.type === "trapV1") return fromTrapV1(pdu);
  const identity = pdu.varbinds.find(({ oid }) => equalOids(oid, SNMP_TRAP_OID));
  if (identity?.value.type !== "OBJECT IDENTIFIER") return undefined;
  const time = pdu.varbinds.find(
    ({ oid, value }) => value.type === "TimeTicks" && equalOids(oid, SYS_UP_TIME),
  );
  return {
    oid: identity.value.value,
    uptime: time?.value.type === "TimeTicks" ? time.value.value : 0,
    varbinds: pdu.varbinds.filter((varbind) => varbind !== identity && varbind !== time),
  };
}
