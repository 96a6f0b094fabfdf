import type { MibModule } from "@mibkit/mib";
import { ModuleBuilder } from "./module-builder.js";
import { readOutline } from "./outline.js";
import { CONVENTIONS } from "./outlines/conventions.js";
import { ENGINE } from "./outlines/engine.js";
import { INTERFACES } from "./outlines/interfaces.js";
import { MIB_2 } from "./outlines/mib-2.js";
import { SECURITY } from "./outlines/security.js";
import { SMI } from "./outlines/smi.js";

/** Where two of them define one name or OID, the current module comes before the historic one. */
export const STANDARD_MIB_NAMES = [
  "SNMPv2-SMI",
  "RFC1155-SMI",
  "RFC1065-SMI",
  "SNMPv2-CONF",
  "RFC-1212",
  "RFC-1215",
  "SNMPv2-TC",
  "HCNUM-TC",
  "INET-ADDRESS-MIB",
  "TRANSPORT-ADDRESS-MIB",
  "SNMPv2-TM",
  "SNMPv2-MIB",
  "SNMP-FRAMEWORK-MIB",
  "SNMP-MPD-MIB",
  "SNMP-TARGET-MIB",
  "SNMP-NOTIFICATION-MIB",
  "SNMP-COMMUNITY-MIB",
  "SNMP-USER-BASED-SM-MIB",
  "SNMP-USM-AES-MIB",
  "SNMP-USM-HMAC-SHA2-MIB",
  "SNMP-VIEW-BASED-ACM-MIB",
  "IF-MIB",
  "IANAifType-MIB",
  "RFC1213-MIB",
] as const;

export type StandardMibName = (typeof STANDARD_MIB_NAMES)[number];

const OUTLINES: Readonly<Record<StandardMibName, string>> = {
  ...SMI,
  ...CONVENTIONS,
  ...ENGINE,
  ...SECURITY,
  ...INTERFACES,
  ...MIB_2,
};

export function isStandardMibName(name: string): name is StandardMibName {
  return Object.hasOwn(OUTLINES, name);
}

const built = new Map<string, MibModule>();

/** A built-in module, without descriptions. It is built on first use, and is the same object ever after. */
export function standardMib(name: StandardMibName): MibModule;
export function standardMib(name: string): MibModule | undefined;
export function standardMib(name: string): MibModule | undefined {
  if (!isStandardMibName(name)) return undefined;
  let module = built.get(name);
  if (!module) {
    const outline = readOutline(OUTLINES[name]);
    const used = outline.uses.flatMap((other) => standardMib(other) ?? []);
    module = new ModuleBuilder(name, outline, used).build();
    built.set(name, module);
  }
  return module;
}
