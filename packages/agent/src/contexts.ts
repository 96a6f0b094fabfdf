import { HandlerTree, Instrumentation, overlay, type Handler } from "@mibkit/agent-core";
import type { OidStore } from "@mibkit/oid-store";
import { MAX_NAME_OCTETS } from "./checks.js";
import { storeOfContext } from "./context-store.js";
import { messageOf, type Logs } from "./log.js";
import { mayAugment } from "./security/built-in-views.js";
import type { Recording } from "./recording/index.js";
import type { StoreKind, Stores } from "./stores.js";
import type { Tracer } from "./tracing.js";

interface Surroundings {
  readonly stores: Stores;
  readonly logs: Logs;
  readonly tracer: Tracer;
}

/** All that one context serves. */
export class Context {
  readonly tree = new HandlerTree();
  readonly instrumentation: Instrumentation;
  /** Recordings, whose instances win over the tree's, the strongest first. */
  readonly overlays: Recording[] = [];
  #root: Handler = this.tree;
  readonly #stores = new Map<OidStore, OidStore>();

  constructor(
    readonly name: string,
    private readonly surroundings: Surroundings,
  ) {
    const onError = (error: unknown): void => surroundings.logs.instrumentation.error(messageOf(error));
    this.instrumentation = new Instrumentation(this.tree, { store: this.store(), onError, mayAugment });
  }

  /** Ask for it anew for each request. */
  get handler(): Handler {
    return this.surroundings.tracer.wrap(this.#root);
  }

  store(kind?: StoreKind): OidStore {
    const whole = this.surroundings.stores.of(kind);
    const part = this.#stores.get(whole) ?? storeOfContext(whole, this.name);
    this.#stores.set(whole, part);
    return part;
  }

  /** Lays a recording over the tree, and under those that were laid before it. */
  addOverlay(recording: Recording): void {
    this.overlays.push(recording);
    this.tree.passOver((instance) => this.overlays.some((each) => each.has(instance)));
    this.#root = this.overlays.reduceRight<Handler>((lower, upper) => overlay(upper, lower), this.tree);
  }
}

export class Contexts {
  readonly default: Context;
  readonly #byName = new Map<string, Context>();
  readonly #listeners = new Set<(context: Context) => void>();

  constructor(private readonly surroundings: Surroundings) {
    this.default = this.open("");
  }

  get(name: string): Context | undefined {
    return this.#byName.get(name);
  }

  all(): Context[] {
    return [...this.#byName.values()];
  }

  /** Makes the context if there is none of this name. */
  open(name: string): Context {
    const known = this.#byName.get(name);
    if (known) return known;
    if (Buffer.byteLength(name) > MAX_NAME_OCTETS) {
      throw new RangeError(
        `the context name ${JSON.stringify(name)} is longer than ${MAX_NAME_OCTETS} octets`,
      );
    }
    const context = new Context(name, this.surroundings);
    this.#byName.set(name, context);
    for (const listener of this.#listeners) listener(context);
    return context;
  }

  /** Calls back for each context that is made from now on. Returns the way to stop. */
  watch(listener: (context: Context) => void): () => void {
    this.#listeners.add(listener);
    return () => void this.#listeners.delete(listener);
  }
}
