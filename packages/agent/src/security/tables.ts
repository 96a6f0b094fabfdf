// The USM, VACM and community MIBs as live tables in the local store.
import { StatusError, type StoredValues, type TableHooks } from "@mibkit/agent-core";
import type { Oid } from "@mibkit/oid";
import { standardMib } from "@mibkit/standard-mibs";
import type { LocalizedUser } from "@mibkit/usm";
import { serveBuiltIn, type AgentCore } from "../core.js";
import { MAX_COMMUNITY_LENGTH, type CommunityTables } from "./communities.js";
import { LiveTables } from "./live-tables.js";
import type { CommunityRow, SecurityRows, TargetAddressExtensionRow, TargetAddressRow } from "./rows.js";
import { userTableHooks } from "./user-table.js";

const USM = "SNMP-USER-BASED-SM-MIB";
const VACM = "SNMP-VIEW-BASED-ACM-MIB";
const COMMUNITY = "SNMP-COMMUNITY-MIB";
const TARGET_ADDRESSES = "SNMP-TARGET-MIB::snmpTargetAddrTable";

export const SECURITY_TABLES = new LiveTables<SecurityRows>({
  usmUserTable: { module: USM, status: "usmUserStatus" },
  snmpCommunityTable: { module: COMMUNITY, status: "snmpCommunityStatus" },
  vacmSecurityToGroupTable: { module: VACM, status: "vacmSecurityToGroupStatus" },
  vacmAccessTable: { module: VACM, status: "vacmAccessStatus" },
  vacmViewTreeFamilyTable: { module: VACM, status: "vacmViewTreeFamilyStatus" },
});

/** snmpModules, where all of these tables are. */
export const SECURITY_SUBTREE: Oid = [1, 3, 6, 1, 6, 3];

export async function serveSecurityTables(
  core: AgentCore,
  engineId: Uint8Array,
  activeUser: (index: Oid) => LocalizedUser | undefined,
): Promise<void> {
  const usm = { usmUserTable: untyped(userTableHooks(activeUser)) };
  await serveBuiltIn(core, standardMib(USM), usm, { only: ["usmUserSpinLock", "usmUserTable"] }).ready;
  const contexts = () => core.contexts.all().map(({ name }) => ({ vacmContextName: name }));
  await serveBuiltIn(core, standardMib(VACM), { vacmContextTable: { rows: contexts } }).ready;
  const community = { snmpCommunityTable: untyped(communityHooks(engineId)) };
  await serveBuiltIn(core, standardMib(COMMUNITY), community, { only: ["snmpCommunityTable"] }).ready;
}

/** A built-in module has no generated types; its rows are as rows.ts describes them. */
function untyped<Row, IndexKey extends keyof Row>(hooks: TableHooks<Row, IndexKey>): TableHooks {
  return hooks as unknown as TableHooks;
}

function communityHooks(engineId: Uint8Array): TableHooks<CommunityRow, "snmpCommunityIndex"> {
  return {
    ready: (row) => row.snmpCommunityName !== undefined && row.snmpCommunitySecurityName !== undefined,
    check({ row }) {
      if ((row?.snmpCommunityName?.length ?? 0) > MAX_COMMUNITY_LENGTH) {
        throw new StatusError("wrongLength", [...SECURITY_SUBTREE, 18, 1, 1, 1, 2]);
      }
      // RFC 3584 §5.3: the default is the local engine.
      return { snmpCommunityContextEngineID: row?.snmpCommunityContextEngineID ?? engineId };
    },
  };
}

/** snmpTargetAddrExtTable, which needs the table that it augments to be served. */
export async function serveAddressExtensions(core: AgentCore): Promise<void> {
  const { values } = core.contexts.default.instrumentation;
  const hooks: TableHooks<TargetAddressExtensionRow, "snmpTargetAddrName"> = {
    async check({ index, values: { snmpTargetAddrTMask: mask } }, request) {
      if (!mask) return;
      const addressIn = (state: StoredValues) =>
        state.row<TargetAddressRow, "snmpTargetAddrName">(TARGET_ADDRESSES, index);
      const [before, after] = [await addressIn(values), await addressIn(values.within(request))];
      const staysActive = [before, after].every((row) => row?.snmpTargetAddrRowStatus === "active");
      if (staysActive || (mask.length > 0 && mask.length !== after?.snmpTargetAddrTAddress?.length)) {
        throw new StatusError("inconsistentValue", [...SECURITY_SUBTREE, 18, 1, 2, 1, 1]);
      }
    },
  };
  const implementation = { snmpTargetAddrExtTable: untyped(hooks) };
  await serveBuiltIn(core, standardMib(COMMUNITY), implementation, { only: ["snmpTargetAddrExtTable"] })
    .ready;
}

export async function readActiveAddresses(values: StoredValues): Promise<CommunityTables["addresses"]> {
  const addresses = await values.rows<TargetAddressRow>(TARGET_ADDRESSES);
  const extensions = await values.rows<TargetAddressExtensionRow>(`${COMMUNITY}::snmpTargetAddrExtTable`);
  // An augmenting table has the rows of its base, in the same order.
  return addresses
    .map((address, i) => ({ ...extensions[i], ...address }))
    .filter((address) => address.snmpTargetAddrRowStatus === "active");
}
