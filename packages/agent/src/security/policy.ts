// Everything that the security tables say at one moment, in the form that a request needs. A change to
// any table makes a new Policy, so no cached decision can outlive the rows that it came from.
import type { SecurityLevel } from "@mibkit/ber-codec";
import { equalBytes, formatOid, type Oid } from "@mibkit/oid";
import { encodeName, isLevelAtLeast, securityLevelOf, type LocalizedUser } from "@mibkit/usm";
import { Communities, type CommunityTables } from "./communities.js";
import type { SecurityConfiguration } from "./configuration.js";
import type { SecurityRows } from "./rows.js";
import { userOf } from "./user-table.js";
import { SECURITY_MODELS, Vacm, type Rights, type VacmTables } from "./vacm.js";

type RightsByLevel = Partial<Record<SecurityLevel, Rights>>;

export class Policy {
  readonly vacm: Vacm;
  readonly communities: Communities;
  readonly #levels: SecurityConfiguration["levels"];
  readonly #localUsers = new Map<string, LocalizedUser>();
  /** Those of other engines too, by the index of their row. */
  readonly #allUsers = new Map<string, LocalizedUser>();
  /** By user, context and level. Only users and contexts that exist get here, which bounds it. */
  readonly #rights = new Map<string, Map<string, RightsByLevel>>();

  constructor(
    rows: SecurityRows,
    addresses: CommunityTables["addresses"],
    { sources, levels }: Omit<SecurityConfiguration, "rows">,
    engineId: Uint8Array,
  ) {
    this.vacm = new Vacm(toVacmTables(rows));
    this.communities = new Communities(
      { communities: rows.snmpCommunityTable, addresses, sources },
      this.vacm,
      engineId,
    );
    this.#levels = levels;
    for (const row of rows.usmUserTable) {
      const user = userOf(row);
      // A program can store a row without its keys, and anyone could sign with an empty one.
      if (user.auth?.key.length === 0 || user.priv?.key.length === 0) continue;
      this.#allUsers.set(formatOid(userIndex(user.name, row.usmUserEngineID)), user);
      if (equalBytes(row.usmUserEngineID, engineId)) this.#localUsers.set(user.name, user);
    }
  }

  localUser(name: string): LocalizedUser | undefined {
    return this.#localUsers.get(name);
  }

  userAt(index: Oid): LocalizedUser | undefined {
    return this.#allUsers.get(formatOid(index));
  }

  /** Whatever VACM says, a user has nothing below their own level: else their name alone would be a key. */
  isLevelAllowed(user: LocalizedUser, level: SecurityLevel): boolean {
    const highest = securityLevelOf(user);
    return level === highest || isLevelAtLeast(level, this.#levels.get(user.name) ?? highest);
  }

  rightsOfUser(name: string, level: SecurityLevel, context: string): Rights {
    let byContext = this.#rights.get(name);
    if (!byContext) this.#rights.set(name, (byContext = new Map<string, RightsByLevel>()));
    let byLevel = byContext.get(context);
    if (!byLevel) byContext.set(context, (byLevel = {}));
    return (byLevel[level] ??= this.vacm.rightsOf(SECURITY_MODELS.usm, name, level, context));
  }
}

/** The index of a row in usmUserTable. */
export function userIndex(name: string, engineId: Uint8Array): Oid {
  const octets = encodeName(name);
  return [engineId.length, ...engineId, octets.length, ...octets];
}

function toVacmTables(rows: SecurityRows): VacmTables {
  return {
    memberships: rows.vacmSecurityToGroupTable.map((row) => ({
      model: row.vacmSecurityModel,
      securityName: row.vacmSecurityName,
      group: row.vacmGroupName,
    })),
    entries: rows.vacmAccessTable.map((row) => ({
      group: row.vacmGroupName,
      contextPrefix: row.vacmAccessContextPrefix,
      isPrefix: row.vacmAccessContextMatch === "prefix",
      model: row.vacmAccessSecurityModel,
      level: row.vacmAccessSecurityLevel,
      read: row.vacmAccessReadViewName,
      write: row.vacmAccessWriteViewName,
      notify: row.vacmAccessNotifyViewName,
    })),
    families: rows.vacmViewTreeFamilyTable.map((row) => ({
      view: row.vacmViewTreeFamilyViewName,
      subtree: row.vacmViewTreeFamilySubtree,
      mask: row.vacmViewTreeFamilyMask,
      included: row.vacmViewTreeFamilyType === "included",
    })),
  };
}
