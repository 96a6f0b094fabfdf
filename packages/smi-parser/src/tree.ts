import type { Span } from "@mibkit/smi-lexer";

/** A descriptor, type name, module name or label, as written. */
export interface Name extends Span {
  readonly text: string;
}

/** A use of a name, perhaps in the form `MODULE.descriptor` (RFC 2578 §3.2). */
export interface Reference extends Name {
  readonly module?: string;
}

/** A quoted string. `text` is what stands between the quotes; the span includes them. */
export interface QuotedText extends Span {
  readonly text: string;
}

/** A decimal, hexadecimal or binary number. It is a bigint only where a number would not be exact. */
export interface Integer extends Span {
  readonly value: number | bigint;
}

export interface ModuleTree extends Span {
  readonly name: Name;
  /** ASN.1 lets a module have an OID, between its name and DEFINITIONS. */
  readonly oid?: OidValue;
  readonly exports?: readonly Name[];
  readonly imports: readonly ImportGroup[];
  /** In the order of the source. */
  readonly definitions: readonly DefinitionTree[];
}

/** `names FROM module`. */
export interface ImportGroup extends Span {
  readonly module: Name;
  readonly names: readonly Name[];
}

export type DefinitionTree =
  | OidDefinition
  | TrapDefinition
  | ConventionDefinition
  | TypeDefinition
  | ValueDefinition
  | MacroDefinition
  | BrokenDefinition;

/** A definition whose value is an OID. A plain OBJECT IDENTIFIER has no clauses. */
export interface OidDefinition extends Span {
  readonly kind:
    | "OBJECT IDENTIFIER"
    | "MODULE-IDENTITY"
    | "OBJECT-IDENTITY"
    | "OBJECT-TYPE"
    | "NOTIFICATION-TYPE"
    | "OBJECT-GROUP"
    | "NOTIFICATION-GROUP"
    | "MODULE-COMPLIANCE"
    | "AGENT-CAPABILITIES";
  readonly name: Name;
  readonly clauses: readonly Clause[];
  readonly oid: OidValue;
}

export interface TrapDefinition extends Span {
  readonly kind: "TRAP-TYPE";
  readonly name: Name;
  readonly clauses: readonly Clause[];
  readonly number: Integer;
}

export interface ConventionDefinition extends Span {
  readonly kind: "TEXTUAL-CONVENTION";
  readonly name: Name;
  readonly clauses: readonly Clause[];
}

/** `Name ::= type`. */
export interface TypeDefinition extends Span {
  readonly kind: "type";
  readonly name: Name;
  readonly type: TypeTree;
}

/** `name type ::= value`, for a value that is no OID. ASN.1 has these; the SMI does not. */
export interface ValueDefinition extends Span {
  readonly kind: "value";
  readonly name: Name;
  readonly type: TypeTree;
  readonly value: ValueTree;
}

/** `NAME MACRO ::= BEGIN … END`. Its body is not read, since the SMI's macros are built in. */
export interface MacroDefinition extends Span {
  readonly kind: "MACRO";
  readonly name: Name;
}

/** A definition that could not be read. A problem of the file says why. */
export interface BrokenDefinition extends Span {
  readonly kind: "broken";
  readonly name: Name;
}

/** `{ iso org(3) 6 }`. */
export interface OidValue extends Span {
  readonly arcs: readonly Arc[];
}

/** A name, a number, or both. */
export interface Arc extends Span {
  readonly name: Reference | undefined;
  readonly number: number | bigint | undefined;
}

export type TypeTree = SimpleType | SequenceOfType | StructureType;

/** One of ASN.1's own types or a named type, with what refines it. */
export interface SimpleType extends Span {
  readonly kind: "simple";
  /** ASN.1's own are `INTEGER`, `OCTET STRING`, `OBJECT IDENTIFIER`, `BITS`, `BIT STRING` and `NULL`. */
  readonly name: Reference;
  readonly namedNumbers?: readonly NamedNumberTree[];
  readonly constraint?: Constraint;
  /** The 4 of `[APPLICATION 4] IMPLICIT`. */
  readonly applicationTag?: number;
}

