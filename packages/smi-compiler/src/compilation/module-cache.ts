import { resolve } from "node:path";
import type { ResolvedModule } from "@mibkit/smi-resolver";
import { isStandardMibName } from "@mibkit/standard-mibs";
import { digest } from "../cache/digest.js";
import { DiskCache } from "../cache/disk-cache.js";
import type { ModuleSource } from "../files/module-choice.js";
import { membersOf } from "./families.js";
import type { CompilerSetup } from "./module-compiler.js";

export interface Compiled extends ResolvedModule {
  /**
   * A stamp for each name that the result depends on, however indirectly, its own included. The result
   * is current for as long as each name gives the same stamp. Empty without a cache.
   */
  readonly stamps: readonly string[];
}

/** Compiled modules on disk, by file and options, each checked against what it was compiled from. */
export class ModuleCache {
  readonly #disk: DiskCache;
  readonly #profile: string;
  readonly #missing: string;
  readonly #stamps = new Map<string, string>();

  constructor(
    location: DiskCache["location"],
    private readonly setup: CompilerSetup,
  ) {
    this.#disk = new DiskCache(location);
    this.#profile = JSON.stringify(setup.profile);
    // The diagnostic of a missing module lists the folders.
    this.#missing = `missing from ${digest(setup.searched.join("\0"))}`;
  }

  /** What a name stands for now: a file's content, a family's files, a built-in module, or nothing. */
  stamp(name: string): string {
    let stamp = this.#stamps.get(name);
    if (stamp === undefined) this.#stamps.set(name, (stamp = `${name}=${this.#meaningOf(name)}`));
    return stamp;
  }

  /** Changes whenever any name's stamp does. */
  libraryStamp(): string {
    const files = Array.from(this.setup.sources.values(), (source) => `${source.name}=${source.digest}`);
    return digest(`${this.#missing} ${files.join()}`);
  }

  isCurrent(stamps: readonly string[]): boolean {
    return stamps.every((stamp) => stamp === this.stamp(stamp.slice(0, stamp.lastIndexOf("="))));
  }

  /** A quick guess: what is there may be out of date. */
  mayHave(source: ModuleSource): boolean {
    return this.#disk.has(this.#keyOf(source));
  }

  read(source: ModuleSource): Compiled | undefined {
    const cached = this.#disk.read(this.#keyOf(source)) as Compiled | undefined;
    if (!cached || !this.isCurrent(cached.stamps)) return undefined;
    // Another run may have reached the file by another path.
    return { ...cached, diagnostics: cached.diagnostics.map((each) => ({ ...each, file: source.file })) };
  }

  write(source: ModuleSource, compiled: Compiled): void {
    if (source.text === undefined && this.isCurrent(compiled.stamps))
      this.#disk.write(this.#keyOf(source), compiled);
  }

  #meaningOf(name: string): string {
    const { sources } = this.setup;
    if (name.endsWith("*"))
      return digest(
        membersOf(name, sources)
          .map((member) => this.stamp(member.name))
          .join(),
      );
    return sources.get(name)?.digest ?? (isStandardMibName(name) ? "built in" : this.#missing);
  }

  #keyOf({ name, file }: ModuleSource): string {
    return `module ${this.#profile} ${name} ${resolve(file)}`;
  }
}
