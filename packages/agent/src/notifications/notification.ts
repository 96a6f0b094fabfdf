import type { SnmpVersion } from "@mibkit/ber-codec";
import type { Oid, Varbind } from "@mibkit/oid";

/** A notification with all its values, before it is addressed to anyone. */
export interface OutgoingNotification {
  /** The value of snmpTrapOID.0. */
  readonly oid: Oid;
  /** Without sysUpTime.0 and snmpTrapOID.0. */
  readonly varbinds: readonly Varbind[];
  readonly contextName: string;
  /** Only the targets of this row of snmpNotifyTable get it; without one, all do. */
  readonly notifyName?: string | undefined;
  /** Hundredths of a second; by default the sender's sysUpTime. */
  readonly uptime?: number | undefined;
}

/** One of those whom a notification is meant for. */
export interface Recipient {
  /** The name of its row in snmpTargetAddrTable. */
  readonly target: string;
  /** As `udp:192.0.2.1:162`. */
  readonly address: string;
  readonly type: "trap" | "inform";
  readonly version: SnmpVersion;
}

export type Delivery =
  /** A trap is `sent`, and nothing more is known of it; an inform is `acknowledged` or ends in a `timeout`. */
  | { readonly status: "sent" | "acknowledged" | "timeout" }
  /** Held back by the target's filter profile, or by its notify view. */
  | { readonly status: "filtered" | "notInView" }
  | { readonly status: "failed"; readonly reason: string };

export type NotificationOutcome = Recipient & Delivery;

export interface DeliveryListeners {
  /** Told, before their outcomes, of the targets that the notification is sent to. */
  readonly onTargets?: ((targets: readonly Recipient[]) => void) | undefined;
  /** Told of each target's outcome as soon as it is known. */
  readonly onOutcome?: ((outcome: NotificationOutcome) => void) | undefined;
}

/** A notification could not be put together, and so went to nobody. */
export class NotificationError extends Error {
  override readonly name = "NotificationError";
}

export function failed(reason: string): Delivery {
  return { status: "failed", reason };
}
