import { isWithin, parseOid, type Oid } from "@mibkit/oid";
import type { ViewOptions } from "./options.js";

const EVERYTHING = ["0", "1", "2"];

/** The tables that hold secrets or decide who may do what. The counters beside them stay visible. */
const SECURITY_TABLES = [
  "1.3.6.1.6.3.12.1.1", // snmpTargetSpinLock
  "1.3.6.1.6.3.12.1.2", // snmpTargetAddrTable
  "1.3.6.1.6.3.12.1.3", // snmpTargetParamsTable
  "1.3.6.1.6.3.13", // snmpNotificationMIB
  "1.3.6.1.6.3.14", // snmpProxyMIB
  "1.3.6.1.6.3.15.1.2", // usmUser
  "1.3.6.1.6.3.16", // snmpVacmMIB
  "1.3.6.1.6.3.18.1.1", // snmpCommunityTable
  "1.3.6.1.6.3.18.1.2", // snmpTargetAddrExtTable
];

const HIDDEN = SECURITY_TABLES.map((subtree) => parseOid(subtree));

/** A table shows the indexes of its base, such as users' names, so one that is not hidden gets no hidden rows. */
export function mayAugment(row: Oid, base: Oid): boolean {
  return !isHidden(base) || isHidden(row);
}

export function isHidden(oid: Oid): boolean {
  return HIDDEN.some((subtree) => isWithin(oid, subtree));
}

export const BUILT_IN_VIEWS: Readonly<Record<"standard" | "all" | "none", ViewOptions>> = {
  standard: { include: EVERYTHING, exclude: SECURITY_TABLES },
  all: { include: EVERYTHING },
  none: { exclude: ["1"] },
};
