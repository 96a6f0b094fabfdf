import { isWritable, type MibNode, type QualifiedName, type Syntax } from "@mibkit/mib";
import type { TypedNode, TypedNotification, TypedTable } from "@mibkit/mib";
import { describeDefinition } from "./documentation.js";
import type { Identifiers } from "./identifiers.js";
import type { PlainTypes } from "./plain-types.js";
import { docComment, propertyName, stringLiteral } from "./source-text.js";

export interface TypeScope {
  readonly identifiers: Identifiers;
  readonly plainTypes: PlainTypes;
}

export interface MemberType {
  readonly type: string;
  /** The row or payload type that `type` refers to. */
  readonly declaration?: string;
}

const NODE_TYPES = {
  node: "mib.PlainNode",
  table: "mib.TableNode",
  row: "mib.RowNode",
  scalar: "mib.ScalarNode",
  column: "mib.ColumnNode",
  notification: "mib.NotificationNode",
  group: "mib.GroupNode",
  compliance: "mib.ComplianceNode",
  capabilities: "mib.CapabilitiesNode",
} satisfies Record<MibNode["kind"], string>;

export function untypedMember(node: MibNode): string {
  return NODE_TYPES[node.kind];
}

export function memberType(member: TypedNode, scope: TypeScope): MemberType {
  if (member.kind === "scalar" || member.kind === "column") {
    const generic = member.kind === "scalar" ? "mib.TypedScalar" : "mib.TypedColumn";
    return { type: `${generic}<${scope.plainTypes.of(member)}, ${stringLiteral(member.access)}>` };
  }
  if (member.kind === "notification") return notificationType(member, scope);
  return "row" in member ? tableType(member, scope) : { type: untypedMember(member) };
}

function tableType({ name, row, columns }: TypedTable, scope: TypeScope): MemberType {
  const rowType = scope.identifiers.forType(row.name);
  const fields = [
    ...row.index.map((part) => columns.find((column) => column.name === part.name) ?? part),
    ...columns,
  ];
  const writable = columns.filter((column) => isWritable(column.access));
  return {
    type: `mib.TypedTable<${typeArguments([[rowType], keysOf(row.index), keysOf(writable)])}>`,
    declaration: docComment([`A row of ${name}.`, row.description]) + recordType(rowType, fields, scope),
  };
}

function notificationType({ name, objects }: TypedNotification, scope: TypeScope): MemberType {
  const payloadType = scope.identifiers.forType(`${name}Payload`);
  return {
    type: `mib.TypedNotification<${payloadType}>`,
    declaration: docComment([`What ${name} carries.`]) + recordType(payloadType, objects, scope),
  };
}

function keysOf(objects: readonly QualifiedName[]): string[] {
  return objects.length > 0 ? [...new Set(objects.map(({ name }) => stringLiteral(name)))] : ["never"];
}

const MAX_INLINE_WIDTH = 60;

/** Each argument is a union. */
function typeArguments(unions: readonly (readonly string[])[]): string {
  const inline = unions.map((union) => union.join(" | "));
  if (inline.join(", ").length <= MAX_INLINE_WIDTH) return inline.join(", ");
  const broken = inline.map((text, i) => (text.length <= 100 ? text : `| ${unions[i]!.join("\n    | ")}`));
  return `\n    ${broken.join(",\n    ")}\n  `;
}

type Field = MibNode | (QualifiedName & { readonly syntax?: Syntax });

// A type alias, since an interface would not be assignable to a record of plain values.
function recordType(name: string, fields: readonly Field[], { plainTypes }: TypeScope): string {
  const seen = new Set<string>();
  const unique = fields.filter((field) => !seen.has(field.name) && seen.add(field.name));
  if (unique.length === 0) return `export type ${name} = Record<string, never>;`;
  const properties = unique.map((field) => {
    const comment = "access" in field ? describeDefinition(field, "  ") : "";
    return `${comment}  ${propertyName(field.name)}: ${plainTypes.of(field)};\n`;
  });
  return `export type ${name} = {\n${properties.join("")}};`;
}
