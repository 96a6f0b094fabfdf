import { isIP, isIPv4 } from "node:net";
import { standardMib } from "@mibkit/standard-mibs";
import { withDefaults } from "../builtin/system.js";
import { checkRange } from "../checks.js";
import { serveBuiltIn, type AgentCore } from "../core.js";
import type { Messages } from "../messages/index.js";
import type { AgentOptions } from "../options.js";
import { withStandardNames } from "../standard-names.js";
import type { ConfiguredTarget } from "./configured-targets.js";
import { Notifier } from "./notifier.js";
import type { NotificationSettings } from "./options.js";
import { Sender } from "./sender.js";
import { toTargetRows } from "./target-rows.js";
import { serveTargetTables, TARGET_TABLES } from "./target-tables.js";

export const PENDING_INFORM_LIMITS = { min: 1, max: 1_000_000 } as const;

/** So that a flood of bad requests cannot be turned into a flood of notifications. */
const MAX_AUTHENTICATION_FAILURES_A_SECOND = 10;

const ENABLE_AUTHEN_TRAPS = "snmpEnableAuthenTraps";

/** Serves the target tables, with the configured rows in them. The engine's own notifications start here too. */
export async function startNotifications(
  options: AgentOptions,
  targets: readonly ConfiguredTarget[],
  core: AgentCore,
  messages: Messages,
): Promise<Notifier> {
  const { security } = messages;
  const log = core.logs.notifications;
  const settings = checkSettings(options.notifications);
  await serveTargetTables(core);
  await security.useTargetAddresses();
  const rows = await toTargetRows(targets, withStandardNames(core.registry), (message) => log.warn(message));
  await TARGET_TABLES.apply(core, rows);
  const sender = new Sender({
    security,
    audit: core.audit,
    counts: messages.counts,
    maxPendingInforms: settings.maxPendingInforms ?? 1000,
    sourceAddress: settings.sourceAddress,
    agentAddress:
      settings.agentAddress ?? [settings.sourceAddress].find((address) => address && isIPv4(address)),
    onError: (error) => (error.code === "closed" ? log.debug(error.message) : log.warn(error.message)),
  });
  const notifier = new Notifier(core, security, sender, rows);
  messages.onAuthenticationFailure = await serveAuthenticationFailure(core, notifier, settings);
  return notifier;
}

export function announce(
  notifier: Notifier,
  core: AgentCore,
  name: "coldStart" | "authenticationFailure",
): void {
  notifier.announce({ oid: core.registry.get(`SNMPv2-MIB::${name}`).oid, varbinds: [], contextName: "" });
}

function checkSettings(settings: NotificationSettings = {}): NotificationSettings {
  const { sourceAddress, agentAddress, maxPendingInforms } = settings;
  checkRange("notifications.maxPendingInforms", maxPendingInforms, PENDING_INFORM_LIMITS);
  if (sourceAddress !== undefined && !isIP(sourceAddress))
    throw new RangeError("notifications.sourceAddress must be an IP address");
  if (agentAddress !== undefined && !isIPv4(agentAddress))
    throw new RangeError("notifications.agentAddress must be an IPv4 address");
  return settings;
}

/** Serves snmpEnableAuthenTraps, and returns what to call for each failure. */
async function serveAuthenticationFailure(
  core: AgentCore,
  notifier: Notifier,
  settings: NotificationSettings,
) {
  const initial = settings.authenticationFailure === false ? "disabled" : "enabled";
  const module = withDefaults(standardMib("SNMPv2-MIB"), new Map([[ENABLE_AUTHEN_TRAPS, initial]]));
  await serveBuiltIn(core, module, {}, { only: [ENABLE_AUTHEN_TRAPS] }).ready;
  const { values } = core.contexts.default.instrumentation;
  const name = `SNMPv2-MIB::${ENABLE_AUTHEN_TRAPS}`;
  let isEnabled = (await values.get(name)) === "enabled";
  values.watch(name, (value) => (isEnabled = value === "enabled"));
  let second = -1;
  let count = 0;
  return (): void => {
    if (!isEnabled) return;
    const now = Math.floor(core.uptime() / 100);
    if (now !== second) [second, count] = [now, 0];
    if (++count <= MAX_AUTHENTICATION_FAILURES_A_SECOND) announce(notifier, core, "authenticationFailure");
  };
}
