// The decisions of RFC 3415 §3.2, on one unchanging state of the tables.
import type { View } from "@mibkit/agent-core";
import type { SecurityLevel } from "@mibkit/ber-codec";
import { isLevelAtLeast, SECURITY_LEVELS } from "@mibkit/usm";
import { compileView, type Family } from "./view-families.js";

/** RFC 3411 §5, SnmpSecurityModel. */
export const SECURITY_MODELS = { any: 0, v1: 1, v2c: 2, usm: 3 } as const;

/** A row of vacmSecurityToGroupTable. */
export interface Membership {
  readonly model: number;
  readonly securityName: string;
  readonly group: string;
}

/** A row of vacmAccessTable. */
export interface AccessEntry {
  readonly group: string;
  readonly contextPrefix: string;
  readonly isPrefix: boolean;
  readonly model: number;
  readonly level: SecurityLevel;
  readonly read: string;
  readonly write: string;
  readonly notify: string;
}

/** A row of vacmViewTreeFamilyTable. */
export interface ViewFamily extends Family {
  readonly view: string;
}

/** The active rows. */
export interface VacmTables {
  readonly memberships: readonly Membership[];
  readonly entries: readonly AccessEntry[];
  readonly families: readonly ViewFamily[];
}

/** A missing view is RFC 3415's noGroupName, noAccessEntry or noSuchView: nothing is allowed. */
export interface Rights {
  readonly read?: View | undefined;
  readonly write?: View | undefined;
  readonly notify?: View | undefined;
}

const NO_RIGHTS: Rights = {};

export class Vacm {
  readonly #tables: VacmTables;
  readonly #views = new Map<string, View | undefined>();

  constructor(tables: VacmTables) {
    this.#tables = tables;
  }

  /** It searches the tables, so keep the result for as long as this object holds. */
  rightsOf(model: number, securityName: string, level: SecurityLevel, context: string): Rights {
    const { memberships, entries } = this.#tables;
    const group = memberships.find((row) => row.model === model && row.securityName === securityName)?.group;
    const [entry] = entries
      .filter((row) => row.group === group && holdsFor(row, model, level, context))
      .sort(byPreference);
    if (!entry) return NO_RIGHTS;
    return { read: this.#view(entry.read), write: this.#view(entry.write), notify: this.#view(entry.notify) };
  }

  #view(name: string): View | undefined {
    if (!this.#views.has(name)) {
      const families = this.#tables.families.filter(({ view }) => view === name);
      this.#views.set(name, families.length > 0 ? compileView(families) : undefined);
    }
    return this.#views.get(name);
  }
}

function holdsFor(entry: AccessEntry, model: number, level: SecurityLevel, context: string): boolean {
  return (
    (entry.isPrefix ? context.startsWith(entry.contextPrefix) : context === entry.contextPrefix) &&
    (entry.model === model || entry.model === SECURITY_MODELS.any) &&
    isLevelAtLeast(level, entry.level)
  );
}

/** RFC 3415 §4, vacmAccessTable: the request's own model, then the longest prefix, then the highest level. */
function byPreference(a: AccessEntry, b: AccessEntry): number {
  return (
    b.model - a.model ||
    b.contextPrefix.length - a.contextPrefix.length ||
    SECURITY_LEVELS.indexOf(b.level) - SECURITY_LEVELS.indexOf(a.level)
  );
}
