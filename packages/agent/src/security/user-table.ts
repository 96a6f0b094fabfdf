// usmUserTable's own rules (RFC 3414 §5): cloning, changing keys, and giving up a protocol.
import { StatusError, type RequestContext, type RowChange, type TableHooks } from "@mibkit/agent-core";
import { equalOids, type Oid } from "@mibkit/oid";
import {
  applyKeyChange,
  authProtocolOf,
  authProtocolOid,
  privProtocolOf,
  privProtocolOid,
} from "@mibkit/usm";
import type { LocalizedUser } from "@mibkit/usm";
import type { UserRow } from "./rows.js";

type UserChange = RowChange<UserRow, "usmUserEngineID" | "usmUserName">;
type Keys = Pick<LocalizedUser, "auth" | "priv">;

const USER_ENTRY = [1, 3, 6, 1, 6, 3, 15, 1, 2, 2, 1];
const COLUMNS = {
  usmUserCloneFrom: 4,
  usmUserAuthProtocol: 5,
  usmUserAuthKeyChange: 6,
  usmUserOwnAuthKeyChange: 7,
  usmUserPrivProtocol: 8,
  usmUserPrivKeyChange: 9,
  usmUserOwnPrivKeyChange: 10,
} as const;
const AUTH_KEY_CHANGES = ["usmUserAuthKeyChange", "usmUserOwnAuthKeyChange"] as const;
const PRIV_KEY_CHANGES = ["usmUserPrivKeyChange", "usmUserOwnPrivKeyChange"] as const;
const OWN_KEY_CHANGES = ["usmUserOwnAuthKeyChange", "usmUserOwnPrivKeyChange"] as const;

const EMPTY = new Uint8Array(0);
const ZERO_DOT_ZERO = [0, 0];
const NO_AUTH = authProtocolOid(undefined);
const NO_PRIV = privProtocolOid(undefined);

export function toUserRow(user: LocalizedUser, engineId: Uint8Array): UserRow {
  return {
    usmUserEngineID: engineId,
    usmUserName: user.name,
    usmUserCloneFrom: ZERO_DOT_ZERO,
    ...keyColumns(user),
  };
}

export function userOf(row: UserRow): LocalizedUser {
  const auth = authProtocolOf(row.usmUserAuthProtocol);
  const priv = privProtocolOf(row.usmUserPrivProtocol);
  return {
    name: row.usmUserName,
    auth: auth && { protocol: auth, key: row.usmUserAuthKeyChange },
    priv: priv && { protocol: priv, key: row.usmUserPrivKeyChange },
  };
}

function keyColumns({ auth, priv }: Keys) {
  return {
    usmUserAuthProtocol: authProtocolOid(auth?.protocol),
    usmUserAuthKeyChange: auth?.key ?? EMPTY,
    usmUserPrivProtocol: privProtocolOid(priv?.protocol),
    usmUserPrivKeyChange: priv?.key ?? EMPTY,
  };
}

/** `activeUser` finds the user whose row has these index arcs, as it was before the SET. */
export function userTableHooks(
  activeUser: (index: Oid) => LocalizedUser | undefined,
): TableHooks<UserRow, "usmUserEngineID" | "usmUserName"> {
  const cloneSource = (pointer: Oid): Keys => {
    const isUserColumn = equalOids(pointer.slice(0, USER_ENTRY.length), USER_ENTRY);
    const source = isUserColumn ? activeUser(pointer.slice(USER_ENTRY.length + 1)) : undefined;
    return source ?? refuse("inconsistentName", "usmUserCloneFrom");
  };
  return {
    computed: {
      usmUserSecurityName: (row) => row.usmUserName,
      usmUserCloneFrom: () => ZERO_DOT_ZERO,
      usmUserAuthKeyChange: () => EMPTY,
      usmUserPrivKeyChange: () => EMPTY,
    },
    // RFC 3414 also wants a key change first, but snmpusm activates a clone at once and changes its keys later.
    ready: (row) => row.usmUserCloneFrom !== undefined || equalOids(row.usmUserAuthProtocol!, NO_AUTH),
    check(change, request) {
      if (change.kind === "destroy") return;
      checkOwnKeyChanges(change, request);
      const hadKeys = change.previous?.usmUserCloneFrom !== undefined;
      const pointer = hadKeys ? undefined : change.values.usmUserCloneFrom;
      const keys = pointer ? cloneSource(pointer) : withProtocols(change);
      const changed = withKeyChanges(keys, change.values, hadKeys || pointer !== undefined);
      return { ...keyColumns(changed), usmUserOwnAuthKeyChange: EMPTY, usmUserOwnPrivKeyChange: EMPTY };
    },
  };
}

function checkOwnKeyChanges({ index, values, previous }: UserChange, request: RequestContext): void {
  const column = OWN_KEY_CHANGES.find((name) => values[name]);
  if (!column) return;
  if (request.version !== "v3" || request.securityName !== index.usmUserName) refuse("noAccess", column);
  if (previous?.usmUserStatus !== "active") refuse("inconsistentValue", column);
}

/** A new row may name any protocols, and waits for their keys. Later they can only be given up. */
function withProtocols({ values, previous, row }: UserChange): Keys {
  const { usmUserAuthProtocol: auth = NO_AUTH, usmUserPrivProtocol: priv = NO_PRIV } = row ?? {};
  for (const [column, none, isKnown] of [
    ["usmUserAuthProtocol", NO_AUTH, authProtocolOf],
    ["usmUserPrivProtocol", NO_PRIV, privProtocolOf],
  ] as const) {
    const written = values[column];
    if (!written || equalOids(written, none)) continue;
    if (previous && !equalOids(written, previous[column]!)) refuse("inconsistentValue", column);
    if (!isKnown(written)) refuse("wrongValue", column);
  }
  if (equalOids(auth, NO_AUTH) && !equalOids(priv, NO_PRIV)) {
    refuse("inconsistentValue", values.usmUserAuthProtocol ? "usmUserAuthProtocol" : "usmUserPrivProtocol");
  }
  return userOf({
    ...row!,
    usmUserAuthProtocol: auth,
    usmUserPrivProtocol: priv,
    usmUserAuthKeyChange: previous?.usmUserAuthKeyChange ?? EMPTY,
    usmUserPrivKeyChange: previous?.usmUserPrivKeyChange ?? EMPTY,
  });
}

function withKeyChanges({ auth, priv }: Keys, values: Partial<UserRow>, isCloned: boolean): Keys {
  const early = isCloned
    ? undefined
    : [...AUTH_KEY_CHANGES, ...PRIV_KEY_CHANGES].find((name) => values[name]);
  if (early) refuse("inconsistentName", early);
  // Without the protocol, changing its key succeeds and does nothing.
  if (!auth) return {};
  const changed = (
    key: Uint8Array,
    columns: typeof AUTH_KEY_CHANGES | typeof PRIV_KEY_CHANGES,
  ): Uint8Array => {
    for (const column of columns) {
      const change = values[column];
      if (change?.length) key = applyKeyChange(auth.protocol, key, change) ?? refuse("wrongLength", column);
    }
    return key;
  };
  return {
    auth: { ...auth, key: changed(auth.key, AUTH_KEY_CHANGES) },
    priv: priv && { ...priv, key: changed(priv.key, PRIV_KEY_CHANGES) },
  };
}

function refuse(status: StatusError["status"], column: keyof typeof COLUMNS): never {
  throw new StatusError(status, [...USER_ENTRY, COLUMNS[column]]);
}
