// A received notification, for people and for programs. Neither form shows a community.
import type { Notification } from "@mibkit/manager";
import { escapeControls, formatHex, formatOid } from "@mibkit/oid";
import { formatEndpoint } from "@mibkit/transport";
import type { Mibs } from "./mibs.js";
import { duration } from "./net-snmp/numbers.js";
import { utf8Binary } from "./net-snmp/octets.js";
import type { VarbindText } from "./net-snmp/varbind-text.js";
import { varbindRecord } from "./records.js";

/** One line of facts, then one indented line for each varbind. */
export function notificationText(notification: Notification, time: Date, text: VarbindText): string {
  const { from, principal, kind, oid, uptime, v1, varbinds } = notification;
  let lines = `${time.toISOString()} ${formatEndpoint(from)} ${principal.version} ${kind} ${text.oid(oid)}`;
  lines += ` uptime=${text.style.numericTicks ? uptime : duration(uptime, true)}`;
  if (v1) lines += ` agent=${v1.agentAddress}`;
  if (principal.version === "v3") {
    lines += ` user=${quoted(principal.user)}${principal.context === "" ? "" : ` context=${quoted(principal.context)}`}`;
  }
  for (const varbind of varbinds) lines += `\n\t${text.line(varbind)}`;
  return `${lines}\n`;
}

function quoted(text: string): string {
  return utf8Binary(escapeControls(JSON.stringify(text)));
}

export function notificationRecord(notification: Notification, time: Date, mibs: Mibs): object {
  const { from, principal, kind, oid, uptime, v1, varbinds } = notification;
  return {
    time: time.toISOString(),
    from: formatEndpoint(from),
    kind,
    ...(principal.version === "v3"
      ? { ...principal, engineId: formatHex(principal.engineId) }
      : { version: principal.version }),
    oid: formatOid(oid),
    name: mibs.lookup(oid) && mibs.registry.formatName(oid),
    uptime,
    ...(v1 && { ...v1, enterprise: formatOid(v1.enterprise) }),
    varbinds: varbinds.map((varbind) => varbindRecord(varbind, mibs)),
  };
}
