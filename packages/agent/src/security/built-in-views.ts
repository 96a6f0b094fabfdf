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

export const BUILT_IN_VIEWS: Readonly<Record<"standard" | "all" | "none", ViewOptions>> = {
  standard: { include: EVERYTHING, exclude: SECURITY_TABLES },
  all: { include: EVERYTHING },
  none: { exclude: ["1"] },
};
