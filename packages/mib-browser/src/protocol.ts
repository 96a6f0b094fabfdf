// The JSON that the page and the server exchange. OIDs are dotted, and a node's id is `MODULE::name`.
import type { Access, MibNode, ModuleIdentity, NamedNumber, Status } from "@mibkit/mib";

export type NodeKind = MibNode["kind"];

export type LibraryStatus =
  | { readonly state: "loading"; readonly done: number; readonly total: number }
  | {
      readonly state: "ready";
      readonly modules: number;
      readonly nodes: number;
      readonly allowSet: boolean;
      /** The modules that the browser was started with. */
      readonly inputs: readonly string[];
      /** Where the tree opens. */
      readonly startOid: string;
      readonly searched: readonly string[];
    };

/** A place in the tree. One that no module names has its OID as `id` and its last arc as `name`. */
export interface TreeItem {
  readonly id: string;
  readonly oid: string;
  readonly name: string;
  readonly kind: NodeKind;
  readonly hasChildren: boolean;
}

export interface SearchHit {
  readonly kind: NodeKind | "module" | "type";
  readonly name: string;
  readonly module: string;
  readonly oid?: string;
  /** For a node: what to open. */
  readonly id?: string;
  /** The part of the description that matched. */
  readonly excerpt?: string;
}

export interface SearchResult {
  readonly hits: readonly SearchHit[];
  readonly hasMore: boolean;
  readonly descriptions: "indexing" | "searched" | "failed";
}

export interface Link {
  readonly name: string;
  /** Absent where there is nothing to open. */
  readonly id?: string;
  readonly note?: string;
}

export interface TypeStep {
  readonly name: string;
  /** Absent for the wire type. */
  readonly module?: string;
  readonly description?: string;
}

export interface SyntaxDetail {
  /** Nearest first, down to the wire type. */
  readonly chain: readonly TypeStep[];
  readonly ranges?: string;
  readonly sizes?: string;
  readonly displayHint?: string;
  readonly enumeration?: readonly NamedNumber[];
  readonly bits?: readonly NamedNumber[];
}

/** The form field in which a value is set. */
export type Field = { readonly expected: string } & (
  | { readonly kind: "choice" | "bits"; readonly options: readonly NamedNumber[] }
  | { readonly kind: "number"; readonly min: number; readonly max: number; readonly step: string }
  | { readonly kind: "text" }
);

export interface ObjectSummary {
  readonly id: string;
  readonly name: string;
  readonly oid: string;
  readonly type: string;
  readonly access: Access;
  /** Present when the object is writable. */
  readonly field?: Field;
}

export interface TableDetail {
  readonly rowOid: string;
  readonly index: readonly Link[];
  readonly augments?: Link;
  readonly columns: readonly ObjectSummary[];
}

export interface SourceText {
  readonly firstLine: number;
  readonly text: string;
}

export interface NodeDetail extends TreeItem {
  /** From the root to the node's parent. */
  readonly ancestors: readonly TreeItem[];
  readonly children: readonly TreeItem[];
  /** When an instance was asked for, the arcs after `oid`. */
  readonly instance?: string;
  /** Absent for a place that no module names. */
  readonly definition?: DefinitionDetail;
}

export interface DefinitionDetail {
  readonly module: string;
  readonly status?: Status;
  readonly access?: Access;
  readonly description?: string;
  readonly reference?: string;
  readonly syntax?: SyntaxDetail;
  readonly units?: string;
  readonly defaultValue?: string;
  /** For a scalar or a column. */
  readonly object?: ObjectSummary;
  /** For a table, a row or a column. */
  readonly table?: TableDetail;
  /** What a notification carries, a group holds, or a compliance or capabilities statement names. */
  readonly members: readonly Link[];
  /** Other modules' definitions of the same OID. */
  readonly others: readonly Link[];
  readonly source?: SourceText;
}

export interface ModuleItem {
  readonly name: string;
  readonly nodes: number;
  readonly errors: number;
  readonly warnings: number;
  readonly builtIn: boolean;
}

export interface Problem {
  readonly severity: "error" | "warning" | "info";
  readonly code: string;
  readonly message: string;
  readonly fix?: string;
  readonly line?: number;
}

export interface TypeDetail {
  readonly name: string;
  readonly description?: string;
  readonly syntax: SyntaxDetail;
}

export interface ModuleDetail {
  readonly name: string;
  readonly language: string;
  readonly file?: string;
  readonly identity?: ModuleIdentity;
  /** Its nodes that lie below none of its others. */
  readonly roots: readonly Link[];
  readonly types: readonly TypeDetail[];
  readonly imports: readonly {
    readonly module: string;
    readonly found: boolean;
    readonly names: readonly string[];
  }[];
  readonly importers: readonly string[];
  readonly problems: readonly Problem[];
  readonly source?: string;
}

/** It travels with each request, so that the server keeps no credential. */
export interface Device {
  readonly address: string;
  readonly version: "v1" | "v2c" | "v3";
  readonly community: string;
  readonly user: string;
  /** Empty for none, as is `privProtocol`. */
  readonly authProtocol: string;
  readonly authPassword: string;
  readonly privProtocol: string;
  readonly privPassword: string;
  readonly context: string;
}

/** A value from a device. */
export interface Reading {
  readonly oid: string;
  /** With its instance: `ifDescr.3`. */
  readonly name: string;
  /** The OID of the definition that it lies below. */
  readonly objectOid: string;
  readonly objectName: string;
  readonly instance: string;
  /** For a column: the decoded value of each index object. */
  readonly index?: readonly string[];
  readonly type: string;
  readonly text: string;
  readonly units?: string;
  /** For a quantity: its exact digits, scaled by its DISPLAY-HINT unless it is a counter. */
  readonly number?: string;
  /** The value as it is typed into its field, where that differs from `text`. */
  readonly input?: string;
  /** There is no value, and `text` says why. */
  readonly missing?: true;
}

export interface Sample {
  readonly reading: Reading;
  /** sysUpTime, where the device has it. */
  readonly upTimeTicks?: number;
  /** When the answer came, by a clock that never jumps. */
  readonly timeMs: number;
}

/** One line of a walk's response. */
export type WalkEvent = { readonly readings: readonly Reading[] } | { readonly end: true } | Failure;

export interface Failure {
  readonly error: string;
}
