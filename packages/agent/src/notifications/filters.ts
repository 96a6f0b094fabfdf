import { isOid } from "@mibkit/oid";
import { oneOf } from "../checks.js";
import type { OutgoingNotification } from "./notification.js";

/** Returns false to drop the notification, or another to send in its place; true or nothing lets it pass. */
export type NotificationFilter = (
  notification: OutgoingNotification,
  // eslint-disable-next-line @typescript-eslint/no-invalid-void-type -- a filter that only watches returns nothing
) => OutgoingNotification | boolean | void;

export type FilterPosition = "first" | "last" | { readonly before: string } | { readonly after: string };

/** The program's filters, which each notification meets in order before any target is chosen. */
export class NotificationFilters {
  #filters: readonly { readonly id: string; readonly filter: NotificationFilter }[] = [];

  /** Throws a RangeError if the ID is taken, or if `position` names no filter. */
  add(id: string, filter: NotificationFilter, position: FilterPosition = "last"): void {
    if (this.list().includes(id)) throw new RangeError(`there is a notification filter "${id}" already`);
    this.#filters = this.#filters.toSpliced(this.#indexOf(position), 0, { id, filter });
  }

  /** Tells whether there was such a filter. */
  remove(id: string): boolean {
    const { length } = this.#filters;
    this.#filters = this.#filters.filter((entry) => entry.id !== id);
    return this.#filters.length < length;
  }

  /** The IDs, in order. */
  list(): string[] {
    return this.#filters.map(({ id }) => id);
  }

  /**
   * Undefined when a filter drops it. A filter that throws is passed over: its bug must not silence alarms.
   * @internal
   */
  apply(
    original: OutgoingNotification,
    onError: (id: string, error: unknown) => void,
  ): OutgoingNotification | undefined {
    let notification = original;
    for (const { id, filter } of this.#filters) {
      try {
        const verdict = filter(notification);
        if (verdict === false) return undefined;
        if (typeof verdict === "object") notification = checkReplacement(verdict);
      } catch (error) {
        onError(id, error);
      }
    }
    return notification;
  }

  #indexOf(position: FilterPosition): number {
    if (typeof position === "string") {
      return oneOf("position", ["first", "last"], position) === "first" ? 0 : this.#filters.length;
    }
    const [other, offset] = "before" in position ? [position.before, 0] : [position.after, 1];
    const index = this.list().indexOf(other);
    if (index < 0) throw new RangeError(`there is no notification filter "${other}"`);
    return index + offset;
  }
}

function checkReplacement(notification: OutgoingNotification): OutgoingNotification {
  if (isOid(notification.oid) && Array.isArray(notification.varbinds)) return notification;
  if (notification instanceof Promise) notification.catch(() => undefined);
  throw new TypeError("it must return a notification or a boolean, and cannot be asynchronous");
}
