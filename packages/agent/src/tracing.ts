import type { Handler } from "@mibkit/agent-core";
import { formatValue, type MibRegistry } from "@mibkit/mib";
import { isValue, isWithin, type Oid, type PduValue, type Varbind } from "@mibkit/oid";
import type { Awaitable, OidStore, StoreTransaction } from "@mibkit/oid-store";
import { oneOf } from "./checks.js";
import { COMPONENTS, messageOf, type Component, type Logger, type LogLevel, type Logs } from "./log.js";

export interface TraceOptions {
  /** All of them by default, or only `instrumentation` when `objects` are named. */
  readonly components?: readonly Component[] | undefined;
  /** Names or OIDs of the subtrees whose instrumentation is traced; all by default. */
  readonly objects?: readonly (Oid | string)[] | undefined;
}

/** Turns tracing on and off, and traces the handlers. */
export class Tracer {
  #subtrees: readonly Oid[] | undefined;
  readonly #earlierLevels = new Map<Component, LogLevel>();

  constructor(
    private readonly logs: Logs,
    private readonly registry: MibRegistry,
  ) {}

  /** Replaces what was traced before. */
  start({ objects, components = objects ? ["instrumentation"] : COMPONENTS }: TraceOptions): void {
    const subtrees = objects?.map((object) => this.registry.resolve(object));
    const chosen = new Set(components.map((component) => oneOf("component", COMPONENTS, component)));
    this.stop();
    this.#subtrees = subtrees;
    for (const component of chosen) {
      this.#earlierLevels.set(component, this.logs[component].level);
      this.logs[component].level = "trace";
    }
  }

  stop(): void {
    for (const [component, level] of this.#earlierLevels) this.logs[component].level = level;
    this.#earlierLevels.clear();
    this.#subtrees = undefined;
  }

  /** The handler itself while tracing is off. */
  wrap(handler: Handler): Handler {
    const log = this.logs.instrumentation;
    if (!log.tracing) return handler;
    const prepare = handler.prepare?.bind(handler);
    return {
      get: (oid, request) =>
        timed(
          log,
          () => handler.get(oid, request),
          (value) => this.#line("get", [oid], value ? [{ oid, value }] : []),
        ),
      scan: (range, limit, request) =>
        timed(
          log,
          () => handler.scan(range, limit, request),
          (found) => this.#line("scan from", [range.from], found ?? []),
        ),
      ...(prepare && {
        prepare: (changes, request) =>
          timed(
            log,
            () => prepare(changes, request),
            () =>
              this.#line(
                "prepare",
                changes.map(({ oid }) => oid),
                changes,
              ),
          ),
      }),
    };
  }

  #line(call: string, asked: readonly Oid[], found: readonly Varbind<PduValue>[]): string | undefined {
    const isChosen = (oid: Oid) => this.#subtrees?.some((subtree) => isWithin(oid, subtree)) ?? true;
    const shown = found.filter(({ oid }) => isChosen(oid));
    if (shown.length === 0 && !asked.some(isChosen)) return undefined;
    const names = asked.map((oid) => this.#name(oid)).join(" ");
    return `${call} ${names}: ${shown.map((varbind) => this.#describe(varbind)).join(", ") || "nothing"}`;
  }

  #describe({ oid, value }: Varbind<PduValue>): string {
    if (!isValue(value)) return value.type;
    if (isSecret(oid)) return `${this.#name(oid)} = (not shown)`;
    return `${this.#name(oid)} = ${formatValue(this.registry.lookup(oid)?.object?.syntax, value)}`;
  }

  #name(oid: Oid): string {
    return this.registry.formatName(oid, { qualified: false });
  }
}

/** The USM and community MIBs carry key changes and communities. */
function isSecret(oid: Oid): boolean {
  return isWithin(oid, [1, 3, 6, 1, 6, 3, 15]) || isWithin(oid, [1, 3, 6, 1, 6, 3, 18]);
}

/** A store that tells its calls while `log` traces. It shows no values, since some are keys. */
export function tracedStore(store: OidStore, log: Logger): OidStore {
  const { kind } = store;
  const tracedTransaction = (transaction: StoreTransaction): StoreTransaction => ({
    get: (oid) => transaction.get(oid),
    scan: (range, limit) => transaction.scan(range, limit),
    put: (oid, value) => transaction.put(oid, value),
    delete: (oid) => transaction.delete(oid),
    commit: () =>
      timed(
        log,
        () => transaction.commit(),
        () => `${kind} commit`,
      ),
    rollback: () => transaction.rollback(),
  });
  return {
    kind,
    get: (oid) =>
      log.tracing
        ? timed(
            log,
            () => store.get(oid),
            (value) => `${kind} get ${oid.join(".")}: ${value?.type ?? "nothing"}`,
          )
        : store.get(oid),
    scan: (range, limit) =>
      log.tracing
        ? timed(
            log,
            () => store.scan(range, limit),
            (found) => `${kind} scan from ${range.from.join(".")}: ${found?.length ?? 0} found`,
          )
        : store.scan(range, limit),
    begin: () => (log.tracing ? Promise.resolve(store.begin()).then(tracedTransaction) : store.begin()),
    watch: (listener) => store.watch(listener),
    close: () => store.close(),
  };
}

/** Traces a call with its time. `describe` gets no result for a failure, and gives undefined for no line. */
function timed<T>(
  log: Logger,
  call: () => Awaitable<T>,
  describe: (result?: T) => string | undefined,
): Awaitable<T> {
  const start = performance.now();
  const tell = (line: string | undefined, ending = ""): void => {
    if (line !== undefined) log.trace(`${line}${ending} (${(performance.now() - start).toFixed(3)} ms)`);
  };
  const succeeded = (result: T): T => {
    tell(describe(result));
    return result;
  };
  const failed = (error: unknown): never => {
    tell(describe(), `; failed: ${messageOf(error)}`);
    throw error;
  };
  try {
    const result = call();
    return result instanceof Promise ? result.then(succeeded, failed) : succeeded(result);
  } catch (error) {
    return failed(error);
  }
}
