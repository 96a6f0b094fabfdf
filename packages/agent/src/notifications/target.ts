import type { SecurityLevel, SnmpVersion } from "@mibkit/ber-codec";
import type { Oid } from "@mibkit/oid";
import type { Endpoint } from "@mibkit/transport";
import type { AgentCore } from "../core.js";
import { familyMatcher } from "../security/view-families.js";
import { hasTag } from "../tag-list.js";
import { fromTargetAddress } from "./target-address.js";
import { readMessageSizes, TARGET_TABLES, VERSIONS, type TargetRows } from "./target-tables.js";

/** A management target, as one row of snmpNotifyTable selects it (RFC 3413 §5). */
export interface Target {
  readonly name: string;
  readonly notifyName: string;
  readonly type: "trap" | "inform";
  readonly endpoint: Endpoint;
  readonly version: SnmpVersion;
  readonly securityModel: number;
  readonly securityName: string;
  readonly securityLevel: SecurityLevel;
  readonly timeoutMs: number;
  readonly retries: number;
  /** The longest message that it takes, where that is known. */
  readonly maxSize: number | undefined;
  /** Whether its filter profile includes an OID; undefined where the profile does not say. */
  readonly filter: ((oid: Oid) => boolean | undefined) | undefined;
}

const VERSION_NAMES = Object.keys(VERSIONS) as SnmpVersion[];

export async function readTargets(core: AgentCore): Promise<Target[]> {
  const { values } = core.contexts.default.instrumentation;
  return selectTargets(...(await Promise.all([TARGET_TABLES.readActive(values), readMessageSizes(core)])));
}

/** An address that two rows of snmpNotifyTable select is a target twice, as for a trap and an inform. */
function selectTargets(rows: TargetRows, maxSizes: ReadonlyMap<string, number>): Target[] {
  return rows.snmpNotifyTable.flatMap((notify) =>
    rows.snmpTargetAddrTable
      .filter((address) => hasTag(address.snmpTargetAddrTagList, notify.snmpNotifyTag))
      .flatMap((address) => toTarget(notify, address, rows, maxSizes.get(address.snmpTargetAddrName)) ?? []),
  );
}

function toTarget(
  notify: TargetRows["snmpNotifyTable"][number],
  address: TargetRows["snmpTargetAddrTable"][number],
  rows: TargetRows,
  maxSize: number | undefined,
): Target | undefined {
  const parameters = rows.snmpTargetParamsTable.find(
    (row) => row.snmpTargetParamsName === address.snmpTargetAddrParams,
  );
  const version = VERSION_NAMES.find(
    (name) => VERSIONS[name].processingModel === parameters?.snmpTargetParamsMPModel,
  );
  const endpoint = fromTargetAddress(address.snmpTargetAddrTDomain, address.snmpTargetAddrTAddress);
  if (!parameters || !version || !endpoint) return undefined;
  return {
    name: address.snmpTargetAddrName,
    notifyName: notify.snmpNotifyName,
    // RFC 3584 §4.2.3: SNMPv1 has no inform, so it gets a trap.
    type: version === "v1" ? "trap" : notify.snmpNotifyType,
    endpoint,
    version,
    securityModel: parameters.snmpTargetParamsSecurityModel,
    securityName: parameters.snmpTargetParamsSecurityName,
    securityLevel: parameters.snmpTargetParamsSecurityLevel,
    timeoutMs: 10 * address.snmpTargetAddrTimeout,
    retries: address.snmpTargetAddrRetryCount,
    maxSize,
    filter: filterOf(parameters.snmpTargetParamsName, rows),
  };
}

/** RFC 3413 §6: without a profile, or with an empty one, nothing is filtered. */
function filterOf(parametersName: string, rows: TargetRows): Target["filter"] {
  const profile = rows.snmpNotifyFilterProfileTable.find(
    (row) => row.snmpTargetParamsName === parametersName,
  );
  const families = rows.snmpNotifyFilterTable
    .filter((row) => row.snmpNotifyFilterProfileName === profile?.snmpNotifyFilterProfileName)
    .map((row) => ({
      subtree: row.snmpNotifyFilterSubtree,
      mask: row.snmpNotifyFilterMask,
      included: row.snmpNotifyFilterType === "included",
    }));
  return families.length > 0 ? familyMatcher(families) : undefined;
}
