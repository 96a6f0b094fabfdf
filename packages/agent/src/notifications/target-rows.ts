// Turns the configured targets into rows of the standard tables: for each an address, parameters and perhaps
// a filter profile, all under its name; and a row of snmpNotifyTable for each notify name.
import { resolveEndpoint, type Endpoint } from "@mibkit/transport";
import { messageOf } from "../log.js";
import { concerning } from "../security/security-error.js";
import { toFamilies, type ResolveName } from "../security/subtrees.js";
import { TRAP_PORT, type ConfiguredTarget } from "./configured-targets.js";
import { toTargetAddress } from "./target-address.js";
import { VERSIONS, type TargetRows } from "./target-tables.js";

/** Matches every OID, and yields to every other family. */
const ANYTHING = { subtree: [0], mask: Uint8Array.of(0), included: true };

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
