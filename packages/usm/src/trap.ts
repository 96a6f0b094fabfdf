import { randomInt } from "node:crypto";
import type { Pdu, SecurityLevel } from "@mibkit/ber-codec";
import type { LocalEngine } from "./engines.js";
import { encodeName } from "./names.js";
import { chooseLevel, DEFAULT_MAX_SIZE, secure } from "./protection.js";
import type { LocalizedUser } from "./user.js";

export interface TrapOptions {
  readonly engine: LocalEngine;
  /** Localised to `engine`. */
  readonly user: LocalizedUser;
  /** By default the highest that the user has keys for. */
  readonly securityLevel?: SecurityLevel | undefined;
  readonly contextName?: string | undefined;
  /** By default the engine's own ID. */
  readonly contextEngineId?: Uint8Array | undefined;
}

/** The message for a trap, whose sender is the authoritative engine (RFC 3414 §1.5.1). */
export function secureTrap(pdu: Pdu, options: TrapOptions): Uint8Array {
  const { engine, user, contextName = "", contextEngineId = engine.id } = options;
  const sending = {
    messageId: randomInt(2 ** 31),
    maxSize: DEFAULT_MAX_SIZE,
    securityLevel: chooseLevel(user, options.securityLevel),
    reportable: false,
    engineId: engine.id,
    age: engine,
    userName: encodeName(user.name),
    keys: user,
  };
  return secure(sending, { contextEngineId, contextName: encodeName(contextName), pdu });
}
