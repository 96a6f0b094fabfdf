import { isWithin } from "@mibkit/oid";
import type { ColumnNode, MibModule, MibNode, RowNode, TableNode } from "./model.js";

export interface MibTable {
  readonly table: TableNode;
  readonly row: RowNode;
  /** In OID order. */
  readonly columns: readonly ColumnNode[];
}

/** The module's tables in OID order. One whose row is missing is left out. */
export function tablesOf(module: MibModule): MibTable[] {
  const tables: MibTable[] = [];
  let table: TableNode | undefined;
  let open: { table: TableNode; row: RowNode; columns: ColumnNode[] } | undefined;
  for (const node of module.nodes) {
    if (node.kind === "table") {
      table = node;
    } else if (node.kind === "row" && table && isChild(node, table) && open?.table !== table) {
      tables.push((open = { table, row: node, columns: [] }));
    } else if (node.kind === "column" && open && isChild(node, open.row)) {
      open.columns.push(node);
    }
  }
  return tables;
}

export function isChild(node: MibNode, parent: MibNode): boolean {
  return node.oid.length === parent.oid.length + 1 && isWithin(node.oid, parent.oid);
}
