import { GENERATED_FORMAT_VERSION, type MibModule, type MibNode, type TypedNode } from "@mibkit/mib";
import type { Identifiers } from "./identifiers.js";
import { untypedMember } from "./member-types.js";
import { declaration, Expression, literal, stringLiteral } from "./source-text.js";

/** The doc comments have these, and a program has no use for them. */
const PROSE = new Set(["description", "reference", "contactInfo"]);

export interface ModelSource {
  readonly declarations: readonly string[];
  /** The data of the exported object, which refers to the declarations. */
  readonly exported: Record<string, unknown>;
}

/** The compiled model as source: a constant for each distinct syntax, and one for each node. */
export function modelSource(
  module: MibModule,
  members: ReadonlyMap<string, TypedNode>,
  exportName: string,
  identifiers: Identifiers,
): ModelSource {
  const references = new Map<unknown, Expression>(
    module.nodes.map((node) => [node, new Expression(identifiers.forValue(node.name))]),
  );
  const syntaxes = new Map<string, Expression>();
  const syntaxDeclarations: string[] = [];

  function shareSyntax(syntax: unknown, firstUser: unknown): Expression {
    const key = literal(syntax, 0);
    let reference = syntaxes.get(key);
    if (!reference) {
      syntaxes.set(key, (reference = new Expression(identifiers.forValue(`${String(firstUser)}Syntax`))));
      syntaxDeclarations.push(declaration(`const ${reference.source}: mib.Syntax`, syntax));
    }
    return reference;
  }

  function convert(data: unknown): unknown {
    if (typeof data !== "object" || data === null || data instanceof Uint8Array) return data;
    return references.get(data) ?? (Array.isArray(data) ? data.map(convert) : convertFields(data));
  }

  function convertFields(data: { readonly name?: unknown }): Record<string, unknown> {
    const fields = Object.entries(data).filter(([key]) => !PROSE.has(key));
    return Object.fromEntries(
      fields.map(([key, value]) => [key, key === "syntax" ? shareSyntax(value, data.name) : convert(value)]),
    );
  }

  const byName = new Map<string, MibNode>();
  for (const node of module.nodes)
    if (!byName.has(node.name) && members.has(node.name)) byName.set(node.name, node);

  function declareNode(node: MibNode): string {
    const member = byName.get(node.name) === node ? members.get(node.name) : undefined;
    const type = member ? `${exportName}[${stringLiteral(node.name)}]` : untypedMember(node);
    return declaration(`const ${references.get(node)!.source}: ${type}`, convertFields(member ?? node));
  }

  const $module = convertFields(module);
  // A table refers to its row and its columns, so it comes after them.
  const tablesLast = module.nodes.toSorted((a, b) => Number(a.kind === "table") - Number(b.kind === "table"));
  const nodeDeclarations = tablesLast.map(declareNode);
  return {
    declarations: [syntaxDeclarations.join("\n"), nodeDeclarations.join("\n")],
    exported: {
      $formatVersion: GENERATED_FORMAT_VERSION,
      $module,
      ...Object.fromEntries([...byName].map(([name, node]) => [name, references.get(node)])),
    },
  };
}
