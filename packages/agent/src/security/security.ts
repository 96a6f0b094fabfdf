import type { View } from "@mibkit/agent-core";
import type { SecurityLevel } from "@mibkit/ber-codec";
import { equalBytes, formatHex, isWithin } from "@mibkit/oid";
import type { Endpoint } from "@mibkit/transport";
import { MAX_ENGINE_BOOTS, userDirectory } from "@mibkit/usm";
import type { FindUser, LocalEngine, LocalizedUser } from "@mibkit/usm";
import type { AgentCore } from "../core.js";
import { messageOf } from "../log.js";
import { withStandardNames } from "../standard-names.js";
import { configure, unusedCommunityWarnings, type SecurityConfiguration } from "./configuration.js";
import { startEngine } from "./engine-state.js";
import type { SecurityOptions, UserOptions } from "./options.js";
import { Policy, userIndex } from "./policy.js";
import { emptyRows } from "./rows.js";
import { SecurityError } from "./security-error.js";
import { readActiveAddresses, SECURITY_TABLES, SECURITY_SUBTREE } from "./tables.js";
import { serveAddressExtensions, serveSecurityTables } from "./tables.js";
import { SECURITY_MODELS } from "./vacm.js";
import { weakProtocolWarnings } from "./weak-protocols.js";

/** The agent's engine, and who may do what: the configuration together with the live tables. */
export class Security {
  /** Replaced whenever a table changes, so ask for it anew for each message. */
  policy: Policy;
  readonly #core: AgentCore;
  readonly #configuration: SecurityConfiguration;
  /** Configured users whose secrets can be localised to any engine. */
  readonly #portableUsers: FindUser;
  readonly #denyAll: Policy;
  #hasTargetAddresses = false;
  #stopWatching: (() => void) | undefined;
  #reloads = 0;
  #restoring = 0;

  private constructor(
    readonly engine: LocalEngine,
    options: SecurityOptions,
    core: AgentCore,
  ) {
    this.#core = core;
    this.#configuration = configure(options, engine.id, withStandardNames(core.registry));
    this.#portableUsers = userDirectory((options.users ?? []).filter((user) => !hasLocalizedKey(user)));
    this.policy = this.#denyAll = new Policy(emptyRows(), [], this.#configuration, engine.id);
  }

  /** Resolves once the engine's boots are on disk and the tables hold the configuration. */
  static async start(options: SecurityOptions, core: AgentCore): Promise<Security> {
    const { engineId, users = [] } = options;
    const keyed = users.find((user) => hasLocalizedKey(user) && user.engineId === undefined);
    if (keyed && engineId === undefined && core.stateDir === undefined) {
      throw new SecurityError(
        `user ${JSON.stringify(keyed.name)}: a localised key needs the engineId that it was made for`,
      );
    }
    const engine = await startEngine({ engineId, stateDir: core.stateDir });
    const security = new Security(engine, options, core);
    await serveSecurityTables(core, engine.id, (index) => security.policy.userAt(index));
    const warnings = [
      ...users.flatMap(weakProtocolWarnings),
      ...unusedCommunityWarnings(options.communities),
    ];
    for (const warning of new Set(warnings)) core.logs.security.warn(warning);
    if (engine.boots === MAX_ENGINE_BOOTS)
      core.logs.security.error("the engine's boots have run out; it needs a new ID");
    await SECURITY_TABLES.apply(core, security.#configuration.rows);
    await security.#reload();
    security.#watchTables();
    return security;
  }

  /** A backup may hold users who have since left the configuration; they must not get in even for a moment. */
  async guardRestore(restore: () => Promise<void>): Promise<void> {
    this.#restoring++;
    try {
      await restore()
        .then(() => this.#warnOfForeignUsers())
        .finally(() => SECURITY_TABLES.apply(this.#core, this.#configuration.rows));
    } finally {
      this.#restoring--;
    }
    await this.#reload();
  }

  /** Lets communities' transport tags select rows of snmpTargetAddrTable, once that table is served. */
  async useTargetAddresses(): Promise<void> {
    await serveAddressExtensions(this.#core);
    this.#hasTargetAddresses = true;
    await this.#reload();
  }

  /** What may be sent in this name; `model` is an SnmpSecurityModel. Undefined allows nothing. */
  notifyView(
    model: number,
    securityName: string,
    level: SecurityLevel,
    contextName: string,
  ): View | undefined {
    const user = model === SECURITY_MODELS.usm ? this.policy.localUser(securityName) : undefined;
    if (user && !this.policy.isLevelAllowed(user, level)) return undefined;
    return this.policy.vacm.rightsOf(model, securityName, level, contextName).notify;
  }

  communityFor(securityName: string, contextName: string, to: Endpoint): Uint8Array | undefined {
    return this.policy.communities.communityFor(securityName, contextName, to);
  }

  /** A user's keys for this engine, as traps need them, or for the receiver of an inform. */
  keysFor(userName: string, engineId: Uint8Array): LocalizedUser | undefined {
    const stored = this.policy.userAt(userIndex(userName, engineId));
    return (
      stored ?? (equalBytes(engineId, this.engine.id) ? undefined : this.#portableUsers(userName, engineId))
    );
  }

  close(): void {
    this.#stopWatching?.();
  }

  /** Stored keys are localised, so they are of no use under another engine ID. */
  async #warnOfForeignUsers(): Promise<void> {
    const { usmUserTable } = await SECURITY_TABLES.readActive(
      this.#core.contexts.default.instrumentation.values,
    );
    const engineIds = usmUserTable.map(({ usmUserEngineID }) => usmUserEngineID);
    if (!engineIds[0] || engineIds.some((id) => equalBytes(id, this.engine.id))) return;
    this.#core.logs.security.warn(
      `the backup's users belong to the engine ${formatHex(engineIds[0])}, so only the configured users and passwords hold here; for the others, start with that engineId and restore again`,
    );
  }

  #watchTables(): void {
    this.#stopWatching = this.#core.stores.local.watch((changes) => {
      if (!changes.some(({ oid }) => isWithin(oid, SECURITY_SUBTREE))) return;
      this.#reload().catch((error: unknown) => {
        this.policy = this.#denyAll;
        this.#core.logs.security.error(
          `the security tables cannot be read, so nobody has access: ${messageOf(error)}`,
        );
      });
    });
  }

  /** With a store that reads at once, as ours do, this ends before the next message is taken. */
  async #reload(): Promise<void> {
    if (this.#restoring > 0) return;
    const reload = ++this.#reloads;
    const { values } = this.#core.contexts.default.instrumentation;
    const [rows, addresses] = await Promise.all([
      SECURITY_TABLES.readActive(values),
      this.#hasTargetAddresses ? readActiveAddresses(values) : [],
    ]);
    if (reload !== this.#reloads) return;
    this.policy = new Policy(rows, addresses, this.#configuration, this.engine.id);
    const counts = `${rows.usmUserTable.length} users and ${rows.snmpCommunityTable.length} communities`;
    this.#core.logs.security.debug(`the tables now hold ${counts}`);
  }
}

function hasLocalizedKey({ auth, priv }: UserOptions): boolean {
  return [auth, priv].some((secret) => secret && "key" in secret);
}
