import type { PduValue, Varbind } from "@mibkit/oid";
import { ERROR_STATUSES, type Pdu, type TrapV1Pdu } from "./pdu.js";
import * as Tag from "./tags.js";
import { EncodeError, writeCounter64, writeHeader, writeInteger } from "./writer.js";
import { writeIpAddress, writeOctets, writeOid } from "./writer.js";

export function writePdu(out: Uint8Array, end: number, pdu: Pdu): number {
  let at = writeVarbinds(out, end, pdu.varbinds);
  if (pdu.type === "trapV1") {
    at = writeTrapV1Fields(out, at, pdu);
  } else {
    const isBulk = pdu.type === "getBulk";
    at = writeInteger(out, at, Tag.INTEGER, isBulk ? pdu.maxRepetitions : pdu.errorIndex);
    at = writeInteger(
      out,
      at,
      Tag.INTEGER,
      isBulk ? pdu.nonRepeaters : placeOf(pdu.errorStatus, ERROR_STATUSES),
    );
    at = writeInteger(out, at, Tag.INTEGER, pdu.requestId);
  }
  return writeHeader(out, at, Tag.FIRST_PDU + placeOf(pdu.type, Tag.PDU_TYPES), end);
}

function placeOf(name: string, names: readonly string[]): number {
  for (let place = 0; place < names.length; place++) {
    if (names[place] === name) return place;
  }
  throw new EncodeError(`${JSON.stringify(name)} is not one of ${names.join(", ")}`);
}

function writeTrapV1Fields(out: Uint8Array, end: number, trap: TrapV1Pdu): number {
  let at = writeUnsigned(out, end, Tag.TIME_TICKS, trap.timestamp);
  at = writeInteger(out, at, Tag.INTEGER, trap.specificTrap);
  at = writeInteger(out, at, Tag.INTEGER, trap.genericTrap);
  at = writeIpAddress(out, at, trap.agentAddress);
  return writeOid(out, at, trap.enterprise);
}

function writeVarbinds(out: Uint8Array, end: number, varbinds: readonly Varbind<PduValue>[]): number {
  let at = end;
  for (let i = varbinds.length - 1; i >= 0; i--) {
    const { oid, value } = varbinds[i]!;
    at = writeHeader(out, writeOid(out, writeValue(out, at, value), oid), Tag.SEQUENCE, at);
  }
  return writeHeader(out, at, Tag.SEQUENCE, end);
}

export function writeValue(out: Uint8Array, at: number, value: PduValue): number {
  switch (value.type) {
    case "INTEGER":
      if (value.value > 0x7fff_ffff) throw new EncodeError(`${value.value} does not fit an INTEGER`);
      return writeInteger(out, at, Tag.INTEGER, value.value);
    case "OCTET STRING":
      return writeOctets(out, at, Tag.OCTET_STRING, value.value);
    case "Counter32":
      return writeUnsigned(out, at, Tag.COUNTER32, value.value);
    case "Gauge32":
      return writeUnsigned(out, at, Tag.GAUGE32, value.value);
    case "TimeTicks":
      return writeUnsigned(out, at, Tag.TIME_TICKS, value.value);
    case "Counter64":
      return writeCounter64(out, at, value.value);
    case "NULL":
      return writeHeader(out, at, Tag.NULL, at);
    case "OBJECT IDENTIFIER":
      return writeOid(out, at, value.value);
    case "IpAddress":
      return writeIpAddress(out, at, value.value);
    case "Opaque":
      return writeOctets(out, at, Tag.OPAQUE, value.value);
    case "noSuchObject":
      return writeHeader(out, at, Tag.NO_SUCH_OBJECT, at);
    case "noSuchInstance":
      return writeHeader(out, at, Tag.NO_SUCH_INSTANCE, at);
    case "endOfMibView":
      return writeHeader(out, at, Tag.END_OF_MIB_VIEW, at);
    case "unreadable":
      return writeOctets(out, at, value.tag, value.bytes);
    default:
      throw new EncodeError(`a value's type must be one of ${Object.keys(Tag.VALUE_TAGS).join(", ")}`);
  }
}

function writeUnsigned(out: Uint8Array, at: number, tag: number, value: number): number {
  if (value < 0) throw new EncodeError(`${value} does not fit a ${Tag.typeOfTag(tag)!}`);
  return writeInteger(out, at, tag, value);
}
