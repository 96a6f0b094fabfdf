import type { Value } from "@mibkit/oid";

// The identifier octets of RFC 3416 §3. SNMP uses only the one-octet form.
export const INTEGER = 0x02;
export const OCTET_STRING = 0x04;
export const NULL = 0x05;
export const OBJECT_IDENTIFIER = 0x06;
export const SEQUENCE = 0x30;
export const IP_ADDRESS = 0x40;
export const COUNTER32 = 0x41;
export const GAUGE32 = 0x42;
export const TIME_TICKS = 0x43;
export const OPAQUE = 0x44;
export const COUNTER64 = 0x46;
export const NO_SUCH_OBJECT = 0x80;
export const NO_SUCH_INSTANCE = 0x81;
export const END_OF_MIB_VIEW = 0x82;

/** The BER tag of each type of value. */
export const VALUE_TAGS: Readonly<Record<Value["type"], number>> = {
  INTEGER,
  "OCTET STRING": OCTET_STRING,
  NULL,
  "OBJECT IDENTIFIER": OBJECT_IDENTIFIER,
  IpAddress: IP_ADDRESS,
  Counter32: COUNTER32,
  Gauge32: GAUGE32,
  TimeTicks: TIME_TICKS,
  Opaque: OPAQUE,
  Counter64: COUNTER64,
};

const TYPES = new Map(Object.entries(VALUE_TAGS).map(([type, tag]) => [tag, type as Value["type"]]));

export function typeOfTag(tag: number): Value["type"] | undefined {
  return TYPES.get(tag);
}

/** A PDU's tag is this plus its place in {@link PDU_TYPES}. */
export const FIRST_PDU = 0xa0;
export const PDU_TYPES = [
  "get",
  "getNext",
  "response",
  "set",
  "trapV1",
  "getBulk",
  "inform",
  "trap",
  "report",
] as const;
