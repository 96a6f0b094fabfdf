// Which messages a receiver takes: those of its communities and users.
import { timingSafeEqual } from "node:crypto";
import {
  encodeMessage,
  type CommunityMessage,
  type DecodedV3Message,
  type Pdu,
  type ScopedPdu,
} from "@mibkit/ber-codec";
import {
  decodeName,
  encodeName,
  LocalEngine,
  userDirectory,
  UsmReceiver,
  type DirectoryUser,
} from "@mibkit/usm";
import type { Principal } from "./notification.js";

export interface AdmissionOptions {
  /** The communities that may send, in v1 and v2c. */
  readonly communities?: readonly (string | Uint8Array)[] | undefined;
  /** The users that may send, each at the level of their keys. One without `engineId` serves any engine. */
  readonly users?: readonly DirectoryUser[] | undefined;
  /** The receiver's own engine ID, which senders of informs discover. A random one by default. */
  readonly engineId?: Uint8Array | string | undefined;
  /** Milliseconds from any origin, never going back. */
  readonly clock?: (() => number) | undefined;
}

export interface Admitted {
  readonly pdu: Pdu;
  readonly scopedPdu?: ScopedPdu;
  readonly principal: Principal;
  /** The message that carries a response back. */
  seal(response: Pdu): Uint8Array;
}

export interface Denied {
  /** It quotes no secret. Undefined for a step of SNMPv3's discovery, which is no fault. */
  readonly reason: string | undefined;
  readonly report?: { readonly bytes: Uint8Array; readonly pdu: Pdu } | undefined;
}

const USM_REASONS = {
  usmStatsUnsupportedSecLevels: "its security level is not the user's",
  usmStatsNotInTimeWindows: "it is too old, or its sender's engine boots or time went back",
  usmStatsUnknownUserNames: "the user is unknown, or not known for that engine ID",
  usmStatsUnknownEngineIDs: "it names an unknown engine ID",
  usmStatsWrongDigests: "its authentication password or protocol is wrong",
  usmStatsDecryptionErrors: "its privacy password or protocol is wrong",
  snmpInASNParseErrs: "its privacy password or protocol is wrong",
} as const;

export class Admission {
  readonly #communities: readonly { octets: Uint8Array; text: string }[];
  readonly #usm: UsmReceiver;

  constructor({ communities = [], users = [], engineId, clock }: AdmissionOptions) {
    if (![communities, users].every(Array.isArray)) throw new TypeError("communities and users are lists");
    if (communities.length + users.length === 0) {
      throw new TypeError("A receiver needs at least one community or user, since it accepts no others");
    }
    this.#communities = communities
      .map((community) => (typeof community === "string" ? encodeName(community) : community))
      .map((octets) => ({ octets, text: decodeName(octets) }));
    const engine = new LocalEngine({ id: engineId, clock });
    this.#usm = new UsmReceiver({ engine, findUser: userDirectory(users), acceptTraps: true });
  }

  get engineId(): Uint8Array {
    return this.#usm.engine.id;
  }

  check(bytes: Uint8Array, message: CommunityMessage | DecodedV3Message): Admitted | Denied {
    return message.version === "v3" ? this.#checkUser(bytes, message) : this.#checkCommunity(message);
  }

  #checkCommunity({ version, community, pdu }: CommunityMessage): Admitted | Denied {
    const known = this.#communities.find(
      ({ octets }) => octets.length === community.length && timingSafeEqual(octets, community),
    );
    if (!known) return { reason: "its community is unknown" };
    const seal = (response: Pdu): Uint8Array => encodeMessage({ version, community, pdu: response });
    return { pdu, principal: { version, community: known.text }, seal };
  }

  #checkUser(bytes: Uint8Array, message: DecodedV3Message): Admitted | Denied {
    const outcome = this.#usm.open(bytes, message);
    if (!outcome.accepted) {
      const { counter, report } = outcome;
      const isDiscovery =
        report && (counter === "usmStatsUnknownEngineIDs" || counter === "usmStatsNotInTimeWindows");
      return { reason: isDiscovery ? undefined : USM_REASONS[counter], report };
    }
    const { scopedPdu, user } = outcome;
    const principal = {
      version: "v3",
      user: user.name,
      securityLevel: message.securityLevel,
      engineId: message.security.engineId,
      contextName: decodeName(scopedPdu.contextName),
    } as const;
    return {
      pdu: scopedPdu.pdu,
      scopedPdu,
      principal,
      seal: (response) => this.#usm.respond(outcome, response),
    };
  }
}
