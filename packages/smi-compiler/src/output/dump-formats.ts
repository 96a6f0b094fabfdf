import { formatCompiledModule, type MibModule, type MibNode, type Syntax } from "@mibkit/mib";
import { escapeControls, formatOid, isWithin, type Oid } from "@mibkit/oid";

export type DumpFormat = "tree" | "json" | "tsv";

export function formatModule(module: MibModule, format: DumpFormat): string {
  if (format === "json") return formatCompiledModule(module).trimEnd();
  return format === "tsv" ? formatTsv(module) : formatTree(module);
}

/** Puts the modules' texts together, as pieces: a library's would be too long for one string. */
export function joinModules(texts: readonly string[], format: DumpFormat): string[] {
  if (format === "tsv") return [...texts];
  const separator = format === "json" ? ",\n" : "\n";
  const pieces = texts.flatMap((text, i) => (i === 0 ? [text] : [separator, text]));
  return format === "json" ? ["[\n", ...pieces, "\n]\n"] : pieces;
}

function formatTsv(module: MibModule): string {
  const moduleName = escapeControls(module.name);
  let parent: Oid = [];
  let prefix = "";
  const lines: string[] = [];
  for (const node of module.nodes) {
    const { oid } = node;
    // Most nodes are siblings of the one before.
    if (oid.length !== parent.length + 1 || !isWithin(oid, parent)) {
      parent = oid.slice(0, -1);
      prefix = parent.length > 0 ? `${formatOid(parent)}.` : "";
    }
    const wire = "syntax" in node ? (node.syntax?.wire ?? "") : "";
    const access = "access" in node ? node.access : "";
    lines.push(
      `${moduleName}\t${escapeControls(node.name)}\t${prefix}${oid[parent.length]!}\t${node.kind}\t${wire}\t${access}\n`,
    );
  }
  return lines.join("");
}

interface Branch {
  readonly node: MibNode;
  readonly children: Branch[];
}

function formatTree(module: MibModule): string {
  const lines = [module.name];
  const draw = (branches: readonly Branch[], indent: string, depth: number): void => {
    branches.forEach(({ node, children }, i) => {
      const isLast = i === branches.length - 1;
      const label = `${node.name}(${formatOid(node.oid.slice(depth))}) ${describeNode(node)}`;
      lines.push(`${indent}${isLast ? "└─" : "├─"} ${label.trimEnd()}`);
      draw(children, indent + (isLast ? "   " : "│  "), node.oid.length);
    });
  };
  draw(nest(module.nodes), "", 0);
  for (const { name, syntax } of module.types) lines.push(`type ${name} ::= ${describeSyntax(syntax)}`);
  return `${lines.map(escapeControls).join("\n")}\n`;
}

function nest(nodes: readonly MibNode[]): Branch[] {
  const roots: Branch[] = [];
  const path: Branch[] = [];
  for (const node of nodes) {
    const isAbove = ({ node: { oid } }: Branch): boolean =>
      oid.length < node.oid.length && isWithin(node.oid, oid);
    path.length = path.findLastIndex(isAbove) + 1;
    const branch = { node, children: [] };
    (path.at(-1)?.children ?? roots).push(branch);
    path.push(branch);
  }
  return roots;
}

function describeNode(node: MibNode): string {
  const status = node.status === "deprecated" || node.status === "obsolete" ? ` (${node.status})` : "";
  const names = (items: readonly { readonly name: string }[]): string =>
    items.map(({ name }) => name).join(", ");
  switch (node.kind) {
    case "node":
      return status.trimStart();
    case "scalar":
    case "column":
      return `${node.syntax ? describeSyntax(node.syntax) : "?"} ${node.access}${status}`;
    case "row":
      return `row ${node.augments ? `augments ${node.augments.name}` : `[${names(node.index)}]`}${status}`;
    case "notification":
      return `notification [${names(node.objects)}]${status}`;
    default:
      return node.kind + status;
  }
}

function describeSyntax({ chain, bits, wire }: Syntax): string {
  return chain[0]?.name ?? (bits ? "BITS" : wire);
}
