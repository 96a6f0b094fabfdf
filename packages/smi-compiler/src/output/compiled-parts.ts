import type { Definition, InstrumentationOptions, MibModule, MibNode } from "@mibkit/mib";
import { isWithin } from "@mibkit/oid";

/** What a compiled file keeps. All but `deprecated` are off by default. */
export interface CompiledParts {
  readonly description?: boolean;
  readonly reference?: boolean;
  readonly imports?: boolean;
  readonly moduleIdentity?: boolean;
  /** MODULE-COMPLIANCE statements. */
  readonly moduleCompliance?: boolean;
  /** AGENT-CAPABILITIES statements. */
  readonly agentCapabilities?: boolean;
  /** Definitions whose status is deprecated. */
  readonly deprecated?: boolean;
}

export function selectParts(
  module: MibModule,
  parts: CompiledParts,
  instrumentation: InstrumentationOptions | undefined = module.instrumentation,
): MibModule {
  const dropped = parts.deprecated === false ? deprecatedIn(module) : new Set<Definition>();
  const droppedNames = new Set(Array.from(dropped, ({ name }) => name));
  const isKept = (node: MibNode): boolean =>
    !dropped.has(node) &&
    (node.kind !== "compliance" || parts.moduleCompliance === true) &&
    (node.kind !== "capabilities" || parts.agentCapabilities === true);
  const withoutDroppedMembers = (node: MibNode): MibNode =>
    node.kind === "group"
      ? {
          ...node,
          members: node.members.filter((each) => each.module !== module.name || !droppedNames.has(each.name)),
        }
      : node;
  return {
    name: module.name,
    language: module.language,
    identity: parts.moduleIdentity ? module.identity : undefined,
    imports: parts.imports ? module.imports : undefined,
    types: module.types.filter((type) => !dropped.has(type)).map((type) => selectTexts(type, parts)),
    nodes: module.nodes
      .filter(isKept)
      .map((node) => selectTexts(withoutDroppedMembers(selectClauseTexts(node, parts)), parts)),
    instrumentation,
  };
}

/** The deprecated definitions, and the rows and columns of deprecated tables, which cannot stand alone. */
function deprecatedIn({ types, nodes }: MibModule): Set<Definition> {
  const found = new Set<Definition>(types.filter(({ status }) => status === "deprecated"));
  let table: MibNode | undefined;
  let row: MibNode | undefined;
  for (const node of nodes) {
    if (node.kind === "table") table = node;
    if (node.kind === "row") row = node;
    const parent = node.kind === "row" ? table : node.kind === "column" ? row : undefined;
    if (node.status === "deprecated" || (parent && found.has(parent) && isWithin(node.oid, parent.oid)))
      found.add(node);
  }
  return found;
}

function selectTexts<T extends Pick<Definition, "description" | "reference">>(
  item: T,
  parts: CompiledParts,
): T {
  return {
    ...item,
    ...(!parts.description && { description: undefined }),
    ...(!parts.reference && { reference: undefined }),
  };
}

function selectClauseTexts(node: MibNode, parts: CompiledParts): MibNode {
  const select = <T extends Pick<Definition, "description">>(items: readonly T[]): T[] =>
    items.map((item) => selectTexts(item, parts));
  if (node.kind === "compliance") {
    const modules = node.modules?.map((each) => ({
      ...each,
      conditionalGroups: select(each.conditionalGroups),
      objects: select(each.objects),
    }));
    return { ...node, modules };
  }
  if (node.kind !== "capabilities") return node;
  return {
    ...node,
    supports: node.supports?.map((each) => ({ ...each, variations: select(each.variations) })),
  };
}
