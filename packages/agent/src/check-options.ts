// The type checker misses a misspelt key in JavaScript, and in options that were put together elsewhere.
// Passed over, such a key could lift a limit on access (`source` for `sources`) or leave data unstored.
import type { AuditOptions } from "./audit.js";
import type { SystemOptions } from "./builtin/system.js";
import { oneOf } from "./checks.js";
import type { MessageLimits } from "./messages/index.js";
import type { MibPlacement } from "./modules.js";
import type { NotificationSettings, TargetOptions } from "./notifications/options.js";
import type { AgentOptions, RecordingSource, TcpLimits } from "./options.js";
import type { ListedCommunity } from "./security/configuration.js";
import type { AccessRule, CommunityOptions, UserOptions, ViewOptions } from "./security/options.js";

/** `path` names the option in the error, which never holds a value, since that may be a secret. */
type Check = (value: unknown, path: string) => void;

/** The longest wait of a Node.js timer; with more, it fires at once. */
const MAX_TIMER_MS = 2 ** 31 - 1;

/** For a value that the part which uses it checks. */
const later: Check = () => undefined;

function must(what: string, holds: (value: unknown) => boolean): Check {
  return (value, path) => {
    if (!holds(value)) throw new TypeError(`${path} must be ${what}`);
  };
}

function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

const anObject = must("an object", isRecord);
const aList = must("a list", Array.isArray);
const text = must("a string", (value) => typeof value === "string");
const flag = must("true or false", (value) => typeof value === "boolean");
const positive = must(
  `a whole number from 1 to ${MAX_TIMER_MS}`,
  (value) => typeof value === "number" && Number.isInteger(value) && value >= 1 && value <= MAX_TIMER_MS,
);

/** An option that is added to `Options` does not compile until it has a line here. */
function fields<Options>(checks: Record<keyof Options, Check>): Check {
  const known = new Map(Object.entries<Check>(checks));
  return (value, path) => {
    anObject(value, path);
    for (const [name, field] of Object.entries(value as object)) {
      const check = known.get(name);
      if (!check) {
        const names = [...known.keys()].join(", ");
        throw new TypeError(`${path} has no key ${JSON.stringify(name)}: choose from ${names}`);
      }
      if (field !== undefined) check(field, `${path}.${name}`);
    }
  };
}

function listOf(check: Check): Check {
  return (value, path) => {
    aList(value, path);
    for (const [i, item] of (value as unknown[]).entries()) check(item, `${path}[${i}]`);
  };
}

function byName(check: Check, areSecret = false): Check {
  return (value, path) => {
    anObject(value, path);
    for (const [i, [name, item]] of Object.entries(value as object).entries())
      check(item, areSecret ? `${path}[${i}]` : `${path}.${name}`);
  };
}

function textOr(check: Check): Check {
  return (value, path) => (typeof value === "string" ? undefined : check(value, path));
}

function listOr(item: Check, otherwise: Check): Check {
  return (value, path) => (Array.isArray(value) ? listOf(item) : otherwise)(value, path);
}

const grant = { access: later, view: text, group: text };
const community = { ...grant, sources: listOf(text), context: text, name: text, versions: aList };
const view = fields<ViewOptions>({ include: aList, exclude: aList });
const secret = fields({ protocol: later, password: text, masterKey: later, key: later });
const rule = fields<AccessRule>({
  read: text,
  write: text,
  notify: text,
  context: text,
  contextPrefix: text,
  model: later,
  level: later,
});
const placement = fields<MibPlacement>({ mib: anObject, file: text, context: text, db: later });

const target = fields<TargetOptions>({
  address: text,
  name: text,
  type: later,
  version: later,
  community: text,
  view: text,
  context: text,
  user: text,
  level: later,
  notifyName: text,
  timeoutMs: later,
  retries: later,
  filter: view,
});

const agentOptions = fields<AgentOptions>({
  listen: textOr(listOf(text)),
  mibs: listOf(
    textOr((value, path) =>
      isRecord(value) && ("$module" in value || "nodes" in value) ? undefined : placement(value, path),
    ),
  ),
  recordings: listOf(textOr(fields<RecordingSource>({ file: text, context: text }))),
  contexts: listOf(text),
  system: fields<SystemOptions>({
    description: later,
    objectId: later,
    contact: later,
    name: later,
    location: later,
    services: later,
  }),
  stateDir: text,
  db: text,
  stores: fields<NonNullable<AgentOptions["stores"]>>({ persistent: anObject, shared: textOr(anObject) }),
  communities: listOr(
    fields<ListedCommunity>({ ...community, community: text }),
    byName(textOr(fields<CommunityOptions>(community)), true),
  ),
  users: listOf(
    fields<UserOptions>({ ...grant, name: text, auth: secret, priv: secret, level: later, engineId: later }),
  ),
  groups: byName(listOr(rule, rule)),
  views: byName(view),
  engineId: later,
  trapTargets: listOf(textOr(target)),
  notifications: fields<NotificationSettings>({
    coldStart: flag,
    authenticationFailure: flag,
    maxPendingInforms: later,
    sourceAddress: later,
    agentAddress: later,
  }),
  agentxListen: textOr(listOf(text)),
  agentxMaster: text,
  agentxPriority: later,
  auditLog: textOr(
    fields<AuditOptions>({
      folder: text,
      mode: (mode) => oneOf("mode of the audit trail", ["all", "writes"], String(mode)),
      hideCommunities: flag,
      secretObjects: aList,
      maxBytes: later,
      maxFiles: later,
    }),
  ),
  handlerTimeoutMs: positive,
  limits: fields<MessageLimits>({ maxMessageSize: later, maxRepetitions: later, maxRequestsInFlight: later }),
  tcp: fields<TcpLimits>({ maxConnections: positive, maxMessageSize: positive, idleTimeoutMs: positive }),
  control: flag,
  verbosity: later,
  log: must("a function", (value) => typeof value === "function"),
});

/** Refuses unknown keys, and values of a kind that would be misread without a word. */
export function checkOptions(options: AgentOptions): void {
  agentOptions(options, "options");
}
