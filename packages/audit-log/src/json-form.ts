import type { Pdu } from "@mibkit/ber-codec";
import { formatValue, qualify } from "@mibkit/mib";
import {
  formatHex,
  formatOid,
  isValue,
  toSafeJson,
  type Oid,
  type PduValue,
  type Value,
  type Varbind,
} from "@mibkit/oid";
import { pduOf, tagOf, type AuditedMessage, type AuditEntry } from "./entry.js";
import { escapeName, NO_NAMES, textOf, type Names } from "./names.js";

/** An entry as one line of JSON, with its line end. */
export function formatEntryAsJson(entry: AuditEntry, names: Names = NO_NAMES): string {
  return `${toSafeJson(describeEntry(entry, names))}\n`;
}

function describeEntry(entry: AuditEntry, names: Names): object {
  if (entry.kind === "gap") return { time: entry.time, tag: "gap", dropped: entry.dropped };
  const { time, direction, peer, message } = entry;
  const pdu = pduOf(message);
  return {
    time,
    tag: tagOf(pdu),
    direction,
    ...peer,
    version: message.version,
    ...describeSender(message),
    pdu: pdu.type,
    ...describeFields(pdu),
    varbinds: pdu.varbinds.map((varbind) => describeVarbind(varbind, names)),
  };
}

function describeSender(message: AuditedMessage): object {
  const text = (octets: Uint8Array): string => textOf(octets) ?? escapeName(octets);
  if (message.version !== "v3") return { community: text(message.community) };
  return {
    securityLevel: message.securityLevel,
    engineId: formatHex(message.security.engineId),
    user: text(message.security.userName),
    context: text(message.scopedPdu.contextName),
  };
}

function describeFields(pdu: Pdu): object {
  if (pdu.type === "trapV1") {
    const { agentAddress, genericTrap, specificTrap, timestamp } = pdu;
    return { enterprise: formatOid(pdu.enterprise), agentAddress, genericTrap, specificTrap, timestamp };
  }
  const { requestId } = pdu;
  return pdu.type === "getBulk"
    ? { requestId, nonRepeaters: pdu.nonRepeaters, maxRepetitions: pdu.maxRepetitions }
    : { requestId, errorStatus: pdu.errorStatus, errorIndex: pdu.errorIndex };
}

function describeVarbind({ oid, value }: Varbind<PduValue>, names: Names): object {
  const described = { oid: formatOid(oid), name: nameOf(oid, names), type: value.type };
  if (value.type === "unreadable") return { ...described, value: formatHex(value.bytes), text: value.reason };
  if (!isValue(value) || value.type === "NULL") return described;
  const syntax = names.lookup(oid)?.object?.syntax;
  const named = value.type === "OBJECT IDENTIFIER" ? nameOf(value.value, names) : undefined;
  return { ...described, value: exactValue(value), text: named ?? formatValue(syntax, value) };
}

function exactValue(value: Exclude<Value, { type: "NULL" }>): string | number {
  if (value.type === "OBJECT IDENTIFIER") return formatOid(value.value);
  if (value.value instanceof Uint8Array) return formatHex(value.value);
  return typeof value.value === "bigint" ? value.value.toString() : value.value;
}

function nameOf(oid: Oid, names: Names): string | undefined {
  const place = names.lookup(oid);
  return place && [qualify(place.node), ...place.suffix].join(".");
}
