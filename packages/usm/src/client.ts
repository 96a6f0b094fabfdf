import type { DecodedV3Message, Pdu, ScopedPdu, SecurityLevel } from "@mibkit/ber-codec";
import { equalBytes, formatHex } from "@mibkit/oid";
import { UsmConfigError } from "./config-error.js";
import { isEngineId, toEngineId } from "./engine-id.js";
import { monotonicClock, RemoteClock, type Clock, type EngineAge } from "./engines.js";
import { encodeName } from "./names.js";
import { chooseLevel, DEFAULT_MAX_SIZE, EMPTY, isAuthentic, reveal, secure } from "./protection.js";
import { isLevelAtLeast } from "./protocols.js";
import { ReportError, reportPdu } from "./reports.js";
import { checkUser, localizeUser, securityLevelOf, type LocalizedUser, type UsmUser } from "./user.js";

export interface UsmClientOptions {
  /** The user, or a function that gives the keys for an engine: undefined refuses that engine. */
  readonly user: UsmUser | ((engineId: Uint8Array) => LocalizedUser | undefined);
  /** By default the highest that the user has keys for. */
  readonly securityLevel?: SecurityLevel | undefined;
  /** The other engine, as octets or hex; no other is then accepted. By default it is discovered. */
  readonly engineId?: Uint8Array | string | undefined;
  /** With `engineId`, where its clock stands. That saves one round trip. */
  readonly engineAge?: EngineAge | undefined;
  /** The largest answer that can be received; 65,507 by default. */
  readonly maxSize?: number | undefined;
  readonly clock?: Clock | undefined;
}

export interface ContextChoice {
  readonly contextName?: string | undefined;
  /** By default the other engine's ID. An inform names its sender's. */
  readonly contextEngineId?: Uint8Array | undefined;
}

/** One message on its way. */
export interface Exchange {
  readonly bytes: Uint8Array;
  /** Whether `bytes` only ask for the engine ID, and do not hold the PDU. */
  readonly isDiscovery: boolean;
  /** Judges a message that came back with this one's msgID; `message` was decoded from `bytes`. */
  open(bytes: Uint8Array, message: DecodedV3Message): Reply;
}

export type Reply =
  | { readonly kind: "response"; readonly scopedPdu: ScopedPdu }
  /** The engine ID or clock has been learnt: prepare the PDU anew. Past {@link MAX_RESENDS}, fail with `error`. */
  | { readonly kind: "resend"; readonly error: Error }
  | { readonly kind: "refused"; readonly error: Error }
  /** Forged, damaged or misdirected: go on waiting. */
  | { readonly kind: "ignored"; readonly reason: string };

/** Enough for discovery and setting the clock, and for both again if the engine changes meanwhile. */
export const MAX_RESENDS = 4;

interface Peer {
  readonly engineId: Uint8Array;
  readonly clock: RemoteClock;
  readonly user: LocalizedUser;
  readonly userName: Uint8Array;
  readonly securityLevel: SecurityLevel;
}

const ignored = (reason: string): Reply => ({ kind: "ignored", reason });

/**
 * One user's side towards one authoritative engine, for requests and informs. It discovers the engine
 * (RFC 3414 §4) and follows its clock. Sockets, timers and retries are the caller's, as are msgIDs, which
 * must be hard to guess: an authentic answer with the right one is trusted to be fresh.
 */
export class UsmClient {
  readonly #options: UsmClientOptions;
  #peer: Peer | undefined;

  /** Throws a `UsmConfigError` for an impossible user, level or engine ID. */
  constructor(options: UsmClientOptions) {
    this.#options = options;
    const { user, engineId, engineAge } = options;
    if (typeof user !== "function") {
      checkUser(user);
      chooseLevel(user, options.securityLevel);
    }
    if (engineId !== undefined) this.#peer = this.#peerFor(toEngineId(engineId));
    if (engineAge) this.#peer?.clock.set(engineAge);
  }

  /** Undefined until it is discovered. */
  get engineId(): Uint8Array | undefined {
    return this.#peer?.engineId;
  }

