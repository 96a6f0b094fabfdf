import type { CommonPdu, Pdu } from "@mibkit/ber-codec";

/** Named as their objects in SNMPv2-MIB, SNMP-MPD-MIB and SNMP-TARGET-MIB, but for the last two. */
export function createCounters() {
  return {
    snmpInPkts: 0,
    snmpOutPkts: 0,
    snmpInBadVersions: 0,
    snmpInBadCommunityNames: 0,
    snmpInBadCommunityUses: 0,
    snmpInASNParseErrs: 0,
    snmpInTooBigs: 0,
    snmpInNoSuchNames: 0,
    snmpInBadValues: 0,
    snmpInReadOnlys: 0,
    snmpInGenErrs: 0,
    snmpInTotalReqVars: 0,
    snmpInTotalSetVars: 0,
    snmpInGetRequests: 0,
    snmpInGetNexts: 0,
    snmpInSetRequests: 0,
    snmpInGetResponses: 0,
    snmpInTraps: 0,
    snmpOutTooBigs: 0,
    snmpOutNoSuchNames: 0,
    snmpOutBadValues: 0,
    snmpOutGenErrs: 0,
    snmpOutGetRequests: 0,
    snmpOutGetNexts: 0,
    snmpOutSetRequests: 0,
    snmpOutGetResponses: 0,
    snmpOutTraps: 0,
    snmpSilentDrops: 0,
    snmpProxyDrops: 0,
    snmpUnknownSecurityModels: 0,
    snmpInvalidMsgs: 0,
    snmpUnknownPDUHandlers: 0,
    snmpUnavailableContexts: 0,
    snmpUnknownContexts: 0,
    /** Answered with authorizationError. */
    requestsDenied: 0,
    /** Dropped because too many were in flight. */
    requestsShed: 0,
  };
}

export type Counters = ReturnType<typeof createCounters>;

/** For a PDU that has passed authentication. */
export function countReceived(counters: Counters, pdu: Pdu): void {
  if (pdu.type === "get") counters.snmpInGetRequests++;
  else if (pdu.type === "getNext") counters.snmpInGetNexts++;
  else if (pdu.type === "set") counters.snmpInSetRequests++;
  else if (pdu.type === "trap" || pdu.type === "trapV1") counters.snmpInTraps++;
  else if (pdu.type === "response") {
    counters.snmpInGetResponses++;
    if (pdu.errorStatus === "tooBig") counters.snmpInTooBigs++;
    else if (pdu.errorStatus === "noSuchName") counters.snmpInNoSuchNames++;
    else if (pdu.errorStatus === "badValue") counters.snmpInBadValues++;
    else if (pdu.errorStatus === "readOnly") counters.snmpInReadOnlys++;
    else if (pdu.errorStatus === "genErr") counters.snmpInGenErrs++;
  }
}

export function countResponse(counters: Counters, request: Pdu, { errorStatus, varbinds }: CommonPdu): void {
  counters.snmpOutPkts++;
  counters.snmpOutGetResponses++;
  if (errorStatus === "noError") {
    if (request.type === "set") counters.snmpInTotalSetVars += varbinds.length;
    else counters.snmpInTotalReqVars += varbinds.length;
  } else if (errorStatus === "tooBig") counters.snmpOutTooBigs++;
  else if (errorStatus === "noSuchName") counters.snmpOutNoSuchNames++;
  else if (errorStatus === "badValue") counters.snmpOutBadValues++;
  else if (errorStatus === "genErr") counters.snmpOutGenErrs++;
}
