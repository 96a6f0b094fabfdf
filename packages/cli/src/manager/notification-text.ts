// A received notification, for people and for programs. Neither form shows a community.
import type { ReceivedNotification } from "@mibkit/manager";
import { formatHex, formatOid, toSafeJson } from "@mibkit/oid";
import { formatEndpoint } from "@mibkit/transport";
import type { Mibs } from "./mibs.js";
import { writeDuration } from "./net-snmp/numbers.js";
import type { Sink } from "./net-snmp/sink.js";
import type { VarbindText } from "./net-snmp/varbind-text.js";
import { varbindRecord } from "./records.js";

/** One line of facts, then one indented line for each varbind. */
export function writeNotification(
  sink: Sink,
  notification: ReceivedNotification,
  time: Date,
  text: VarbindText,
): void {
  const { from, principal, type, oid, uptime, v1, varbinds } = notification;
  sink.text(
    `${time.toISOString()} ${formatEndpoint(from)} ${principal.version} ${type} ${text.oid(oid)} uptime=`,
  );
  if (text.style.numericTicks) sink.integer(uptime);
  else writeDuration(sink, uptime, true);
  if (v1) sink.text(` agent=${v1.agentAddress}`);
  if (principal.version === "v3") {
    sink.utf8(` user=${toSafeJson(principal.user)}`);
    if (principal.contextName !== "") sink.utf8(` context=${toSafeJson(principal.contextName)}`);
  }
  sink.text("\n");
  for (const varbind of varbinds) text.writeLine(sink.text("\t"), varbind);
}

export function notificationRecord(notification: ReceivedNotification, time: Date, mibs: Mibs): object {
  const { from, principal, type, oid, uptime, v1, varbinds } = notification;
  return {
    time: time.toISOString(),
    from: formatEndpoint(from),
    type,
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
