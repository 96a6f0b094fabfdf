export const CONVENTIONS = {
  // RFC 2579
  "SNMPv2-TC": `
SMIv2 SNMPv2-SMI

convention DisplayString OCTETS; size 0..255; hint 255a
convention PhysAddress OCTETS; hint 1x:
convention MacAddress OCTETS; size 6; hint 1x:
convention TruthValue INTEGER; labels true false
convention TestAndIncr INTEGER; range 0..2147483647
convention AutonomousType OID
convention InstancePointer OID; obsolete
convention VariablePointer OID
convention RowPointer OID
convention RowStatus INTEGER; labels active notInService notReady createAndGo createAndWait destroy
convention TimeStamp TimeTicks
convention TimeInterval INTEGER; range 0..2147483647
convention DateAndTime OCTETS; size 8 11; hint 2d-1d-1d,1d:1d:1d.1d,1a1d:1d
convention StorageType INTEGER; labels other volatile nonVolatile permanent readOnly
convention TDomain OID
convention TAddress OCTETS; size 1..255
`,

  // RFC 2856
  "HCNUM-TC": `
SMIv2 SNMPv2-SMI

convention CounterBasedGauge64 Counter64
convention ZeroBasedCounter64 Counter64

mib-2.78 hcnumTC module 200006080000Z
`,

  // RFC 4001
  "INET-ADDRESS-MIB": `
SMIv2 SNMPv2-SMI SNMPv2-TC

convention InetAddressType INTEGER; labels unknown=0 ipv4 ipv6 ipv4z ipv6z dns=16
convention InetAddress OCTETS; size 0..255
convention InetAddressIPv4 OCTETS; size 4; hint 1d.1d.1d.1d
convention InetAddressIPv6 OCTETS; size 16; hint 2x:2x:2x:2x:2x:2x:2x:2x
convention InetAddressIPv4z OCTETS; size 8; hint 1d.1d.1d.1d%4d
convention InetAddressIPv6z OCTETS; size 20; hint 2x:2x:2x:2x:2x:2x:2x:2x%4d
convention InetAddressDNS OCTETS; size 1..255; hint 255a
convention InetAddressPrefixLength Unsigned32; range 0..2040; hint d
convention InetPortNumber Unsigned32; range 0..65535; hint d
convention InetAutonomousSystemNumber Unsigned32; hint d
convention InetScopeType INTEGER; labels interfaceLocal linkLocal subnetLocal adminLocal siteLocal
  | organizationLocal=8 global=14
convention InetZoneIndex Unsigned32; hint d
convention InetVersion INTEGER; labels unknown=0 ipv4 ipv6

mib-2.76 inetAddressMIB module 200502040000Z
`,

  // RFC 3419
  "TRANSPORT-ADDRESS-MIB": `
SMIv2 SNMPv2-SMI SNMPv2-TC

convention TransportDomain OID
convention TransportAddressType INTEGER; labels unknown=0 udpIpv4 udpIpv6 udpIpv4z udpIpv6z tcpIpv4 tcpIpv6
  | tcpIpv4z tcpIpv6z sctpIpv4 sctpIpv6 sctpIpv4z sctpIpv6z local udpDns tcpDns sctpDns
convention TransportAddress OCTETS; size 0..255
convention TransportAddressIPv4 OCTETS; size 6; hint 1d.1d.1d.1d:2d
convention TransportAddressIPv6 OCTETS; size 18; hint 0a[2x:2x:2x:2x:2x:2x:2x:2x]0a:2d
convention TransportAddressIPv4z OCTETS; size 10; hint 1d.1d.1d.1d%4d:2d
convention TransportAddressIPv6z OCTETS; size 22; hint 0a[2x:2x:2x:2x:2x:2x:2x:2x%4d]0a:2d
convention TransportAddressLocal OCTETS; size 1..255; hint 1a
convention TransportAddressDns OCTETS; size 1..255; hint 1a

mib-2.100 transportAddressMIB module 200211010000Z
  1 transportDomains
    1 transportDomainUdpIpv4 identity
    2 transportDomainUdpIpv6 identity
    3 transportDomainUdpIpv4z identity
    4 transportDomainUdpIpv6z identity
    5 transportDomainTcpIpv4 identity
    6 transportDomainTcpIpv6 identity
    7 transportDomainTcpIpv4z identity
    8 transportDomainTcpIpv6z identity
    9 transportDomainSctpIpv4 identity
    10 transportDomainSctpIpv6 identity
    11 transportDomainSctpIpv4z identity
    12 transportDomainSctpIpv6z identity
    13 transportDomainLocal identity
    14 transportDomainUdpDns identity
    15 transportDomainTcpDns identity
    16 transportDomainSctpDns identity
`,

  // RFC 3417
  "SNMPv2-TM": `
SMIv2 SNMPv2-SMI SNMPv2-TC

convention SnmpUDPAddress OCTETS; size 6; hint 1d.1d.1d.1d/2d
convention SnmpOSIAddress OCTETS; size 1 4..85; hint *1x:/1x:
convention SnmpNBPAddress OCTETS; size 3..99
convention SnmpIPXAddress OCTETS; size 12; hint 4x.1x:1x:1x:1x:1x:1x.2d

snmpDomains.1 snmpUDPDomain identity
snmpDomains.2 snmpCLNSDomain identity
snmpDomains.3 snmpCONSDomain identity
snmpDomains.4 snmpDDPDomain identity
snmpDomains.5 snmpIPXDomain identity
snmpModules.19 snmpv2tm module 200210160000Z
snmpProxys.1 rfc1157Proxy
  1 rfc1157Domain identity; deprecated
`,
};
