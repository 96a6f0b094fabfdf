const SMI_V1 = `
SMIv1

type ObjectName OID
type NetworkAddress [IpAddress]
type IpAddress [IpAddress]
type Counter [Counter32]
type Gauge [Gauge32]
type TimeTicks [TimeTicks]
type Opaque [Opaque]

1.3 org
  6 dod
    1 internet
      1 directory
      2 mgmt
      3 experimental
      4 private
        1 enterprises
`;

export const SMI = {
  // RFC 2578
  "SNMPv2-SMI": `
SMIv2

type ExtUTCTime OCTETS; size 11 13
type ObjectName OID
type NotificationName OID
type Integer32 INTEGER
type IpAddress [IpAddress]
type Counter32 [Counter32]
type Gauge32 [Gauge32]
type Unsigned32 [Gauge32]
type TimeTicks [TimeTicks]
type Opaque [Opaque]
type Counter64 [Counter64]

0.0 zeroDotZero identity
1.3 org
  6 dod
    1 internet
      1 directory
      2 mgmt
        1 mib-2
          10 transmission
      3 experimental
      4 private
        1 enterprises
      5 security
      6 snmpV2
        1 snmpDomains
        2 snmpProxys
        3 snmpModules
`,

  "RFC1155-SMI": SMI_V1,
  "RFC1065-SMI": SMI_V1,

  // These define only macros, which are part of the language that the parser reads.
  "SNMPv2-CONF": "SMIv2",
  "RFC-1212": "SMIv1",
  "RFC-1215": "SMIv1",
};
