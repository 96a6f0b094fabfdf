import { moduleOf, qualify, type MibModule, type TypedMib } from "@mibkit/mib";
import { equalOids, formatOid, type Oid } from "@mibkit/oid";
import { MemoryStore, type OidStore } from "@mibkit/oid-store";
import type { HandlerTree } from "../handler-tree.js";
import { writeBatch } from "./batch.js";
import { MibLoadError } from "./errors.js";
import type { Implementation, UntypedImplementation, WithoutStrays } from "./implementation.js";
import { needsRestart, restart } from "./restart.js";
import { createRetype } from "./retyping.js";
import { isAccessible, toServedObjects, type ServedObject } from "./served-objects.js";
import { StoredValues } from "./stored-values.js";
import { TableHandler, type TableSurroundings } from "./table.js";
import { fieldOf } from "./table-layout.js";

/** A program's own functions come before a subagent's default of 127, and default values after it. */
const IMPLEMENTED_PRIORITY = 100;
const DEFAULTS_PRIORITY = 200;

export interface InstrumentationSettings {
  /** Where default instrumentation keeps its values; in memory by default. */
  readonly store?: OidStore | undefined;
  /** Hears of failures that belong to no request, such as a `watch` listener's, or a stored value's wrong type. */
  readonly onError?: ((error: unknown) => void) | undefined;
  /** Milliseconds from any origin, never going back. */
  readonly clock?: (() => number) | undefined;
  /** Whether a table that AUGMENTS gets the rows of its base, by the OIDs of the two rows. All do by default. */
  readonly mayAugment?: ((row: Oid, base: Oid) => boolean) | undefined;
}

export interface ServeOptions {
  readonly store?: OidStore | undefined;
  /** The scalars and tables to serve, where not all of the module's are wanted. */
  readonly only?: readonly string[] | undefined;
  /** Makes an object without an implementation an error. By default, as the module was compiled. */
  readonly noDefaults?: boolean | undefined;
  readonly priority?: number | undefined;
}

export interface ServedModule {
  readonly module: MibModule;
  /** Settles once stored values are as after a restart: volatile rows gone, each TestAndIncr moved on. */
  readonly ready: Promise<void>;
  /** Stops serving the module. Its stored values stay. */
  close(): void;
}

interface Entry {
  readonly object: ServedObject;
  readonly subtree: Oid;
  readonly priority: number;
}

/** Serves MIB modules in a handler tree: from a program's functions, and the rest from a store. */
export class Instrumentation {
  /** The values that default instrumentation serves. */
  readonly values: StoredValues;
  readonly #store: OidStore;
  readonly #onError: (error: unknown) => void;
  readonly #surroundings: TableSurroundings;
  /** By subtree, the one that answers first. */
  readonly #entries = new Map<string, Entry[]>();
  readonly #augmenting = new Set<TableHandler>();
  readonly #restarted = new Set<string>();

