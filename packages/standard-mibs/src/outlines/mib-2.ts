export const MIB_2 = {
  // RFC 1213
  "RFC1213-MIB": `
SMIv1 RFC1155-SMI IANAifType-MIB

type DisplayString OCTETS
type PhysAddress OCTETS

mgmt.1 mib-2
  1 system
    1 sysDescr ro DisplayString; size 0..255
    2 sysObjectID ro OID
    3 sysUpTime ro TimeTicks
    4 sysContact rw DisplayString; size 0..255
    5 sysName rw DisplayString; size 0..255
    6 sysLocation rw DisplayString; size 0..255
    7 sysServices ro INTEGER; range 0..127
  2 interfaces
    1 ifNumber ro INTEGER
    2 ifTable table
      1 ifEntry row ifIndex
        1 ifIndex ro INTEGER
        2 ifDescr ro DisplayString; size 0..255
        3 ifType ro IANAifType
        4 ifMtu ro INTEGER
        5 ifSpeed ro Gauge
        6 ifPhysAddress ro PhysAddress
        7 ifAdminStatus rw INTEGER; labels up down testing
        8 ifOperStatus ro INTEGER; labels up down testing
        9 ifLastChange ro TimeTicks
        10 ifInOctets ro Counter
        11 ifInUcastPkts ro Counter
        12 ifInNUcastPkts ro Counter
        13 ifInDiscards ro Counter
        14 ifInErrors ro Counter
        15 ifInUnknownProtos ro Counter
        16 ifOutOctets ro Counter
        17 ifOutUcastPkts ro Counter
        18 ifOutNUcastPkts ro Counter
        19 ifOutDiscards ro Counter
        20 ifOutErrors ro Counter
        21 ifOutQLen ro Gauge
        22 ifSpecific ro OID
  3 at
    1 atTable table; deprecated
      1 atEntry row atIfIndex atNetAddress; deprecated
        1 atIfIndex rw INTEGER; deprecated
        2 atPhysAddress rw PhysAddress; deprecated
        3 atNetAddress rw NetworkAddress; deprecated
  4 ip
    1 ipForwarding rw INTEGER; labels forwarding not-forwarding
    2 ipDefaultTTL rw INTEGER
    3 ipInReceives ro Counter
    4 ipInHdrErrors ro Counter
    5 ipInAddrErrors ro Counter
    6 ipForwDatagrams ro Counter
    7 ipInUnknownProtos ro Counter
    8 ipInDiscards ro Counter
    9 ipInDelivers ro Counter
    10 ipOutRequests ro Counter
    11 ipOutDiscards ro Counter
    12 ipOutNoRoutes ro Counter
    13 ipReasmTimeout ro INTEGER
    14 ipReasmReqds ro Counter
    15 ipReasmOKs ro Counter
    16 ipReasmFails ro Counter
    17 ipFragOKs ro Counter
    18 ipFragFails ro Counter
    19 ipFragCreates ro Counter
    20 ipAddrTable table
      1 ipAddrEntry row ipAdEntAddr
        1 ipAdEntAddr ro IpAddress
        2 ipAdEntIfIndex ro INTEGER
        3 ipAdEntNetMask ro IpAddress
        4 ipAdEntBcastAddr ro INTEGER
        5 ipAdEntReasmMaxSize ro INTEGER; range 0..65535
    21 ipRouteTable table
      1 ipRouteEntry row ipRouteDest
        1 ipRouteDest rw IpAddress
        2 ipRouteIfIndex rw INTEGER
        3 ipRouteMetric1 rw INTEGER
        4 ipRouteMetric2 rw INTEGER
        5 ipRouteMetric3 rw INTEGER
        6 ipRouteMetric4 rw INTEGER
        7 ipRouteNextHop rw IpAddress
        8 ipRouteType rw INTEGER; labels other invalid direct indirect
        9 ipRouteProto ro INTEGER; labels other local netmgmt icmp egp ggp hello rip is-is es-is ciscoIgrp
          | bbnSpfIgp ospf bgp
        10 ipRouteAge rw INTEGER
        11 ipRouteMask rw IpAddress
        12 ipRouteMetric5 rw INTEGER
        13 ipRouteInfo ro OID
    22 ipNetToMediaTable table
      1 ipNetToMediaEntry row ipNetToMediaIfIndex ipNetToMediaNetAddress
        1 ipNetToMediaIfIndex rw INTEGER
        2 ipNetToMediaPhysAddress rw PhysAddress
        3 ipNetToMediaNetAddress rw IpAddress
        4 ipNetToMediaType rw INTEGER; labels other invalid dynamic static
    23 ipRoutingDiscards ro Counter
  5 icmp
    1 icmpInMsgs ro Counter
    2 icmpInErrors ro Counter
    3 icmpInDestUnreachs ro Counter
    4 icmpInTimeExcds ro Counter
    5 icmpInParmProbs ro Counter
    6 icmpInSrcQuenchs ro Counter
    7 icmpInRedirects ro Counter
    8 icmpInEchos ro Counter
    9 icmpInEchoReps ro Counter
    10 icmpInTimestamps ro Counter
    11 icmpInTimestampReps ro Counter
    12 icmpInAddrMasks ro Counter
    13 icmpInAddrMaskReps ro Counter
    14 icmpOutMsgs ro Counter
    15 icmpOutErrors ro Counter
    16 icmpOutDestUnreachs ro Counter
    17 icmpOutTimeExcds ro Counter
    18 icmpOutParmProbs ro Counter
    19 icmpOutSrcQuenchs ro Counter
    20 icmpOutRedirects ro Counter
    21 icmpOutEchos ro Counter
    22 icmpOutEchoReps ro Counter
    23 icmpOutTimestamps ro Counter
    24 icmpOutTimestampReps ro Counter
    25 icmpOutAddrMasks ro Counter
    26 icmpOutAddrMaskReps ro Counter
  6 tcp
    1 tcpRtoAlgorithm ro INTEGER; labels other constant rsre vanj
    2 tcpRtoMin ro INTEGER
    3 tcpRtoMax ro INTEGER
    4 tcpMaxConn ro INTEGER
    5 tcpActiveOpens ro Counter
    6 tcpPassiveOpens ro Counter
    7 tcpAttemptFails ro Counter
    8 tcpEstabResets ro Counter
    9 tcpCurrEstab ro Gauge
    10 tcpInSegs ro Counter
    11 tcpOutSegs ro Counter
    12 tcpRetransSegs ro Counter
    13 tcpConnTable table
      1 tcpConnEntry row tcpConnLocalAddress tcpConnLocalPort tcpConnRemAddress tcpConnRemPort
        1 tcpConnState rw INTEGER; labels closed listen synSent synReceived established finWait1 finWait2
          | closeWait lastAck closing timeWait deleteTCB
        2 tcpConnLocalAddress ro IpAddress
        3 tcpConnLocalPort ro INTEGER; range 0..65535
        4 tcpConnRemAddress ro IpAddress
        5 tcpConnRemPort ro INTEGER; range 0..65535
    14 tcpInErrs ro Counter
    15 tcpOutRsts ro Counter
  7 udp
    1 udpInDatagrams ro Counter
    2 udpNoPorts ro Counter
    3 udpInErrors ro Counter
    4 udpOutDatagrams ro Counter
    5 udpTable table
      1 udpEntry row udpLocalAddress udpLocalPort
        1 udpLocalAddress ro IpAddress
        2 udpLocalPort ro INTEGER; range 0..65535
  8 egp
    1 egpInMsgs ro Counter
    2 egpInErrors ro Counter
    3 egpOutMsgs ro Counter
    4 egpOutErrors ro Counter
    5 egpNeighTable table
      1 egpNeighEntry row egpNeighAddr
        1 egpNeighState ro INTEGER; labels idle acquisition down up cease
        2 egpNeighAddr ro IpAddress
        3 egpNeighAs ro INTEGER
        4 egpNeighInMsgs ro Counter
        5 egpNeighInErrs ro Counter
        6 egpNeighOutMsgs ro Counter
        7 egpNeighOutErrs ro Counter
        8 egpNeighInErrMsgs ro Counter
        9 egpNeighOutErrMsgs ro Counter
        10 egpNeighStateUps ro Counter
        11 egpNeighStateDowns ro Counter
        12 egpNeighIntervalHello ro INTEGER
        13 egpNeighIntervalPoll ro INTEGER
        14 egpNeighMode ro INTEGER; labels active passive
        15 egpNeighEventTrigger rw INTEGER; labels start stop
    6 egpAs ro INTEGER
  10 transmission
  11 snmp
    1 snmpInPkts ro Counter
    2 snmpOutPkts ro Counter
    3 snmpInBadVersions ro Counter
    4 snmpInBadCommunityNames ro Counter
    5 snmpInBadCommunityUses ro Counter
    6 snmpInASNParseErrs ro Counter
    8 snmpInTooBigs ro Counter
    9 snmpInNoSuchNames ro Counter
    10 snmpInBadValues ro Counter
    11 snmpInReadOnlys ro Counter
    12 snmpInGenErrs ro Counter
    13 snmpInTotalReqVars ro Counter
    14 snmpInTotalSetVars ro Counter
    15 snmpInGetRequests ro Counter
    16 snmpInGetNexts ro Counter
    17 snmpInSetRequests ro Counter
    18 snmpInGetResponses ro Counter
    19 snmpInTraps ro Counter
    20 snmpOutTooBigs ro Counter
    21 snmpOutNoSuchNames ro Counter
    22 snmpOutBadValues ro Counter
    24 snmpOutGenErrs ro Counter
    25 snmpOutGetRequests ro Counter
    26 snmpOutGetNexts ro Counter
    27 snmpOutSetRequests ro Counter
    28 snmpOutGetResponses ro Counter
    29 snmpOutTraps ro Counter
    30 snmpEnableAuthenTraps rw INTEGER; labels enabled disabled
`,
};
