// The way of a notification (RFC 3413 §3.3):
//
//   build    its varbinds, from the payload and the agent's own values (payload.ts)
//   filter   by the program's filters, in order
//   relay    to the master, if this agent is a subagent
//   select   the targets, by tag and notify name (target.ts)
//   admit    for each target, by its filter profile and its notify view
//   send     in the target's version and security (sender.ts)
import { formatEndpoint } from "@mibkit/transport";
import type { AgentCore } from "../core.js";
import { callSafely } from "../call-safely.js";
import { readLocally } from "../local-requests.js";
import { messageOf } from "../log.js";
import type { Context } from "../contexts.js";
import type { Security } from "../security/security.js";
import { NotificationFilters } from "./filters.js";
import { NotificationError } from "./notification.js";
import type {
  Delivery,
  DeliveryListeners,
  OutgoingNotification,
  NotificationOutcome,
  Recipient,
} from "./notification.js";
import { buildContent, type NotificationName, type NotifyOptions } from "./payload.js";
import type { Sender } from "./sender.js";
import { readTargets, type Target } from "./target.js";
import { TARGET_TABLES, watchTargetRows, type TargetRows } from "./target-tables.js";

/** Hands a notification to a master agent, which may tell what became of it. */
export type Relay = (
  notification: OutgoingNotification,
  listeners: DeliveryListeners,
) => Promise<NotificationOutcome[]>;

export class Notifier {
  readonly filters = new NotificationFilters();
  readonly #relays: { readonly relay: Relay }[] = [];
  readonly #counts = { trapsSent: 0, informsAcknowledged: 0, informsTimedOut: 0, notificationsFailed: 0 };
  readonly #stopWatching: () => void;
  #targets: Promise<Target[]> | undefined;
  /** Settles once all earlier notifications have left, so that a linkUp never overtakes its linkDown. */
  #queue: Promise<unknown> = Promise.resolve();
  #closed = false;

  constructor(
    private readonly core: AgentCore,
    private readonly security: Security,
    private readonly sender: Sender,
    private readonly configuredRows: TargetRows,
  ) {
    this.#stopWatching = watchTargetRows(core, () => (this.#targets = undefined));
  }

