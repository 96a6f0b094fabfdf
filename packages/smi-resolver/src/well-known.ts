import { builtInModule } from "./built-ins.js";

/** Names that authors use without importing them, by the module that defines them. */
const NAMES_BY_HOME = {
  "SNMPv2-TC":
    "DisplayString PhysAddress MacAddress TruthValue TestAndIncr AutonomousType InstancePointer VariablePointer " +
    "RowPointer RowStatus TimeStamp TimeInterval DateAndTime StorageType TDomain TAddress",
  "SNMPv2-MIB":
    "system sysDescr sysObjectID sysUpTime sysContact sysName sysLocation sysServices snmp snmpTraps snmpTrapOID " +
    "snmpTrapEnterprise coldStart warmStart authenticationFailure",
  "IF-MIB":
    "InterfaceIndex InterfaceIndexOrZero interfaces ifNumber ifTable ifEntry ifIndex ifDescr ifType ifMtu ifSpeed " +
    "ifPhysAddress ifAdminStatus ifOperStatus ifName ifAlias ifXEntry linkDown linkUp",
  "IANAifType-MIB": "IANAifType",
  "SNMP-FRAMEWORK-MIB": "SnmpAdminString SnmpEngineID SnmpSecurityModel SnmpSecurityLevel",
  "INET-ADDRESS-MIB":
    "InetAddressType InetAddress InetAddressIPv4 InetAddressIPv6 InetAddressDNS InetAddressPrefixLength " +
    "InetPortNumber InetAutonomousSystemNumber InetVersion",
  "RFC1213-MIB": "at ip icmp tcp udp egp ipAdEntAddr",
};

const HOMES = new Map<string, string>();
for (const [home, names] of Object.entries(NAMES_BY_HOME)) {
  for (const name of names.split(" ")) HOMES.set(name, home);
}
for (const home of ["RFC1155-SMI", "SNMPv2-SMI"]) {
  const { types, nodes } = builtInModule(home)!;
  for (const { name } of [...types, ...nodes]) HOMES.set(name, home);
}

/** The standard module that defines a name. */
export function homeOf(name: string): string | undefined {
  return HOMES.get(name);
}

export function wellKnownNames(): Iterable<string> {
  return HOMES.keys();
}

/** Whether no vendor would give the name another meaning, as many do with `system` or `experimental`. */
export function isUnmistakable(name: string): boolean {
  return HOMES.has(name) && /^(?:[A-Z]|enterprises$|mib-2$|zeroDotZero$|snmpModules$|ifIndex$)/.test(name);
}

export function isStandardModule(name: string): boolean {
  return /^(?:RFC-?\d|SNMPv2-)/i.test(name) || Object.hasOwn(NAMES_BY_HOME, name);
}

const MODULES_BY_RFC: Readonly<Record<string, string>> = {
  1065: "RFC1065-SMI",
  1155: "RFC1155-SMI",
  1212: "RFC-1212",
  1213: "RFC1213-MIB",
  1215: "RFC-1215",
  1442: "SNMPv2-SMI",
  1443: "SNMPv2-TC",
  1444: "SNMPv2-CONF",
  1902: "SNMPv2-SMI",
  1903: "SNMPv2-TC",
  1904: "SNMPv2-CONF",
  2578: "SNMPv2-SMI",
  2579: "SNMPv2-TC",
  2580: "SNMPv2-CONF",
};

const MODULES_BY_SPELLING = new Map(
  [...Object.keys(NAMES_BY_HOME), ...Object.values(MODULES_BY_RFC)].map((name) => [name.toUpperCase(), name]),
);

/** The real name of a standard module that is imported as `RFC-1213`, `SNMPV2-SMI`, `If-Mib` or `IF-MIB.txt`. */
export function canonicalModuleName(name: string): string {
  const spelling = name
    .toUpperCase()
    .replaceAll("_", "-")
    .replace(/\.(?:MIB|MY|TXT)$/, "");
  const rfc = /^RFC-?(\d{4})(?:-(?:MIB|SMI))?$/.exec(spelling)?.[1];
  return (rfc === undefined ? MODULES_BY_SPELLING.get(spelling) : MODULES_BY_RFC[rfc]) ?? name;
}
