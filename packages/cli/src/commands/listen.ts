import type { ReceiverConfig } from "@mibkit/agent";
import type { AuditLog } from "@mibkit/audit-log";
import {
  startReceiver,
  type AdmissionOptions,
  type Dropped,
  type ReceivedNotification,
} from "@mibkit/manager";
import { escapeControls, formatHex, toSafeJson } from "@mibkit/oid";
import { formatEndpoint, parseEndpoint } from "@mibkit/transport";
import { checkUser, toEngineId } from "@mibkit/usm";
import type { Command } from "commander";
import { parseUser, repeated, USER_FORM } from "../agent-flags.js";
import { addHabits, parseCount } from "../manager/command-line.js";
import {
  addSecretOptions,
  chooseUser,
  fromEnvironment,
  parseLevel,
  readManagerConfig,
} from "../manager/credentials.js";
import { SECRETS_HELP, type UserFlags } from "../manager/credentials.js";
import { addDisplayOptions, type DisplayFlags } from "../manager/display-flags.js";
import { openMibs } from "../manager/mibs.js";
import { parseStyle } from "../manager/net-snmp/style.js";
import { VarbindText } from "../manager/net-snmp/varbind-text.js";
import { notificationRecord, writeNotification } from "../manager/notification-text.js";
import { Output } from "../manager/output.js";
import { untilStopped } from "../signals.js";
import { asUsage, choose, UsageError } from "../usage-error.js";

const EXAMPLES = `
Only the communities and users that are named may send. An inform is acknowledged once it is printed.

Examples:
  mibkit listen -c public 127.0.0.1:1162
  mibkit listen --format json --user ops:sha256:PASSWORD:aes:PASSWORD 0.0.0.0:162 tcp:0.0.0.0:162`;

const FORMATS = ["text", "json", "jsonl"] as const;
const DEFAULT_PORT = 162;
const MAX_COMPLAINTS_A_MINUTE = 20;

interface ListenFlags extends Omit<UserFlags, "user">, DisplayFlags {
  readonly listen?: readonly string[];
  readonly community?: readonly string[];
  readonly user?: readonly string[];
  readonly engineId?: string;
  readonly auditLog?: string;
  readonly count?: string;
  readonly config?: string;
}

export function define(command: Command): void {
  command
    .argument("[address...]", "[udp:|tcp:]HOST[:PORT] (default: 127.0.0.1:162)")
    .option("--listen <address>", "the same as an address among the arguments", repeated)
    .option("-c, --community <community>", "a community that may send; repeatable", repeated)
    .option(
      "-u, --user <user>",
      `a user that may send, as ${USER_FORM} or with -a, -A, -x and -X; repeatable`,
      repeated,
    );
  addSecretOptions(command)
    .option("-e, --engine-id <hex>", "this receiver's own, for informs (default: a random one)")
    .option("--audit-log <dir>", "write an audit trail, which mibkit log prints")
    .option("--count <n>", "end after this many notifications");
  addHabits(command, {});
  addDisplayOptions(command, FORMATS).addHelpText("after", `${SECRETS_HELP}\n${EXAMPLES}`).action(listen);
}

