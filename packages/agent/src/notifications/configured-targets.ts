// Turns the options into rows of the standard tables: for each target an address, parameters and perhaps
// a filter profile, all under its name; and a row of snmpNotifyTable for each notify name.
import type { SecurityLevel, SnmpVersion } from "@mibkit/ber-codec";
import { parseEndpoint, resolveEndpoint, type Endpoint } from "@mibkit/transport";
import { isLevelAtLeast, securityLevelOf } from "@mibkit/usm";
import { messageOf, oneOf } from "../log.js";
import { listCommunities } from "../security/configuration.js";
import type { SecurityOptions, UserOptions } from "../security/options.js";
import { concerning } from "../security/security-error.js";
import { toFamilies, type ResolveName } from "../security/subtrees.js";
import type { NotifierOptions, TargetOptions } from "./options.js";
import { toTargetAddress } from "./target-address.js";
import { TAG_DELIMITER, VERSIONS, type TargetRows } from "./target-tables.js";

export interface ConfiguredTarget extends TargetOptions {
  readonly name: string;
  readonly notifyName: string;
  readonly type: "trap" | "inform";
  readonly version: SnmpVersion;
  readonly level: SecurityLevel;
  readonly securityName: string;
}

const TRAP_PORT = 162;
const MAX_NAME_OCTETS = 32;
export const MAX_RETRIES = 255;
export const TIMEOUT_LIMITS_MS = { min: 10, max: 3_600_000 } as const;

/** Matches every OID, and yields to every other family. */
const ANYTHING = { subtree: [0], mask: Uint8Array.of(0), included: true };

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

function communityPrincipal({ community, user, level }: TargetOptions, number: number) {
  check(
    community !== undefined && (user ?? level) === undefined,
    "v1 and v2c need a community, and take no user or level",
  );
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

/** A target whose host cannot be looked up is left out, so that a name server's trouble does not stop the agent. */
export async function toTargetRows(
  targets: readonly ConfiguredTarget[],
  resolveName: ResolveName,
  warn: (message: string) => void,
): Promise<TargetRows> {
  const rows: TargetRows = {
    snmpTargetAddrTable: [],
    snmpTargetParamsTable: [],
    snmpNotifyTable: [],
    snmpNotifyFilterProfileTable: [],
    snmpNotifyFilterTable: [],
  };
  const lookUp = ({ name, address }: ConfiguredTarget): Promise<Endpoint | undefined> =>
    resolveEndpoint(address, { port: TRAP_PORT }).catch((error: unknown) => {
      warn(`${name} gets no notifications until the next start: ${messageOf(error)}`);
      return undefined;
    });
  const endpoints = await Promise.all(targets.map(lookUp));
  for (const [position, target] of targets.entries()) {
    const endpoint = endpoints[position];
    if (endpoint) addAddress(rows, target, endpoint);
    addParameters(rows, target);
    addFilter(rows, target, resolveName);
  }
  return rows;
}

function addAddress(rows: TargetRows, target: ConfiguredTarget, endpoint: Endpoint): void {
  const { domain, address } = toTargetAddress(endpoint);
  rows.snmpTargetAddrTable.push({
    snmpTargetAddrName: target.name,
    snmpTargetAddrTDomain: domain,
    snmpTargetAddrTAddress: address,
    snmpTargetAddrTimeout: Math.ceil((target.timeoutMs ?? 15_000) / 10),
    snmpTargetAddrRetryCount: target.retries ?? 3,
    snmpTargetAddrTagList: target.notifyName,
    snmpTargetAddrParams: target.name,
  });
}

function addParameters(
  rows: TargetRows,
  { name, notifyName, type, version, securityName, level }: ConfiguredTarget,
): void {
  rows.snmpNotifyTable.push({ snmpNotifyName: notifyName, snmpNotifyTag: notifyName, snmpNotifyType: type });
  rows.snmpTargetParamsTable.push({
    snmpTargetParamsName: name,
    snmpTargetParamsMPModel: VERSIONS[version].processingModel,
    snmpTargetParamsSecurityModel: VERSIONS[version].securityModel,
    snmpTargetParamsSecurityName: securityName,
    snmpTargetParamsSecurityLevel: level,
  });
}

function addFilter(rows: TargetRows, { name, filter }: ConfiguredTarget, resolveName: ResolveName): void {
  if (!filter) return;
  const families = concerning(`the filter of ${name}`, () => toFamilies(filter, resolveName));
  // An empty profile would let everything pass, where an empty `include` must let nothing.
  if (!filter.include || families.length === 0) families.push({ ...ANYTHING, included: !filter.include });
  rows.snmpNotifyFilterProfileTable.push({ snmpTargetParamsName: name, snmpNotifyFilterProfileName: name });
  for (const { subtree, mask, included } of families) {
    rows.snmpNotifyFilterTable.push({
      snmpNotifyFilterProfileName: name,
      snmpNotifyFilterSubtree: subtree,
      snmpNotifyFilterMask: mask,
      snmpNotifyFilterType: included ? "included" : "excluded",
    });
  }
}

function isName(name: string): boolean {
  return name !== "" && Buffer.byteLength(name) <= MAX_NAME_OCTETS;
}

function check(holds: boolean, problem: string): asserts holds {
  if (!holds) throw new RangeError(problem);
}

export function checkRange(
  name: string,
  value: number | undefined,
  { min, max }: { min: number; max: number },
): void {
  const fits = value === undefined || (Number.isInteger(value) && value >= min && value <= max);
  check(fits, `${name} must be a whole number from ${min} to ${max}`);
}
