import { MibLoadError, type ServedModule, type UntypedImplementation } from "@mibkit/agent-core";
import { moduleOf, type MibModule, type TypedMib } from "@mibkit/mib";
import { formatOid, isWithin } from "@mibkit/oid";
import { readCompiledFile } from "./compiled-file.js";
import type { Context } from "./contexts.js";
import type { AgentCore } from "./core.js";
import { messageOf } from "./log.js";
import { importImplementation } from "./module-code.js";
import { isHidden } from "./security/built-in-views.js";
import type { StoreKind } from "./stores.js";

/** Hidden as the security tables are, but not served by the agent. */
const SNMP_PROXY_MIB = [1, 3, 6, 1, 6, 3, 14];

/** A generated or compiled module, by itself or with how to serve it; or the path of a compiled file. */
export type MibSource = TypedMib | MibModule | MibPlacement | string;

export interface MibPlacement {
  readonly mib: TypedMib | MibModule;
  /** Where it came from, for `loadedMibs` to tell. */
  readonly file?: string | undefined;
  readonly context?: string | undefined;
  /** In place of the store that the module was compiled for, or the agent's default one. */
  readonly db?: StoreKind | undefined;
}

export interface LoadedMib {
  readonly name: string;
  readonly context: string;
  readonly db: StoreKind;
  readonly file: string | undefined;
}

interface Loading extends LoadedMib {
  readonly module: MibModule;
  readonly implementation: UntypedImplementation;
}

interface Loaded extends Loading {
  readonly served: ServedModule;
}

/** The modules that a program has loaded into an agent's contexts. */
export class Modules {
  #loaded: Loaded[] = [];

  constructor(private readonly core: AgentCore) {}

  list(): LoadedMib[] {
    return this.#loaded.map(({ name, context, db, file }) => ({ name, context, db, file }));
  }

  /** All or none. */
  async load(sources: readonly MibSource[], context: string): Promise<void> {
    const loadings: Loading[] = [];
    for (const source of sources) {
      const loading = this.#toLoading(
        typeof source === "string" ? await readCompiledFile(source) : source,
        context,
      );
      loadings.push({
        ...loading,
        implementation: await importImplementation(loading.module, this.core.logs.agent),
      });
    }
    const added: Loaded[] = [];
    try {
      for (const loading of loadings) {
        if (this.#find(loading.name, loading.context))
          throw new MibLoadError(loading.name, "it is already loaded");
        added.push(this.#add(loading));
      }
      await Promise.all(added.map(({ served }) => served.ready));
    } catch (error) {
      for (const loaded of added) this.#remove(loaded);
      throw error;
    }
  }

  /** Loads the module if need be. Objects that were implemented before, and are not now, stay so. */
  implement(mib: TypedMib | MibModule, implementation: UntypedImplementation, context: string): void {
    const fresh = this.#toLoading(mib, context);
    const earlier = this.#find(fresh.name, context);
    if (earlier) this.#remove(earlier);
    try {
      this.#add({
        ...(earlier ?? fresh),
        module: fresh.module,
        implementation: { ...earlier?.implementation, ...implementation },
      });
    } catch (error) {
      if (earlier) this.#add(earlier);
      throw error;
    }
  }

  /** All or none. Stored values stay. */
  unload(names: readonly string[], context: string): void {
    const found = names.map((name) => {
      const loaded = this.#find(name, context);
      if (loaded) return loaded;
      throw new RangeError(
        `cannot unload ${name}: it is ${this.core.builtIn.has(name) ? "built in" : "not loaded"}`,
      );
    });
    for (const loaded of found) this.#remove(loaded);
  }

  #toLoading(source: Exclude<MibSource, string>, defaultContext: string): Loading {
    const placement: MibPlacement = "$module" in source || "nodes" in source ? { mib: source } : source;
    const module = moduleOf(placement.mib);
    const db = placement.db ?? module.instrumentation?.db ?? this.core.stores.defaultKind;
    const { file, context = defaultContext } = placement;
    return { name: module.name, module, implementation: {}, db, file, context };
  }

  #find(name: string, context: string): Loaded | undefined {
    return this.#loaded.find((loaded) => loaded.name === name && loaded.context === context);
  }

  #add(loading: Loading): Loaded {
    if (loading.context === "") refuseSecurityTables(loading);
    const context = this.core.contexts.open(loading.context);
    const store = storeFor(loading, context);
    const module = loading.context === "" ? withBuiltInDefaults(loading.module, this.core) : loading.module;
    const loaded = {
      ...loading,
      served: context.instrumentation.serve(module, loading.implementation, { store }),
    };
    this.#loaded.push(loaded);
    this.core.registry.add(loading.module);
    this.core.logs.agent.info(`loaded ${loading.name}`);
    return loaded;
  }

  #remove(loaded: Loaded): void {
    const { name } = loaded;
    loaded.served.close();
    this.#loaded = this.#loaded.filter((other) => other !== loaded);
    const remaining =
      this.#loaded.find((other) => other.name === name)?.module ?? this.core.builtIn.get(name);
    if (remaining) this.core.registry.add(remaining);
    else this.core.registry.remove(name);
    this.core.logs.agent.info(`unloaded ${name}`);
  }
}

/** A program's hooks would replace those that hide and change keys, and its rows those that decide access. */
function refuseSecurityTables({ module, implementation }: Loading): void {
  const table = module.nodes.find(
    ({ kind, name, oid }) =>
      kind === "table" &&
      Object.hasOwn(implementation, name) &&
      isHidden(oid) &&
      !isWithin(oid, SNMP_PROXY_MIB),
  );
  if (table)
    throw new MibLoadError(
      module.name,
      `the agent itself implements ${table.name}; read, write and watch it through values`,
    );
}

/** So that a program which only adds hooks to sysName keeps the name that the options gave. */
function withBuiltInDefaults(module: MibModule, { builtInDefaults }: AgentCore): MibModule {
  const nodes = module.nodes.map((node) => {
    if (node.kind !== "scalar") return node;
    const defaultValue = builtInDefaults.get(formatOid(node.oid));
    return defaultValue && defaultValue.type === node.syntax?.wire ? { ...node, defaultValue } : node;
  });
  return { ...module, nodes };
}

function storeFor({ name, db }: LoadedMib, context: Context) {
  try {
    return context.store(db);
  } catch (error) {
    throw new MibLoadError(name, messageOf(error));
  }
}
