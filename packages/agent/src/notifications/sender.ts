import { randomInt } from "node:crypto";
import { networkInterfaces } from "node:os";
import type { AuditLog } from "@mibkit/audit-log";
import { encodeMessage, toNotificationVarbinds, toTrapV1 } from "@mibkit/ber-codec";
import type { CommonPdu, NotificationContent, Pdu, ScopedPdu } from "@mibkit/ber-codec";
import { equalBytes } from "@mibkit/oid";
import { formatEndpoint, type Endpoint, type TransportError } from "@mibkit/transport";
import { encodeName, secureTrap, UsmClient, type LocalizedUser } from "@mibkit/usm";
import { messageOf } from "../log.js";
import type { Counters } from "../messages/counters.js";
import type { Security } from "../security/security.js";
import { Informs } from "./inform.js";
import { failed, type Delivery } from "./notification.js";
import { loopbackFor, Sockets } from "./sockets.js";
import type { Target } from "./target.js";

export interface SenderOptions {
  readonly security: Security;
  readonly audit: AuditLog | undefined;
  readonly counts: Counters;
  readonly maxPendingInforms: number;
  readonly sourceAddress: string | undefined;
  readonly agentAddress: string | undefined;
  readonly onError: (error: TransportError) => void;
}

/** A client holds the keys that it found when it discovered the receiver. */
interface InformClient {
  readonly client: UsmClient;
  keys?: LocalizedUser | undefined;
}

/** Gives a notification the form and the security of one target, and sends it. */
export class Sender {
  readonly #sockets: Sockets;
  readonly #informs: Informs;
  readonly #clients = new WeakMap<Target, InformClient>();

  constructor(private readonly options: SenderOptions) {
    this.#sockets = new Sockets({
      ...options,
      onMessage: (bytes, from) => {
        options.counts.snmpInPkts++;
        this.#informs.receive(bytes, from);
      },
    });
    this.#informs = new Informs(this.#sockets, options.maxPendingInforms);
  }

  get pendingInforms(): number {
    return this.#informs.size;
  }

  /** The first message has left by the time that this returns. It never rejects. */
  async send(target: Target, content: NotificationContent, contextName: string): Promise<Delivery> {
    try {
      if (target.type === "inform") return await this.#sendInform(target, content, contextName);
      this.#sendTrap(target, content, contextName);
      return { status: "sent" };
    } catch (error) {
      return failed(messageOf(error));
    }
  }

  async close(): Promise<void> {
    this.#informs.close();
    await this.#sockets.close();
  }

  #sendTrap(target: Target, content: NotificationContent, contextName: string): void {
    const { version, endpoint } = target;
    const pdu = version === "v1" ? toTrapV1(content, this.#agentAddress(endpoint)) : toPdu("trap", content);
    if (!pdu) throw new RangeError("SNMPv1 cannot carry a Counter64");
    const bytes =
      version === "v3"
        ? this.#secureTrap(target, pdu, contextName)
        : encodeMessage({ version, community: this.#community(target, contextName), pdu });
    this.#sockets.send(bytes, target, this.#scoped(pdu, contextName));
    this.options.counts.snmpOutTraps++;
  }

  #secureTrap({ securityName, securityLevel }: Target, pdu: Pdu, contextName: string): Uint8Array {
    const { engine } = this.options.security;
    const user = this.options.security.keysFor(securityName, engine.id);
    if (!user) throw new RangeError(`the agent's engine has no user ${JSON.stringify(securityName)}`);
    return secureTrap(pdu, { engine, user, securityLevel, contextName });
  }

  #sendInform(target: Target, content: NotificationContent, contextName: string): Promise<Delivery> {
    const security =
      target.version === "v3" ? this.#clientFor(target) : { community: this.#community(target, contextName) };
    return this.#informs.send(target, this.#scoped(toPdu("inform", content), contextName), security);
  }

  #clientFor(target: Target): InformClient {
    const keysFor = (engineId: Uint8Array) => this.options.security.keysFor(target.securityName, engineId);
    const known = this.#clients.get(target);
    const engineId = known?.client.engineId;
    if (known && (!engineId || haveSameKeys(known.keys, keysFor(engineId)))) return known;
    const made: InformClient = {
      client: new UsmClient({ user: (id) => (made.keys = keysFor(id)), securityLevel: target.securityLevel }),
    };
    this.#clients.set(target, made);
    return made;
  }

  #community({ securityName, endpoint }: Target, contextName: string): Uint8Array {
    const community = this.options.security.communityFor(securityName, contextName, endpoint);
    if (community) return community;
    throw new RangeError(
      `no community stands for ${JSON.stringify(securityName)} towards ${formatEndpoint(endpoint)}`,
    );
  }

  #scoped<Content extends Pdu>(pdu: Content, contextName: string): ScopedPdu & { readonly pdu: Content } {
    return { contextEngineId: this.options.security.engine.id, contextName: encodeName(contextName), pdu };
  }

  #agentAddress({ host }: Endpoint): string {
    if (this.options.agentAddress !== undefined) return this.options.agentAddress;
    if (loopbackFor(host)) return "127.0.0.1";
    const addresses = Object.values(networkInterfaces()).flatMap((each) => each ?? []);
    return addresses.find(({ family, internal }) => family === "IPv4" && !internal)?.address ?? "0.0.0.0";
  }
}

function toPdu(type: "trap" | "inform", content: NotificationContent): CommonPdu {
  const varbinds = toNotificationVarbinds(content);
  return { type, requestId: randomInt(1, 2 ** 31), errorStatus: "noError", errorIndex: 0, varbinds };
}

function haveSameKeys(a: LocalizedUser | undefined, b: LocalizedUser | undefined): boolean {
  if (!a || !b) return false;
  return (["auth", "priv"] as const).every((part) => {
    const [mine, theirs] = [a[part], b[part]];
    return mine && theirs
      ? mine.protocol === theirs.protocol && equalBytes(mine.key, theirs.key)
      : mine === theirs;
  });
}
