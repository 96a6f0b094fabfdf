import { parseAgentxAddress } from "@mibkit/agentx";
import { MIN_MESSAGE_SIZE } from "@mibkit/ber-codec";
import { parseOid } from "@mibkit/oid";
import * as z from "zod";
import type { SystemOptions } from "../builtin/system.js";
import { COMPONENTS, LOG_LEVELS } from "../log.js";
import type { MessageLimits } from "../messages/index.js";
import { MAX_RETRIES, parseTrapTarget, TIMEOUT_LIMITS_MS } from "../notifications/configured-targets.js";
import { PENDING_INFORM_LIMITS } from "../notifications/index.js";
import type { NotificationSettings, TargetOptions } from "../notifications/options.js";
import type { AgentOptions, TcpLimits } from "../options.js";
import {
  address,
  auditLog,
  contextName,
  converted,
  integer,
  level,
  mapping,
  name,
  octetsUpTo,
  oneOrMore,
  optional,
} from "./fields.js";
import { parsedBy, path, secret, secretReference, version, type ShapeOf } from "./fields.js";
import { securityShape, view } from "./security-schema.js";
import type { SecretSource, Surroundings } from "./surroundings.js";

export type AgentSection = z.output<ReturnType<typeof agentSchema>>;

const storeKind = z.enum(["volatile", "persistent", "shared"]);
const logLevel = z.enum(LOG_LEVELS);
const displayString = octetsUpTo(255);

const system = mapping({
  description: optional(displayString, "sysDescr."),
  objectId: optional(parsedBy(parseOid), "sysObjectID, in numbers."),
  contact: optional(displayString, "sysContact, until a manager writes another."),
  name: optional(displayString, "sysName. Default: the host's name."),
  location: optional(displayString, "sysLocation."),
  services: optional(integer({ min: 0, max: 127 }), "sysServices. Default: 72."),
} satisfies ShapeOf<SystemOptions>);

const limits = mapping({
  maxMessageSize: optional(integer({ min: MIN_MESSAGE_SIZE }), "The largest response, in octets."),
  maxRepetitions: optional(integer({ min: 1 }), "The most repetitions that one GETBULK gets."),
  maxRequestsInFlight: optional(integer({ min: 1 }), "Past this many waiting requests, more are dropped."),
} satisfies ShapeOf<MessageLimits>);

const tcp = mapping({
  maxConnections: optional(integer({ min: 1 }), "Of each listener."),
  maxMessageSize: optional(integer({ min: MIN_MESSAGE_SIZE }), "A longer message ends its connection."),
  idleTimeoutMs: optional(
    integer({ min: 1 }),
    "A connection without a whole message for this long is closed.",
  ),
} satisfies ShapeOf<TcpLimits>);

const notifications = mapping({
  coldStart: optional(z.boolean(), "Whether coldStart is sent. Default: true."),
  authenticationFailure: optional(
    z.boolean(),
    "snmpEnableAuthenTraps, until a manager writes it. Default: true.",
  ),
  maxPendingInforms: optional(
    integer(PENDING_INFORM_LIMITS),
    "Past this many without an answer, new informs fail.",
  ),
  sourceAddress: optional(
    z.union([z.ipv4("must be an IP address"), z.ipv6()]),
    "The IP address to send from.",
  ),
  agentAddress: optional(z.ipv4("must be an IPv4 address"), "The agent-addr of v1 traps."),
} satisfies ShapeOf<NotificationSettings>);

export function agentSchema(surroundings: Surroundings) {
  const agentxAddress = converted(z.string(), (text) => toAgentxAddress(text, surroundings));
  return mapping({
    listen: optional(oneOrMore(address), "[udp:|tcp:]HOST:PORT. Default: 127.0.0.1:1161."),
    system: optional(system, "The system group."),
    ...securityShape(surroundings),
    ...contentShape(surroundings),
    ...storeShape(surroundings),
    trapTargets: optional(z.array(target(surroundings)), "Where notifications go."),
    notifications: optional(notifications, "How notifications are sent."),
    auditLog: optional(auditLog(surroundings), "The audit trail: its folder, or its settings."),
    agentxListen: optional(
      oneOrMore(agentxAddress),
      "Where AgentX subagents connect: tcp:HOST:PORT or a socket path.",
    ),
    agentxMaster: optional(agentxAddress, "The AgentX master whose subagent this is."),
    agentxPriority: optional(
      integer({ min: 1, max: 255 }),
      "Of its registrations as a subagent. Default: 127.",
    ),
    limits: optional(limits, "Limits of messages."),
    tcp: optional(tcp, "Limits of TCP."),
    handlerTimeoutMs: optional(integer({ min: 1 }), "How long handlers may take before a request is genErr."),
    control: optional(z.boolean(), "Whether mibkit ctl can reach the agent. Default: true."),
    verbosity: optional(
      z.union([
        logLevel,
        mapping(Object.fromEntries(COMPONENTS.map((component) => [component, logLevel.optional()]))),
      ]),
      "One level, or a level for each of some components. Default: warn.",
    ),
  } satisfies ShapeOf<Omit<AgentOptions, "log">>);
}

