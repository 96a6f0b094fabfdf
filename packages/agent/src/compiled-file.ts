import { readFile } from "node:fs/promises";
import { dirname, resolve } from "node:path";
import { parseCompiledModule, type MibModule } from "@mibkit/mib";

/** The file names its JavaScript module relative to itself; the result names it absolutely. */
export async function readCompiledFile(file: string): Promise<{ mib: MibModule; file: string }> {
  const mib = parseCompiledModule(await readFile(file, "utf8"), file);
  const specifier = mib.instrumentation?.module;
  if (!specifier?.startsWith(".")) return { mib, file };
  const instrumentation = { ...mib.instrumentation, module: resolve(dirname(file), specifier) };
  return { mib: { ...mib, instrumentation }, file };
}
