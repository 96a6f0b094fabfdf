import * as z from "zod";
import { agentSchema } from "./agent-schema.js";
import { CONFIG_VERSION, type ReceiverConfig, type SessionConfig } from "./config.js";
import {
  address,
  auditLog,
  checkedUser,
  contextName,
  converted,
  engineId,
  integer,
  level,
  mapping,
  optional,
  secret,
  userShape,
  version,
  type ShapeOf,
} from "./fields.js";
import { NO_SURROUNDINGS, type Surroundings } from "./surroundings.js";

/** A file's content, as it is written. */
export type ConfigFile = z.input<ReturnType<typeof configSchema>>;

export function configSchema(ofAgent: Surroundings, ofManager: Surroundings) {
  return mapping({
    $schema: optional(z.string(), "For editors: where this schema is."),
    version: z.literal(CONFIG_VERSION).describe("The version of this format."),
    agent: optional(agentSchema(ofAgent), "For mibkit agent --config."),
    manager: optional(
      managerSchema(ofManager),
      "For get, walk, set, listen and the manager's other commands.",
    ),
  }).meta({ title: "mibkit configuration" });
}

export function toJsonSchema(): object {
  return z.toJSONSchema(configSchema(NO_SURROUNDINGS, NO_SURROUNDINGS), { io: "input" });
}

function managerSchema(surroundings: Surroundings) {
  const user = userShape(surroundings);
  const session = {
    version: optional(version, "Default: v3 with a user, v2c without."),
    community: optional(secret(surroundings), "For v1 and v2c."),
    user: optional(converted(mapping(user), checkedUser), "For v3."),
    level: optional(level, "Default: the highest that the user has keys for."),
    context: optional(contextName, "The v3 context."),
    timeoutMs: optional(integer({ min: 1 }), "For each try."),
    retries: optional(integer({ min: 0 }), "Tries after the first."),
    maxRepetitions: optional(integer({ min: 1 }), "Of each GETBULK in a walk."),
  } satisfies ShapeOf<SessionConfig>;
  const sender = mapping({
    ...user,
    engineId: optional(engineId, "The one engine that the user holds for. Default: any."),
  });
  const receiver = mapping({
    addresses: optional(z.array(address), "[udp:|tcp:]HOST:PORT."),
    communities: optional(z.array(secret(surroundings)), "Those that v1 and v2c senders may use."),
    users: optional(z.array(converted(sender, checkedUser)), "Those that v3 senders may use."),
    engineId: optional(engineId, "The receiver's own, for informs."),
    auditLog: optional(auditLog(surroundings), "The audit trail: its folder, or its settings."),
  } satisfies ShapeOf<ReceiverConfig>);
  return mapping({
    defaults: optional(mapping(session), "For every target, named or not."),
    targets: optional(
      z.record(z.string().min(1), mapping({ address, ...session })),
      "Agents, by a name that can stand for their address.",
    ),
    listen: optional(receiver, "For mibkit listen."),
  });
}
