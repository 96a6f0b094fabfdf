export const SECURITY = {
  // RFC 3584
  "SNMP-COMMUNITY-MIB": `
SMIv2 SNMPv2-SMI SNMPv2-TC SNMP-FRAMEWORK-MIB SNMP-TARGET-MIB

snmpModules.18 snmpCommunityMIB module 200308060000Z
  1 snmpCommunityMIBObjects
    1 snmpCommunityTable table
      1 snmpCommunityEntry row *snmpCommunityIndex
        1 snmpCommunityIndex na SnmpAdminString; size 1..32
        2 snmpCommunityName rc OCTETS
        3 snmpCommunitySecurityName rc SnmpAdminString; size 1..32
        4 snmpCommunityContextEngineID rc SnmpEngineID
        5 snmpCommunityContextName rc SnmpAdminString; size 0..32; default ""
        6 snmpCommunityTransportTag rc SnmpTagValue; default ""
        7 snmpCommunityStorageType rc StorageType
        8 snmpCommunityStatus rc RowStatus
    2 snmpTargetAddrExtTable table
      1 snmpTargetAddrExtEntry augments snmpTargetAddrEntry
        1 snmpTargetAddrTMask rc OCTETS; size 0..255; default ""
        2 snmpTargetAddrMMS rc Integer32; range 0 484..2147483647; default 484
    3 snmpTrapAddress an IpAddress
    4 snmpTrapCommunity an OCTETS
  2 snmpCommunityMIBConformance
    1 snmpCommunityMIBCompliances
      1 snmpCommunityMIBCompliance compliance
      2 snmpProxyTrapForwardCompliance compliance
      3 snmpCommunityMIBFullCompliance compliance
    2 snmpCommunityMIBGroups
      1 snmpCommunityTableGroup group snmpCommunityName snmpCommunitySecurityName
        | snmpCommunityContextEngineID snmpCommunityContextName snmpCommunityTransportTag
        | snmpCommunityStorageType snmpCommunityStatus snmpTargetAddrTMask snmpTargetAddrMMS
      3 snmpProxyTrapForwardGroup group snmpTrapAddress snmpTrapCommunity
`,

  // RFC 3414
  "SNMP-USER-BASED-SM-MIB": `
SMIv2 SNMPv2-SMI SNMPv2-TC SNMP-FRAMEWORK-MIB

convention KeyChange OCTETS

snmpAuthProtocols.1 usmNoAuthProtocol identity
snmpAuthProtocols.2 usmHMACMD5AuthProtocol identity
snmpAuthProtocols.3 usmHMACSHAAuthProtocol identity
snmpModules.15 snmpUsmMIB module 200210160000Z
  1 usmMIBObjects
    1 usmStats
      1 usmStatsUnsupportedSecLevels ro Counter32
      2 usmStatsNotInTimeWindows ro Counter32
      3 usmStatsUnknownUserNames ro Counter32
      4 usmStatsUnknownEngineIDs ro Counter32
      5 usmStatsWrongDigests ro Counter32
      6 usmStatsDecryptionErrors ro Counter32
    2 usmUser
      1 usmUserSpinLock rw TestAndIncr
      2 usmUserTable table
        1 usmUserEntry row usmUserEngineID usmUserName
          1 usmUserEngineID na SnmpEngineID
          2 usmUserName na SnmpAdminString; size 1..32
          3 usmUserSecurityName ro SnmpAdminString
          4 usmUserCloneFrom rc RowPointer
          5 usmUserAuthProtocol rc AutonomousType; default usmNoAuthProtocol
          6 usmUserAuthKeyChange rc KeyChange; default ""
          7 usmUserOwnAuthKeyChange rc KeyChange; default ""
          8 usmUserPrivProtocol rc AutonomousType; default usmNoPrivProtocol
          9 usmUserPrivKeyChange rc KeyChange; default ""
          10 usmUserOwnPrivKeyChange rc KeyChange; default ""
          11 usmUserPublic rc OCTETS; size 0..32; default ""
          12 usmUserStorageType rc StorageType; default nonVolatile
          13 usmUserStatus rc RowStatus
  2 usmMIBConformance
    1 usmMIBCompliances
      1 usmMIBCompliance compliance
    2 usmMIBGroups
      1 usmMIBBasicGroup group usmStatsUnsupportedSecLevels usmStatsNotInTimeWindows
        | usmStatsUnknownUserNames usmStatsUnknownEngineIDs usmStatsWrongDigests usmStatsDecryptionErrors
        | usmUserSpinLock usmUserSecurityName usmUserCloneFrom usmUserAuthProtocol usmUserAuthKeyChange
        | usmUserOwnAuthKeyChange usmUserPrivProtocol usmUserPrivKeyChange usmUserOwnPrivKeyChange
        | usmUserPublic usmUserStorageType usmUserStatus
snmpPrivProtocols.1 usmNoPrivProtocol identity
snmpPrivProtocols.2 usmDESPrivProtocol identity
`,

  // RFC 3826
  "SNMP-USM-AES-MIB": `
SMIv2 SNMPv2-SMI SNMP-FRAMEWORK-MIB

snmpModules.20 snmpUsmAesMIB module 200406140000Z
snmpPrivProtocols.4 usmAesCfb128Protocol identity
`,

  // RFC 7860
  "SNMP-USM-HMAC-SHA2-MIB": `
SMIv2 SNMPv2-SMI SNMP-FRAMEWORK-MIB

mib-2.235 snmpUsmHmacSha2MIB module 201604180000Z
snmpAuthProtocols.4 usmHMAC128SHA224AuthProtocol identity
snmpAuthProtocols.5 usmHMAC192SHA256AuthProtocol identity
snmpAuthProtocols.6 usmHMAC256SHA384AuthProtocol identity
snmpAuthProtocols.7 usmHMAC384SHA512AuthProtocol identity
`,

  // RFC 3415
  "SNMP-VIEW-BASED-ACM-MIB": `
SMIv2 SNMPv2-SMI SNMPv2-TC SNMP-FRAMEWORK-MIB

snmpModules.16 snmpVacmMIB module 200210160000Z
  1 vacmMIBObjects
    1 vacmContextTable table
      1 vacmContextEntry row vacmContextName
        1 vacmContextName ro SnmpAdminString; size 0..32
    2 vacmSecurityToGroupTable table
      1 vacmSecurityToGroupEntry row vacmSecurityModel vacmSecurityName
        1 vacmSecurityModel na SnmpSecurityModel; range 1..2147483647
        2 vacmSecurityName na SnmpAdminString; size 1..32
        3 vacmGroupName rc SnmpAdminString; size 1..32
        4 vacmSecurityToGroupStorageType rc StorageType; default nonVolatile
        5 vacmSecurityToGroupStatus rc RowStatus
    4 vacmAccessTable table
      1 vacmAccessEntry row vacmGroupName vacmAccessContextPrefix vacmAccessSecurityModel
        | vacmAccessSecurityLevel
        1 vacmAccessContextPrefix na SnmpAdminString; size 0..32
        2 vacmAccessSecurityModel na SnmpSecurityModel
        3 vacmAccessSecurityLevel na SnmpSecurityLevel
        4 vacmAccessContextMatch rc INTEGER; labels exact prefix; default exact
        5 vacmAccessReadViewName rc SnmpAdminString; size 0..32; default ""
        6 vacmAccessWriteViewName rc SnmpAdminString; size 0..32; default ""
        7 vacmAccessNotifyViewName rc SnmpAdminString; size 0..32; default ""
        8 vacmAccessStorageType rc StorageType; default nonVolatile
        9 vacmAccessStatus rc RowStatus
    5 vacmMIBViews
      1 vacmViewSpinLock rw TestAndIncr
      2 vacmViewTreeFamilyTable table
        1 vacmViewTreeFamilyEntry row vacmViewTreeFamilyViewName vacmViewTreeFamilySubtree
          1 vacmViewTreeFamilyViewName na SnmpAdminString; size 1..32
          2 vacmViewTreeFamilySubtree na OID
          3 vacmViewTreeFamilyMask rc OCTETS; size 0..16; default ""
          4 vacmViewTreeFamilyType rc INTEGER; labels included excluded; default included
          5 vacmViewTreeFamilyStorageType rc StorageType; default nonVolatile
          6 vacmViewTreeFamilyStatus rc RowStatus
  2 vacmMIBConformance
    1 vacmMIBCompliances
      1 vacmMIBCompliance compliance
    2 vacmMIBGroups
      1 vacmBasicGroup group vacmContextName vacmGroupName vacmSecurityToGroupStorageType
        | vacmSecurityToGroupStatus vacmAccessContextMatch vacmAccessReadViewName vacmAccessWriteViewName
        | vacmAccessNotifyViewName vacmAccessStorageType vacmAccessStatus vacmViewSpinLock
        | vacmViewTreeFamilyMask vacmViewTreeFamilyType vacmViewTreeFamilyStorageType
        | vacmViewTreeFamilyStatus
`,
};
