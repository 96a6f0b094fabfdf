// Which MIBs a manager command uses. The compiler is loaded only if there are any.
import { delimiter } from "node:path";
import { MibRegistry, type Placement } from "@mibkit/mib";
import { hasEncodableRoot, isWithin, parseOid, type Oid } from "@mibkit/oid";
import type { MibTranslator } from "@mibkit/smi-compiler";
import { openTranslator, type MibFlags } from "../mib-options.js";
import { asUsage, UsageError } from "../usage-error.js";

export interface ModuleFlags extends MibFlags {
  readonly mibs?: string;
}

export interface Mibs {
  readonly registry: MibRegistry;
  /** The OID of an argument. A name's module is used from then on. */
  resolve(text: string): Oid;
  lookup(oid: Oid): Placement | undefined;
  /** Does now the slow work that a later `lookup` might need. */
  prepare?(): Promise<void>;
}

export function isName(text: string): boolean {
  return !/^[\d.]*$/.test(text);
}

interface Needs {
  /** Whether an argument can be understood only with MIBs. */
  readonly input: boolean;
  /** Whether the output has names in it. */
  readonly output: boolean;
}

/**
 * A list in `-m` or `$MIBS` means exactly those modules, with their imports and the modules of the names that
 * are typed. Without a list, or with `ALL` or `+` in it, any module on the path is loaded when an OID needs it.
 */
export async function openMibs(flags: ModuleFlags, needs: Needs): Promise<Mibs> {
  const list = flags.mibs ?? process.env.MIBS;
  const entries = list?.split(new RegExp(`[,${delimiter}]`)).filter((entry) => entry !== "") ?? [];
  const isAutomatic = list === undefined || entries.some((entry) => isAll(entry) || entry.startsWith("+"));
  const isAskedFor = list === undefined ? needs.output || flags.mibPath !== undefined : entries.length > 0;
  if (!isAskedFor && !needs.input)
    return { registry: new MibRegistry(), resolve: numericOid, lookup: () => undefined };

  const chosen = entries
    .map((entry) => entry.replace(/^\+/, ""))
    .filter((entry) => !isAll(entry) && entry !== "");
  // No module has a dot or a slash in its name.
  const files = chosen.filter((entry) => /[./\\]/.test(entry));
  const translator = await openTranslator(flags, files);
  const mibs = new LibraryMibs(translator, isAutomatic);
  mibs.load([...chosen.filter((entry) => !files.includes(entry)), ...translator.library.inputNames]);
  return mibs;
}

function isAll(entry: string): boolean {
  return entry.toUpperCase() === "ALL";
}

function numericOid(text: string): Oid {
  const oid = text === "." ? [1] : asUsage(() => parseOid(text));
  if (hasEncodableRoot(oid)) return oid;
  throw new UsageError(
    `${text} is no OID: one begins with 0, 1 or 2, and after 0 or 1 comes a number below 40`,
  );
}

class LibraryMibs implements Mibs {
  readonly registry: MibRegistry;
  /** The latest object that was looked up, which in a walk is mostly the next one too. */
  #latest: Placement | undefined;

  constructor(
    private readonly translator: MibTranslator,
    private readonly isAutomatic: boolean,
  ) {
    this.registry = isAutomatic ? translator.registry : new MibRegistry();
  }

  load(names: readonly string[]): void {
    this.translator.load(...names);
    this.#adopt(names);
  }

  async prepare(): Promise<void> {
    if (this.isAutomatic) await this.translator.prepare();
  }

  resolve(text: string): Oid {
    if (!isName(text)) return numericOid(text);
    const oid = this.translator.resolve(text);
    const module = /^([^:."']+)::/.exec(text)?.[1] ?? this.translator.registry.lookup(oid)?.node.module;
    if (module !== undefined && !this.registry.module(module)) this.#adopt([module]);
    return oid;
  }

  lookup(oid: Oid): Placement | undefined {
    const latest = this.#latest;
    if (latest && isWithin(oid, latest.node.oid)) {
      const { node, object, index } = latest;
      return { node, object, suffix: oid.slice(node.oid.length), index };
    }
    if (this.isAutomatic) this.translator.loadOid(oid);
    const place = this.registry.lookup(oid);
    if (place?.node.kind === "column") this.#latest = place;
    return place;
  }

  #adopt(names: readonly string[]): void {
    if (this.isAutomatic) return;
    for (const module of this.translator.library.withImports(names)) this.registry.add(module);
  }
}
