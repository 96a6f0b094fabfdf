import type { Oid, OidRange, Value, Varbind } from "@mibkit/oid";
import type { Awaitable } from "@mibkit/oid-store";
import type { RequestContext } from "../handler.js";
import type { Leaf } from "./leaf.js";
import type { Cells } from "./table-layout.js";

/** Where a table's rows come from: a program, or a store. */
export interface TableData {
  /** The first `limit` indexes in a range of indexes. */
  indexes(range: OidRange, limit: number, request: RequestContext): Awaitable<readonly Oid[]>;
  row(index: Oid, request: RequestContext): Awaitable<Cells | undefined>;
  get(column: Leaf, instance: Oid, request: RequestContext): Awaitable<Value | undefined>;
  /** The range lies within the column. */
  scan(column: Leaf, range: OidRange, limit: number, request: RequestContext): Awaitable<readonly Varbind[]>;
}

export const ALL_INDEXES: OidRange = { from: [], inclusive: true, before: undefined };

/** The range that holds one index and no other. */
export function onlyIndex(index: Oid): OidRange {
  return { from: index, inclusive: true, before: [...index, 0] };
}
