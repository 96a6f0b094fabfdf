import { readdirSync, readFileSync, statSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { digest } from "./digest.js";

let version: string | undefined;

/**
 * Changes with any code that shapes a compiled module. The built files count as well as the version
 * numbers, so that a rebuilt or patched compiler never reads an older one's results.
 */
export function compilerVersion(): string {
  if (version !== undefined) return version;
  const manifestOf = (name: string, from: string): string =>
    createRequire(from).resolve(`@mibkit/${name}/package.json`);
  const manifests = [
    ...["smi-compiler", "smi-parser", "smi-resolver", "standard-mibs", "mib", "oid"].map((name) =>
      manifestOf(name, import.meta.url),
    ),
    manifestOf("smi-lexer", manifestOf("smi-parser", import.meta.url)),
  ];
  return (version = digest([process.versions.v8, ...manifests.flatMap(describePackage)].join("\n")));
}

function describePackage(manifest: string): string[] {
  return [readFileSync(manifest, "utf8"), ...describeCode(join(dirname(manifest), "dist"))];
}

function describeCode(folder: string): string[] {
  return readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
    const path = join(folder, entry.name);
    if (entry.isDirectory()) return describeCode(path);
    return entry.name.endsWith(".js") ? `${entry.name} ${statSync(path).mtimeMs}` : [];
  });
}
