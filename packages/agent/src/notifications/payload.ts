// From what a program gives to the varbinds of a notification: each object that the MIB lists gets an
// instance, then a value, which is fetched if it was not given. Other objects follow those.
import { decodeIndex, encodeIndex, fromPlain } from "@mibkit/mib";
import type {
  IndexPart,
  MibRegistry,
  NotificationObject,
  PlainInput,
  PlainRecord,
  PlainValue,
  TypedNotification,
} from "@mibkit/mib";
import { equalOids, hasEncodableRoot, isOid, isValue, isWellFormedValue, isWithin } from "@mibkit/oid";
import type { Oid, PduValue, Value, Varbind } from "@mibkit/oid";
import { messageOf } from "../log.js";
import { NotificationError, type DeliveryListeners } from "./notification.js";

/** A generated module's notification, its name, or an OID, which need not be in any MIB. */
export type NotificationName<Payload = PlainRecord> = TypedNotification<Payload> | Oid | string;

/**
 * Values by the names of the notification's objects, or by instance: `"ifOperStatus.3"` or a dotted OID.
 * An instance that no loaded MIB describes needs a tagged `Value`.
 */
export type NotificationPayload<Payload = PlainRecord> = string extends keyof Payload
  ? Readonly<Record<string, PlainValue | Value | undefined>>
  : { readonly [Name in keyof Payload]?: PlainInput<Payload[Name]> | undefined } & {
      readonly [instance: `${string}.${string}`]: PlainValue | Value | undefined;
    };

export interface NotifyOptions extends DeliveryListeners {
  /** Chooses the targets of one row of snmpNotifyTable. By default all targets get the notification. */
  readonly notifyName?: string | undefined;
  /** The row of the notification's columns, as arcs or by its index objects, unless the payload tells it. */
  readonly index?: Oid | PlainRecord | undefined;
}

export interface Content {
  readonly oid: Oid;
  readonly varbinds: readonly Varbind[];
}

/** An object of the notification, and what the program said of it. */
interface Slot {
  readonly object: Pick<NotificationObject, "name" | "oid" | "syntax" | "index"> & { readonly kind?: string };
  readonly suffix?: Oid | undefined;
  readonly given?: unknown;
}

type Fetch = (instances: readonly Oid[]) => Promise<readonly Varbind<PduValue>[]>;

const SNMP_GROUP = [1, 3, 6, 1, 2, 1, 11];
const SNMP_TRAPS = [1, 3, 6, 1, 6, 3, 1, 1, 5];

/** Rejects with a NotificationError that names the notification and the object at fault. */
export async function buildContent(
  name: NotificationName<unknown>,
  payload: Readonly<Record<string, unknown>>,
  row: NotifyOptions["index"],
  { registry, fetch }: { readonly registry: MibRegistry; readonly fetch: Fetch },
): Promise<Content> {
  try {
    const { oid, objects } = definitionOf(name, registry);
    const slots = fillSlots(objects, payload, registry);
    const placed = slots.map((slot) => place(slot, slot.suffix ?? suffixOf(slot, slots, payload, row)));
    return { oid, varbinds: await withFetchedValues(placed, fetch, registry) };
  } catch (cause) {
    const label = typeof name === "string" ? name : "kind" in name ? name.name : name.join(".");
    throw new NotificationError(`cannot send ${label}: ${messageOf(cause)}`, { cause });
  }
}

function definitionOf(
  name: NotificationName<unknown>,
  registry: MibRegistry,
): Pick<TypedNotification, "oid" | "objects"> {
  if (typeof name === "object" && "kind" in name) {
    const { trap, objects } = name;
    // RFC 3584 §2.1.2: the TRAP-TYPEs of the enterprise `snmp` are the generic traps.
    return trap && equalOids(trap.enterprise, SNMP_GROUP)
      ? { oid: [...SNMP_TRAPS, trap.number + 1], objects }
      : name;
  }
  const oid = registry.resolve(name);
  if (!isOid(oid) || !hasEncodableRoot(oid)) throw new RangeError("that is no OID that SNMP can carry");
  const nodes = registry.nodesAt(oid);
  const known = nodes.find((node) => node.kind === "notification");
  if (known) return definitionOf(known, registry);
  if (nodes[0] && nodes[0].kind !== "node")
    throw new TypeError(`it is a ${nodes[0].kind}, not a notification`);
  return { oid, objects: [] };
}

