// What a SET's writes do to one conceptual row: RFC 2579's RowStatus and StorageType, as a pure function.
import { derivesFrom } from "@mibkit/mib";
import { equalOids, type Oid, type Value, type Varbind } from "@mibkit/oid";
import { StatusError } from "../handler.js";
import { valueAfterWrite, type Leaf } from "./leaf.js";
import type { Cells, TableLayout } from "./table-layout.js";

export interface ColumnWrite extends Varbind {
  readonly column: Leaf;
}

export interface RowPlan {
  readonly index: Oid;
  readonly writes: readonly ColumnWrite[];
  /** Undefined where the row does not exist. */
  readonly before: Cells | undefined;
  readonly after: Cells | undefined;
}

export const RowStatus = {
  active: 1,
  notInService: 2,
  notReady: 3,
  createAndGo: 4,
  createAndWait: 5,
  destroy: 6,
} as const;

export const StorageType = { volatile: 2, permanent: 4, readOnly: 5 } as const;

/** RFC 2819 §5. */
const EntryStatus = { createRequest: 2, underCreation: 3, invalid: 4 } as const;

type Draft = Omit<RowPlan, "after">;
type IsReady = (cells: Cells) => boolean;

/** Throws the StatusError with which the SET fails. */
export function planRow(layout: TableLayout, draft: Draft, isReady: IsReady): RowPlan {
  const { index, writes, before } = draft;
  const statusWrite = writes.findLast(({ column }) => column === layout.status);
  checkStorageType(layout, draft);
  if (!before && !(layout.isCreatable && layout.isValidIndex(index))) refuse("noCreation", writes[0]!);

  const cells = written(layout, draft);
  if (!layout.status) return { ...draft, after: cells };
  // RFC 2579, note 4: this agent does not create a row for a write to one of its other columns.
  if (!before && !statusWrite) refuse("inconsistentName", writes[0]!);

  const current = numberIn(before, layout.status);
  const next = derivesFrom(layout.status.syntax, "RowStatus")
    ? nextRowStatus(before && (current ?? RowStatus.active), statusWrite, () => isReady(cells))
    : nextEntryStatus(current, statusWrite);
  if (next === undefined) {
    if (numberIn(before, layout.storageType) === StorageType.permanent)
      refuse("inconsistentValue", statusWrite!);
    return { ...draft, after: undefined };
  }
  return { ...draft, after: cells.set(layout.status.name, { type: "INTEGER", value: next }) };
}

/** RFC 2579's state table. Undefined is state A, in which the row does not exist. */
function nextRowStatus(
  current: number | undefined,
  write: ColumnWrite | undefined,
  isReady: () => boolean,
): number | undefined {
  const waiting = () => (isReady() ? RowStatus.notInService : RowStatus.notReady);
  if (!write) return current === RowStatus.notReady ? waiting() : current;
  const action = numberOf(write.value);
  switch (action) {
    case RowStatus.createAndGo:
      return current === undefined && isReady() ? RowStatus.active : refuse("inconsistentValue", write);
    case RowStatus.createAndWait:
      return current === undefined ? waiting() : refuse("inconsistentValue", write);
    case RowStatus.active:
    case RowStatus.notInService: {
      const isPossible = current !== undefined && (current !== RowStatus.notReady || isReady());
      return isPossible ? action : refuse("inconsistentValue", write);
    }
    case RowStatus.destroy:
      return undefined;
    default:
      return refuse("wrongValue", write);
  }
}

function nextEntryStatus(current: number | undefined, write: ColumnWrite | undefined): number | undefined {
  if (!write) return current;
  const action = numberOf(write.value);
  if (action === EntryStatus.invalid) return undefined;
  if ((action === EntryStatus.createRequest) !== (current === undefined)) refuse("inconsistentValue", write);
  return action === EntryStatus.createRequest ? EntryStatus.underCreation : action;
}

function checkStorageType(layout: TableLayout, { writes, before }: Draft): void {
  const isFixed = (storage?: number) => storage === StorageType.permanent || storage === StorageType.readOnly;
  const current = numberIn(before, layout.storageType);
  for (const write of writes) {
    if (write.column === layout.storageType) {
      if (isFixed(current) || isFixed(numberOf(write.value))) refuse("wrongValue", write);
    } else if (current === StorageType.readOnly) {
      refuse("notWritable", write);
    }
  }
}

function written(layout: TableLayout, { index, writes, before }: Draft): Cells {
  const cells = before ? new Map(before) : layout.newRow(index);
  for (const write of writes) {
    const { column, value } = write;
    // SMIv1 lets an index column be writable, but it cannot differ from the index that names it.
    if (layout.isIndex(column) && !namesRow(layout, index, write)) refuse("inconsistentValue", write);
    cells.set(column.name, before ? valueAfterWrite(column, write, before.get(column.name)) : value);
  }
  return cells;
}

function namesRow(layout: TableLayout, index: Oid, { column, value }: ColumnWrite): boolean {
  const parts = layout.indexCells(index)?.set(column.name, value);
  return parts !== undefined && equalOids(layout.encodeIndex(layout.toPlain(parts)), index);
}

function numberIn(cells: Cells | undefined, column: Leaf | undefined): number | undefined {
  return column && numberOf(cells?.get(column.name));
}

function numberOf(value: Value | undefined): number | undefined {
  return value?.type === "INTEGER" ? value.value : undefined;
}

function refuse(status: StatusError["status"], { oid }: Varbind): never {
  throw new StatusError(status, oid);
}
