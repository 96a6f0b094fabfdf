import { isReadable, isWritable, toPlain } from "@mibkit/mib";
import { isInRange, NO_SUCH_INSTANCE } from "@mibkit/oid";
import type { Exception, Oid, OidRange, Value, Varbind } from "@mibkit/oid";
import type { Awaitable, OidStore, StoreReader } from "@mibkit/oid-store";
import { andThen } from "../awaitable.js";
import {
  StatusError,
  type Handler,
  type PreparedSet,
  type RequestContext,
  type SetContext,
} from "../handler.js";
import { NOTHING } from "../scan.js";
import { joinStore } from "../store-session.js";
import { callFor } from "./errors.js";
import type { ScalarHooks } from "./implementation.js";
import { checkWrite, initialValue, toOptionalValue, valueAfterWrite, type Leaf } from "./leaf.js";
import type { Retype } from "./retyping.js";

/** Serves one scalar, from a program's function or from the store. */
export class ScalarHandler implements Handler {
  readonly instance: Oid;
  readonly #readable: boolean;
  readonly #initial: Value;
  /** The last range that held the instance. Each walk through a tree passes the very same one. */
  #knownRange: OidRange | undefined;

  constructor(
    readonly node: Leaf,
    private readonly hooks: ScalarHooks,
    /** Undefined when the program holds the value. */
    readonly store: OidStore | undefined,
    private readonly retype: Retype,
  ) {
    this.instance = [...node.oid, 0];
    this.#readable = isReadable(node.access);
    this.#initial = initialValue(node);
  }

  get(oid: Oid, request: RequestContext): Awaitable<Value | Exception | undefined> {
    if (!this.#readable) return undefined;
    return this.#isInstance(oid) ? andThen(this.#read(request), orNoSuchInstance) : NO_SUCH_INSTANCE;
  }

  scan(range: OidRange, _limit: number, request: RequestContext): Awaitable<readonly Varbind[]> {
    if (range !== this.#knownRange) {
      if (!this.#readable || !isInRange(this.instance, range)) return NOTHING;
      this.#knownRange = range;
    }
    const value = this.#read(request);
    return value instanceof Promise ? value.then(this.#toBatch) : this.#toBatch(value);
  }

  async prepare(changes: readonly Varbind[], request: SetContext): Promise<PreparedSet> {
    const { node, hooks } = this;
    for (const change of changes) {
      if (!isWritable(node.access) || !(this.store ?? hooks.apply))
        throw new StatusError("notWritable", change.oid);
      checkWrite(node, change);
      if (!this.#isInstance(change.oid)) throw new StatusError("noCreation", change.oid);
    }
    const writer = this.store && (await joinStore(this.store, request));
    const before = await (writer ? this.readStored(writer) : this.#read(request));
    const after = changes.map((change) => valueAfterWrite(node, change, before)).at(-1)!;
    writer?.put(this.instance, after);

    const value = toPlain(node.syntax, after);
    const previous = before && toPlain(node.syntax, before);
    const undo = (): unknown => {
      if (hooks.undo) return hooks.undo(previous, request);
      if (hooks.apply && previous === undefined) throw new Error("there is no earlier value to apply again");
      return hooks.apply?.(previous ?? null, request);
    };
    return {
      verify: () => callFor(node, () => hooks.check?.(value, request)),
      async commit() {
        await callFor(node, () => hooks.apply?.(value, request));
      },
      async undo() {
        await callFor(node, undo);
      },
    };
  }

  readStored(reader: StoreReader): Awaitable<Value> {
    const value = reader.get(this.instance);
    return value instanceof Promise ? value.then(this.fromStored) : this.fromStored(value);
  }

  // A GETBULK calls these for each scalar. Called directly they are inlined, which `andThen` would prevent.
  readonly fromStored = (value: Value | undefined): Value =>
    value ? this.retype(this.node, value) : this.#initial;
  readonly #toBatch = (value: Value | undefined) => (value ? [{ oid: this.instance, value }] : NOTHING);
  readonly #toValue = (plain: unknown): Value | undefined => toOptionalValue(this.node, plain);

  #read(request: RequestContext): Awaitable<Value | undefined> {
    if (this.store) return this.readStored(this.store);
    const plain = callFor(this.node, () => this.hooks.get?.(request));
    return plain instanceof Promise ? plain.then(this.#toValue) : this.#toValue(plain);
  }

  #isInstance(oid: Oid): boolean {
    return oid.length === this.instance.length && oid[oid.length - 1] === 0;
  }
}

export function orNoSuchInstance(value: Value | undefined): Value | Exception {
  return value ?? NO_SUCH_INSTANCE;
}