function fillSlots(
  objects: readonly NotificationObject[],
  payload: Readonly<Record<string, unknown>>,
  registry: MibRegistry,
): Slot[] {
  const slots: Slot[] = objects.map((object) => ({ object, given: ownValue(payload, object.name) }));
  const ownNames = objects.flatMap((object) => [object, ...(object.index ?? [])]);
  for (const [key, given] of Object.entries(payload)) {
    if (ownNames.some(({ name }) => name === key)) continue;
    const oid = resolveKey(key, objects, registry);
    const open = slots.findIndex(
      (slot) => !slot.suffix && slot.given === undefined && isWithin(oid, slot.object.oid),
    );
    const object =
      slots[open]?.object ??
      objects.find((each) => isWithin(oid, each.oid)) ??
      otherObject(key, oid, registry);
    const isBare = object.kind !== undefined && oid.length === object.oid.length;
    slots[open < 0 ? slots.length : open] = {
      object,
      given,
      suffix: isBare ? undefined : oid.slice(object.oid.length),
    };
  }
  return slots;
}

/** The notification's module need not be loaded for its own objects to be known. */
function resolveKey(key: string, objects: readonly NotificationObject[], registry: MibRegistry): Oid {
  const [name, ...arcs] = key.split(".");
  const own = objects.find((object) => object.name === name);
  return own && arcs.every((arc) => /^\d+$/.test(arc))
    ? [...own.oid, ...arcs.map(Number)]
    : registry.resolve(key);
}

function otherObject(key: string, oid: Oid, registry: MibRegistry): Slot["object"] {
  const { object, index } = registry.lookup(oid) ?? {};
  return object ? { ...object, index } : { name: key, oid };
}

function suffixOf(
  { object }: Slot,
  slots: readonly Slot[],
  payload: Readonly<Record<string, unknown>>,
  row: NotifyOptions["index"],
): Oid {
  if (object.kind === "scalar") return [0];
  if (row && isArcs(row)) return row;
  const index = object.index ?? [];
  const values = index.map((part) => (row && ownValue(row, part.name)) ?? ownValue(payload, part.name));
  if (index.length > 0 && !values.includes(undefined)) {
    return encodeIndex(
      index,
      index.map((part, i) => toValue(part, values[i])),
    );
  }
  const sibling = slots.find(
    (slot) => slot.suffix && slot.object.index && namesOf(slot.object.index) === namesOf(index),
  );
  if (sibling?.suffix) return sibling.suffix;
  throw new RangeError(`${object.name} is a column: name its row with the option index (${namesOf(index)})`);
}

interface Placed {
  readonly oid: Oid;
  readonly value: Value | undefined;
}

function place({ object, given }: Slot, suffix: Oid): Placed {
  const oid = [...object.oid, ...suffix];
  if (!isOid(oid) || !hasEncodableRoot(oid))
    throw new RangeError(`the instance of ${object.name} is no OID that SNMP can carry`);
  if (given !== undefined) return { oid, value: toValue(object, given) };
  // An index object is seldom readable, but its value is in the instance.
  const position = object.index?.findIndex((part) => part.oid && equalOids(part.oid, object.oid)) ?? -1;
  return { oid, value: position < 0 ? undefined : decodeIndex(object.index!, suffix)?.[position] };
}

function toValue({ name, syntax }: Pick<NotificationObject, "name" | "syntax">, given: unknown): Value {
  const isTagged = isWellFormedValue(given);
  if (!syntax) {
    if (isTagged) return given;
    throw new TypeError(
      `no loaded MIB gives the type of ${name}: pass a value such as { type: "INTEGER", value: 1 }`,
    );
  }
  try {
    if (isTagged && given.type !== syntax.wire)
      throw new TypeError(`expected ${syntax.wire}, but got ${given.type}`);
    return fromPlain(syntax, isTagged && "value" in given ? given.value : given);
  } catch (cause) {
    throw new RangeError(`${name}: ${messageOf(cause)}`, { cause });
  }
}

async function withFetchedValues(
  placed: readonly Placed[],
  fetch: Fetch,
  registry: MibRegistry,
): Promise<Varbind[]> {
  const missing = placed.filter(({ value }) => !value).map(({ oid }) => oid);
  const fetched = missing.length > 0 ? [...(await fetch(missing))] : [];
  return placed.map(({ oid, value = fetched.shift()?.value }) => {
    if (value && isValue(value)) return { oid, value };
    throw new RangeError(`the agent has no value for ${registry.formatName(oid)}: give one in the payload`);
  });
}

function ownValue(record: Readonly<Record<string, unknown>>, name: string): unknown {
  return Object.hasOwn(record, name) ? record[name] : undefined;
}

function isArcs(row: Oid | PlainRecord): row is Oid {
  return Array.isArray(row);
}

function namesOf(index: readonly IndexPart[]): string {
  return index.map(({ name }) => name).join(", ");
}
