import { formatValue, isLeaf, isWritable, qualify } from "@mibkit/mib";
import type { IndexPart, LeafNode, MibNode, QualifiedName } from "@mibkit/mib";
import { formatOid, tryParseOid, type Oid } from "@mibkit/oid";
import { HttpError } from "../http/http-error.js";
import type {
  DefinitionDetail,
  Link,
  NodeDetail,
  ObjectSummary,
  SourceText,
  TableDetail,
} from "../protocol.js";
import type { Catalogue } from "./catalogue.js";
import { fieldFor, syntaxDetail, typeName } from "./syntax-detail.js";

/** `id` is `MODULE::name`, a bare name, or an OID, which may be an instance's or one that no module knows. */
export function nodeDetail(catalogue: Catalogue, id: string): NodeDetail {
  const named = catalogue.definition(id);
  if (named) return describeNode(catalogue, named);
  if (/^[^.]*::[^.]*$/.test(id)) throw new HttpError(404, `No module on the path defines ${id}.`);

  const oid = tryParseOid(id) ?? catalogue.translator.resolve(id);
  const nearest = catalogue.index.nearest(oid);
  const node = nearest && catalogue.definition(qualify(nearest));
  const suffix = oid.slice(node?.oid.length);
  if (node && suffix.length === 0) return describeNode(catalogue, node);
  if (isLeaf(node)) return { ...describeNode(catalogue, node), instance: formatOid(suffix) };
  return describePlace(catalogue, oid);
}

function describePlace({ index }: Catalogue, oid: Oid): NodeDetail {
  const ancestors = oid.slice(1).map((_, i) => index.item(oid.slice(0, i + 1)));
  return { ...index.item(oid), ancestors, children: index.children(oid) };
}

function describeNode(catalogue: Catalogue, node: MibNode): NodeDetail {
  const { module, name, kind, status, description, reference } = node;
  const others = catalogue.index
    .at(node.oid)
    .filter((other) => other.module !== module || other.name !== name);
  const definition: DefinitionDetail = {
    module,
    status,
    description,
    reference,
    access: "access" in node ? node.access : undefined,
    ...(isLeaf(node) && leafFacts(catalogue, node)),
    table: tableDetail(catalogue, node),
    members: membersOf(node),
    others: others.map((other) => ({
      id: qualify(other),
      name: other.name === name ? other.module : qualify(other),
    })),
    source: sourceOf(catalogue, node),
  };
  return { ...describePlace(catalogue, node.oid), id: qualify(node), name, kind, definition };
}

function leafFacts(catalogue: Catalogue, node: LeafNode): Partial<DefinitionDetail> {
  const { syntax, units, defaultValue } = node;
  return {
    syntax: syntax && syntaxDetail(catalogue.library, syntax),
    units,
    defaultValue: defaultValue && formatValue(syntax, defaultValue),
    object: summarize(node),
  };
}

function summarize(node: LeafNode): ObjectSummary {
  const { name, access, syntax } = node;
  const field = syntax && isWritable(access) ? fieldFor(syntax) : undefined;
  return { id: qualify(node), name, oid: formatOid(node.oid), type: typeName(syntax), access, field };
}

function tableDetail({ translator }: Catalogue, node: MibNode): TableDetail | undefined {
  if (node.kind !== "table" && node.kind !== "row" && node.kind !== "column") return undefined;
  translator.load(node.module);
  const table = translator.registry.tableOf(node);
  const row = table?.row ?? translator.registry.rowOf(node);
  return (
    row && {
      rowOid: formatOid(row.oid),
      index: row.index.map(indexLink),
      augments: row.augments && linkTo(row.augments),
      columns: table?.columns.map(summarize) ?? [],
    }
  );
}

function indexLink(part: IndexPart): Link {
  const note = part.implied ? `IMPLIED ${typeName(part.syntax)}` : typeName(part.syntax);
  return part.oid ? { ...linkTo(part), note } : { name: part.name, note };
}

export function linkTo(target: QualifiedName): Link {
  return { name: target.name, id: qualify(target) };
}

function membersOf(node: MibNode): Link[] {
  const noted = (module: string, name: string, note: string) => ({ ...linkTo({ module, name }), note });
  switch (node.kind) {
    case "notification":
      return node.objects.map((object) => noted(object.module, object.name, typeName(object.syntax)));
    case "group":
      return node.members.map(linkTo);
    case "compliance":
      return (node.modules ?? []).flatMap(({ module, mandatoryGroups, conditionalGroups }) => [
        ...mandatoryGroups.map((name) => noted(module, name, "mandatory")),
        ...conditionalGroups.map(({ name }) => noted(module, name, "conditional")),
      ]);
    case "capabilities":
      return (node.supports ?? []).flatMap(({ module, includes }) =>
        includes.map((name) => noted(module, name, module)),
      );
    default:
      return [];
  }
}

function sourceOf({ library }: Catalogue, { module, lines }: MibNode): SourceText | undefined {
  const text = lines && library.sourceText(module);
  if (!lines || text === undefined) return undefined;
  return {
    firstLine: lines[0],
    text: text
      .split(/\r\n?|\n/, lines[1])
      .slice(lines[0] - 1)
      .join("\n"),
  };
}
