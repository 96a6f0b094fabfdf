import type { Oid } from "@mibkit/oid";
import { CompiledFileError } from "./compiled-file.js";
import type {
  Access,
  ColumnNode,
  MibModule,
  MibNode,
  NotificationNode,
  RowNode,
  ScalarNode,
  TableNode,
} from "./model.js";
import type { PlainValue } from "./plain.js";
import { tablesOf } from "./tables.js";

// What a generated module is made of: the model's nodes, with their plain types for the type checker.
// `$types` only carries those; it is never present at run time.

/** Plain values by the names of their objects. */
export type PlainRecord = Readonly<Record<string, PlainValue>>;

export interface TypedScalar<Value = PlainValue, MaxAccess extends Access = Access> extends ScalarNode {
  readonly access: MaxAccess;
  /** The OID with `.0`. */
  readonly instance: Oid;
  readonly $types?: { readonly value: Value };
}

export interface TypedColumn<Value = PlainValue, MaxAccess extends Access = Access> extends ColumnNode {
  readonly access: MaxAccess;
  readonly $types?: { readonly value: Value };
}

/** `Row` holds the index objects, those of other tables too, and the columns. */
export interface TypedTable<
  Row = PlainRecord,
  IndexKey extends keyof Row = keyof Row,
  WritableKey extends keyof Row = keyof Row,
> extends TableNode {
  readonly row: RowNode;
  readonly columns: readonly ColumnNode[];
  readonly $types?: { readonly row: Row; readonly indexKey: IndexKey; readonly writableKey: WritableKey };
}

/** `Payload` holds the objects that the notification carries. */
export interface TypedNotification<Payload = PlainRecord> extends NotificationNode {
  readonly $types?: { readonly payload: Payload };
}

/** The versions of the generated modules that this package can use. A newer module does not type-check. */
export type GeneratedFormatVersion = 1;

export const GENERATED_FORMAT_VERSION: GeneratedFormatVersion = 1;

/** A generated module: beside these two, each definition that has an OID, by its name. */
export interface TypedMib {
  readonly $formatVersion: GeneratedFormatVersion;
  readonly $module: MibModule;
}

/** A member of a generated module. A table whose row is missing stays a bare TableNode. */
export type TypedNode =
  TypedScalar | TypedColumn | TypedTable | TypedNotification | Exclude<MibNode, ScalarNode>;

/** The form of a generated module for a MIB that is known only at run time. */
export type UntypedMib = TypedMib & {
  readonly [name: string]: TypedNode | TypedMib[keyof TypedMib] | undefined;
};

/** The model of a generated or a compiled module. Throws a CompiledFileError for a newer format. */
export function moduleOf(mib: TypedMib | MibModule): MibModule {
  if (!("$module" in mib)) return mib;
  const version: number = mib.$formatVersion;
  if (version > GENERATED_FORMAT_VERSION) {
    throw new CompiledFileError(
      "version",
      `${mib.$module.name} has generated-module format version ${version}, and this mibkit reads version ${GENERATED_FORMAT_VERSION}; upgrade mibkit, or generate the module again`,
    );
  }
  return mib.$module;
}

/** The members that a generated module has, by name. Of two definitions with one name, the first in OID order. */
export function membersOf(module: MibModule): Map<string, TypedNode> {
  const tables = new Map<MibNode, TypedTable>(
    tablesOf(module).map(({ table, row, columns }) => [table, { ...table, row, columns }]),
  );
  const members = new Map<string, TypedNode>();
  for (const node of module.nodes) {
    if (members.has(node.name)) continue;
    members.set(
      node.name,
      node.kind === "scalar" ? { ...node, instance: [...node.oid, 0] } : (tables.get(node) ?? node),
    );
  }
  return members;
}

/** Makes the object that a generated module exports. It inherits nothing, so any name is safe to look up. */
export function bindMib(module: MibModule): UntypedMib {
  const mib = {
    ...Object.fromEntries(membersOf(module)),
    $formatVersion: GENERATED_FORMAT_VERSION,
    $module: module,
  };
  Object.setPrototypeOf(mib, null);
  return mib;
}
