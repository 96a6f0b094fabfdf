import type { DecodedV3Message, Encoder, Pdu, ScopedPdu, SecurityLevel } from "@mibkit/ber-codec";
import { equalBytes, formatHex } from "@mibkit/oid";
import { BoundedCache } from "./bounded-cache.js";
import { isEngineId } from "./engine-id.js";
import { RemoteClock, type LocalEngine } from "./engines.js";
import { decodeName } from "./names.js";
import { DEFAULT_MAX_SIZE, EMPTY, isAuthentic, reveal, roomFor, secure, type Sending } from "./protection.js";
import { isLevelAtLeast } from "./protocols.js";
import { isConfirmed, reportPdu, type ReportCounter, type UsmCounter } from "./reports.js";
import { securityLevelOf, type LocalizedUser } from "./user.js";

/** A user's keys for the engine that a message names. Give the same object each time. */
export type FindUser = (name: string, engineId: Uint8Array) => LocalizedUser | undefined;

export interface UsmReceiverOptions {
  readonly engine: LocalEngine;
  readonly findUser: FindUser;
  /** Also accepts traps, whose senders are authoritative, and follows each sender's clock. */
  readonly acceptTraps?: boolean | undefined;
  /** Whether a user may send below the level of their keys. By default none may: anyone can forge that. */
  readonly allowsLowerLevel?: ((user: LocalizedUser, level: SecurityLevel) => boolean) | undefined;
  /** The largest message that this engine sends and receives; 65,507 by default. */
  readonly maxSize?: number | undefined;
}

/** A message that passed every check of its security level. */
export interface Accepted {
  readonly accepted: true;
  readonly message: DecodedV3Message;
  readonly user: LocalizedUser;
  readonly scopedPdu: ScopedPdu;
}

export interface Refused {
  readonly accepted: false;
  /** The counter for the cause. The receiver has counted it, unless it is snmpInASNParseErrs. */
  readonly counter: UsmCounter | "snmpInASNParseErrs";
  /** The message to send back, if one is due. */
  readonly report: OutgoingReport | undefined;
}

export interface OutgoingReport {
  readonly bytes: Uint8Array;
  /** What the bytes hold, for a log. */
  readonly pdu: Pdu;
  readonly securityLevel: SecurityLevel;
}

/** The most senders of traps whose clocks are followed; the one silent for longest is forgotten. */
const MAX_SENDERS = 16_384;
/** RFC 3412 §7.1, step 3: the request-id of a Report on a PDU that could not be read. */
const UNKNOWN_REQUEST_ID = 0;

/** The side that receives requests and notifications (RFC 3414 §3.2), and answers them. */
export class UsmReceiver {
  readonly engine: LocalEngine;
  readonly counters: Record<UsmCounter, number> = {
    usmStatsUnsupportedSecLevels: 0,
    usmStatsNotInTimeWindows: 0,
    usmStatsUnknownUserNames: 0,
    usmStatsUnknownEngineIDs: 0,
    usmStatsWrongDigests: 0,
    usmStatsDecryptionErrors: 0,
  };
  readonly #options: UsmReceiverOptions;
  readonly #maxSize: number;
  readonly #senders = new BoundedCache<string, RemoteClock>(MAX_SENDERS);

  constructor(options: UsmReceiverOptions) {
    this.engine = options.engine;
    this.#options = options;
    this.#maxSize = options.maxSize ?? DEFAULT_MAX_SIZE;
  }

  /** Checks and decrypts `message`, which was decoded from `bytes`. */
  open(bytes: Uint8Array, message: DecodedV3Message): Accepted | Refused {
    const { engineId, userName } = message.security;
    const isLocal = equalBytes(engineId, this.engine.id);
    if (!isLocal && !(this.#options.acceptTraps && isEngineId(engineId))) {
      return this.#refuse("usmStatsUnknownEngineIDs", message);
    }
    const user = this.#options.findUser(decodeName(userName), engineId);
    const result = user ? this.#check(bytes, message, user, isLocal) : "usmStatsUnknownUserNames";
    if (typeof result === "string") {
      // What wants an answer is no trap: its sender has a wrong idea of our engine ID.
      return this.#refuse(
        isLocal || !isReportable(message) ? result : "usmStatsUnknownEngineIDs",
        message,
        user,
      );
    }
    if (!isLocal && isConfirmed(result.pdu)) return this.#refuse("usmStatsUnknownEngineIDs", message);
    return { accepted: true, message, user: user!, scopedPdu: result };
  }

