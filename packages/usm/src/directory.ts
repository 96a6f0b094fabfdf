import { equalBytes, formatHex } from "@mibkit/oid";
import { BoundedCache } from "./bounded-cache.js";
import { toEngineId } from "./engine-id.js";
import type { FindUser } from "./receiver.js";
import { checkUser, localizeUser, type LocalizedUser, type UsmUser } from "./user.js";

export interface DirectoryUser extends UsmUser {
  /** The one engine, as octets or hex, for which the user holds. Without it, the user serves any engine. */
  readonly engineId?: Uint8Array | string | undefined;
}

/** The most pairs of user and engine whose keys are kept ready. */
const MAX_LOCALIZED_USERS = 16_384;

/** Finds these users for a receiver, and localises their keys on first use. One with an engine ID comes first. */
export function userDirectory(users: readonly DirectoryUser[]): FindUser {
  const byName = new Map<string, { user: UsmUser; engineId: Uint8Array | undefined }[]>();
  for (const user of users) {
    checkUser(user);
    const namesakes = byName.get(user.name) ?? [];
    namesakes.push({ user, engineId: user.engineId === undefined ? undefined : toEngineId(user.engineId) });
    byName.set(user.name, namesakes);
  }
  const localized = new BoundedCache<string, LocalizedUser>(MAX_LOCALIZED_USERS);

  return (name, engineId) => {
    const key = `${formatHex(engineId)} ${name}`;
    const known = localized.get(key);
    if (known) return known;
    const namesakes = byName.get(name) ?? [];
    const found =
      namesakes.find((entry) => entry.engineId && equalBytes(entry.engineId, engineId)) ??
      namesakes.find((entry) => !entry.engineId);
    return found && localized.set(key, localizeUser(found.user, engineId));
  };
}
