import { existsSync } from "node:fs";
import { createRequire } from "node:module";
import { isAbsolute, relative, resolve, sep } from "node:path";
import { pathToFileURL } from "node:url";
import { isReadable, isWritable, type InstrumentationOptions, type MibModule } from "@mibkit/mib";

/** What an agent must get values for: the tables, and the scalars that a manager can reach. */
export function instrumentableNames({ nodes }: MibModule): string[] {
  return nodes
    .filter(
      (node) =>
        node.kind === "table" ||
        (node.kind === "scalar" && (isReadable(node.access) || isWritable(node.access))),
    )
    .map(({ name }) => name);
}

/** A path becomes relative to the output folder, so that the two can move together. A package's name stays. */
export function portableSpecifier(specifier: string, outDir: string): string {
  if (!isPath(specifier)) return specifier;
  const path = relative(outDir, specifier).replaceAll(sep, "/");
  return path.startsWith("../") ? path : `./${path}`;
}

/** Reading a compiled file made its JavaScript module's path absolute, and no output may hold it so. */
export function portableInstrumentation(
  { instrumentation }: MibModule,
  folder: string,
): InstrumentationOptions | undefined {
  if (!instrumentation?.module || !isAbsolute(instrumentation.module)) return instrumentation;
  return { ...instrumentation, module: portableSpecifier(instrumentation.module, folder) };
}

/** Runs the JavaScript module to learn what it exports, the members of its default export included. */
export async function exportedNames(specifier: string): Promise<Set<string>> {
  const file = isPath(specifier) ? resolve(specifier) : createRequire(resolve("index.js")).resolve(specifier);
  const exported = (await import(pathToFileURL(file).href)) as { default?: object | null };
  return new Set([...Object.keys(exported), ...Object.keys(exported.default ?? {})]);
}

function isPath(specifier: string): boolean {
  return specifier.startsWith(".") || isAbsolute(specifier) || existsSync(specifier);
}
