// Turns the options into rows of the standard tables. A short form (`access`) becomes a group of its
// own, named as the user or as the community's securityName.
import { createHash } from "node:crypto";
import type { SecurityLevel } from "@mibkit/ber-codec";
import { equalBytes } from "@mibkit/oid";
import { encodeName, isLevelAtLeast, localizeUser, MIN_PASSWORD_LENGTH, SECURITY_LEVELS } from "@mibkit/usm";
import { checkUser, securityLevelOf, toEngineId } from "@mibkit/usm";
import { MAX_NAME_OCTETS, oneOf } from "../checks.js";
import { BUILT_IN_VIEWS } from "./built-in-views.js";
import { MAX_COMMUNITY_LENGTH } from "./communities.js";
import { parseNetwork, type Network } from "./networks.js";
import type {
  AccessRule,
  CommunityOptions,
  Grant,
  SecurityModel,
  SecurityOptions,
  UserOptions,
} from "./options.js";
import { emptyRows, type SecurityRows } from "./rows.js";
import { concerning, SecurityError } from "./security-error.js";
import { toFamilies, type ResolveName } from "./subtrees.js";
import { toUserRow } from "./user-table.js";
import { SECURITY_MODELS } from "./vacm.js";

export interface SecurityConfiguration {
  readonly rows: SecurityRows;
  /** By snmpCommunityIndex. No SET can lift these limits, nor the next. */
  readonly sources: Map<string, readonly Network[]>;
  /** By user, where the options name one. */
  readonly levels: Map<string, SecurityLevel>;
}

export type ListedCommunity = CommunityOptions & { readonly community: string };

/** Throws a SecurityError that names the community, user, group or view at fault. */
export function configure(
  options: SecurityOptions,
  engineId: Uint8Array,
  resolve: ResolveName,
): SecurityConfiguration {
  const builder = new RowBuilder(options, engineId);
  builder.addViews(resolve);
  for (const [group, rules] of Object.entries(options.groups ?? {})) {
    concerning(`group ${JSON.stringify(group)}`, () =>
      [rules].flat().forEach((rule) => builder.addRule(group, rule)),
    );
  }
  for (const [position, community] of listCommunities(options.communities).entries()) {
    concerning(`community ${position + 1}`, () => builder.addCommunity(community));
  }
  for (const user of options.users ?? []) {
    checkUser(user);
    concerning(`user ${JSON.stringify(user.name)}`, () => builder.addUser(user));
  }
  return builder;
}

/** The communities in their list form, to which more can be added. */
export function listCommunities(communities: SecurityOptions["communities"] = []): ListedCommunity[] {
  if (Symbol.iterator in communities) return [...communities];
  return Object.entries(communities).map(([community, given]) =>
    typeof given === "string" ? { community, access: given } : { ...given, community },
  );
}

/** The first entry whose sources fit decides, so none after one without `sources` is ever asked. */
export function unusedCommunityWarnings(communities: SecurityOptions["communities"]): string[] {
  const deciding = new Map<string, number>();
  return listCommunities(communities).flatMap(({ community, access, sources }, i) => {
    if (access === "notify") return [];
    const earlier = deciding.get(community);
    if (earlier)
      return `community ${i + 1} is never used: community ${earlier} is the same, and holds for every source`;
    if (!sources) deciding.set(community, i + 1);
    return [];
  });
}

class RowBuilder implements SecurityConfiguration {
  readonly rows = emptyRows();
  readonly sources = new Map<string, readonly Network[]>();
  readonly levels = new Map<string, SecurityLevel>();
  readonly #views;

  constructor(
    private readonly options: SecurityOptions,
    private readonly engineId: Uint8Array,
  ) {
    this.#views = { ...BUILT_IN_VIEWS, ...options.views };
  }

