import type { MibModule } from "@mibkit/mib";
import { loadInputs, type MibFlags } from "./mib-options.js";

/** Compiles INPUTs for an agent to serve. Without any, the compiler is not even loaded. */
export async function compileForAgent(
  inputs: readonly string[],
  flags: MibFlags,
): Promise<{ mib: MibModule; file: string | undefined }[]> {
  if (inputs.length === 0) return [];
  const { modules, files } = await loadInputs(inputs, flags);
  return modules.map((mib) => ({ mib, file: files.get(mib.name) }));
}
