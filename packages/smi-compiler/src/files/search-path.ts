import { existsSync } from "node:fs";
import { createRequire } from "node:module";
import { homedir } from "node:os";
import { delimiter, join, resolve } from "node:path";

const NET_SNMP_FOLDERS = [
  "/usr/share/snmp/mibs",
  "/usr/share/snmp/mibs/iana",
  "/usr/share/snmp/mibs/ietf",
  "/usr/local/share/snmp/mibs",
];

/** The folders of `$MIBDIRS`, then net-snmp's usual ones. */
export function defaultSearchPath(
  environment: Readonly<Record<string, string | undefined>> = process.env,
): string[] {
  // To net-snmp, a leading sign means "as well as the usual folders".
  const named = splitSearchPath(environment.MIBDIRS?.replace(/^[+-]/, "") ?? "");
  return [...new Set([...named, join(environment.HOME ?? homedir(), ".snmp/mibs"), ...NET_SNMP_FOLDERS])];
}

/** Parts folders that are joined as in `$PATH`. */
function splitSearchPath(joined: string): string[] {
  return joined.split(delimiter).filter((folder) => folder !== "");
}

/** Finds `pkg/mibs` or `@scope/pkg/mibs` among the npm packages that the working folder can import. */
export function findPackageFolder(specifier: string): string | undefined {
  // A package's `exports` need not list its MIBs, so this looks at the folders and resolves no entry point.
  const roots = createRequire(resolve("index.js")).resolve.paths(`${specifier}/`) ?? [];
  return roots.map((root) => join(root, specifier)).find((folder) => existsSync(folder));
}