function contentShape(surroundings: Surroundings) {
  const existing = (given: string): string => {
    if (surroundings.exists(given) === false) throw new Error(`there is no file ${surroundings.path(given)}`);
    return surroundings.path(given);
  };
  const file = converted(z.string().min(1), existing);
  const input = converted(z.string().min(1), (given) =>
    /^[\w-]+$/.test(given) && !surroundings.exists(given) ? given : existing(given),
  );
  const context = optional(contextName, "The context that serves it.");
  const mib = mapping({
    input,
    context,
    db: optional(storeKind, "The store of its default instrumentation."),
  });
  return {
    mibs: optional(z.array(z.union([input, mib])), "MIBs to serve: files, folders or the names of modules."),
    mibPath: optional(
      z.array(path(surroundings)),
      "Where to look for modules, in place of the default folders.",
    ),
    cache: optional(z.boolean(), "Whether the cache of compiled modules is used. Default: true."),
    recordings: optional(z.array(z.union([file, mapping({ file, context })])), "Recorded devices to serve."),
    contexts: optional(z.array(contextName), "Contexts besides those that mibs and recordings name."),
  };
}

function storeShape(surroundings: Surroundings) {
  const toUrl = (source: SecretSource, alternatives = ""): string => {
    const url = surroundings.secret(source) ?? "postgres://";
    if (/^postgres(ql)?:\/\//i.test(url)) return url;
    throw new Error(`must be ${alternatives}a postgres:// URL`);
  };
  const source = z.union([z.string(), secretReference]);
  const db = converted(
    source,
    (given) => storeKind.safeParse(given).data ?? toUrl(given, "volatile, persistent, shared or "),
  );
  const shared = optional(
    converted(source, (given) => toUrl(given)),
    "The postgres:// URL of a shared store that is not the default.",
  );
  return {
    stateDir: optional(
      path(surroundings),
      "The folder for stored values, the engine's state and the control socket.",
    ),
    db: optional(
      db,
      "volatile, persistent, shared or a postgres:// URL. Default: persistent with a state folder.",
    ),
    stores: optional(mapping({ shared }), "Stores besides the default one."),
  };
}

function target(surroundings: Surroundings) {
  const short = converted(z.string(), (text) => parseTrapTarget(surroundings.secret(text) ?? text));
  const full = mapping({
    address: address.describe("[udp:|tcp:]HOST[:PORT], by default port 162."),
    name: optional(name, "Its name in the target tables and in logs."),
    type: optional(z.enum(["trap", "inform"]), "Default: trap."),
    version: optional(version, "Default: v3 with a user, v2c with a community."),
    community: optional(secret(surroundings), "It gains no right to send requests."),
    view: optional(name, "With a community: what the target may be told. Default: standard."),
    context: optional(contextName, "With a community: the context whose notifications it gets."),
    user: optional(name, "One of users."),
    level: optional(level, "Default: the highest that the user has keys for."),
    notifyName: optional(name, "The name by which a program can choose it."),
    timeoutMs: optional(integer(TIMEOUT_LIMITS_MS), "For each try of an inform. Default: 15000."),
    retries: optional(integer({ min: 0, max: MAX_RETRIES }), "Default: 3."),
    filter: optional(view, "A filter profile. Without include, all that is not excluded passes."),
  } satisfies ShapeOf<TargetOptions>);
  return z.union([short.describe("COMMUNITY@HOST:PORT, for v2c traps."), full]);
}

function toAgentxAddress(text: string, surroundings: Surroundings): string {
  const parsed = parseAgentxAddress(text);
  return "path" in parsed ? surroundings.path(parsed.path) : text;
}
