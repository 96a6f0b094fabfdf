// A SET on one table:
//
//   prepare  hold each varbind to its column's syntax, plan each row, and stage the plans in the store
//   verify   let the program's `check` refuse or amend each plan
//   commit   the program's `apply`, a step for each row, so that each is undone by itself
//
// A table that AUGMENTS plans only in `verify`, since the same SET may create its base row.
import { isWritable } from "@mibkit/mib";
import { formatOid, isWithin, type Oid, type Varbind } from "@mibkit/oid";
import { StatusError, type PreparedSet, type SetContext } from "../handler.js";
import { joinStore } from "../store-session.js";
import { blame, callFor } from "./errors.js";
import { checkWrite } from "./leaf.js";
import { opposite, toRowChange } from "./row-change.js";
import { planRow, type ColumnWrite, type RowPlan } from "./row-plan.js";
import type { TableHandler } from "./table.js";
import type { Cells } from "./table-layout.js";

interface RowWrites {
  readonly index: Oid;
  readonly writes: ColumnWrite[];
}

/** Whether each row that a SET has planned will exist, by the row's OID and its index. */
const plannedRows = new WeakMap<SetContext, Map<string, boolean>>();

export async function prepareTable(
  table: TableHandler,
  changes: readonly Varbind[],
  request: SetContext,
): Promise<PreparedSet> {
  const rows = groupByRow(table, changes);
  const enlistRows = async (): Promise<void> => {
    for (const row of rows) await request.enlist(row.writes[0]!.oid, () => prepareRow(table, row, request));
  };
  if (table.base) return { verify: enlistRows };
  await enlistRows();
  return {};
}

function groupByRow({ layout, store, hooks }: TableHandler, changes: readonly Varbind[]): RowWrites[] {
  const rows = new Map<string, RowWrites>();
  for (const change of changes) {
    const column = layout.columnOf(change.oid);
    if (!column || !isWritable(column.access) || !(store ?? hooks.apply)) {
      throw new StatusError("notWritable", change.oid);
    }
    checkWrite(column, change);
    const index = layout.indexOf(change.oid);
    const row = rows.get(formatOid(index)) ?? { index, writes: [] };
    rows.set(formatOid(index), row);
    row.writes.push({ ...change, column });
  }
  return [...rows.values()];
}

async function prepareRow(table: TableHandler, row: RowWrites, request: SetContext): Promise<PreparedSet> {
  const { layout, hooks, node } = table;
  const stage = (change: Omit<RowPlan, "writes">) =>
    table.stage(change, (store) => joinStore(store, request));
  const before = await readBefore(table, row, request);
  let plan = planRow(layout, { ...row, before }, (cells) => isReady(table, row.index, cells));
  await stage(plan);
  const planned = plannedRows.get(request) ?? new Map<string, boolean>();
  plannedRows.set(request, planned.set(rowKey(table, row.index), plan.after !== undefined));

  const callHook = async <T>(hook: "check" | "apply" | "undo", of: RowPlan): Promise<T | undefined> => {
    const change = hooks[hook] && toRowChange(layout, of);
    try {
      return change && ((await callFor(node, () => hooks[hook]?.(change, request))) as T);
    } catch (error) {
      throw error instanceof StatusError ? atVarbind(error, row) : error;
    }
  };
  return {
    async verify() {
      const amendments = await callHook<Record<string, unknown>>("check", plan);
      if (!plan.after || typeof amendments !== "object") return;
      const after = new Map([...plan.after, ...layout.toWrittenCells({ ...amendments })]);
      await stage({ index: row.index, before: plan.after, after });
      plan = { ...plan, after };
    },
    commit: () => callHook<undefined>("apply", plan),
    undo: () =>
      hooks.undo ? callHook<undefined>("undo", plan) : callHook<undefined>("apply", opposite(plan)),
  };
}

async function readBefore(
  table: TableHandler,
  row: RowWrites,
  request: SetContext,
): Promise<Cells | undefined> {
  const { base, store } = table;
  if (!base) return readRow(table, row.index, request);
  const baseExists =
    plannedRows.get(request)?.get(rowKey(base, row.index)) ?? (await readRow(base, row.index, request));
  if (!baseExists) {
    const couldExist = base.layout.isCreatable && base.layout.isValidIndex(row.index);
    throw new StatusError(couldExist ? "inconsistentName" : "noCreation", row.writes[0]!.oid);
  }
  return store
    ? table.storedRows(await joinStore(store, request)).cells(row.index)
    : table.data.row(row.index, request);
}

/** Stored rows are read inside the transaction, so that two agents cannot both find a row missing. */
async function readRow(table: TableHandler, index: Oid, request: SetContext): Promise<Cells | undefined> {
  const data = table.store ? table.storedRows(await joinStore(table.store, request)) : table.data;
  return data.row(index, request);
}

function isReady({ layout, hooks }: TableHandler, index: Oid, cells: Cells): boolean {
  try {
    const verdict: unknown = hooks.ready?.(layout.toPlainRow(index, cells));
    if (!(verdict instanceof Promise))
      return Boolean(verdict ?? layout.required.every(({ name }) => cells.has(name)));
    verdict.catch(() => undefined);
    throw new TypeError("ready cannot be asynchronous; refuse in check instead");
  } catch (error) {
    return blame(layout.node, error);
  }
}

function rowKey({ layout }: TableHandler, index: Oid): string {
  return formatOid(layout.row.oid.concat(index));
}

/** A hook names a column, or nothing; the error-index needs one of this row's varbinds. */
function atVarbind(error: StatusError, { writes }: RowWrites): StatusError {
  const write = writes.find(({ oid }) => error.oid && isWithin(oid, error.oid)) ?? writes[0]!;
  return new StatusError(error.status, write.oid, error.message, { cause: error.cause });
}
