import type { MibModule, MibNode } from "@mibkit/mib";
import { formatOid } from "@mibkit/oid";
import { createDiagnostic, type Diagnostic } from "./diagnostic.js";

export interface ModuleInFile {
  readonly module: MibModule;
  readonly file: string;
}

/**
 * Finds the OIDs and traps that two modules both claim, which keeps one agent from serving both. A plain
 * OID claims nothing, since modules repeat the arcs above their own. Of a table only the table is reported.
 */
export function findConflicts(modules: readonly ModuleInFile[]): Diagnostic[] {
  const claims = new Map<string, MibNode>();
  const diagnostics: Diagnostic[] = [];
  for (const { module, file } of modules) {
    let reportedTable = "\n";
    for (const node of module.nodes) {
      if (node.kind === "node" && node.name !== module.identity?.name) continue;
      const oid = formatOid(node.oid);
      const rival = claims.get(oid);
      if (!rival) claims.set(oid, node);
      if (!rival || rival.module === node.module || oid.startsWith(reportedTable)) continue;
      if (node.kind === "table") reportedTable = `${oid}.`;
      diagnostics.push(describeConflict(node, rival, file));
    }
  }
  return diagnostics;
}

function describeConflict(node: MibNode, rival: MibNode, file: string): Diagnostic {
  const areTraps = node.kind === "notification" && rival.kind === "notification";
  const line = node.lines?.[0];
  const claim = `${areTraps ? "are both the notification" : "both have the OID"} ${formatOid(node.oid)}`;
  return createDiagnostic(areTraps ? "trap-conflict" : "oid-conflict", {
    file,
    module: node.module,
    message: `${node.module}::${node.name} and ${rival.module}::${rival.name} ${claim}`,
    range: line === undefined ? undefined : { start: { line, column: 1 }, end: { line, column: 1 } },
    fix:
      node.name === rival.name
        ? "if one module replaces the other, use only that one"
        : "give one of them another OID",
  });
}
