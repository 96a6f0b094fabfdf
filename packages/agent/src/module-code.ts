import { createRequire } from "node:module";
import { isAbsolute, join } from "node:path";
import { pathToFileURL } from "node:url";
import { MibLoadError, type UntypedImplementation } from "@mibkit/agent-core";
import type { MibModule } from "@mibkit/mib";
import { messageOf, type Logger } from "./log.js";

/** The exports, named as a module's objects, of the JavaScript module that it was compiled to use. */
export async function importImplementation(mib: MibModule, log: Logger): Promise<UntypedImplementation> {
  const specifier = mib.instrumentation?.module;
  if (specifier === undefined) return {};
  const exported = await importFromWorkingFolder(specifier).catch((error: unknown) => {
    const [reason] = messageOf(error).split("\n");
    throw new MibLoadError(mib.name, `its instrumentation ${specifier} cannot be imported: ${reason ?? ""}`);
  });
  // A CommonJS module's exports arrive as the default export.
  const { default: fallback, ...named } = exported;
  const all = Object.entries({ ...(typeof fallback === "object" && fallback), ...named });
  const names = new Set(mib.nodes.map(({ name }) => name));
  for (const [name] of all) {
    if (!names.has(name) && name !== "module.exports")
      log.warn(`${specifier} exports ${name}, which ${mib.name} does not define`);
  }
  return Object.fromEntries(all.filter(([name]) => names.has(name))) as UntypedImplementation;
}

async function importFromWorkingFolder(specifier: string): Promise<Record<string, unknown>> {
  const path = isAbsolute(specifier) ? specifier : createRequire(join(process.cwd(), "/")).resolve(specifier);
  return (await import(pathToFileURL(path).href)) as Record<string, unknown>;
}
