import type { RowChange } from "./implementation.js";
import type { RowPlan } from "./row-plan.js";
import type { TableLayout } from "./table-layout.js";

/** A plan in the plain values that hooks get; undefined for destroying a row that does not exist. */
export function toRowChange(
  layout: TableLayout,
  { index, writes, before, after }: RowPlan,
): RowChange | undefined {
  const shared = {
    index: layout.toPlain(layout.indexCells(index)),
    values: layout.toPlain(new Map(writes.map(({ column, value }) => [column.name, value]))),
  };
  const previous = before && layout.toPlainRow(index, before);
  const row = after && layout.toPlainRow(index, after);
  if (previous)
    return row ? { ...shared, kind: "update", previous, row } : { ...shared, kind: "destroy", previous, row };
  return row && { ...shared, kind: "create", previous, row };
}

/** The plan that takes another back: it writes the earlier values of the same columns. */
export function opposite({ index, writes, before, after }: RowPlan): RowPlan {
  const restored = writes.flatMap((write) => {
    const value = before?.get(write.column.name);
    return value ? [{ ...write, value }] : [];
  });
  return { index, writes: restored, before: after, after: before };
}
