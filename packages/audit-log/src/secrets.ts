import type { Pdu } from "@mibkit/ber-codec";
import { isException, isWithin, NULL, type Oid, type PduValue, type Varbind } from "@mibkit/oid";
import { pduOf, type AuditedMessage } from "./entry.js";

const USM_USER_ENTRY = [1, 3, 6, 1, 6, 3, 15, 1, 2, 2, 1];

/** Whoever has a user's old key can work out the new one from a KeyChange value (RFC 3414 §5). */
const SECRET_OBJECTS: readonly Oid[] = [
  [...USM_USER_ENTRY, 6], // usmUserAuthKeyChange
  [...USM_USER_ENTRY, 7], // usmUserOwnAuthKeyChange
  [...USM_USER_ENTRY, 9], // usmUserPrivKeyChange
  [...USM_USER_ENTRY, 10], // usmUserOwnPrivKeyChange
  [1, 3, 6, 1, 6, 3, 18, 1, 1, 1, 2], // snmpCommunityName
  [1, 3, 6, 1, 6, 3, 18, 1, 4], // snmpTrapCommunity
  [1, 3, 6, 1, 3, 101, 1, 1, 2], // usmDHUserKeyTable
];

const NO_OCTETS = new Uint8Array();

/** Takes out of messages what must not be written. */
export class Redactor {
  readonly #extra: readonly Oid[];
  readonly #hideCommunities: boolean;

  constructor(secretObjects: readonly Oid[], hideCommunities: boolean) {
    this.#extra = secretObjects;
    this.#hideCommunities = hideCommunities;
  }

  /** The message as it is written; the same object when there was nothing to change. */
  redact(message: AuditedMessage): AuditedMessage {
    const pdu = this.#redactPdu(pduOf(message));
    if (message.version !== "v3") {
      if (pdu === message.pdu && !this.#hideCommunities) return message;
      const community = this.#hideCommunities ? NO_OCTETS : message.community;
      return { version: message.version, community, pdu };
    }
    const { version, messageId, maxSize, reportable, scopedPdu } = message;
    const { engineId, engineBoots, engineTime, userName } = message.security;
    return {
      version,
      messageId,
      maxSize,
      // BER allows no plain scoped PDU at authPriv, so the entry itself holds the level.
      securityLevel: "noAuthNoPriv",
      reportable,
      // A digest would let a reader try passwords against it.
      security: { engineId, engineBoots, engineTime, userName, digest: NO_OCTETS, salt: NO_OCTETS },
      scopedPdu: pdu === scopedPdu.pdu ? scopedPdu : { ...scopedPdu, pdu },
    };
  }

  #redactPdu(pdu: Pdu): Pdu {
    if (!pdu.varbinds.some(this.#isSecret)) return pdu;
    const varbinds = pdu.varbinds.map((varbind) =>
      this.#isSecret(varbind) ? { oid: varbind.oid, value: NULL } : varbind,
    );
    return { ...pdu, varbinds };
  }

  readonly #isSecret = ({ oid, value }: Varbind<PduValue>): boolean => {
    // Nearly all traffic is for mib-2 or enterprises, where no built-in secret lies.
    const builtIn = oid[4] !== 2 && oid[4] !== 4 && SECRET_OBJECTS.some((secret) => isWithin(oid, secret));
    if (!builtIn && !this.#extra.some((secret) => isWithin(oid, secret))) return false;
    return !isException(value);
  };
}
