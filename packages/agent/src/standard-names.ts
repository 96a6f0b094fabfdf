import { MibRegistry, NameError } from "@mibkit/mib";
import { STANDARD_MIB_NAMES, standardMib } from "@mibkit/standard-mibs";
import type { ResolveName } from "./security/subtrees.js";

/** A view or a filter may name a standard object, such as a recording's ifTable, whose module is not loaded. */
export function withStandardNames(registry: MibRegistry): ResolveName {
  let standard: MibRegistry | undefined;
  return (name) => {
    try {
      return registry.resolve(name);
    } catch (error) {
      if (!(error instanceof NameError) || error.code !== "unknown") throw error;
      return (standard ??= new MibRegistry(STANDARD_MIB_NAMES.map((module) => standardMib(module)))).resolve(
        name,
      );
    }
  };
}