  /**
   * The answer to a request or inform, with its keys, level and context. With an encoder the bytes lie
   * in its buffer, and are valid until its next use.
   */
  respond(request: Accepted, pdu: Pdu, encoder?: Encoder): Uint8Array {
    const { contextEngineId, contextName } = request.scopedPdu;
    return secure(
      this.#answering(request.message, request.user),
      { contextEngineId, contextName, pdu },
      encoder,
    );
  }

  /** The octets that the answer has for its varbinds, within both sides' message sizes and `limit`. */
  roomInResponse({ message, user, scopedPdu }: Accepted, limit = Infinity): number {
    const size = Math.min(message.maxSize, this.#maxSize, limit);
    // The engine's time may need one more octet by the time of the answer.
    return roomFor(this.#answering(message, user), scopedPdu, requestIdOf(scopedPdu), size - 1);
  }

  /** A Report on an accepted message that cannot be served, as for an unknown context. */
  report(request: Accepted, counter: ReportCounter, count: number): OutgoingReport {
    const { message, user, scopedPdu } = request;
    return this.#report(this.#answering(message, user), reportPdu(counter, count, requestIdOf(scopedPdu)));
  }

  /** Steps 5 to 8. */
  #check(bytes: Uint8Array, message: DecodedV3Message, user: LocalizedUser, isLocal: boolean) {
    if (!this.#supports(user, message.securityLevel)) return "usmStatsUnsupportedSecLevels";
    if (message.securityLevel !== "noAuthNoPriv") {
      if (!isAuthentic(bytes, message, user)) return "usmStatsWrongDigests";
      const { security } = message;
      const isTimely = isLocal
        ? this.engine.isTimely(security)
        : this.#clockOf(security.engineId).admit(security);
      if (!isTimely) return "usmStatsNotInTimeWindows";
    }
    const revealed = reveal(message, user);
    if (typeof revealed !== "string") return revealed;
    return revealed === "parseError" ? "snmpInASNParseErrs" : "usmStatsDecryptionErrors";
  }

  #supports(user: LocalizedUser, level: SecurityLevel): boolean {
    const highest = securityLevelOf(user);
    if (level === highest) return true;
    return isLevelAtLeast(highest, level) && (this.#options.allowsLowerLevel?.(user, level) ?? false);
  }

  #clockOf(engineId: Uint8Array): RemoteClock {
    const name = formatHex(engineId);
    return this.#senders.get(name) ?? this.#senders.set(name, new RemoteClock(this.engine.clock));
  }

  #refuse(counter: Refused["counter"], message: DecodedV3Message, user?: LocalizedUser): Refused {
    if (counter === "snmpInASNParseErrs") return { accepted: false, counter, report: undefined };
    const count = ++this.counters[counter];
    if (!isReportable(message)) return { accepted: false, counter, report: undefined };
    // Only the Report that sets a manager's clock is authenticated (step 7a).
    const level = counter === "usmStatsNotInTimeWindows" ? "authNoPriv" : "noAuthNoPriv";
    const pdu = reportPdu(counter, count, requestIdOf(message.scopedPdu));
    return {
      accepted: false,
      counter,
      report: this.#report(this.#answering(message, user ?? {}, level), pdu),
    };
  }

  /** RFC 3412 §7.1, step 3d: a Report is in this engine's default context. */
  #report(sending: Sending, pdu: Pdu): OutgoingReport {
    const bytes = secure(sending, { contextEngineId: this.engine.id, contextName: EMPTY, pdu });
    return { bytes, pdu, securityLevel: sending.securityLevel };
  }

  #answering(
    message: DecodedV3Message,
    keys: Sending["keys"],
    securityLevel = message.securityLevel,
  ): Sending {
    return {
      messageId: message.messageId,
      maxSize: this.#maxSize,
      securityLevel,
      reportable: false,
      engineId: this.engine.id,
      age: this.engine,
      userName: message.security.userName,
      keys,
    };
  }
}

/** RFC 3412 §6.4: the flag counts only where the PDU cannot be read. */
function isReportable({ reportable, scopedPdu }: DecodedV3Message): boolean {
  return scopedPdu instanceof Uint8Array ? reportable : isConfirmed(scopedPdu.pdu);
}

function requestIdOf(scopedPdu: ScopedPdu | Uint8Array): number {
  return scopedPdu instanceof Uint8Array || scopedPdu.pdu.type === "trapV1"
    ? UNKNOWN_REQUEST_ID
    : scopedPdu.pdu.requestId;
}
