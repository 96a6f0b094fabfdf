import type { MibNode } from "@mibkit/mib";
import { formatOid, isWithin } from "@mibkit/oid";
import type { Diagnostic } from "@mibkit/smi-compiler";
import { HttpError } from "../http/http-error.js";
import type { ModuleDetail, ModuleItem, Problem } from "../protocol.js";
import type { Catalogue } from "./catalogue.js";
import { linkTo } from "./node-detail.js";
import { syntaxDetail } from "./syntax-detail.js";

export function moduleList({ summaries }: Catalogue): ModuleItem[] {
  return summaries.map(({ name, nodeCount, errors, warnings, file }) => ({
    name,
    nodes: nodeCount,
    errors,
    warnings,
    builtIn: file === undefined,
  }));
}

export function moduleDetail({ library, summaries }: Catalogue, name: string): ModuleDetail {
  const found = library.get(name);
  if (!found) throw new HttpError(404, `No module on the path is named ${name}.`);
  const { module, file, diagnostics } = found;
  return {
    name,
    file,
    language: module.language,
    identity: module.identity,
    roots: rootsOf(module.nodes).map((node) => ({ ...linkTo(node), note: formatOid(node.oid) })),
    types: module.types.map((type) => ({
      name: type.name,
      description: type.description,
      syntax: syntaxDetail(library, type.syntax),
    })),
    imports: (module.imports ?? []).map((group) => ({ ...group, found: library.has(group.module) })),
    importers: summaries.filter((summary) => summary.imports.includes(name)).map((summary) => summary.name),
    problems: diagnostics.map((diagnostic) => toProblem(diagnostic, file)),
    source: library.sourceText(name),
  };
}

function rootsOf(nodes: readonly MibNode[]): MibNode[] {
  const roots: MibNode[] = [];
  for (const node of nodes) {
    const last = roots.at(-1);
    if (!last || !isWithin(node.oid, last.oid)) roots.push(node);
  }
  return roots;
}

function toProblem(
  { severity, code, message, fix, range, file }: Diagnostic,
  shownFile: string | undefined,
): Problem {
  return { severity, code, message, fix, line: file === shownFile ? range?.start.line : undefined };
}
