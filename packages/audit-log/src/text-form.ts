import type { Pdu, TrapV1Pdu } from "@mibkit/ber-codec";
import { escapeControls, formatHex, type Oid, type PduValue, type Varbind } from "@mibkit/oid";
import { pduOf, tagOf, type AuditedMessage, type AuditEntry, type AuditPeer } from "./entry.js";
import { formatAtom, formatBits, formatList, formatString } from "./erlang-text.js";
import { escapeName, NO_NAMES, type Names } from "./names.js";

const VERSIONS = { v1: "'version-1'", v2c: "'version-2'", v3: "'version-3'" } as const;

const PDU_TITLES = {
  get: "Get request,",
  getNext: "Get-Next request,",
  getBulk: "Get-Bulk request,",
  set: "Set request,",
  response: "Response,",
  trap: "v2 Trap,",
  inform: "Inform Request",
  report: "Report",
} as const;

/**
 * An entry as Erlang/OTP's `snmp:log_to_txt` prints it, ended by a TAB. Where OTP would pass a
 * control character on, this escapes it, so no sender can end a line or an item.
 */
export function formatEntry(entry: AuditEntry, names: Names = NO_NAMES): string {
  const time = `[${formatTime(entry.time)}]`;
  if (entry.kind === "gap") return `** ${entry.dropped} messages were dropped before ${time}\n\n\t`;
  const { message, peer } = entry;
  const pdu = pduOf(message);
  const lines = [
    `${tagOf(pdu)} ${formatPeer(peer)} - ${formatSender(message)} ${time} ${VERSIONS[message.version]}`,
    ...(message.version === "v3" ? [`Context: "${escapeName(message.scopedPdu.contextName)}"`] : []),
    ...pduHeading(pdu, names),
    ...pdu.varbinds.map((varbind) => formatVarbind(varbind, names)),
  ];
  return `${lines.map(escapeControls).join("\n")}\n\n\t`;
}

function formatPeer({ host, port }: AuditPeer): string {
  return host.includes(":") ? `[${host}]:${port}` : `${host}:${port}`;
}

function formatSender(message: AuditedMessage): string {
  if (message.version !== "v3") return escapeName(message.community) || '""';
  const { engineId, userName } = message.security;
  return `${message.securityLevel}:"${formatHex(engineId)}":"${escapeName(userName)}"`;
}

/** Local time, then UTC. */
function formatTime(time: Date): string {
  const local = new Date(time.getTime() - time.getTimezoneOffset() * 60_000);
  return `${formatUtc(local)} , ${formatUtc(time)}`;
}

function formatUtc(time: Date): string {
  const date = [time.getUTCFullYear(), time.getUTCMonth() + 1, time.getUTCDate()];
  return `${date.join("-")},${time.getUTCHours()}:${time.getUTCMinutes()}:${time.getUTCSeconds()}`;
}

function pduHeading(pdu: Pdu, names: Names): string[] {
  if (pdu.type === "trapV1") return trapV1Heading(pdu, names);
  const title = `${PDU_TITLES[pdu.type].padEnd(18)}Request Id:${pdu.requestId}`;
  if (pdu.type === "getBulk") {
    return [title, `  Non-repeaters = ${pdu.nonRepeaters}`, `  Max-repetitions = ${pdu.maxRepetitions}`];
  }
  if (pdu.errorStatus === "noError" && pdu.errorIndex === 0) return [title];
  return [
    "*!*!* An error occurred. *!*!* ",
    `Error status = ${pdu.errorStatus}, index = ${pdu.errorIndex}.`,
    title,
  ];
}

function trapV1Heading(pdu: TrapV1Pdu, names: Names): string[] {
  return [
    "v1 Trap",
    `     Generic: ${pdu.genericTrap}`,
    `  Enterprise: ${formatName(pdu.enterprise, names)}`,
    `    Specific: ${pdu.specificTrap}`,
    `  Agent addr: ${formatList(pdu.agentAddress.split("."))}`,
    `   TimeStamp: ${pdu.timestamp}`,
  ];
}

function formatVarbind({ oid, value }: Varbind<PduValue>, names: Names): string {
  return `  ${formatName(oid, names)} = ${formatTerm(value, oid, names)}`;
}

function formatName(oid: Oid, names: Names): string {
  const place = names.lookup(oid);
  return formatList(place ? [formatAtom(place.node.name), ...place.suffix] : oid);
}

function formatTerm(value: PduValue, oid: Oid, names: Names): string {
  switch (value.type) {
    case "NULL":
      return "'NULL'";
    case "noSuchObject":
    case "noSuchInstance":
    case "endOfMibView":
      return value.type;
    case "unreadable":
      return `{unreadable,${value.tag},${formatList(value.bytes)}}`;
    case "OBJECT IDENTIFIER":
      return formatName(value.value, names);
    case "IpAddress":
      return formatList(value.value.split("."));
    case "Opaque":
      return formatList(value.value);
    case "OCTET STRING": {
      const isBits = names.lookup(oid)?.object?.syntax?.bits;
      return isBits ? formatBits(value.value) : formatString(value.value);
    }
    default:
      return value.value.toString();
  }
}
