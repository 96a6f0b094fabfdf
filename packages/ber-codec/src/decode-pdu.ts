import type { PduValue, Varbind } from "@mibkit/oid";
import { readIpAddress, readUnsigned32 } from "./contents.js";
import { readValue } from "./decode-value.js";
import { ERROR_STATUSES, type Pdu, type SnmpVersion, type TrapV1Pdu } from "./pdu.js";
import type { Reader } from "./reader.js";
import * as Tag from "./tags.js";

// These fields are Integer32, but some peers treat them as unsigned and expect the same number back.
const MIN_FIELD = -0x8000_0000;
const MAX_FIELD = 0xffff_ffff;

const LAST_V1_PDU = Tag.FIRST_PDU + Tag.PDU_TYPES.indexOf("trapV1");

export function readPdu(reader: Reader, version: SnmpVersion): Pdu {
  const tag = reader.peek();
  const type = tag >= Tag.FIRST_PDU ? Tag.PDU_TYPES[tag - Tag.FIRST_PDU] : undefined;
  if (type === undefined) return reader.fail("the PDU is missing or of an unknown type");
  if (version === "v1" ? tag > LAST_V1_PDU : tag === LAST_V1_PDU) {
    reader.fail(`SNMP${version} has no ${type} PDU`);
  }
  const outer = reader.enter(tag, "the PDU");
  const pdu = type === "trapV1" ? readTrapV1(reader) : readCommonLayout(reader, type);
  reader.leave(outer, "the PDU");
  // RFC 3584 §4.2.2.1: such a request is ill-formed. Devices do put Counter64 in v1 answers and traps.
  if (version === "v1" && type !== "response" && type !== "trapV1" && pdu.varbinds.some(holdsCounter64)) {
    reader.fail("an SNMPv1 request holds a Counter64");
  }
  return pdu;
}

function holdsCounter64({ value }: Varbind<PduValue>): boolean {
  return value.type === "Counter64";
}

function readCommonLayout(reader: Reader, type: Exclude<Pdu["type"], "trapV1">): Pdu {
  const requestId = reader.integer("request-id", MIN_FIELD, MAX_FIELD);
  const second = reader.integer("error-status or non-repeaters", MIN_FIELD, MAX_FIELD);
  const third = reader.integer("error-index or max-repetitions", MIN_FIELD, MAX_FIELD);
  const varbinds = readVarbinds(reader);
  if (type === "getBulk") return { type, requestId, nonRepeaters: second, maxRepetitions: third, varbinds };
  return { type, requestId, errorStatus: ERROR_STATUSES[second] ?? "genErr", errorIndex: third, varbinds };
}

function readTrapV1(reader: Reader): TrapV1Pdu {
  const { bytes } = reader;
  return {
    type: "trapV1",
    enterprise: reader.oid("enterprise"),
    // Senders without an IPv4 address leave it empty or put 16 octets there; RFC 3584 §3.2 has zeros.
    agentAddress:
      readIpAddress(bytes, reader.skip(Tag.IP_ADDRESS, "agent-addr"), reader.position) ?? "0.0.0.0",
    genericTrap: reader.integer("generic-trap", MIN_FIELD, MAX_FIELD),
    specificTrap: reader.integer("specific-trap", MIN_FIELD, MAX_FIELD),
    timestamp:
      readUnsigned32(bytes, reader.skip(Tag.TIME_TICKS, "time-stamp"), reader.position) ??
      reader.fail("time-stamp is empty or out of range"),
    varbinds: readVarbinds(reader),
  };
}

function readVarbinds(reader: Reader): Varbind<PduValue>[] {
  const varbinds: Varbind<PduValue>[] = [];
  const outer = reader.enter(Tag.SEQUENCE, "the varbind list");
  while (reader.position < reader.limit) {
    const list = reader.enter(Tag.SEQUENCE, "a varbind");
    varbinds.push({ oid: reader.oid("a varbind's name"), value: readValue(reader) });
    reader.leave(list, "a varbind");
  }
  reader.leave(outer, "the varbind list");
  return varbinds;
}