  /** Makes the next message discover the engine again, as after silence from one that may have been replaced. */
  forgetEngine(): void {
    if (this.#options.engineId === undefined) this.#peer = undefined;
  }

  /** The message to send now for this PDU. Each try, a retry too, takes a new one with a new msgID. */
  prepare(messageId: number, pdu: Pdu, context: ContextChoice = {}): Exchange {
    const peer = this.#peer;
    const maxSize = this.#options.maxSize ?? DEFAULT_MAX_SIZE;
    if (!peer) {
      const bytes = discoveryMessage(messageId, maxSize, pdu.type === "trapV1" ? 0 : pdu.requestId);
      return { bytes, isDiscovery: true, open: (_, message) => this.#discover(message) };
    }
    const { engineId, securityLevel, userName } = peer;
    const contextName = context.contextName ? encodeName(context.contextName) : EMPTY;
    const sent = { contextEngineId: context.contextEngineId ?? engineId, contextName, pdu };
    const header = { messageId, maxSize, securityLevel, reportable: true, engineId, userName };
    return {
      bytes: secure({ ...header, age: peer.clock, keys: peer.user }, sent),
      isDiscovery: false,
      open: (bytes, message) => this.#open(bytes, message, peer, sent),
    };
  }

  #open(bytes: Uint8Array, message: DecodedV3Message, peer: Peer, sent: ScopedPdu): Reply {
    const isFromPeer = equalBytes(message.security.engineId, peer.engineId);
    if (message.securityLevel !== "noAuthNoPriv" && !(isFromPeer && isAuthentic(bytes, message, peer.user))) {
      return ignored("its digest is wrong");
    }
    const scopedPdu = reveal(message, peer.user);
    if (typeof scopedPdu === "string")
      return ignored("it cannot be decrypted; check the privacy password and protocol");
    if (scopedPdu.pdu.type === "report") {
      const mayMove =
        !isFromPeer && isEngineId(message.security.engineId) && this.#options.engineId === undefined;
      return mayMove ? this.#discover(message) : judgeReport(scopedPdu.pdu, message, peer);
    }
    return isFromPeer ? judgeResponse(scopedPdu, message, peer, sent) : ignored("it is from another engine");
  }

  /** Devices answer discovery with all sorts of Reports, so only the engine ID counts. */
  #discover({ security, scopedPdu }: DecodedV3Message): Reply {
    if (scopedPdu instanceof Uint8Array || !isEngineId(security.engineId)) {
      return ignored("it names no valid engine ID");
    }
    if (!this.#peer || !equalBytes(this.#peer.engineId, security.engineId)) {
      const peer = this.#options.engineId === undefined ? this.#peerFor(security.engineId) : undefined;
      if (!peer) {
        const problem = `the user has no keys at this security level for engine ${formatHex(security.engineId)}`;
        return { kind: "refused", error: new UsmConfigError(problem) };
      }
      peer.clock.set(security);
      this.#peer = peer;
    }
    return { kind: "resend", error: new ReportError(scopedPdu.pdu) };
  }

  #peerFor(engineId: Uint8Array): Peer | undefined {
    const { user: source, securityLevel, clock = monotonicClock } = this.#options;
    const user = typeof source === "function" ? source(engineId) : localizeUser(source, engineId);
    if (!user || (securityLevel && !isLevelAtLeast(securityLevelOf(user), securityLevel))) return undefined;
    return {
      engineId,
      clock: new RemoteClock(clock),
      user,
      userName: encodeName(user.name),
      securityLevel: chooseLevel(user, securityLevel),
    };
  }
}

function discoveryMessage(messageId: number, maxSize: number, requestId: number): Uint8Array {
  const header = { messageId, maxSize, securityLevel: "noAuthNoPriv", reportable: true } as const;
  return secure(
    { ...header, engineId: EMPTY, age: { boots: 0, time: 0 }, userName: EMPTY, keys: {} },
    {
      contextEngineId: EMPTY,
      contextName: EMPTY,
      pdu: { type: "get", requestId, errorStatus: "noError", errorIndex: 0, varbinds: [] },
    },
  );
}

function judgeReport(report: Pdu, { security }: DecodedV3Message, peer: Peer): Reply {
  const error = new ReportError(report);
  if (error.counter !== "usmStatsNotInTimeWindows") return { kind: "refused", error };
  // Even backwards: many devices lose their boots in a restart, or never count them.
  peer.clock.set(security);
  return { kind: "resend", error };
}

/** RFC 3412 §7.2, step 12. */
function judgeResponse(answer: ScopedPdu, message: DecodedV3Message, peer: Peer, sent: ScopedPdu): Reply {
  const { security, securityLevel } = message;
  if (answer.pdu.type !== "response") return ignored("it is not a response");
  if (securityLevel !== peer.securityLevel) return ignored("its security level is not the request's");
  if (!equalBytes(security.userName, peer.userName)) return ignored("it is for another user");
  if (!equalBytes(answer.contextName, sent.contextName)) return ignored("it is for another context");
  if (securityLevel === "noAuthNoPriv" || peer.clock.admit(security))
    return { kind: "response", scopedPdu: answer };
  peer.clock.set(security);
  return { kind: "resend", error: new ReportError(reportPdu("usmStatsNotInTimeWindows", 0, 0)) };
}
