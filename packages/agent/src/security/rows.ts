// The rows of the security tables, as the table machinery gives and takes them.
import type { SecurityLevel } from "@mibkit/ber-codec";
import type { Oid } from "@mibkit/oid";

export type UserRow = {
  usmUserEngineID: Uint8Array;
  usmUserName: string;
  usmUserSecurityName?: string;
  /** Stored once the user has keys; it reads as zeroDotZero. */
  usmUserCloneFrom?: Oid;
  usmUserAuthProtocol: Oid;
  /** What is stored is the localised key itself; it reads as empty. So for the privacy key. */
  usmUserAuthKeyChange: Uint8Array;
  usmUserOwnAuthKeyChange?: Uint8Array;
  usmUserPrivProtocol: Oid;
  usmUserPrivKeyChange: Uint8Array;
  usmUserOwnPrivKeyChange?: Uint8Array;
  usmUserStatus?: string;
};

export type CommunityRow = {
  snmpCommunityIndex: string;
  snmpCommunityName: Uint8Array;
  snmpCommunitySecurityName: string;
  snmpCommunityContextEngineID: Uint8Array;
  snmpCommunityContextName: string;
  snmpCommunityTransportTag: string;
  snmpCommunityStatus?: string;
};

export type MembershipRow = {
  vacmSecurityModel: number;
  vacmSecurityName: string;
  vacmGroupName: string;
  vacmSecurityToGroupStatus?: string;
};

export type AccessRow = {
  vacmGroupName: string;
  vacmAccessContextPrefix: string;
  vacmAccessSecurityModel: number;
  vacmAccessSecurityLevel: SecurityLevel;
  vacmAccessContextMatch: "exact" | "prefix";
  vacmAccessReadViewName: string;
  vacmAccessWriteViewName: string;
  vacmAccessNotifyViewName: string;
  vacmAccessStatus?: string;
};

export type FamilyRow = {
  vacmViewTreeFamilyViewName: string;
  vacmViewTreeFamilySubtree: Oid;
  vacmViewTreeFamilyMask: Uint8Array;
  vacmViewTreeFamilyType: "included" | "excluded";
  vacmViewTreeFamilyStatus?: string;
};

export type TargetAddressRow = {
  snmpTargetAddrName: string;
  snmpTargetAddrTDomain: Oid;
  snmpTargetAddrTAddress: Uint8Array;
  snmpTargetAddrTagList: string;
  snmpTargetAddrRowStatus: string;
};

export type TargetAddressExtensionRow = {
  snmpTargetAddrName: string;
  snmpTargetAddrTMask: Uint8Array;
  snmpTargetAddrMMS: number;
};

/** By the name of their table. */
export type SecurityRows = {
  usmUserTable: UserRow[];
  snmpCommunityTable: CommunityRow[];
  vacmSecurityToGroupTable: MembershipRow[];
  vacmAccessTable: AccessRow[];
  vacmViewTreeFamilyTable: FamilyRow[];
};

export function emptyRows(): SecurityRows {
  return {
    usmUserTable: [],
    snmpCommunityTable: [],
    vacmSecurityToGroupTable: [],
    vacmAccessTable: [],
    vacmViewTreeFamilyTable: [],
  };
}
