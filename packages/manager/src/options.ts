import type { AuditLog } from "@mibkit/audit-log";
import type { SecurityLevel } from "@mibkit/ber-codec";
import type { MibRegistry } from "@mibkit/mib";
import type { ClientOptions, Transport, TransportError } from "@mibkit/transport";
import type { EngineAge, UsmUser } from "@mibkit/usm";

export interface RequestOptions {
  /** Ends the call, which rejects with the signal's reason. */
  readonly signal?: AbortSignal | undefined;
  /** How long each try waits, from the moment it is sent. 2,000 by default. */
  readonly timeoutMs?: number | undefined;
  /** The tries after the first. 2 by default. */
  readonly retries?: number | undefined;
}

/** What a manager gives its sessions, unless they say otherwise. */
export interface SessionSettings extends Omit<RequestOptions, "signal"> {
  /** Lets calls take names, and gives readings their labels, hints and indexes. */
  readonly registry?: MibRegistry | undefined;
  /**
   * The most varbinds that a walk asks for at once; 1 walks with GETNEXT. By default 25, and up to 100 for as
   * long as an answer fits in one packet.
   */
  readonly maxRepetitions?: number | undefined;
  /** A longer `get` or `getNext` is sent in parts. 50 by default. */
  readonly maxVarbindsPerRequest?: number | undefined;
  /** Takes an answer from another address or port than the target's, as some multihomed devices send. */
  readonly acceptAnySource?: boolean | undefined;
}

export interface CommunityCredentials {
  /** `v2c` by default. */
  readonly version?: "v1" | "v2c" | undefined;
  readonly community: string | Uint8Array;
  readonly user?: undefined;
}

export interface UserCredentials {
  readonly version?: "v3" | undefined;
  readonly user: UsmUser;
  readonly community?: undefined;
  /** By default the highest that the user has keys for. */
  readonly level?: SecurityLevel | undefined;
  readonly context?: string | undefined;
  readonly contextEngineId?: Uint8Array | string | undefined;
  /**
   * The authoritative engine, as octets or hex. For requests and informs that is the target, and it is
   * discovered by default. For traps it is the sender, and a random one by default.
   */
  readonly engineId?: Uint8Array | string | undefined;
  /** Where the clock of `engineId` stands. */
  readonly engineAge?: EngineAge | undefined;
}

export type Credentials = CommunityCredentials | UserCredentials;

export type SessionOptions = Credentials & SessionSettings;

export interface ManagerOptions extends SessionSettings {
  /** Requests on their way at once, to all targets together. 256 by default. */
  readonly maxInFlight?: number | undefined;
  /** Requests on their way at once to one address. 4 by default. */
  readonly maxInFlightPerTarget?: number | undefined;
  /** How many idle targets' discovered engines, keys and repetitions are remembered. 20,000 by default. */
  readonly maxCachedTargets?: number | undefined;
  /** The IP address to send from. */
  readonly localHost?: string | undefined;
  /** Records what is sent, and the answers. The caller closes it. */
  readonly auditLog?: Pick<AuditLog, "record"> | undefined;
  /** Hears of network errors that fail no request, as when a trap's TCP connection is refused. */
  readonly onError?: ((error: TransportError) => void) | undefined;
  /** Takes the place of the UDP and TCP sockets. */
  readonly createTransport?: ((options: ClientOptions) => Transport) | undefined;
}

/** Both BER's INTEGER and Node's timers end here. */
export const MAX_INT32 = 0x7fff_ffff;

/** An option's value, or its default. Throws a RangeError that names the option. */
export function countOption<Fallback>(
  name: string,
  given: number | undefined,
  fallback: Fallback,
  least = 1,
): number | Fallback {
  if (given === undefined) return fallback;
  if (Number.isInteger(given) && given >= least && given <= MAX_INT32) return given;
  throw new RangeError(`${name} must be a whole number from ${least} to ${MAX_INT32}, not ${String(given)}`);
}

const KEYS_OF_OTHER_LIBRARIES = {
  timeout: "use timeoutMs",
  port: "put it in the address, as HOST:PORT",
  contextName: "use context",
  securityLevel: "use level",
  engineID: "use engineId",
};

/** Other keys pass, so that a program can spread a record of its own; these would be ignored to its harm. */
export function refuseForeignKeys(options: object): void {
  for (const [key, advice] of Object.entries(KEYS_OF_OTHER_LIBRARIES)) {
    if (Object.hasOwn(options, key)) throw new TypeError(`There is no option ${key}: ${advice}`);
  }
}
