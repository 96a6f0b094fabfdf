// What differs between the versions: how a PDU is wrapped, and which messages count as its answer.
import { Encoder, type CommonPdu, type Message, type Pdu, type SnmpVersion } from "@mibkit/ber-codec";
import type { CommunityMessage, DecodedV3Message } from "@mibkit/ber-codec";
import { encodeName, LocalEngine, localizeUser, secureTrap, toEngineId, UsmClient } from "@mibkit/usm";
import type { LocalizedUser, Reply } from "@mibkit/usm";
import type { Contents } from "./audit.js";
import type { CommunityCredentials, Credentials, UserCredentials } from "./options.js";
import type { Target } from "./target.js";

export type Incoming = CommunityMessage | DecodedV3Message;

export type Verdict =
  Exclude<Reply, { kind: "response" }> | { readonly kind: "response"; readonly pdu: CommonPdu };

/** One try. Its bytes are valid until the next is made. */
export interface Sealed {
  /** What an answer will carry: the request-id, or in SNMPv3 the msgID. */
  readonly id: number;
  readonly bytes: Uint8Array;
  judge(bytes: Uint8Array, message: Incoming): Verdict;
}

export interface Envelope {
  readonly version: SnmpVersion;
  seal(pdu: Exclude<Pdu, { type: "trapV1" }>, target: Target, newId: () => number): Sealed;
  sealTrap(pdu: Pdu): Uint8Array;
  /** The PDU with its context, for the audit trail. */
  contents(pdu: Pdu): Contents;
  /** Tells that a request went unanswered, and returns what the user should check. */
  giveUp(target: Target): string;
}

const ANOTHER_VERSION: Verdict = { kind: "ignored", reason: "it has another SNMP version" };
const NO_RESPONSE: Verdict = { kind: "ignored", reason: "it is not a response to the request" };
const REACHABILITY = "check the address and port, firewalls";

const MAX_CACHED_ENVELOPES = 1024;

/** Lets the many sessions that have equal credentials share one envelope. */
export class EnvelopeCache {
  readonly #envelopes = new Map<string, Envelope>();

  /** Throws for credentials that could secure no message. */
  get(credentials: Credentials): Envelope {
    const key = JSON.stringify(
      credentials.user
        ? USER_FIELDS.map((field) => credentials[field])
        : { version: credentials.version, community: credentials.community },
    );
    let envelope = this.#envelopes.get(key);
    if (envelope) return envelope;
    if (this.#envelopes.size >= MAX_CACHED_ENVELOPES) this.#envelopes.clear();
    this.#envelopes.set(key, (envelope = envelopeFor(credentials)));
    return envelope;
  }
}

const USER_FIELDS = [
  "version",
  "community",
  "user",
  "level",
  "context",
  "contextEngineId",
  "engineId",
  "engineAge",
] as const;

function envelopeFor(credentials: Credentials): Envelope {
  // The types rule these out, but not every caller has them.
  const { version, community, user }: { version?: unknown; community?: unknown; user?: unknown } =
    credentials;
  if ((community === undefined) === (user === undefined)) {
    throw new TypeError("A session needs either a community (v1, v2c) or a user (v3)");
  }
  if (community !== undefined && typeof community !== "string" && !(community instanceof Uint8Array)) {
    throw new TypeError("A community is a string or a Uint8Array");
  }
  const versions: unknown[] = user === undefined ? ["v2c", "v1"] : ["v3"];
  if (!versions.includes(version ?? versions[0])) {
    const given = user === undefined ? "community" : "user";
    throw new TypeError(
      `With a ${given} the version is ${versions.join(" or ")}, not ${JSON.stringify(version)}`,
    );
  }
  return credentials.user ? new UserEnvelope(credentials) : new CommunityEnvelope(credentials);
}

export function idOf(message: Message): number | undefined {
  if (message.version === "v3") return message.messageId;
  return message.pdu.type === "trapV1" ? undefined : message.pdu.requestId;
}

const encoder = new Encoder();

class CommunityEnvelope implements Envelope {
  readonly version: "v1" | "v2c";
  readonly #community: Uint8Array;

