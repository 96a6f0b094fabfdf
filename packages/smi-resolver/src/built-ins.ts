// The SMI's own modules are part of the language, so that no damaged copy of one can harm its importers.

import type { MibModule, MibType, PlainNode, Syntax } from "@mibkit/mib";
import { compareOids, parseOid, type Oid, type WireType } from "@mibkit/oid";

/** The arcs that ASN.1 itself names (X.660 §A.2). */
export const ROOT_ARCS: ReadonlyMap<string, Oid> = new Map([
  ["ccitt", [0]],
  ["itu-t", [0]],
  ["iso", [1]],
  ["joint-iso-ccitt", [2]],
  ["joint-iso-itu-t", [2]],
]);

const V1_NODES = {
  org: "1.3",
  dod: "1.3.6",
  internet: "1.3.6.1",
  directory: "1.3.6.1.1",
  mgmt: "1.3.6.1.2",
  experimental: "1.3.6.1.3",
  private: "1.3.6.1.4",
  enterprises: "1.3.6.1.4.1",
};

const V2_NODES = {
  zeroDotZero: "0.0",
  ...V1_NODES,
  "mib-2": "1.3.6.1.2.1",
  transmission: "1.3.6.1.2.1.10",
  security: "1.3.6.1.5",
  snmpV2: "1.3.6.1.6",
  snmpDomains: "1.3.6.1.6.1",
  snmpProxys: "1.3.6.1.6.2",
  snmpModules: "1.3.6.1.6.3",
};

type TypeTable = Record<string, WireType | Omit<Syntax, "chain">>;

const SHARED_TYPES: TypeTable = {
  ObjectName: "OBJECT IDENTIFIER",
  IpAddress: "IpAddress",
  TimeTicks: "TimeTicks",
  Opaque: "Opaque",
};

const V1_TYPES: TypeTable = {
  ...SHARED_TYPES,
  NetworkAddress: "IpAddress",
  Counter: "Counter32",
  Gauge: "Gauge32",
};

const V2_TYPES: TypeTable = {
  ...SHARED_TYPES,
  ExtUTCTime: { wire: "OCTET STRING", sizes: [11, 13].map((size) => ({ min: size, max: size })) },
  NotificationName: "OBJECT IDENTIFIER",
  Integer32: "INTEGER",
  Counter32: "Counter32",
  Gauge32: "Gauge32",
  Unsigned32: "Gauge32",
  Counter64: "Counter64",
};

function define(
  module: string,
  language: MibModule["language"],
  oids: Record<string, string>,
  table: TypeTable,
): MibModule {
  const nodes = Object.entries(oids)
    .map(([name, oid]): PlainNode => ({ kind: "node", module, name, oid: parseOid(oid) }))
    .sort((a, b) => compareOids(a.oid, b.oid));
  const types = Object.entries(table).map(([name, type]): MibType => {
    const syntax = typeof type === "string" ? { wire: type, chain: [] } : { ...type, chain: [] };
    return { module, name, textualConvention: false, syntax };
  });
  return { name: module, language, types, nodes };
}

const MODULES = new Map(
  [
    define("SNMPv2-SMI", "SMIv2", V2_NODES, V2_TYPES),
    define("RFC1155-SMI", "SMIv1", V1_NODES, V1_TYPES),
    define("RFC1065-SMI", "SMIv1", V1_NODES, V1_TYPES),
    define("SNMPv2-CONF", "SMIv2", {}, {}),
    define("RFC-1212", "SMIv1", {}, {}),
    define("RFC-1215", "SMIv1", {}, {}),
  ].map((module) => [module.name, module]),
);

/** SNMPv2-SMI, SNMPv2-CONF, RFC1155-SMI, RFC1065-SMI, RFC-1212 or RFC-1215, which never need a file. */
export function builtInModule(name: string): MibModule | undefined {
  return MODULES.get(name);
}

/** The types of RFC 1442, the first SNMPv2-SMI, that RFC 1902 withdrew. */
export const WITHDRAWN_TYPES = define(
  "SNMPv2-SMI",
  "SMIv2",
  {},
  { UInteger32: "Gauge32", NsapAddress: "OCTET STRING" },
);

/** The modules that define each macro, the usual one first. */
export const MACRO_HOMES: ReadonlyMap<string, readonly string[]> = new Map([
  ["OBJECT-TYPE", ["SNMPv2-SMI", "RFC-1212", "RFC1155-SMI", "RFC1065-SMI"]],
  ["TRAP-TYPE", ["RFC-1215"]],
  ["MODULE-IDENTITY", ["SNMPv2-SMI"]],
  ["OBJECT-IDENTITY", ["SNMPv2-SMI"]],
  ["NOTIFICATION-TYPE", ["SNMPv2-SMI"]],
  ["TEXTUAL-CONVENTION", ["SNMPv2-TC"]],
  ["OBJECT-GROUP", ["SNMPv2-CONF"]],
  ["NOTIFICATION-GROUP", ["SNMPv2-CONF"]],
  ["MODULE-COMPLIANCE", ["SNMPv2-CONF"]],
  ["AGENT-CAPABILITIES", ["SNMPv2-CONF"]],
]);

export const ASN1_TYPES: ReadonlyMap<string, Syntax> = new Map<string, Syntax>([
  ["INTEGER", { wire: "INTEGER", chain: [] }],
  ["OCTET STRING", { wire: "OCTET STRING", chain: [] }],
  ["OBJECT IDENTIFIER", { wire: "OBJECT IDENTIFIER", chain: [] }],
  ["BITS", { wire: "OCTET STRING", chain: [], bits: [] }],
  ["BIT STRING", { wire: "OCTET STRING", chain: [], bits: [] }],
]);

/** By the number of `[APPLICATION n]`; 5 and 7 are the withdrawn NsapAddress and UInteger32. */
export const APPLICATION_TYPES: readonly WireType[] = [
  "IpAddress",
  "Counter32",
  "Gauge32",
  "TimeTicks",
  "Opaque",
  "OCTET STRING",
  "Counter64",
  "Gauge32",
];
