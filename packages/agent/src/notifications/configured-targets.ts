// Checks the targets in the options, and fills in their defaults.
import type { SecurityLevel, SnmpVersion } from "@mibkit/ber-codec";
import { parseEndpoint } from "@mibkit/transport";
import { isLevelAtLeast, securityLevelOf } from "@mibkit/usm";
import { checkRange, MAX_NAME_OCTETS, oneOf } from "../checks.js";
import { messageOf } from "../log.js";
import { MAX_COMMUNITY_LENGTH } from "../security/communities.js";
import { listCommunities } from "../security/configuration.js";
import type { SecurityOptions, UserOptions } from "../security/options.js";
import { TAG_DELIMITER } from "../tag-list.js";
import type { NotifierOptions, TargetOptions } from "./options.js";

export interface ConfiguredTarget extends TargetOptions {
  readonly name: string;
  readonly notifyName: string;
  readonly type: "trap" | "inform";
  readonly version: SnmpVersion;
  readonly level: SecurityLevel;
  readonly securityName: string;
}

export const TRAP_PORT = 162;
export const MAX_RETRIES = 255;
export const TIMEOUT_LIMITS_MS = { min: 10, max: 3_600_000 } as const;

/** Reads `COMMUNITY@HOST:PORT`. Its errors quote nothing, since any part may be the community. */
export function parseTrapTarget(text: string): TargetOptions {
  const at = text.lastIndexOf("@");
  const target = { community: text.slice(0, at), address: text.slice(at + 1) };
  try {
    if (at > 0 && parseEndpoint(target.address, { port: TRAP_PORT }).port > 0) return target;
  } catch {
    // Refused below.
  }
  throw new SyntaxError("a trap target is COMMUNITY@HOST:PORT");
}

/** Fills in the defaults. Throws a RangeError that names the target at fault. */
export function configureTargets({
  trapTargets = [],
  users = [],
}: NotifierOptions & SecurityOptions): ConfiguredTarget[] {
  const targets: ConfiguredTarget[] = [];
  for (const [position, given] of trapTargets.entries()) {
    try {
      targets.push(
        configureTarget(typeof given === "string" ? parseTrapTarget(given) : given, targets, users),
      );
    } catch (cause) {
      throw new RangeError(`trap target ${position + 1}: ${messageOf(cause)}`, { cause });
    }
  }
  return targets;
}

export function configureTarget(
  target: TargetOptions,
  earlier: readonly ConfiguredTarget[],
  users: readonly UserOptions[],
): ConfiguredTarget {
  const type = oneOf("type", ["trap", "inform"], target.type ?? "trap");
  const version = oneOf(
    "version",
    ["v1", "v2c", "v3"],
    target.version ?? (target.user === undefined ? "v2c" : "v3"),
  );
  const { name = `target${earlier.length + 1}`, notifyName = type } = target;
  check(version !== "v1" || type === "trap", "SNMPv1 has no informs");
  check([name, notifyName].every(isName), `a name has 1 to ${MAX_NAME_OCTETS} octets`);
  check(!TAG_DELIMITER.test(notifyName), "a notifyName has no white space");
  check(!earlier.some((other) => other.name === name), `another target is named ${JSON.stringify(name)}`);
  check(
    !earlier.some((other) => other.notifyName === notifyName && other.type !== type),
    `the notifyName ${JSON.stringify(notifyName)} cannot stand for both traps and informs`,
  );
  check(parseEndpoint(target.address, { port: TRAP_PORT }).port > 0, "the port cannot be 0");
  checkRange("retries", target.retries, { min: 0, max: MAX_RETRIES });
  checkRange("timeoutMs", target.timeoutMs, TIMEOUT_LIMITS_MS);
  const principal =
    version === "v3" ? userPrincipal(target, users) : communityPrincipal(target, earlier.length + 1);
  return { ...target, name, notifyName, type, version, ...principal };
}

function communityPrincipal({ community, user, level, context = "" }: TargetOptions, number: number) {
  check(
    community !== undefined && (user ?? level) === undefined,
    "v1 and v2c need a community, and take no user or level",
  );
  const length = Buffer.byteLength(community);
  check(length > 0 && length <= MAX_COMMUNITY_LENGTH, `a community has 1 to ${MAX_COMMUNITY_LENGTH} octets`);
  check(context === "" || isName(context), `a context has at most ${MAX_NAME_OCTETS} octets`);
  return { securityName: `trap-target-${number}`, level: "noAuthNoPriv" } as const;
}

function userPrincipal(
  { user: name, level, community, view, context }: TargetOptions,
  users: readonly UserOptions[],
) {
  check(
    name !== undefined && (community ?? view ?? context) === undefined,
    "v3 needs a user, and takes no community, view or context",
  );
  const user = users.find((each) => each.name === name);
  check(user !== undefined, `no user is named ${JSON.stringify(name)}`);
  check(
    (user.access ?? user.group) !== undefined,
    `the user ${JSON.stringify(name)} has no rights: give them the access "notify"`,
  );
  const highest = securityLevelOf(user);
  const lowest = user.level ?? highest;
  const fits = !level || (isLevelAtLeast(highest, level) && isLevelAtLeast(level, lowest));
  check(fits, `the user ${JSON.stringify(name)} has no access at that level`);
  return { securityName: name, level: level ?? highest };
}

/** Adds the targets' communities, each with a notify view and no other right. */
export function withTargetCommunities<Options extends SecurityOptions>(
  options: Options,
  targets: readonly ConfiguredTarget[],
): Options {
  const added = targets.flatMap(({ community, securityName: name, view, context }) =>
    community === undefined ? [] : [{ community, name, view, context, access: "notify" } as const],
  );
  return { ...options, communities: [...listCommunities(options.communities), ...added] };
}

function isName(name: string): boolean {
  return name !== "" && Buffer.byteLength(name) <= MAX_NAME_OCTETS;
}

function check(holds: boolean, problem: string): asserts holds {
  if (!holds) throw new RangeError(problem);
}