  constructor(
    private readonly tree: HandlerTree,
    {
      store = new MemoryStore(),
      onError = console.error,
      clock = () => performance.now(),
      mayAugment = () => true,
    }: InstrumentationSettings = {},
  ) {
    this.#store = store;
    this.#onError = onError;
    this.#surroundings = {
      clock,
      retype: createRetype(onError),
      baseOf: (row, base) => {
        const object = mayAugment(row, base) ? this.#objectAt(base) : undefined;
        return object instanceof TableHandler ? object : undefined;
      },
      augmenting: (row) =>
        [...this.#augmenting].filter(({ layout }) => equalOids(layout.row.augments!.oid, row)),
    };
    this.values = new StoredValues({ find: (object) => this.#find(object), onError });
  }

  /** Serves a generated module, or a compiled one. Throws a MibLoadError, having changed nothing. */
  serve<Mib extends TypedMib, Given extends Implementation<Mib>>(
    mib: Mib,
    implementation?: Given & WithoutStrays<Mib, Given>,
    options?: ServeOptions,
  ): ServedModule;
  serve(mib: MibModule, implementation?: UntypedImplementation, options?: ServeOptions): ServedModule;
  serve(mib: TypedMib | MibModule, implementation: UntypedImplementation = {}, options: ServeOptions = {}) {
    const module = moduleOf(mib);
    const objects = toServedObjects(
      module,
      implementation,
      options.store ?? this.#store,
      this.#surroundings,
    ).filter(({ node }) => options.only?.includes(node.name) ?? true);
    const isImplemented = ({ node }: ServedObject): boolean =>
      fieldOf(implementation, node.name) !== undefined;
    if (options.noDefaults ?? module.instrumentation?.noDefaults) {
      const missing = objects.filter((object) => isAccessible(object) && !isImplemented(object));
      const names = missing.map(({ node }) => node.name).join(", ");
      if (names)
        throw new MibLoadError(module.name, `it allows no defaults, and nothing implements ${names}`);
    }

    const removals: (() => void)[] = [];
    const close = (): void => removals.splice(0).forEach((remove) => remove());
    try {
      for (const object of objects) {
        const priority = options.priority ?? (isImplemented(object) ? IMPLEMENTED_PRIORITY : undefined);
        removals.push(this.#add(object, priority));
      }
    } catch (error) {
      close();
      throw new MibLoadError(module.name, error instanceof Error ? error.message : String(error));
    }
    return { module, ready: this.#restart(objects), close };
  }

  /** The scalars and tables whose values are in a store; of two modules' objects at one OID, that which answers. */
  storedObjects(): { readonly module: string; readonly subtree: Oid; readonly store: OidStore }[] {
    return [...this.#entries.values()].flatMap(([first]) =>
      first?.object.store
        ? [{ module: first.object.node.module, subtree: first.subtree, store: first.object.store }]
        : [],
    );
  }

  #add(object: ServedObject, priority: number | undefined): () => void {
    const subtree = subtreeOf(object);
    const key = formatOid(subtree);
    const others = this.#entries.get(key) ?? [];
    // One object in two modules, as in RFC1213-MIB and IF-MIB, is no conflict: the first to load answers.
    const rival = others.find(
      (other) => other.object.node.name !== object.node.name || other.priority === priority,
    );
    if (rival) {
      throw new Error(
        `${object.node.name} has the OID ${key}, where ${qualify(rival.object.node)} is served`,
      );
    }
    priority ??= Math.max(DEFAULTS_PRIORITY, ...others.map((other) => other.priority + 1));
    const unregister = this.tree.register({ subtree, handler: object, priority });
    const entry = { object, subtree, priority };
    this.#entries.set(
      key,
      [...others, entry].sort((a, b) => a.priority - b.priority),
    );
    if (object instanceof TableHandler && object.layout.row.augments) this.#augmenting.add(object);
    return () => {
      unregister();
      this.#entries.set(key, this.#entries.get(key)?.filter((other) => other !== entry) ?? []);
      if (object instanceof TableHandler) this.#augmenting.delete(object);
    };
  }

  /** Only an object's first load counts as a restart: unloading and loading it again keeps all its data. */
  #restart(objects: readonly ServedObject[]): Promise<void> {
    const keyOf = ({ node, store }: ServedObject): string => `${formatOid(node.oid)} ${store?.kind ?? ""}`;
    const due = objects.filter((object) => needsRestart(object) && !this.#restarted.has(keyOf(object)));
    for (const object of due) this.#restarted.add(keyOf(object));
    const ready = writeBatch(async (writers) => {
      for (const object of due) await restart(object, writers);
    });
    ready.catch(this.#onError);
    return ready;
  }

  #objectAt(subtree: Oid): ServedObject | undefined {
    return this.#entries.get(formatOid(subtree))?.[0]?.object;
  }

  #find(
    object: string | { readonly oid: Oid; readonly row?: { readonly oid: Oid } },
  ): ServedObject | undefined {
    if (typeof object !== "string") return this.#objectAt((object.row ?? object).oid);
    const named = [...this.#entries.values()].filter((entries) =>
      entries.some(({ object: { node } }) => node.name === object || qualify(node) === object),
    );
    const served = named.map((entries) => entries[0]!.object);
    if (served.length < 2) return served[0];
    throw new RangeError(
      `${object} is ambiguous: write ${served.map(({ node }) => qualify(node)).join(" or ")}`,
    );
  }
}

function subtreeOf(object: ServedObject): Oid {
  return object instanceof TableHandler ? object.layout.row.oid : object.node.oid;
}