async function listen(operands: string[], flags: ListenFlags): Promise<void> {
  const config = (await readManagerConfig(flags.config)).listen ?? {};
  const given = [...operands, ...(flags.listen ?? [])];
  const addresses = given.length > 0 ? given : (config.addresses ?? ["127.0.0.1"]);
  const endpoints = addresses.map((address) => asUsage(() => parseEndpoint(address, { port: DEFAULT_PORT })));
  const admission = admissionOf(flags, config);
  let left = flags.count === undefined ? Infinity : parseCount("--count", flags.count, 1);
  const output = new Output();
  const print = await openPrinter(flags, output);
  const auditLog = await openAudit(flags.auditLog ?? config.auditLog);
  const complain = limitedComplaints();
  let finish = (): void => {};
  const finished = new Promise<void>((resolve) => (finish = resolve));
  try {
    const receiver = await startReceiver({
      ...admission,
      listen: endpoints,
      auditLog,
      onNotification(notification) {
        if (left === 0) throw new Error("a notification came after the last one, and was not taken");
        print(notification);
        if (--left === 0) finish();
        return notification.type === "inform" ? output.flush() : output.release();
      },
      onDropped: ({ from, reason }: Dropped) =>
        complain(`dropped a message from ${formatEndpoint(from)}: ${reason}`),
      onError: (error) => complain(error instanceof Error ? error.message : String(error)),
    });
    const stopped = untilStopped();
    const engine = admission.users?.length ? `, engine ID ${formatHex(receiver.engineId)}` : "";
    process.stderr.write(
      `mibkit: listening on ${receiver.addresses.map(formatEndpoint).join(", ")}${engine}\n`,
    );
    await Promise.race([stopped, finished]);
    await receiver.close();
    await output.flush();
  } finally {
    await auditLog?.close();
  }
}

/** Communities or users among the flags take the place of all others, as do those in the environment. */
function admissionOf(flags: ListenFlags, config: ReceiverConfig): AdmissionOptions {
  const inherited = (name: string): string[] => [fromEnvironment(name) ?? []].flat();
  const hasFlags = flags.community !== undefined || flags.user !== undefined;
  const communities = hasFlags ? (flags.community ?? []) : inherited("COMMUNITY");
  const users = (hasFlags ? (flags.user ?? []) : inherited("USER")).map((user) =>
    user.includes(":")
      ? parseUser(user, "read")
      : chooseUser(user, { ...flags, user }, parseLevel(flags.level)),
  );
  const senders = communities.length + users.length > 0 ? { communities, users } : config;
  if (!senders.communities?.length && !senders.users?.length) {
    throw new UsageError(
      "say who may send: a community with -c, a user with --user, or either in a configuration file",
    );
  }
  for (const user of users) asUsage(() => checkUser(user));
  const engineId = flags.engineId ?? config.engineId;
  return {
    communities: senders.communities,
    users: senders.users,
    engineId: engineId === undefined ? undefined : asUsage(() => toEngineId(engineId)),
  };
}

async function openPrinter(
  flags: ListenFlags,
  output: Output,
): Promise<(notification: ReceivedNotification) => unknown> {
  const isText = choose("--format", FORMATS, flags.format ?? "text") === "text";
  // A line end in a value could pass for the start of another notification.
  const style = { ...parseStyle(flags.O ?? [], false), controls: "none" } as const;
  const mibs = await openMibs(flags, { input: false, output: style.names !== "numeric" });
  // Datagrams would be lost while the first unknown OID had the whole path compiled.
  await mibs.prepare?.();
  const text = new VarbindText(mibs, style);
  if (isText) return (notification) => writeNotification(output, notification, new Date(), text);
  return (notification) => output.utf8(`${toSafeJson(notificationRecord(notification, new Date(), mibs))}\n`);
}

async function openAudit(settings: ReceiverConfig["auditLog"] | string): Promise<AuditLog | undefined> {
  if (settings === undefined) return undefined;
  const { openAuditLog } = await import("@mibkit/audit-log");
  const options = typeof settings === "string" ? { folder: settings } : settings;
  return openAuditLog({ ...options, onError: (error) => warn(error.message) });
}

/** Anyone can cause a complaint, so nobody may fill a disk with them. */
function limitedComplaints(): (message: string) => void {
  let minute = 0;
  let count = 0;
  return (message) => {
    const now = Math.floor(performance.now() / 60_000);
    count = now === minute ? count + 1 : 1;
    minute = now;
    if (count <= MAX_COMPLAINTS_A_MINUTE) warn(message);
    if (count === MAX_COMPLAINTS_A_MINUTE) warn("no more of these are shown this minute");
  };
}

function warn(message: string): void {
  process.stderr.write(`mibkit: ${escapeControls(message)}\n`);
}
