// Packs the packages, and installs them outside the checkout as their users would.
import { cpSync, existsSync, mkdirSync, readFileSync, symlinkSync } from "node:fs";
import { dirname, join } from "node:path";
import { REPOSITORY, run, scratchFolder, type RunOptions } from "@mibkit/harness";
import type { Package } from "../workspace/packages.js";

/** Tarballs by the names of their packages. */
export type Tarballs = ReadonlyMap<string, string>;

/** Gives the standard output, and throws if the program fails. */
export async function succeed(
  program: string,
  args: readonly string[],
  options: RunOptions,
): Promise<string> {
  const { code, stdout, stderr } = await run(program, args, options);
  if (code !== 0) throw new Error(`${program} ${args.join(" ")} failed:\n${stdout}${stderr}`);
  return stdout;
}

export async function pack(): Promise<Tarballs> {
  const folder = scratchFolder();
  const args = ["pack", "--json", "--workspace", "packages", "--pack-destination", folder];
  const packed = JSON.parse(await succeed("npm", args, { cwd: REPOSITORY })) as {
    name: string;
    filename: string;
  }[];
  return new Map(Object.values(packed).map(({ name, filename }) => [name, join(folder, filename)]));
}

/** An empty project after `npm install` of one package, whose siblings come from their tarballs too. */
export async function install(name: string, tarballs: Tarballs): Promise<string> {
  const overrides = Object.fromEntries([...tarballs].map(([each, tarball]) => [each, `file:${tarball}`]));
  const manifest = { type: "module", dependencies: { [name]: overrides[name] }, overrides };
  const cwd = scratchFolder({ "package.json": JSON.stringify(manifest) });
  await succeed("npm", ["install", "--prefer-offline"], { cwd });
  return cwd;
}

/**
 * Lays an installation out again so that each package can reach its declared dependencies and no others,
 * which npm's flat folder would hide. Gives the folder of each package.
 */
export function isolate(installation: string, packages: readonly Package[]): (name: string) => string {
  const store = scratchFolder();
  const modulesOf = (name: string): string => join(store, name.replace("/", "+"), "node_modules");
  const folderOf = (name: string): string =>
    join(name.startsWith("@mibkit/") ? modulesOf(name) : join(installation, "node_modules"), name);
  for (const { manifest } of packages) {
    cpSync(join(installation, "node_modules", manifest.name), folderOf(manifest.name), { recursive: true });
    for (const dependency of Object.keys(manifest.dependencies ?? {})) {
      link(folderOf(dependency), join(modulesOf(manifest.name), dependency));
    }
  }
  return folderOf;
}

export function link(target: string, path: string): void {
  mkdirSync(dirname(path), { recursive: true });
  if (!existsSync(path)) symlinkSync(target, path);
}

/** The names of all that an installation holds, with what each depends on. */
export function installedIn(installation: string): Map<string, string[]> {
  const lock = JSON.parse(readFileSync(join(installation, "package-lock.json"), "utf8")) as {
    packages: Record<string, { dependencies?: Record<string, string> }>;
  };
  const entries = Object.entries(lock.packages).filter(([path]) => path !== "");
  return new Map(
    entries.map(([path, { dependencies = {} }]) => [
      path.split("node_modules/").at(-1)!,
      Object.keys(dependencies),
    ]),
  );
}