  constructor({ version = "v2c", community }: CommunityCredentials) {
    this.version = version;
    // A copy, since other sessions share this envelope.
    this.#community = typeof community === "string" ? encodeName(community) : Uint8Array.from(community);
  }

  seal(pdu: Exclude<Pdu, { type: "trapV1" }>): Sealed {
    return { id: pdu.requestId, bytes: this.sealTrap(pdu), judge: this.#judge };
  }

  sealTrap(pdu: Pdu): Uint8Array {
    return encoder.message({ version: this.version, community: this.#community, pdu });
  }

  contents(pdu: Pdu): Contents {
    return { pdu };
  }

  giveUp(): string {
    return `${REACHABILITY}, the version and the community, since an agent ignores a wrong one`;
  }

  // The community is not compared: devices that take `community@vlan` may answer without the suffix.
  readonly #judge = (_bytes: Uint8Array, message: Incoming): Verdict => {
    if (message.version === "v3" || message.version !== this.version) return ANOTHER_VERSION;
    return message.pdu.type === "response" ? { kind: "response", pdu: message.pdu } : NO_RESPONSE;
  };
}

class UserEnvelope implements Envelope {
  readonly version = "v3";
  readonly #credentials: UserCredentials;
  readonly #context: { contextName: string | undefined; contextEngineId: Uint8Array | undefined };
  /** Sessions with the same key share what was discovered about a target. */
  readonly #key: string;
  #sender: { engine: LocalEngine; user: LocalizedUser } | undefined;

  constructor(credentials: UserCredentials) {
    const { user, level, engineId, engineAge, context, contextEngineId } = credentials;
    // A copy, since the caller may change its object for the next session.
    this.#credentials = { user: structuredClone(user), level, engineId, engineAge };
    this.#context = {
      contextName: context,
      contextEngineId: contextEngineId === undefined ? undefined : toEngineId(contextEngineId),
    };
    this.#key = JSON.stringify([user, level, engineId]);
    // Refuses impossible credentials now, not at the first request.
    this.#newClient();
  }

  seal(pdu: Exclude<Pdu, { type: "trapV1" }>, target: Target, newId: () => number): Sealed {
    const id = newId();
    const exchange = this.#clientFor(target).prepare(id, pdu, this.#context);
    const judge = (bytes: Uint8Array, message: Incoming): Verdict => {
      if (message.version !== "v3") return ANOTHER_VERSION;
      const reply = exchange.open(bytes, message);
      if (reply.kind !== "response") return reply;
      const answer = reply.scopedPdu.pdu;
      const isOurs = answer.type === "response" && answer.requestId === pdu.requestId;
      return isOurs ? { kind: "response", pdu: answer } : NO_RESPONSE;
    };
    return { id, bytes: exchange.bytes, judge };
  }

  sealTrap(pdu: Pdu): Uint8Array {
    const { user, level, engineId, engineAge } = this.#credentials;
    if (!this.#sender) {
      const engine = new LocalEngine({
        id: engineId,
        boots: engineAge?.engineBoots,
        time: engineAge?.engineTime,
      });
      this.#sender = { engine, user: localizeUser(user, engine.id) };
    }
    return secureTrap(pdu, { ...this.#sender, ...this.#context, securityLevel: level });
  }

  contents(pdu: Pdu): Contents {
    const { contextName = "", contextEngineId } = this.#context;
    return { pdu, contextName: encodeName(contextName), contextEngineId };
  }

  giveUp(target: Target): string {
    const client = this.#clientFor(target);
    const wasDiscovered = client.engineId !== undefined;
    // The device may have been replaced by one that ignores the old engine ID.
    client.forgetEngine();
    return wasDiscovered
      ? "check that the agent is up, and the privacy password and protocol, the context and the engine ID"
      : `${REACHABILITY}, and that the agent speaks SNMPv3`;
  }

  #clientFor(target: Target): UsmClient {
    return target.usmClient(this.#key) ?? target.keepUsmClient(this.#key, this.#newClient());
  }

  #newClient(): UsmClient {
    const { user, level, engineId, engineAge } = this.#credentials;
    return new UsmClient({ user, securityLevel: level, engineId, engineAge });
  }
}
