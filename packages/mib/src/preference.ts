import { isWithin } from "@mibkit/oid";
import type { Definition, MibModule } from "./model.js";

const ENTERPRISES = [1, 3, 6, 1, 4, 1];
const BASE_MODULES = new Set(["SNMPv2-SMI", "SNMPv2-TC", "RFC1155-SMI"]);
const privateModules = new WeakMap<MibModule, boolean>();

function isPrivate(module: MibModule): boolean {
  let found = privateModules.get(module);
  if (found === undefined) {
    found = module.nodes.some(({ oid }) => oid.length > ENTERPRISES.length && isWithin(oid, ENTERPRISES));
    privateModules.set(module, found);
  }
  return found;
}

/**
 * How good a claim a definition has where several share an OID or a name; lower is better. In order: SMIv2
 * before SMIv1, the SMI's own modules, a real definition before a bare OID, standard before private modules.
 */
export function preferenceRank(
  definition: Definition & { readonly kind?: string },
  module: MibModule,
): number {
  const isBare = definition.kind === "node" && module.identity?.name !== definition.name;
  return (
    (module.language === "SMIv2" ? 0 : 8) +
    (BASE_MODULES.has(module.name) ? 0 : 4) +
    (isBare ? 2 : 0) +
    (isPrivate(module) ? 1 : 0)
  );
}

/** By code unit, so that no locale changes it. */
export function compareNames(a: string, b: string): number {
  return a < b ? -1 : a > b ? 1 : 0;
}
