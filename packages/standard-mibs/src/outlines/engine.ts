export const ENGINE = {
  // RFC 3418
  "SNMPv2-MIB": `
SMIv2 SNMPv2-SMI SNMPv2-TC

mib-2.1 system
  1 sysDescr ro DisplayString; size 0..255
  2 sysObjectID ro OID
  3 sysUpTime ro TimeTicks
  4 sysContact rw DisplayString; size 0..255
  5 sysName rw DisplayString; size 0..255
  6 sysLocation rw DisplayString; size 0..255
  7 sysServices ro INTEGER; range 0..127
  8 sysORLastChange ro TimeStamp
  9 sysORTable table
    1 sysOREntry row sysORIndex
      1 sysORIndex na INTEGER; range 1..2147483647
      2 sysORID ro OID
      3 sysORDescr ro DisplayString
      4 sysORUpTime ro TimeStamp
mib-2.11 snmp
  1 snmpInPkts ro Counter32
  2 snmpOutPkts ro Counter32; obsolete
  3 snmpInBadVersions ro Counter32
  4 snmpInBadCommunityNames ro Counter32
  5 snmpInBadCommunityUses ro Counter32
  6 snmpInASNParseErrs ro Counter32
  8 snmpInTooBigs ro Counter32; obsolete
  9 snmpInNoSuchNames ro Counter32; obsolete
  10 snmpInBadValues ro Counter32; obsolete
  11 snmpInReadOnlys ro Counter32; obsolete
  12 snmpInGenErrs ro Counter32; obsolete
  13 snmpInTotalReqVars ro Counter32; obsolete
  14 snmpInTotalSetVars ro Counter32; obsolete
  15 snmpInGetRequests ro Counter32; obsolete
  16 snmpInGetNexts ro Counter32; obsolete
  17 snmpInSetRequests ro Counter32; obsolete
  18 snmpInGetResponses ro Counter32; obsolete
  19 snmpInTraps ro Counter32; obsolete
  20 snmpOutTooBigs ro Counter32; obsolete
  21 snmpOutNoSuchNames ro Counter32; obsolete
  22 snmpOutBadValues ro Counter32; obsolete
  24 snmpOutGenErrs ro Counter32; obsolete
  25 snmpOutGetRequests ro Counter32; obsolete
  26 snmpOutGetNexts ro Counter32; obsolete
  27 snmpOutSetRequests ro Counter32; obsolete
  28 snmpOutGetResponses ro Counter32; obsolete
  29 snmpOutTraps ro Counter32; obsolete
  30 snmpEnableAuthenTraps rw INTEGER; labels enabled disabled
  31 snmpSilentDrops ro Counter32
  32 snmpProxyDrops ro Counter32
snmpModules.1 snmpMIB module 200210160000Z
  1 snmpMIBObjects
    4 snmpTrap
      1 snmpTrapOID an OID
      3 snmpTrapEnterprise an OID
    5 snmpTraps
      1 coldStart notification
      2 warmStart notification
      5 authenticationFailure notification
    6 snmpSet
      1 snmpSetSerialNo rw TestAndIncr
  2 snmpMIBConformance
    1 snmpMIBCompliances
      2 snmpBasicCompliance compliance; deprecated
      3 snmpBasicComplianceRev2 compliance
    2 snmpMIBGroups
      5 snmpSetGroup group snmpSetSerialNo
      6 systemGroup group sysDescr sysObjectID sysUpTime sysContact sysName sysLocation sysServices
        | sysORLastChange sysORID sysORUpTime sysORDescr
      7 snmpBasicNotificationsGroup notifications coldStart authenticationFailure
      8 snmpGroup group snmpInPkts snmpInBadVersions snmpInASNParseErrs snmpSilentDrops snmpProxyDrops
        | snmpEnableAuthenTraps
      9 snmpCommunityGroup group snmpInBadCommunityNames snmpInBadCommunityUses
      10 snmpObsoleteGroup group snmpOutPkts snmpInTooBigs snmpInNoSuchNames snmpInBadValues snmpInReadOnlys
        | snmpInGenErrs snmpInTotalReqVars snmpInTotalSetVars snmpInGetRequests snmpInGetNexts
        | snmpInSetRequests snmpInGetResponses snmpInTraps snmpOutTooBigs snmpOutNoSuchNames
        | snmpOutBadValues snmpOutGenErrs snmpOutGetRequests snmpOutGetNexts snmpOutSetRequests
        | snmpOutGetResponses snmpOutTraps; obsolete
      11 snmpWarmStartNotificationGroup notifications warmStart
      12 snmpNotificationGroup group snmpTrapOID snmpTrapEnterprise
`,

  // RFC 3411
  "SNMP-FRAMEWORK-MIB": `
SMIv2 SNMPv2-SMI SNMPv2-TC

convention SnmpEngineID OCTETS; size 5..32
convention SnmpSecurityModel INTEGER; range 0..2147483647
convention SnmpMessageProcessingModel INTEGER; range 0..2147483647
convention SnmpSecurityLevel INTEGER; labels noAuthNoPriv authNoPriv authPriv
convention SnmpAdminString OCTETS; size 0..255; hint 255t

snmpModules.10 snmpFrameworkMIB module 200210140000Z
  1 snmpFrameworkAdmin
    1 snmpAuthProtocols identity
    2 snmpPrivProtocols identity
  2 snmpFrameworkMIBObjects
    1 snmpEngine
      1 snmpEngineID ro SnmpEngineID
      2 snmpEngineBoots ro INTEGER; range 1..2147483647
      3 snmpEngineTime ro INTEGER; range 0..2147483647; units seconds
      4 snmpEngineMaxMessageSize ro INTEGER; range 484..2147483647
  3 snmpFrameworkMIBConformance
    1 snmpFrameworkMIBCompliances
      1 snmpFrameworkMIBCompliance compliance
    2 snmpFrameworkMIBGroups
      1 snmpEngineGroup group snmpEngineID snmpEngineBoots snmpEngineTime snmpEngineMaxMessageSize
`,

  // RFC 3412
  "SNMP-MPD-MIB": `
SMIv2 SNMPv2-SMI

snmpModules.11 snmpMPDMIB module 200210140000Z
  1 snmpMPDAdmin
  2 snmpMPDMIBObjects
    1 snmpMPDStats
      1 snmpUnknownSecurityModels ro Counter32
      2 snmpInvalidMsgs ro Counter32
      3 snmpUnknownPDUHandlers ro Counter32
  3 snmpMPDMIBConformance
    1 snmpMPDMIBCompliances
      1 snmpMPDCompliance compliance
    2 snmpMPDMIBGroups
      1 snmpMPDGroup group snmpUnknownSecurityModels snmpInvalidMsgs snmpUnknownPDUHandlers
`,

  // RFC 3413
  "SNMP-TARGET-MIB": `
SMIv2 SNMPv2-SMI SNMPv2-TC SNMP-FRAMEWORK-MIB

convention SnmpTagValue OCTETS; size 0..255; hint 255t
convention SnmpTagList OCTETS; size 0..255; hint 255t

snmpModules.12 snmpTargetMIB module 200210140000Z
  1 snmpTargetObjects
    1 snmpTargetSpinLock rw TestAndIncr
    2 snmpTargetAddrTable table
      1 snmpTargetAddrEntry row *snmpTargetAddrName
        1 snmpTargetAddrName na SnmpAdminString; size 1..32
        2 snmpTargetAddrTDomain rc TDomain
        3 snmpTargetAddrTAddress rc TAddress
        4 snmpTargetAddrTimeout rc TimeInterval; default 1500
        5 snmpTargetAddrRetryCount rc Integer32; range 0..255; default 3
        6 snmpTargetAddrTagList rc SnmpTagList; default ""
        7 snmpTargetAddrParams rc SnmpAdminString; size 1..32
        8 snmpTargetAddrStorageType rc StorageType; default nonVolatile
        9 snmpTargetAddrRowStatus rc RowStatus
    3 snmpTargetParamsTable table
      1 snmpTargetParamsEntry row *snmpTargetParamsName
        1 snmpTargetParamsName na SnmpAdminString; size 1..32
        2 snmpTargetParamsMPModel rc SnmpMessageProcessingModel
        3 snmpTargetParamsSecurityModel rc SnmpSecurityModel; range 1..2147483647
        4 snmpTargetParamsSecurityName rc SnmpAdminString
        5 snmpTargetParamsSecurityLevel rc SnmpSecurityLevel
        6 snmpTargetParamsStorageType rc StorageType; default nonVolatile
        7 snmpTargetParamsRowStatus rc RowStatus
    4 snmpUnavailableContexts ro Counter32
    5 snmpUnknownContexts ro Counter32
  3 snmpTargetConformance
    1 snmpTargetCompliances
      1 snmpTargetCommandResponderCompliance compliance
    2 snmpTargetGroups
      1 snmpTargetBasicGroup group snmpTargetSpinLock snmpTargetAddrTDomain snmpTargetAddrTAddress
        | snmpTargetAddrTagList snmpTargetAddrParams snmpTargetAddrStorageType snmpTargetAddrRowStatus
        | snmpTargetParamsMPModel snmpTargetParamsSecurityModel snmpTargetParamsSecurityName
        | snmpTargetParamsSecurityLevel snmpTargetParamsStorageType snmpTargetParamsRowStatus
      2 snmpTargetResponseGroup group snmpTargetAddrTimeout snmpTargetAddrRetryCount
      3 snmpTargetCommandResponderGroup group snmpUnavailableContexts snmpUnknownContexts
`,

  // RFC 3413
  "SNMP-NOTIFICATION-MIB": `
SMIv2 SNMPv2-SMI SNMPv2-TC SNMP-FRAMEWORK-MIB SNMP-TARGET-MIB

snmpModules.13 snmpNotificationMIB module 200210140000Z
  1 snmpNotifyObjects
    1 snmpNotifyTable table
      1 snmpNotifyEntry row *snmpNotifyName
        1 snmpNotifyName na SnmpAdminString; size 1..32
        2 snmpNotifyTag rc SnmpTagValue; default ""
        3 snmpNotifyType rc INTEGER; labels trap inform; default trap
        4 snmpNotifyStorageType rc StorageType; default nonVolatile
        5 snmpNotifyRowStatus rc RowStatus
    2 snmpNotifyFilterProfileTable table
      1 snmpNotifyFilterProfileEntry row *snmpTargetParamsName
        1 snmpNotifyFilterProfileName rc SnmpAdminString; size 1..32
        2 snmpNotifyFilterProfileStorType rc StorageType; default nonVolatile
        3 snmpNotifyFilterProfileRowStatus rc RowStatus
    3 snmpNotifyFilterTable table
      1 snmpNotifyFilterEntry row snmpNotifyFilterProfileName *snmpNotifyFilterSubtree
        1 snmpNotifyFilterSubtree na OID
        2 snmpNotifyFilterMask rc OCTETS; size 0..16; default ""
        3 snmpNotifyFilterType rc INTEGER; labels included excluded; default included
        4 snmpNotifyFilterStorageType rc StorageType; default nonVolatile
        5 snmpNotifyFilterRowStatus rc RowStatus
  3 snmpNotifyConformance
    1 snmpNotifyCompliances
      1 snmpNotifyBasicCompliance compliance
      2 snmpNotifyBasicFiltersCompliance compliance
      3 snmpNotifyFullCompliance compliance
    2 snmpNotifyGroups
      1 snmpNotifyGroup group snmpNotifyTag snmpNotifyType snmpNotifyStorageType snmpNotifyRowStatus
      2 snmpNotifyFilterGroup group snmpNotifyFilterProfileName snmpNotifyFilterProfileStorType
        | snmpNotifyFilterProfileRowStatus snmpNotifyFilterMask snmpNotifyFilterType
        | snmpNotifyFilterStorageType snmpNotifyFilterRowStatus
`,
};