export interface SequenceOfType extends Span {
  readonly kind: "SEQUENCE OF";
  readonly row: Reference;
}

export interface StructureType extends Span {
  readonly kind: "SEQUENCE" | "CHOICE";
  readonly members: readonly Member[];
}

export interface Member extends Span {
  readonly name: Name;
  readonly type: TypeTree;
}

export interface NamedNumberTree extends Span {
  readonly label: Name;
  readonly number: number | bigint;
}

/** `(1..9 | 12)` or `(SIZE (0..255))`. */
export interface Constraint extends Span {
  readonly kind: "range" | "size";
  readonly ranges: readonly RangeTree[];
}

/** A single value has the same `min` and `max`. */
export interface RangeTree extends Span {
  readonly min: Bound;
  readonly max: Bound;
}

export type Bound = number | bigint | "MIN" | "MAX";

/** What DEFVAL holds. What a name or a list in braces means depends on the object's type. */
export type ValueTree = Span &
  (
    | { readonly kind: "number"; readonly value: number | bigint }
    | { readonly kind: "string"; readonly text: string }
    | { readonly kind: "hex" | "binary"; readonly digits: string }
    | { readonly kind: "name"; readonly name: Reference }
    | { readonly kind: "list"; readonly items: readonly Arc[] }
  );

export interface IndexItem extends Span {
  readonly implied: boolean;
  /** An object, or in SMIv1 also a type (RFC 1212 §4.1.6). */
  readonly target: SimpleType;
}

/** What each clause holds after its keyword. */
export interface ClauseValues {
  "LAST-UPDATED": QuotedText;
  ORGANIZATION: QuotedText;
  "CONTACT-INFO": QuotedText;
  DESCRIPTION: QuotedText;
  REFERENCE: QuotedText;
  REVISION: QuotedText;
  UNITS: QuotedText;
  "DISPLAY-HINT": QuotedText;
  "PRODUCT-RELEASE": QuotedText;
  SYNTAX: TypeTree;
  "WRITE-SYNTAX": TypeTree;
  ACCESS: Name;
  "MAX-ACCESS": Name;
  "MIN-ACCESS": Name;
  STATUS: Name;
  INDEX: readonly IndexItem[];
  AUGMENTS: Reference;
  DEFVAL: ValueTree;
  ENTERPRISE: OidValue;
  OBJECTS: readonly Reference[];
  VARIABLES: readonly Reference[];
  NOTIFICATIONS: readonly Reference[];
  "MANDATORY-GROUPS": readonly Reference[];
  INCLUDES: readonly Reference[];
  "CREATION-REQUIRES": readonly Reference[];
  /** Undefined stands for the module that the compliance is in. */
  MODULE: Name | undefined;
  SUPPORTS: Name;
  GROUP: Reference;
  OBJECT: Reference;
  VARIATION: Reference;
}

export type ClauseKeyword = keyof ClauseValues;

export interface ClauseOf<Keyword extends ClauseKeyword> extends Span {
  readonly keyword: Keyword;
  readonly value: ClauseValues[Keyword];
  /** What belongs to a REVISION, MODULE, GROUP, OBJECT, SUPPORTS or VARIATION; empty in other clauses. */
  readonly clauses: readonly Clause[];
}

export type Clause = { [Keyword in ClauseKeyword]: ClauseOf<Keyword> }[ClauseKeyword];

/** A definition, or a clause that has clauses of its own. */
export interface HasClauses {
  readonly clauses: readonly Clause[];
}

/** The first clause with that keyword. */
export function findClause<Keyword extends ClauseKeyword>(
  owner: HasClauses,
  keyword: Keyword,
): ClauseOf<Keyword> | undefined {
  for (const clause of owner.clauses) {
    if (clause.keyword === keyword) return clause as ClauseOf<Keyword>;
  }
  return undefined;
}

/** All clauses with that keyword, as for REVISION or OBJECT. */
export function findClauses<Keyword extends ClauseKeyword>(
  owner: HasClauses,
  keyword: Keyword,
): ClauseOf<Keyword>[] {
  return owner.clauses.filter((clause) => clause.keyword === keyword) as ClauseOf<Keyword>[];
}
