export const INTERFACES = {
  // RFC 2863
  "IF-MIB": `
SMIv2 SNMPv2-SMI SNMPv2-TC SNMPv2-MIB IANAifType-MIB

convention OwnerString OCTETS; size 0..255; hint 255a; deprecated
convention InterfaceIndex Integer32; range 1..2147483647; hint d
convention InterfaceIndexOrZero Integer32; range 0..2147483647; hint d

mib-2.2 interfaces
  1 ifNumber ro Integer32
  2 ifTable table
    1 ifEntry row ifIndex
      1 ifIndex ro InterfaceIndex
      2 ifDescr ro DisplayString; size 0..255
      3 ifType ro IANAifType
      4 ifMtu ro Integer32
      5 ifSpeed ro Gauge32
      6 ifPhysAddress ro PhysAddress
      7 ifAdminStatus rw INTEGER; labels up down testing
      8 ifOperStatus ro INTEGER; labels up down testing unknown dormant notPresent lowerLayerDown
      9 ifLastChange ro TimeTicks
      10 ifInOctets ro Counter32
      11 ifInUcastPkts ro Counter32
      12 ifInNUcastPkts ro Counter32; deprecated
      13 ifInDiscards ro Counter32
      14 ifInErrors ro Counter32
      15 ifInUnknownProtos ro Counter32
      16 ifOutOctets ro Counter32
      17 ifOutUcastPkts ro Counter32
      18 ifOutNUcastPkts ro Counter32; deprecated
      19 ifOutDiscards ro Counter32
      20 ifOutErrors ro Counter32
      21 ifOutQLen ro Gauge32; deprecated
      22 ifSpecific ro OID; deprecated
mib-2.31 ifMIB module 200006140000Z
  1 ifMIBObjects
    1 ifXTable table
      1 ifXEntry augments ifEntry
        1 ifName ro DisplayString
        2 ifInMulticastPkts ro Counter32
        3 ifInBroadcastPkts ro Counter32
        4 ifOutMulticastPkts ro Counter32
        5 ifOutBroadcastPkts ro Counter32
        6 ifHCInOctets ro Counter64
        7 ifHCInUcastPkts ro Counter64
        8 ifHCInMulticastPkts ro Counter64
        9 ifHCInBroadcastPkts ro Counter64
        10 ifHCOutOctets ro Counter64
        11 ifHCOutUcastPkts ro Counter64
        12 ifHCOutMulticastPkts ro Counter64
        13 ifHCOutBroadcastPkts ro Counter64
        14 ifLinkUpDownTrapEnable rw INTEGER; labels enabled disabled
        15 ifHighSpeed ro Gauge32
        16 ifPromiscuousMode rw TruthValue
        17 ifConnectorPresent ro TruthValue
        18 ifAlias rw DisplayString; size 0..64
        19 ifCounterDiscontinuityTime ro TimeStamp
    2 ifStackTable table
      1 ifStackEntry row ifStackHigherLayer ifStackLowerLayer
        1 ifStackHigherLayer na InterfaceIndexOrZero
        2 ifStackLowerLayer na InterfaceIndexOrZero
        3 ifStackStatus rc RowStatus
    3 ifTestTable table; deprecated
      1 ifTestEntry augments ifEntry; deprecated
        1 ifTestId rw TestAndIncr; deprecated
        2 ifTestStatus rw INTEGER; labels notInUse inUse; deprecated
        3 ifTestType rw AutonomousType; deprecated
        4 ifTestResult ro INTEGER; labels none success inProgress notSupported unAbleToRun aborted failed;
          | deprecated
        5 ifTestCode ro OID; deprecated
        6 ifTestOwner rw OwnerString; deprecated
    4 ifRcvAddressTable table
      1 ifRcvAddressEntry row ifIndex ifRcvAddressAddress
        1 ifRcvAddressAddress na PhysAddress
        2 ifRcvAddressStatus rc RowStatus
        3 ifRcvAddressType rc INTEGER; labels other volatile nonVolatile; default volatile
    5 ifTableLastChange ro TimeTicks
    6 ifStackLastChange ro TimeTicks
  2 ifConformance
    1 ifGroups
      1 ifGeneralGroup group ifDescr ifType ifSpeed ifPhysAddress ifAdminStatus ifOperStatus ifLastChange
        | ifLinkUpDownTrapEnable ifConnectorPresent ifHighSpeed ifName; deprecated
      2 ifFixedLengthGroup group ifInOctets ifOutOctets ifInUnknownProtos ifInErrors ifOutErrors
      3 ifHCFixedLengthGroup group ifHCInOctets ifHCOutOctets ifInOctets ifOutOctets ifInUnknownProtos
        | ifInErrors ifOutErrors
      4 ifPacketGroup group ifInOctets ifOutOctets ifInUnknownProtos ifInErrors ifOutErrors ifMtu
        | ifInUcastPkts ifInMulticastPkts ifInBroadcastPkts ifInDiscards ifOutUcastPkts ifOutMulticastPkts
        | ifOutBroadcastPkts ifOutDiscards ifPromiscuousMode
      5 ifHCPacketGroup group ifHCInOctets ifHCOutOctets ifInOctets ifOutOctets ifInUnknownProtos ifInErrors
        | ifOutErrors ifMtu ifInUcastPkts ifInMulticastPkts ifInBroadcastPkts ifInDiscards ifOutUcastPkts
        | ifOutMulticastPkts ifOutBroadcastPkts ifOutDiscards ifPromiscuousMode
      6 ifVHCPacketGroup group ifHCInUcastPkts ifHCInMulticastPkts ifHCInBroadcastPkts ifHCOutUcastPkts
        | ifHCOutMulticastPkts ifHCOutBroadcastPkts ifHCInOctets ifHCOutOctets ifInOctets ifOutOctets
        | ifInUnknownProtos ifInErrors ifOutErrors ifMtu ifInUcastPkts ifInMulticastPkts ifInBroadcastPkts
        | ifInDiscards ifOutUcastPkts ifOutMulticastPkts ifOutBroadcastPkts ifOutDiscards ifPromiscuousMode
      7 ifRcvAddressGroup group ifRcvAddressStatus ifRcvAddressType
      8 ifTestGroup group ifTestId ifTestStatus ifTestType ifTestResult ifTestCode ifTestOwner; deprecated
      9 ifStackGroup group ifStackStatus; deprecated
      10 ifGeneralInformationGroup group ifIndex ifDescr ifType ifSpeed ifPhysAddress ifAdminStatus
        | ifOperStatus ifLastChange ifLinkUpDownTrapEnable ifConnectorPresent ifHighSpeed ifName ifNumber
        | ifAlias ifTableLastChange
      11 ifStackGroup2 group ifStackStatus ifStackLastChange
      12 ifOldObjectsGroup group ifInNUcastPkts ifOutNUcastPkts ifOutQLen ifSpecific; deprecated
      13 ifCounterDiscontinuityGroup group ifCounterDiscontinuityTime
      14 linkUpDownNotificationsGroup notifications linkUp linkDown
    2 ifCompliances
      1 ifCompliance compliance; deprecated
      2 ifCompliance2 compliance; deprecated
      3 ifCompliance3 compliance
snmpTraps.3 linkDown notification ifIndex ifAdminStatus ifOperStatus
snmpTraps.4 linkUp notification ifIndex ifAdminStatus ifOperStatus
`,

  // IANA's registry of interface types
  "IANAifType-MIB": `
SMIv2 SNMPv2-SMI SNMPv2-TC

convention IANAifType INTEGER; labels other regular1822 hdh1822 ddnX25 rfc877x25 ethernetCsmacd
  | iso88023Csmacd iso88024TokenBus iso88025TokenRing iso88026Man starLan proteon10Mbit proteon80Mbit
  | hyperchannel fddi lapb sdlc ds1 e1 basicISDN primaryISDN propPointToPointSerial ppp softwareLoopback eon
  | ethernet3Mbit nsip slip ultra ds3 sip frameRelay rs232 para arcnet arcnetPlus atm miox25 sonet x25ple
  | iso88022llc localTalk smdsDxi frameRelayService v35 hssi hippi modem aal5 sonetPath sonetVT smdsIcip
  | propVirtual propMultiplexor ieee80212 fibreChannel hippiInterface frameRelayInterconnect aflane8023
  | aflane8025 cctEmul fastEther isdn v11 v36 g703at64k g703at2mb qllc fastEtherFX channel ieee80211
  | ibm370parChan escon dlsw isdns isdnu lapd ipSwitch rsrb atmLogical ds0 ds0Bundle bsc async cnr
  | iso88025Dtr eplrs arap propCnls hostPad termPad frameRelayMPI x213 adsl radsl sdsl vdsl iso88025CRFPInt
  | myrinet voiceEM voiceFXO voiceFXS voiceEncap voiceOverIp atmDxi atmFuni atmIma pppMultilinkBundle
  | ipOverCdlc ipOverClaw stackToStack virtualIpAddress mpc ipOverAtm iso88025Fiber tdlc gigabitEthernet
  | hdlc lapf v37 x25mlp x25huntGroup transpHdlc interleave fast ip docsCableMaclayer docsCableDownstream
  | docsCableUpstream a12MppSwitch tunnel coffee ces atmSubInterface l2vlan l3ipvlan l3ipxvlan
  | digitalPowerline mediaMailOverIp dtm dcn ipForward msdsl ieee1394 if-gsn dvbRccMacLayer dvbRccDownstream
  | dvbRccUpstream atmVirtual mplsTunnel srp voiceOverAtm voiceOverFrameRelay idsl compositeLink ss7SigLink
  | propWirelessP2P frForward rfc1483 usb ieee8023adLag bgppolicyaccounting frf16MfrBundle h323Gatekeeper
  | h323Proxy mpls mfSigLink hdsl2 shdsl ds1FDL pos dvbAsiIn dvbAsiOut plc nfas tr008 gr303RDT gr303IDT isup
  | propDocsWirelessMaclayer propDocsWirelessDownstream propDocsWirelessUpstream hiperlan2 propBWAp2Mp
  | sonetOverheadChannel digitalWrapperOverheadChannel aal2 radioMAC atmRadio imt mvl reachDSL frDlciEndPt
  | atmVciEndPt opticalChannel opticalTransport propAtm voiceOverCable infiniband teLink q2931 virtualTg
  | sipTg sipSig docsCableUpstreamChannel econet pon155 pon622 bridge linegroup voiceEMFGD voiceFGDEANA
  | voiceDID mpegTransport sixToFour gtp pdnEtherLoop1 pdnEtherLoop2 opticalChannelGroup homepna gfp
  | ciscoISLvlan actelisMetaLOOP fcipLink rpr qam lmp cblVectaStar docsCableMCmtsDownstream adsl2
  | macSecControlledIF macSecUncontrolledIF aviciOpticalEther atmbond voiceFGDOS mocaVersion1 ieee80216WMAN
  | adsl2plus dvbRcsMacLayer dvbTdm dvbRcsTdma x86Laps wwanPP wwanPP2 voiceEBS ifPwType ilan pip aluELP gpon
  | vdsl2 capwapDot11Profile capwapDot11Bss capwapWtpVirtualRadio bits docsCableUpstreamRfPort
  | cableDownstreamRfPort vmwareVirtualNic ieee802154 otnOdu otnOtu ifVfiType g9981 g9982 g9983 aluEpon
  | aluEponOnu aluEponPhysicalUni aluEponLogicalLink aluGponOnu aluGponPhysicalUni vmwareNicTeam
  | docsOfdmDownstream=277 docsOfdmaUpstream gfast sdci xboxWireless fastdsl docsCableScte55d1FwdOob
  | docsCableScte55d1RetOob docsCableScte55d2DsOob docsCableScte55d2UsOob docsCableNdf docsCableNdr ptm ghn
  | otnOtsi otnOtuc otnOduc otnOtsig microwaveCarrierTermination microwaveRadioLinkTerminal
convention IANAtunnelType INTEGER; labels other direct gre minimal l2tp pptp l2f udp atmp msdp sixToFour
  | sixOverFour isatap teredo ipHttps softwireMesh dsLite aplusp

mib-2.30 ianaifType module 201902140000Z
`,
};
