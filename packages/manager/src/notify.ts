// Sending traps and informs.
import { toNotificationVarbinds, toTrapV1, type NotificationContent, type Pdu } from "@mibkit/ber-codec";
import { ValueError, type NotificationNode, type PlainInput } from "@mibkit/mib";
import type { Varbind } from "@mibkit/oid";
import { commonPdu, type Link } from "./link.js";
import type { RequestOptions } from "./options.js";
import { indexArcs, toValue, type Fields } from "./typed.js";

export interface NotifyOptions extends RequestOptions {
  /** sysUpTime.0, in hundredths of a second. By default, how long this process has run. */
  readonly uptime?: number | undefined;
  /** SNMPv1's agent-addr; `0.0.0.0` by default. */
  readonly agentAddress?: string | undefined;
}

/** A notification's objects, and the index objects of those that are columns. */
export type NotificationInput<Payload> = { readonly [Key in keyof Payload]-?: PlainInput<Payload[Key]> };

export function payloadVarbinds({ name, objects }: NotificationNode, payload: Fields): Varbind[] {
  const known = objects.flatMap((object) => [object, ...(object.index ?? [])]).map((each) => each.name);
  const stray = Object.keys(payload).find((key) => !known.includes(key));
  if (stray !== undefined) throw new ValueError(`${name} does not carry ${stray}`);
  return objects.map((object) => ({
    oid: [...object.oid, ...(object.index ? indexArcs(object.index, payload) : [0])],
    value: toValue(object, payload[object.name]),
  }));
}

export function processUptime(): number {
  return Math.floor(process.uptime() * 100) >>> 0;
}

export function sendTrap(link: Link, content: NotificationContent, options: NotifyOptions): Promise<void> {
  return link.post((requestId): Pdu => {
    if (link.version !== "v1") return commonPdu("trap", requestId, toNotificationVarbinds(content));
    const pdu = toTrapV1(content, options.agentAddress ?? "0.0.0.0");
    if (!pdu) throw new ValueError("An SNMPv1 trap cannot carry a Counter64");
    return pdu;
  }, options.signal);
}

export async function sendInform(
  link: Link,
  content: NotificationContent,
  options: NotifyOptions,
): Promise<void> {
  if (link.version === "v1") throw new TypeError("SNMPv1 has no informs; use v2c or v3");
  const route = link.notificationRoute;
  const varbinds = toNotificationVarbinds(content);
  const response = await link.request((id) => commonPdu("inform", id, varbinds), options, { route }).response;
  if (response.errorStatus !== "noError") throw link.refusal(response, varbinds, 0, route);
}