  addViews(resolve: ResolveName): void {
    for (const [name, view] of Object.entries(this.#views)) {
      const families = concerning(`view ${JSON.stringify(name)}`, () => {
        checkName(name, 1);
        // The short forms rest on these two.
        if ((name === "standard" || name === "none") && view !== BUILT_IN_VIEWS[name]) {
          throw new SecurityError("it is built in; choose another name");
        }
        return toFamilies(view, resolve);
      });
      for (const { subtree, mask, included } of families) {
        this.rows.vacmViewTreeFamilyTable.push({
          vacmViewTreeFamilyViewName: name,
          vacmViewTreeFamilySubtree: subtree,
          vacmViewTreeFamilyMask: mask,
          vacmViewTreeFamilyType: included ? "included" : "excluded",
        });
      }
    }
  }

  addRule(group: string, rule: AccessRule): void {
    const { context, contextPrefix, model = "any", level = "noAuthNoPriv" } = rule;
    if (context !== undefined && contextPrefix !== undefined) {
      throw new SecurityError("a rule has either a context or a contextPrefix, not both");
    }
    this.rows.vacmAccessTable.push({
      vacmGroupName: checkName(group, 1),
      vacmAccessContextPrefix: checkName(contextPrefix ?? context ?? "", 0),
      vacmAccessSecurityModel: SECURITY_MODELS[oneOf("model", ["any", "v1", "v2c", "usm"], model)],
      vacmAccessSecurityLevel: oneOf("level", SECURITY_LEVELS, level),
      vacmAccessContextMatch: contextPrefix === undefined ? "exact" : "prefix",
      vacmAccessReadViewName: this.#viewName(rule.read),
      vacmAccessWriteViewName: this.#viewName(rule.write),
      vacmAccessNotifyViewName: this.#viewName(rule.notify),
    });
  }

  addCommunity(options: ListedCommunity): void {
    const { context = "", versions = ["v1", "v2c"] } = options;
    const octets = encodeName(options.community);
    if (octets.length === 0 || octets.length > MAX_COMMUNITY_LENGTH) {
      throw new SecurityError(`a community has 1 to ${MAX_COMMUNITY_LENGTH} octets`);
    }
    const index = this.#communityIndex(octets);
    const securityName = checkName(options.name ?? nameAfterRights({ ...options, context, versions }), 1);
    this.rows.snmpCommunityTable.push({
      snmpCommunityIndex: index,
      snmpCommunityName: octets,
      snmpCommunitySecurityName: securityName,
      snmpCommunityContextEngineID: this.engineId,
      snmpCommunityContextName: checkName(context, 0),
      snmpCommunityTransportTag: "",
    });
    // A community that is only for notifications must not stand in the way of a later row for requests.
    const sources = options.access === "notify" ? [] : options.sources?.map(parseNetwork);
    if (sources) this.sources.set(index, sources);
    for (const version of versions) {
      this.#grant(securityName, options, { model: oneOf("version", ["v1", "v2c"], version), context });
    }
  }

  addUser(user: UserOptions): void {
    if ([user.auth, user.priv].some((secret) => secret && "password" in secret && isShort(secret.password))) {
      throw new SecurityError(`a password has at least ${MIN_PASSWORD_LENGTH} characters`);
    }
    const highest = securityLevelOf(user);
    const level = oneOf("level", SECURITY_LEVELS, user.level ?? highest);
    if (!isLevelAtLeast(highest, level))
      throw new SecurityError(`the keys allow ${highest}, and not ${level}`);
    const engineId = user.engineId === undefined ? this.engineId : toEngineId(user.engineId);
    if (user.level && equalBytes(engineId, this.engineId)) this.levels.set(user.name, level);
    this.rows.usmUserTable.push(toUserRow(localizeUser(user, engineId), engineId));
    this.#grant(user.name, user, { model: "usm", contextPrefix: "", level });
  }

  #grant(
    securityName: string,
    { access, view, group }: Grant,
    scope: AccessRule & { model: SecurityModel },
  ): void {
    if (group !== undefined && (access ?? view) !== undefined) {
      throw new SecurityError("give either a group, or access with a view");
    }
    if (group !== undefined && !this.#isGroup(group))
      throw new SecurityError(`no group is named ${JSON.stringify(group)}`);
    if (view !== undefined && !access) throw new SecurityError("a view needs access: read or write");
    if (access) this.#addOwnGroup(securityName, access, view ?? "standard", scope);
    else if (group === undefined) return;
    this.rows.vacmSecurityToGroupTable.push({
      vacmSecurityModel: SECURITY_MODELS[scope.model],
      vacmSecurityName: securityName,
      vacmGroupName: group ?? securityName,
    });
  }

  #addOwnGroup(name: string, access: NonNullable<Grant["access"]>, view: string, scope: AccessRule): void {
    oneOf("access", ["notify", "read", "write"], access);
    if (this.#isGroup(name))
      throw new SecurityError("access makes a group of this name, and there is one already");
    // With `none` a SET is noAccess, as managers expect; without a view it would be authorizationError.
    const rights = access === "notify" ? {} : { read: view, write: access === "write" ? view : "none" };
    this.addRule(name, { ...scope, ...rights, notify: view });
  }

  /** Rows for one community keep their order, and a row keeps its index when other communities come or go. */
  #communityIndex(community: Uint8Array): string {
    const earlier = this.rows.snmpCommunityTable.filter((row) =>
      equalBytes(row.snmpCommunityName, community),
    );
    return `community-${shortDigest(community)}-${String(earlier.length).padStart(4, "0")}`;
  }

  #isGroup(name: string): boolean {
    return Object.hasOwn(this.options.groups ?? {}, name);
  }

  #viewName(name: string | undefined): string {
    if (name === undefined || Object.hasOwn(this.#views, name)) return name ?? "";
    throw new SecurityError(`no view is named ${JSON.stringify(name)}`);
  }
}

function isShort(password: string): boolean {
  return encodeName(password).length < MIN_PASSWORD_LENGTH;
}

/** The access tables and the log show this name, so nothing in it may help to guess the community. */
function nameAfterRights({ access, view, group, context, versions }: CommunityOptions): string {
  return `community-${shortDigest(JSON.stringify([access, view, group, context, versions]))}`;
}

function shortDigest(data: Uint8Array | string): string {
  return createHash("sha256").update(data).digest("hex").slice(0, 12);
}

function checkName(name: string, least: number): string {
  const { length } = encodeName(name);
  if (length >= least && length <= MAX_NAME_OCTETS) return name;
  throw new SecurityError(`the name ${JSON.stringify(name)} must have ${least} to ${MAX_NAME_OCTETS} octets`);
}
