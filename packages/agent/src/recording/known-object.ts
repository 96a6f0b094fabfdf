// A recording has instances but no MIB, so which objects exist is inferred from the rows nearby.
import { equalOids, isWithin, subtreeEnd, type Oid } from "@mibkit/oid";
import type { PackedRows } from "./packed-rows.js";

/** `1.3.6.1.2.1.GROUP.TABLE.1.COLUMN` */
const SHORTEST_COLUMN = 10;

/** Whether a missing OID seems to lie within a recorded object, which makes it noSuchInstance. */
export function isWithinKnownObject(rows: PackedRows, oid: Oid): boolean {
  const next = rows.seek(oid, true);
  return [next - 1, next].some((position) => {
    if (position < 0 || position >= rows.size) return false;
    const neighbour = rows.oidAt(position);
    if (isWithin(oid, neighbour.slice(0, -1))) return true;
    for (let length = 1; length < neighbour.length && oid[length - 1] === neighbour[length - 1]; length++) {
      if (length >= SHORTEST_COLUMN && isColumn(rows, oid.slice(0, length))) return true;
    }
    return false;
  });
}

/** A column hangs from an entry, whose arc is 1, and shares its indexes with the column before or after it. */
function isColumn(rows: PackedRows, candidate: Oid): boolean {
  const entry = candidate.slice(0, -1);
  if (entry.at(-1) !== 1) return false;
  const first = rows.seek(candidate, true);
  const end = rows.seek(subtreeEnd(candidate)!, true);
  return haveOneIndex(rows, entry, first, end) || haveOneIndex(rows, entry, end - 1, first - 1);
}

function haveOneIndex(rows: PackedRows, entry: Oid, inside: number, outside: number): boolean {
  if (outside < 0 || outside >= rows.size) return false;
  const other = rows.oidAt(outside);
  const index = other.slice(entry.length + 1);
  const isScalar = index.length === 2 && index[1] === 0;
  return !isScalar && isWithin(other, entry) && equalOids(index, rows.oidAt(inside).slice(entry.length + 1));
}
