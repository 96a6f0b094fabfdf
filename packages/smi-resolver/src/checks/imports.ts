// IMPORTS (RFC 2578 §3.2).

import { ASN1_TYPES, MACRO_HOMES, ROOT_ARCS } from "../built-ins.js";
import { followImport } from "../imports.js";
import type { Import, Scope } from "../scope.js";
import { Failure } from "../symbols.js";
import { homeOf } from "../well-known.js";

/** RFC 1155 and RFC 2578 define these, but they are structures and so in no model. */
const SMI_STRUCTURES = /^(?:Object|Simple|Application|Index)Syntax$/;

/** Runs after all else, when it is known which imports were used. */
export function checkImports(scope: Scope): void {
  checkMacros(scope);
  for (const [name, imports] of scope.imports) {
    const modules = new Set<string>();
    for (const imported of imports) {
      const module = imported.group.module.text;
      if (modules.has(module))
        scope.report(
          "needless-import",
          imported.name,
          `${name} is imported from ${module} twice`,
          "remove one",
        );
      else if (ASN1_TYPES.has(name) || name === "SEQUENCE")
        scope.report(
          "needless-import",
          imported.name,
          `${name} is part of the language, and may not be imported`,
          "remove it",
        );
      else if (!imported.isUsed && !ROOT_ARCS.has(name)) checkUnused(scope, imported);
      modules.add(module);
    }
  }
}

function checkMacros(scope: Scope): void {
  const defined = new Set(
    scope.tree.definitions.filter(({ kind }) => kind === "MACRO").map(({ name }) => name.text),
  );
  for (const [macro, homes] of MACRO_HOMES) {
    const use = scope.tree.definitions.find(({ kind }) => kind === macro);
    const fix = `import it from ${macro === "OBJECT-TYPE" && scope.language === "SMIv1" ? "RFC-1212" : homes[0]!}`;
    const imports = scope.imports.get(macro) ?? [];
    if (use && imports.length === 0 && !defined.has(macro))
      scope.report("missing-import", use.name, `the macro ${macro} is not imported`, fix);
    for (const imported of imports) {
      imported.isUsed ||= use !== undefined;
      const module = scope.library.find(imported.group.module.text)?.name;
      if (module !== undefined && !homes.includes(module))
        scope.report("wrong-import", imported.name, `${macro} is not a macro of ${module}`, fix);
    }
  }
}

function checkUnused(scope: Scope, imported: Import): void {
  const { name, group } = imported;
  const exporter = scope.library.find(group.module.text);
  if (!exporter) return;
  const exists =
    MACRO_HOMES.has(name.text) ||
    SMI_STRUCTURES.test(name.text) ||
    exporter.causeOfLoss(name.text) !== undefined;
  if (!exists && !exporter.find(name.text, "values") && !exporter.find(name.text, "types")) {
    const meant = followImport(scope, imported, /^[A-Z]/.test(name.text) ? "types" : "values");
    const home = homeOf(name.text);
    if (meant instanceof Failure) {
      const fix = home === undefined ? "remove it, since it is not used" : `import it from ${home}`;
      scope.report("wrong-import", name, `${exporter.name} does not define ${name.text}`, fix);
    }
  } else if (scope.options.checks === "lint") {
    scope.report("unused-import", name, `${name.text} is imported but never used`, "remove it");
  }
}
