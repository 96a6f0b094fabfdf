import { existsSync, readFileSync, realpathSync } from "node:fs";
import { createRequire } from "node:module";
import { arch, release, type } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

/** What a bug report needs to say of an installation. */
export interface Versions {
  /** mibkit's packages, by name. */
  readonly packages: Readonly<Record<string, string>>;
  /** The libraries that those use directly. */
  readonly libraries: Readonly<Record<string, string>>;
  readonly runtime: Readonly<Record<"node" | "v8" | "openssl" | "system", string>>;
}

interface Manifest {
  readonly name?: string;
  readonly version?: string;
  readonly dependencies?: Readonly<Record<string, string>>;
}

const SCOPE = "@mibkit/";

/** The installed versions of all that a `package.json` needs of mibkit; by default, of all that the agent needs. */
export function versions(packageJson: string | URL = new URL("../package.json", import.meta.url)): Versions {
  const found = new Map<string, string>();
  const visit = (file: string, isRoot: boolean): void => {
    const {
      name = "",
      version = "unknown",
      dependencies = {},
    } = JSON.parse(readFileSync(file, "utf8")) as Manifest;
    const isOurs = name.startsWith(SCOPE);
    if (found.has(name)) return;
    if (isOurs || !isRoot) found.set(name, version);
    if (!isOurs && !isRoot) return;
    for (const dependency of Object.keys(dependencies).filter((each) => isOurs || each.startsWith(SCOPE))) {
      const manifest = findManifest(dependency, file);
      if (manifest) visit(manifest, false);
      else found.set(dependency, "not installed");
    }
  };
  visit(realpathSync(packageJson instanceof URL ? fileURLToPath(packageJson) : packageJson), true);
  const sorted = [...found].sort(([a], [b]) => (a < b ? -1 : 1));
  const { node, v8, openssl } = process.versions;
  return {
    packages: Object.fromEntries(sorted.filter(([name]) => name.startsWith(SCOPE))),
    libraries: Object.fromEntries(sorted.filter(([name]) => !name.startsWith(SCOPE))),
    runtime: { node, v8, openssl, system: `${type()} ${release()} ${arch()}` },
  };
}

/** A line for each version, in two columns. */
export function formatVersions({ packages, libraries, runtime }: Versions, prefix = ""): string {
  const rows = [packages, libraries, runtime].flatMap((part) => Object.entries(part));
  const width = Math.max(...rows.map(([name]) => name.length));
  return rows.map(([name, version]) => `${prefix}${name.padEnd(width)}  ${version}\n`).join("");
}

/** Many packages do not export their package.json, so `resolve` cannot find it. */
function findManifest(name: string, from: string): string | undefined {
  const folders = createRequire(from).resolve.paths(name) ?? [];
  const file = folders.map((folder) => join(folder, name, "package.json")).find(existsSync);
  return file && realpathSync(file);
}