  notify(
    name: NotificationName<unknown>,
    payload: Readonly<Record<string, unknown>>,
    options: NotifyOptions,
    context: Context,
  ): Promise<NotificationOutcome[]> {
    const { core } = this;
    const uptime = core.uptime();
    const content = buildContent(name, payload, options.index, {
      registry: core.registry,
      fetch: (instances) => readLocally(core, context, "get", instances),
    });
    const { notifyName } = options;
    return this.#enqueue(
      content.then((built) => ({ ...built, uptime, notifyName, contextName: context.name })),
      options,
      this.#relays[0]?.relay,
    );
  }

  /** Sends a subagent's notification on, as if it were this agent's own. */
  forward(
    notification: OutgoingNotification,
    listeners: DeliveryListeners = {},
  ): Promise<NotificationOutcome[]> {
    return this.#enqueue(Promise.resolve(notification), listeners, this.#relays[0]?.relay);
  }

  /** For what tells of this engine alone, such as coldStart, and so never goes through a master. */
  announce(notification: OutgoingNotification): void {
    if (this.#closed) return;
    this.#enqueue(Promise.resolve(notification), {}, undefined).catch((error: unknown) =>
      this.core.logs.notifications.error(messageOf(error)),
    );
  }

  /** Of several masters, the first that is still there gets the notifications. Returns the way to stop. */
  relayTo(relay: Relay): () => void {
    const entry = { relay };
    this.#relays.push(entry);
    return () => {
      if (this.#relays.includes(entry)) this.#relays.splice(this.#relays.indexOf(entry), 1);
    };
  }

  counters(): Record<string, number> {
    return { ...this.#counts, informsPending: this.sender.pendingInforms };
  }

  /** Holds the stored rows to the configuration, after a restore has brought back old ones. */
  applyConfiguration(): Promise<void> {
    return TARGET_TABLES.apply(this.core, this.configuredRows);
  }

  /** Waits until the notifications under way have left. */
  async drain(): Promise<void> {
    await this.#queue;
  }

  /** Ends the informs that still wait. */
  async close(): Promise<void> {
    this.#closed = true;
    await this.drain();
    this.#stopWatching();
    await this.sender.close();
  }

  async #enqueue(
    building: Promise<OutgoingNotification>,
    listeners: DeliveryListeners,
    relay: Relay | undefined,
  ) {
    const ready = Promise.allSettled([this.#queue, building]);
    if (this.#closed) throw new NotificationError("the agent is closed");
    const started = ready.then(async () =>
      this.#dispatch(await building, await this.#currentTargets(), listeners, relay),
    );
    this.#queue = started.catch(() => undefined);
    return (await Promise.all(await started)).flat();
  }

  #currentTargets(): Promise<Target[]> {
    return (this.#targets ??= readTargets(this.core).catch((error: unknown) => {
      this.#targets = undefined;
      throw error;
    }));
  }

  #dispatch(
    original: OutgoingNotification,
    targets: readonly Target[],
    listeners: DeliveryListeners,
    relay: Relay | undefined,
  ) {
    const log = this.core.logs.notifications;
    const notification = this.filters.apply(original, (id, error) =>
      log.error(`the notification filter "${id}" was passed over: ${messageOf(error)}`),
    );
    if (!notification) {
      if (log.debugging) log.debug(`a filter dropped ${this.#nameOf(original)}`);
      this.#tell(() => listeners.onTargets?.([]));
      return [];
    }
    const verdicts = targets
      .filter((target) => !notification.notifyName || notification.notifyName === target.notifyName)
      .map((target) => ({ target, refusal: this.#refusal(target, notification) }));
    const recipients = verdicts.filter(({ refusal }) => !refusal).map(({ target }) => toRecipient(target));
    // A master tells of its own targets.
    if (recipients.length > 0 || !relay) this.#tell(() => listeners.onTargets?.(recipients));
    if (log.debugging) log.debug(`${this.#nameOf(notification)} goes to ${recipients.length} targets`);
    const outcomes = verdicts.map(({ target, refusal }) =>
      this.#deliver(target, notification, refusal, listeners),
    );
    return relay ? [...outcomes, this.#relay(relay, notification, listeners)] : outcomes;
  }

  #refusal(target: Target, { oid, varbinds, contextName }: OutgoingNotification): Delivery | undefined {
    const { filter, securityModel, securityName, securityLevel } = target;
    // RFC 3413 §6: the notification must be included, while an object need only not be excluded.
    if (filter && (!filter(oid) || varbinds.some((varbind) => filter(varbind.oid) === false)))
      return { status: "filtered" };
    const view = this.security.notifyView(securityModel, securityName, securityLevel, contextName);
    const isVisible = view?.includes(oid) && varbinds.every((varbind) => view.includes(varbind.oid));
    return isVisible ? undefined : { status: "notInView" };
  }

  async #deliver(
    target: Target,
    notification: OutgoingNotification,
    refusal: Delivery | undefined,
    listeners: DeliveryListeners,
  ) {
    const start = performance.now();
    const content = { ...notification, uptime: notification.uptime ?? this.core.uptime() };
    const outcome = {
      ...toRecipient(target),
      ...(refusal ?? (await this.sender.send(target, content, content.contextName))),
    };
    this.#account(notification, outcome, performance.now() - start);
    this.#tell(() => listeners.onOutcome?.(outcome));
    return [outcome];
  }

  /** A master that is away is no fault of the caller's, who often does not wait for the result. */
  async #relay(
    relay: Relay,
    notification: OutgoingNotification,
    listeners: DeliveryListeners,
  ): Promise<NotificationOutcome[]> {
    try {
      // The master's uptime is the one that its managers know.
      return await relay({ ...notification, uptime: undefined }, listeners);
    } catch (error) {
      const recipient = { target: "master", address: "", type: "trap", version: "v2c" } as const;
      const outcome = { ...recipient, status: "failed", reason: messageOf(error) } as const;
      this.#account(notification, outcome, 0);
      this.#tell(() => listeners.onOutcome?.(outcome));
      return [outcome];
    }
  }

  #account(notification: OutgoingNotification, outcome: NotificationOutcome, elapsedMs: number): void {
    const log = this.core.logs.notifications;
    const counter = COUNTERS[outcome.status];
    if (counter) this.#counts[counter]++;
    const isTrouble = outcome.status === "failed" || outcome.status === "timeout";
    if (!isTrouble && !log.debugging) return;
    const ending = outcome.status === "failed" ? `failed: ${outcome.reason}` : outcome.status;
    const line = `${this.#nameOf(notification)} to ${`${outcome.target} ${outcome.address}`.trim()}: ${ending}`;
    if (isTrouble) log.warn(line);
    else if (log.tracing) log.trace(`${line} (${elapsedMs.toFixed(3)} ms)`);
    else log.debug(line);
  }

  #nameOf({ oid }: OutgoingNotification): string {
    return this.core.registry.formatName(oid);
  }

  #tell(listener: () => unknown): void {
    callSafely(listener, (error) =>
      this.core.logs.notifications.error(`a listener of notify failed: ${messageOf(error)}`),
    );
  }
}

const COUNTERS = {
  sent: "trapsSent",
  acknowledged: "informsAcknowledged",
  timeout: "informsTimedOut",
  failed: "notificationsFailed",
  filtered: undefined,
  notInView: undefined,
} as const;

function toRecipient({ name, endpoint, type, version }: Target): Recipient {
  return { target: name, address: formatEndpoint(endpoint), type, version };
}
