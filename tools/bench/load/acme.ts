// The objects of the example MIB that benchmarks ask for.
import { join } from "node:path";
import { REPOSITORY } from "@mibkit/harness";
import type { Oid } from "@mibkit/oid";

export const ACME_MIB_FILE = join(REPOSITORY, "examples/ACME-MIB.mib");

const OBJECTS = [1, 3, 6, 1, 4, 1, 32473, 1, 1];

export const fanCell = (column: number, index: number): Oid => [...OBJECTS, 5, 1, column, index];

export const ALARM_THRESHOLD = 2;
export const ALARM_STATUS = 7;

/** Alarms are named so that their order is that of their numbers. */
export function alarmCell(column: number, alarm: number): Oid {
  return [...OBJECTS, 6, 1, column, ...new TextEncoder().encode(String(alarm).padStart(5, "0"))];
}
