// SNMP-TARGET-MIB and SNMP-NOTIFICATION-MIB as live tables in the local store (RFC 3413 §4).
import { StatusError, type RowChange, type UntypedImplementation } from "@mibkit/agent-core";
import type { SecurityLevel } from "@mibkit/ber-codec";
import { isWithin, subtreeRange, type Oid } from "@mibkit/oid";
import { standardMib } from "@mibkit/standard-mibs";
import { decodeName } from "@mibkit/usm";
import { serveBuiltIn, type AgentCore } from "../core.js";
import { LiveTables } from "../security/live-tables.js";
import { SECURITY_MODELS } from "../security/vacm.js";
import { TAG_DELIMITER } from "../tag-list.js";
import { fromTargetAddress, isKnownDomain } from "./target-address.js";

/** By the name of their table. */
export type TargetRows = {
  snmpTargetAddrTable: {
    snmpTargetAddrName: string;
    snmpTargetAddrTDomain: Oid;
    snmpTargetAddrTAddress: Uint8Array;
    snmpTargetAddrTimeout: number;
    snmpTargetAddrRetryCount: number;
    snmpTargetAddrTagList: string;
    snmpTargetAddrParams: string;
  }[];
  snmpTargetParamsTable: {
    snmpTargetParamsName: string;
    snmpTargetParamsMPModel: number;
    snmpTargetParamsSecurityModel: number;
    snmpTargetParamsSecurityName: string;
    snmpTargetParamsSecurityLevel: SecurityLevel;
  }[];
  snmpNotifyTable: { snmpNotifyName: string; snmpNotifyTag: string; snmpNotifyType: "trap" | "inform" }[];
  snmpNotifyFilterProfileTable: { snmpTargetParamsName: string; snmpNotifyFilterProfileName: string }[];
  snmpNotifyFilterTable: {
    snmpNotifyFilterProfileName: string;
    snmpNotifyFilterSubtree: Oid;
    snmpNotifyFilterMask: Uint8Array;
    snmpNotifyFilterType: "included" | "excluded";
  }[];
};

const TARGET = "SNMP-TARGET-MIB";
const NOTIFICATION = "SNMP-NOTIFICATION-MIB";
const SNMP_TARGET_ADDR_MMS = [1, 3, 6, 1, 6, 3, 18, 1, 2, 1, 2];

export const TARGET_TABLES = new LiveTables<TargetRows>({
  snmpTargetAddrTable: { module: TARGET, status: "snmpTargetAddrRowStatus" },
  snmpTargetParamsTable: { module: TARGET, status: "snmpTargetParamsRowStatus" },
  snmpNotifyTable: { module: NOTIFICATION, status: "snmpNotifyRowStatus" },
  snmpNotifyFilterProfileTable: { module: NOTIFICATION, status: "snmpNotifyFilterProfileRowStatus" },
  snmpNotifyFilterTable: { module: NOTIFICATION, status: "snmpNotifyFilterRowStatus" },
});

/** The values of SnmpMessageProcessingModel (RFC 3411 §5), and the security model that each needs. */
export const VERSIONS = {
  v1: { processingModel: 0, securityModel: SECURITY_MODELS.v1 },
  v2c: { processingModel: 1, securityModel: SECURITY_MODELS.v2c },
  v3: { processingModel: 3, securityModel: SECURITY_MODELS.usm },
} as const;

export async function serveTargetTables(core: AgentCore): Promise<void> {
  const target: UntypedImplementation = {
    snmpTargetAddrTable: { check: checkAddress },
    snmpTargetParamsTable: { check: checkParameters },
  };
  await serveBuiltIn(core, standardMib(TARGET), target, {
    only: ["snmpTargetSpinLock", ...Object.keys(target)],
  }).ready;
  await serveBuiltIn(core, standardMib(NOTIFICATION), { snmpNotifyTable: { check: checkNotify } }).ready;
}

