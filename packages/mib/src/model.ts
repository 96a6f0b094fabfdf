import type { Oid, Value, WireType } from "@mibkit/oid";

/**
 * A compiled module: plain data, usable without the modules that it imports, since each use of a
 * foreign type or object carries the facts that it needs.
 */
export interface MibModule {
  readonly name: string;
  readonly language: "SMIv1" | "SMIv2";
  readonly identity?: ModuleIdentity;
  readonly imports?: readonly ModuleImport[];
  readonly types: readonly MibType[];
  /** Every definition that has an OID, in OID order. */
  readonly nodes: readonly MibNode[];
  readonly instrumentation?: InstrumentationOptions;
}

export interface ModuleIdentity {
  /** The node that MODULE-IDENTITY defines. */
  readonly name: string;
  readonly lastUpdated?: string;
  readonly organization?: string;
  readonly contactInfo?: string;
  readonly description?: string;
  readonly revisions: readonly { readonly date: string; readonly description?: string }[];
}

export interface ModuleImport {
  readonly module: string;
  readonly names: readonly string[];
}

/** How an agent is to serve the module. */
export interface InstrumentationOptions {
  /** The store of the default instrumentation. */
  readonly db?: "volatile" | "persistent" | "shared";
  /** A JavaScript module whose exports, named as the objects, instrument them. */
  readonly module?: string;
  /** An object without instrumentation is an error. */
  readonly noDefaults?: boolean;
}

/** A name with the module that defines it. */
export interface QualifiedName {
  readonly module: string;
  readonly name: string;
}

export type Status = "current" | "deprecated" | "obsolete" | "mandatory" | "optional";

/** As written in ACCESS or MAX-ACCESS. */
export type Access =
  "not-accessible" | "accessible-for-notify" | "read-only" | "read-write" | "read-create" | "write-only";

export interface Definition extends QualifiedName {
  readonly status?: Status;
  readonly description?: string;
  readonly reference?: string;
  /** The first and last line in the source, from 1. Compiled files leave it out. */
  readonly lines?: readonly [first: number, last: number];
}

/** Inclusive. A bound is a bigint only where a number would not be exact. */
export interface NumberRange {
  readonly min: number | bigint;
  readonly max: number | bigint;
}

export interface NamedNumber {
  readonly label: string;
  readonly number: number;
}

/** A type with all that its chain of named types gives it; the nearest refinement of each kind wins. */
export interface Syntax {
  readonly wire: WireType;
  /** The named types on the way to the wire type, nearest first, the SMI's own (`Unsigned32`) included. */
  readonly chain: readonly QualifiedName[];
  readonly enumeration?: readonly NamedNumber[];
  /** Present exactly when the type is BITS. */
  readonly bits?: readonly NamedNumber[];
  readonly ranges?: readonly NumberRange[];
  readonly sizes?: readonly NumberRange[];
  readonly displayHint?: string;
}

/** A textual convention or a plain type assignment. The SEQUENCE types of rows are not kept. */
export interface MibType extends Definition {
  readonly textualConvention: boolean;
  readonly syntax: Syntax;
}

/** What every node has. */
export interface PlacedDefinition extends Definition {
  readonly oid: Oid;
}

/** OBJECT IDENTIFIER, OBJECT-IDENTITY, MODULE-IDENTITY, or an arc named inside an OID value. */
export interface PlainNode extends PlacedDefinition {
  readonly kind: "node";
}

/** What scalars and columns have. */
export interface LeafDefinition extends PlacedDefinition {
  /** Absent when the type could not be resolved, which is an error in the module. */
  readonly syntax?: Syntax;
  readonly access: Access;
  readonly units?: string;
  readonly defaultValue?: Value;
}

export interface ScalarNode extends LeafDefinition {
  readonly kind: "scalar";
}

export interface ColumnNode extends LeafDefinition {
  readonly kind: "column";
}

/** An object that has instances. */
export type LeafNode = ScalarNode | ColumnNode;

export interface TableNode extends PlacedDefinition {
  readonly kind: "table";
  readonly access: Access;
}

export interface RowNode extends PlacedDefinition {
  readonly kind: "row";
  readonly access: Access;
  /** For a row that AUGMENTS, the index of its base row. Empty when it could not be resolved. */
  readonly index: readonly IndexPart[];
  readonly augments?: QualifiedName & { readonly oid: Oid };
}

export interface IndexPart extends QualifiedName {
  /** Absent where an SMIv1 INDEX names a type and no object; `name` is then unique in the index. */
  readonly oid?: Oid;
  readonly syntax: Syntax;
  readonly implied?: true;
}

/** NOTIFICATION-TYPE, or TRAP-TYPE with the OID enterprise.0.number. */
export interface NotificationNode extends PlacedDefinition {
  readonly kind: "notification";
  readonly objects: readonly NotificationObject[];
  readonly trap?: { readonly enterprise: Oid; readonly number: number };
}

export interface NotificationObject extends QualifiedName {
  readonly kind: "scalar" | "column";
  readonly oid: Oid;
  readonly syntax?: Syntax;
  /** A column's index. */
  readonly index?: readonly IndexPart[];
}

export interface GroupNode extends PlacedDefinition {
  readonly kind: "group";
  readonly of: "objects" | "notifications";
  readonly members: readonly QualifiedName[];
}

export interface ComplianceNode extends PlacedDefinition {
  readonly kind: "compliance";
  readonly modules?: readonly ModuleCompliance[];
}

export interface ModuleCompliance {
  readonly module: string;
  readonly mandatoryGroups: readonly string[];
  readonly conditionalGroups: readonly { readonly name: string; readonly description?: string }[];
  readonly objects: readonly Refinement[];
}

export interface CapabilitiesNode extends PlacedDefinition {
  readonly kind: "capabilities";
  readonly productRelease?: string;
  readonly supports?: readonly ModuleSupport[];
}

export interface ModuleSupport {
  readonly module: string;
  readonly includes: readonly string[];
  /** The objects and notifications that `includes` stands for. */
  readonly members: readonly string[];
  readonly variations: readonly Variation[];
}

/** An OBJECT clause of a compliance; `access` is its MIN-ACCESS. */
export interface Refinement {
  readonly name: string;
  readonly syntax?: Syntax;
  readonly writeSyntax?: Syntax;
  readonly access?: Access | "not-implemented";
  readonly description?: string;
}

export interface Variation extends Refinement {
  readonly creationRequires?: readonly string[];
  readonly defaultValue?: Value;
}

export type MibNode =
  | PlainNode
  | ScalarNode
  | TableNode
  | RowNode
  | ColumnNode
  | NotificationNode
  | GroupNode
  | ComplianceNode
  | CapabilitiesNode;

/** Whether it is a scalar or a column, which alone have values. */
export function isLeaf(node: MibNode | undefined): node is LeafNode {
  return node?.kind === "scalar" || node?.kind === "column";
}
