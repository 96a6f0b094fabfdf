// Between the plain values of a generated module and varbinds.
import { encodeIndex, fromPlain, isWritable, toPlain, ValueError } from "@mibkit/mib";
import type { Access, IndexPart, PlainInput, PlainValue, Syntax, TypedColumn, TypedTable } from "@mibkit/mib";
import { isOid, isValue, type Oid, type PduValue, type Value, type Varbind } from "@mibkit/oid";

export type ReadableAccess = "read-only" | "read-write" | "read-create";
export type WritableAccess = "read-write" | "read-create" | "write-only";

/** One instance with its type: a generated module's scalar, or what {@link instanceOf} makes of a column. */
export interface TypedInstance<Plain = PlainValue, MaxAccess extends Access = Access> {
  readonly name: string;
  readonly instance: Oid;
  readonly syntax?: Syntax;
  readonly access: MaxAccess;
  readonly $types?: { readonly value: Plain };
}

/** The values of a row's index objects. */
export type RowIndex<Row, IndexKey extends keyof Row> = {
  readonly [Key in IndexKey]-?: PlainInput<Row[Key]>;
};

/** A row's index, and the columns to write. */
export type RowAssignment<Row, IndexKey extends keyof Row, WritableKey extends keyof Row> = RowIndex<
  Row,
  IndexKey
> & {
  readonly [Key in Exclude<WritableKey, IndexKey>]?: PlainInput<Row[Key]>;
};

/** A column's instance in the row with this index: one integer, or the index's arcs. */
export function instanceOf<Plain, MaxAccess extends Access>(
  column: TypedColumn<Plain, MaxAccess>,
  index: number | Oid,
): TypedInstance<Plain, MaxAccess> {
  const arcs = typeof index === "number" ? [index] : index;
  if (!isOid(arcs))
    throw new ValueError(`${column.name}: an index is one or more numbers from 0 to 4294967295`);
  return { ...column, instance: [...column.oid, ...arcs] };
}

/** The varbinds that write an instance or some columns of a row, to be joined with others in one `set`. */
export function assign<Plain>(
  instance: TypedInstance<Plain, WritableAccess>,
  value: PlainInput<NoInfer<Plain>>,
): Varbind[];
export function assign<Row, IndexKey extends keyof Row, WritableKey extends keyof Row>(
  table: TypedTable<Row, IndexKey, WritableKey>,
  row: NoInfer<RowAssignment<Row, IndexKey, WritableKey>>,
): Varbind[];
export function assign(object: TypedInstance<unknown> | AnyTable, value: unknown): Varbind[] {
  return assignUntyped(object, value);
}

/** A table, whatever its types. */
export type AnyTable = Omit<TypedTable, "$types">;
export type Fields = Readonly<Record<string, unknown>>;

export function assignUntyped(object: TypedInstance<unknown> | AnyTable, value: unknown): Varbind[] {
  if ("instance" in object) return [{ oid: object.instance, value: toValue(object, value) }];
  if (!("row" in object))
    throw new TypeError("Expected a scalar or a table; for a column use instanceOf(column, index)");
  const fields = value as Fields;
  const arcs = indexArcs(object.row.index, fields);
  const names = Object.keys(fields).filter(
    (name) => fields[name] !== undefined && !object.row.index.some((part) => part.name === name),
  );
  if (names.length === 0) throw new ValueError(`${object.name}: the row names no column to write`);
  return names.map((name) => {
    const column = object.columns.find((each) => each.name === name && isWritable(each.access));
    if (!column) throw new ValueError(`${object.name} has no writable column ${name}`);
    return { oid: [...column.oid, ...arcs], value: toValue(column, fields[name]) };
  });
}

export function indexArcs(index: readonly IndexPart[], fields: Fields): Oid {
  return encodeIndex(
    index,
    index.map((part) => toValue(part, fields[part.name])),
  );
}

/** As `fromPlain`, but the error names the object. */
export function toValue({ name, syntax }: { name: string; syntax?: Syntax }, plain: unknown): Value {
  if (!syntax) throw new ValueError(`${name}: its MIB gives it no type; pass a tagged value`);
  try {
    return fromPlain(syntax, plain);
  } catch (error) {
    throw error instanceof ValueError ? new ValueError(`${name}: ${error.message}`) : error;
  }
}

/**
 * The plain value of the type that `syntax` promises; undefined when `value` cannot give one.
 * Devices often mix the integer types up, so any of them will do for another.
 */
export function conform(syntax: Syntax | undefined, value: PduValue): PlainValue | undefined {
  if (!isValue(value)) return undefined;
  if (!syntax || value.type === syntax.wire) return toPlain(syntax, value);
  if (value.type === "NULL" || typeof value.value !== "number") return undefined;
  switch (syntax.wire) {
    case "Counter64":
      return BigInt(value.value);
    case "INTEGER":
    case "Counter32":
    case "Gauge32":
    case "TimeTicks":
      return toPlain(syntax, { type: syntax.wire, value: value.value });
    default:
      return undefined;
  }
}

/** Why {@link conform} gave nothing. */
export function describeMisfit(syntax: Syntax | undefined, value: PduValue): string {
  if (value.type === "unreadable") return `its value is unreadable: ${value.reason}`;
  return isValue(value)
    ? `the agent sent ${value.type} where the MIB says ${syntax?.wire ?? "nothing"}`
    : value.type;
}