/** Calls back after each commit that changes one of the tables. Returns the way to stop. */
export function watchTargetRows(core: AgentCore, listener: () => void): () => void {
  const subtrees = [oidOf("snmpTargetMIB"), oidOf("snmpNotificationMIB"), SNMP_TARGET_ADDR_MMS];
  return core.stores.local.watch((changes) => {
    if (changes.some(({ oid }) => subtrees.some((subtree) => isWithin(oid, subtree)))) listener();
  });
}

/**
 * Each snmpTargetAddrMMS that limits notifications (RFC 3584 §5.3), by the name of its address. They are read
 * from the store, which has only those that were written: the DEFVAL of 484 tells nothing of a receiver,
 * and would cost a manager who knows only RFC 3413's tables its longer notifications.
 */
export async function readMessageSizes({ stores }: AgentCore): Promise<Map<string, number>> {
  const written = await stores.local.scan(subtreeRange(SNMP_TARGET_ADDR_MMS), Number.MAX_SAFE_INTEGER);
  const sizes = new Map<string, number>();
  for (const { oid, value } of written) {
    const name = decodeName(Uint8Array.from(oid.slice(SNMP_TARGET_ADDR_MMS.length)));
    if (value.type === "INTEGER" && value.value > 0) sizes.set(name, value.value);
  }
  return sizes;
}

type AddressRow = TargetRows["snmpTargetAddrTable"][number];

function checkAddress(change: RowChange): void {
  const { snmpTargetAddrTagList: tags, snmpTargetAddrTDomain: newDomain } =
    change.values as Partial<AddressRow>;
  if (tags && tags.split(TAG_DELIMITER).includes("")) refuse("wrongValue", "snmpTargetAddrTagList");
  if (newDomain && !isKnownDomain(newDomain)) refuse("wrongValue", "snmpTargetAddrTDomain");
  keepWhileActive(change, "snmpTargetAddrRowStatus", ["snmpTargetAddrTDomain", "snmpTargetAddrTAddress"]);
  if (change.row?.snmpTargetAddrRowStatus !== "active") return;
  const { snmpTargetAddrTDomain: domain, snmpTargetAddrTAddress: address } = change.row as AddressRow;
  if (!fromTargetAddress(domain, address)) refuse("inconsistentValue", "snmpTargetAddrTAddress");
}

function checkParameters(change: RowChange): void {
  const columns = ["MPModel", "SecurityModel", "SecurityName", "SecurityLevel"];
  keepWhileActive(
    change,
    "snmpTargetParamsRowStatus",
    columns.map((column) => `snmpTargetParams${column}`),
  );
  const { snmpTargetParamsMPModel: processingModel, snmpTargetParamsSecurityModel: securityModel } =
    change.row ?? {};
  const byProcessing = Object.values(VERSIONS).find((each) => each.processingModel === processingModel);
  const bySecurity = Object.values(VERSIONS).find((each) => each.securityModel === securityModel);
  if (processingModel !== undefined && !byProcessing) refuse("inconsistentValue", "snmpTargetParamsMPModel");
  const isActive = change.row?.snmpTargetParamsRowStatus === "active";
  if (
    (securityModel !== undefined && !bySecurity) ||
    (isActive && (byProcessing === VERSIONS.v3) !== (bySecurity === VERSIONS.v3))
  ) {
    refuse("inconsistentValue", "snmpTargetParamsSecurityModel");
  }
}

function checkNotify({ values: { snmpNotifyTag: tag } }: RowChange): void {
  if (typeof tag === "string" && TAG_DELIMITER.test(tag)) refuse("wrongValue", "snmpNotifyTag");
}

/** The DESCRIPTION of each status column lists those that cannot change in an active row. */
function keepWhileActive(
  { previous, row, values }: RowChange,
  status: string,
  columns: readonly string[],
): void {
  const written = columns.find((column) => values[column] !== undefined);
  if (written && previous?.[status] === "active" && row?.[status] === "active")
    refuse("inconsistentValue", written);
}

function refuse(status: "wrongValue" | "inconsistentValue", column: string): never {
  throw new StatusError(status, oidOf(column));
}

function oidOf(name: string): Oid {
  return [...standardMib(TARGET).nodes, ...standardMib(NOTIFICATION).nodes].find(
    (node) => node.name === name,
  )!.oid;
}
