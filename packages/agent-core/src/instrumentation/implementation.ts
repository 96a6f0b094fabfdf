// What a program gives to serve a MIB's objects, as the type checker derives it from a generated module.
import type { PlainInput, PlainRecord, PlainValue, TypedMib } from "@mibkit/mib";
import type { RequestContext, SetContext } from "../handler.js";

/** A program's function may answer at once, or with a promise of any library. */
export type Eventually<T> = T | PromiseLike<T>;

/** Undefined means that the instance does not exist. */
export type ScalarGetter<Value = PlainValue> = (
  request: RequestContext,
) => Eventually<PlainInput<Value> | undefined>;

export interface ScalarHooks<Value = PlainValue> {
  /** Without it, the value lives in the store. With it, the object is writable only through `apply`. */
  get?(request: RequestContext): Eventually<PlainInput<Value> | undefined>;
  /** Refuses a write by throwing a StatusError. The value already fits the object's syntax. */
  check?(value: Value, request: SetContext): Eventually<void>;
  apply?(value: Value, request: SetContext): unknown;
  /** Takes back `apply` when a later step fails. By default, `apply` is called with the previous value. */
  undo?(previous: Value | undefined, request: SetContext): unknown;
}

/** Some of a row's objects, in any form that input takes. */
export type PartialRowInput<Row> = { readonly [Name in keyof Row]?: PlainInput<Row[Name]> | undefined };

/** All of a row's index objects. */
export type IndexInput<Row, IndexKey extends keyof Row> = {
  readonly [Name in IndexKey]: PlainInput<Row[Name]>;
};

/** A row as a program gives it: its index objects, and the columns that have a value. */
export type RowInput<Row, IndexKey extends keyof Row> = IndexInput<Row, IndexKey> & PartialRowInput<Row>;

/** A row as a program gets it. A column without a value is left out. */
export type RowOutput<Row, IndexKey extends keyof Row> = Required<Pick<Row, IndexKey>> & Partial<Row>;

/** What one SET does to one conceptual row. */
export type RowChange<Row = PlainRecord, IndexKey extends keyof Row = keyof Row> = {
  readonly index: Required<Pick<Row, IndexKey>>;
  /** The columns as the request wrote them, so a status here can be `createAndGo`. */
  readonly values: Partial<Row>;
} & (
  | { readonly kind: "create"; readonly previous: undefined; readonly row: RowOutput<Row, IndexKey> }
  | {
      readonly kind: "update";
      readonly previous: RowOutput<Row, IndexKey>;
      readonly row: RowOutput<Row, IndexKey>;
    }
  | { readonly kind: "destroy"; readonly previous: RowOutput<Row, IndexKey>; readonly row: undefined }
);

/**
 * With `rows` or `cursor` the program holds the rows, and they are writable only through `apply`.
 * With neither they live in the store, and the hooks are called all the same.
 */
export interface TableHooks<Row = PlainRecord, IndexKey extends keyof Row = keyof Row> {
  /** All the rows, in any order. A walk of more than 100 rows keeps the list that it began with. */
  rows?(request: RequestContext): Eventually<Iterable<RowInput<Row, IndexKey>>>;
  /**
   * For big tables: rows in the order of their index, from the first whose leading index objects are at
   * least those in `start`. Earlier rows are passed over, and the iterator is ended when enough are read.
   */
  cursor?(
    start: Partial<Pick<Row, IndexKey>>,
    request: RequestContext,
  ): Iterable<RowInput<Row, IndexKey>> | AsyncIterable<RowInput<Row, IndexKey>>;
  /** Columns of stored rows that are worked out on each read. */
  readonly computed?: {
    readonly [Name in keyof Row]?: (
      row: RowOutput<Row, IndexKey>,
      request: RequestContext,
    ) => Eventually<PlainInput<Row[Name]> | undefined>;
  };
  /** Whether a row may leave notReady. By default, once each writable column has a value. */
  ready?(row: RowOutput<Row, IndexKey>): boolean;
  /**
   * Refuses a change by throwing a StatusError, whose `oid` may be that of the column at fault.
   * Columns that it returns replace those of `change.row`.
   */
  // eslint-disable-next-line @typescript-eslint/no-invalid-void-type -- most checks return nothing
  check?(change: RowChange<Row, IndexKey>, request: SetContext): Eventually<PartialRowInput<Row> | void>;
  apply?(change: RowChange<Row, IndexKey>, request: SetContext): unknown;
  /** Takes back `apply` when a later step fails. By default, `apply` is called with the opposite change. */
  undo?(change: RowChange<Row, IndexKey>, request: SetContext): unknown;
}

/** The implementation of a module that is known only at run time. */
export type UntypedImplementation = Readonly<
  Record<string, ScalarGetter | ScalarHooks | TableHooks | undefined>
>;

export type ObjectImplementation<Member> = Member extends { kind: "scalar"; $types?: { value: infer Value } }
  ? | ScalarGetter<Value>
    | (Member extends { access: "read-only" } ? Pick<ScalarHooks<Value>, "get"> : ScalarHooks<Value>)
  : Member extends { $types?: { row: infer Row; indexKey: infer IndexKey } }
    ? TableHooks<Row, IndexKey & keyof Row>
    : never;

/** By the names of a generated module's scalars and tables. What is left out is served from the store. */
export type Implementation<Mib extends TypedMib> = string extends keyof Mib
  ? UntypedImplementation
  : {
      readonly [
        Name in keyof Mib as Mib[Name] extends { kind: "scalar" | "table" } ? Name : never
      ]?: ObjectImplementation<Mib[Name]>;
    };

/**
 * Refuses the names that `Given` has and the MIB lacks. TypeScript lets a function's result have
 * properties to spare, so without this a misspelt column would pass as one that is left out.
 */
export type WithoutStrays<Mib extends TypedMib, Given> = string extends keyof Mib
  ? unknown
  : {
      readonly [Name in keyof Given]: Name extends keyof Implementation<Mib> & keyof Mib
        ? [StrayNames<Mib[Name], Given[Name]>] extends [never]
          ? unknown
          : { readonly "the MIB has no such column or hook": StrayNames<Mib[Name], Given[Name]> }
        : never;
    };

/** The hooks and columns in `Given` that do not exist for this member of a generated module. */
export type StrayNames<Member, Given> = Member extends { kind: "table"; $types?: { row: infer Row } }
  ? | Exclude<keyof Given, keyof TableHooks>
    | Exclude<NamesInRows<Given[keyof Given & ("rows" | "cursor")]>, keyof Row>
  : Exclude<keyof Given, Member extends { access: "read-only" } ? "get" : keyof ScalarHooks>;

/** The property names of the rows that a `rows` or `cursor` function gives; none where they are untyped. */
export type NamesInRows<Source> = Source extends (...args: never[]) => infer Result
  ? Awaited<Result> extends Iterable<infer Row> | AsyncIterable<infer Row>
    ? Row extends unknown
      ? string extends keyof Row
        ? never
        : keyof Row
      : never
    : never
  : never;
