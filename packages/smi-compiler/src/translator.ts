import { isLeaf, MibRegistry, NameError, type MibNode } from "@mibkit/mib";
import { isWithin, toOid, tryParseOid, type Oid } from "@mibkit/oid";
import { isStandardMibName, STANDARD_MIB_NAMES } from "@mibkit/standard-mibs";
import type { MibLibrary } from "./library.js";
import { findInAnyCase, hasName, matchOid } from "./lookup/packed-nodes.js";

const NAME = /^\.?(?:([^:"']+)::)?([^."']*)/;
const ENTERPRISES = [1, 3, 6, 1, 4, 1];
const ROOT_ARCS = /^(?:\d+|iso|ccitt|joint-iso-ccitt)$/;

/**
 * Translates between names and OIDs across a whole library, and loads only the modules that it needs.
 * The standard modules answer what they can; the rest goes by the library's index.
 */
export class MibTranslator {
  /** The modules loaded so far. */
  readonly registry = new MibRegistry();
  /** What was loaded by name, which is where an unqualified name is sought first. */
  readonly #chosen = new MibRegistry();
  #standard: MibRegistry | undefined;
  /** Objects that are known to be the best name for whatever lies below them. */
  readonly #settled = new WeakSet<MibNode>();
  /** All that can name an OID in this subtree is loaded. */
  #covered: Oid | undefined;

  constructor(readonly library: MibLibrary) {}

  /** Loads these modules and their imports. Throws a MibError for an unknown name. */
  load(...moduleNames: string[]): void {
    for (const module of this.library.withImports(moduleNames)) {
      this.registry.add(module);
      if (moduleNames.includes(module.name)) this.#chosen.add(module);
    }
  }

  /**
   * Builds a missing index on worker threads; otherwise the first lookup that needs it builds it on this one.
   * Given names or OIDs, it does so only if one of them needs the index.
   */
  async prepare(texts?: readonly string[]): Promise<void> {
    if (texts?.some((text) => this.#needsIndex(text)) ?? true) await this.library.summaries();
  }

  /**
   * The OID of `IF-MIB::ifDescr.3`, `sysName.0` or dotted numbers. An unqualified name is sought in the modules
   * loaded by name, then in the standard ones, then everywhere. Throws a NameError or a MibError.
   */
  resolve(text: string): Oid {
    const numeric = tryParseOid(text);
    if (numeric) return numeric;
    const [opening = "", module, descriptor = ""] = NAME.exec(text) ?? [];
    const rest = text.slice(opening.length);
    const isRoot = ROOT_ARCS.test(descriptor) || descriptor === "";
    const home = module ?? (isRoot ? undefined : this.#homeOf(descriptor));
    if (home !== undefined) this.#add(home);
    const qualified = module !== undefined || home === undefined ? text : `${home}::${descriptor}${rest}`;
    try {
      return this.registry.resolve(qualified);
    } catch (error) {
      if (!(error instanceof NameError) || error.code !== "unknown") throw error;
      if (module !== undefined && this.registry.findType(`${module}::${descriptor}`)) {
        throw new NameError("unknown", `${module}::${descriptor} is a type, and has no OID`);
      }
      // Later parts can be other modules' names, as in `iso.org.dod`, and the error can say who has the first.
      this.#standardModules();
      for (const label of [descriptor, ...rest.split(".")]) this.#loadDefiners(label);
      return this.registry.resolve(qualified);
    }
  }

  /** `IF-MIB::ifDescr.3`, or dotted numbers when no module knows any of the OID. */
  formatName(oid: Oid | string): string {
    this.loadOid(oid);
    return this.registry.formatName(oid);
  }

  /** Loads what names the OID best into `registry`. It is cheap enough to call for each varbind of a walk. */
  loadOid(oid: Oid | string): void {
    const arcs = toOid(oid);
    if (this.#isAnswered(arcs)) return;
    const { module, reach } = this.#search(arcs);
    if (module !== undefined) this.#add(module);
    const node = this.registry.lookup(arcs)?.node;
    if (node?.kind === "column" && !this.registry.rowOf(node)) this.loadOid(node.oid.slice(0, -1));
    if (isLeaf(node) && reach <= node.oid.length) this.#settled.add(node);
    if (reach < arcs.length) this.#covered = arcs.slice(0, reach + 1);
  }

  #isAnswered(oid: Oid): boolean {
    if (this.#covered && isWithin(oid, this.#covered)) return true;
    if (!isWithin(oid, ENTERPRISES)) this.#standardModules();
    const node = this.registry.lookup(oid)?.node;
    if (!isLeaf(node)) return false;
    // RFC1213-MIB's objects have newer homes, such as IP-MIB, which may be on the path.
    return this.#settled.has(node) || (isStandardMibName(node.module) && node.module !== "RFC1213-MIB");
  }

  #needsIndex(text: string): boolean {
    const oid = tryParseOid(text);
    if (oid) return !this.#isAnswered(oid);
    const [, module, descriptor = ""] = NAME.exec(text) ?? [];
    return module === undefined && !ROOT_ARCS.test(descriptor) && !this.#findNearby(descriptor);
  }

  /** The module with the longest prefix of `oid`, and among equals the registry's choice. */
  #search(oid: Oid): { module: string | undefined; reach: number } {
    let best = { module: undefined as string | undefined, length: 0, rank: 0 };
    let reach = 0;
    for (const { name, packed } of this.library.summariesSync()) {
      const match = matchOid(packed, oid);
      reach = Math.max(reach, match.reach);
      if (match.length > best.length || (match.length === best.length && match.rank < best.rank)) {
        best = { ...match, module: name };
      }
    }
    return { module: best.module, reach };
  }

  #homeOf(descriptor: string): string {
    const nearby = this.#findNearby(descriptor);
    if (nearby) return nearby.module;
    this.#loadDefiners(descriptor);
    const node = this.registry.find(descriptor);
    if (node) return node.module;
    const folders = this.library.searched.map((folder) => `, ${folder}`).join("");
    const advice = this.#suggest(descriptor) ?? `searched the built-in modules${folders}`;
    throw new NameError("unknown", `No module defines ${descriptor}; ${advice}`);
  }

  #findNearby(descriptor: string): MibNode | undefined {
    return this.#chosen.find(descriptor) ?? this.#standardModules().findAll(descriptor)[0];
  }

  #suggest(descriptor: string): string | undefined {
    if (this.library.has(descriptor))
      return `it is a module, so name one of its objects, as ${descriptor}::NAME`;
    if (/^[\w-]+:[\w-]+$/.test(descriptor)) return `did you mean ${descriptor.replace(":", "::")}?`;
    if (this.registry.findType(descriptor)) return "it is a type, and has no OID";
    for (const { packed } of this.library.summariesSync()) {
      const similar = findInAnyCase(packed, descriptor);
      if (similar) return `did you mean ${similar}?`;
    }
    return undefined;
  }

  #loadDefiners(label: string): void {
    if (!/[a-z]/i.test(label)) return;
    for (const { name, packed } of this.library.summariesSync()) {
      if (hasName(packed, label)) this.#add(name);
    }
  }

  #standardModules(): MibRegistry {
    if (this.#standard) return this.#standard;
    for (const name of STANDARD_MIB_NAMES) this.#add(name);
    return (this.#standard = new MibRegistry(
      STANDARD_MIB_NAMES.flatMap((name) => this.registry.module(name) ?? []),
    ));
  }

  #add(name: string): void {
    const found = this.library.get(name);
    if (found) this.registry.add(found.module);
    // This throws the error that says where the module was sought.
    else this.load(name);
  }
}
