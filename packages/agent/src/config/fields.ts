// The pieces that both sections' schemas are made of.
import { AUDIT_LOG_SIZE_LIMITS } from "@mibkit/audit-log";
import { parseOid } from "@mibkit/oid";
import { parseEndpoint } from "@mibkit/transport";
import {
  AUTH_PROTOCOLS,
  checkUser,
  PRIV_PROTOCOLS,
  SECURITY_LEVELS,
  toEngineId,
  type Secret,
  type UsmUser,
} from "@mibkit/usm";
import * as z from "zod";
import type { AuditOptions } from "../audit.js";
import { messageOf } from "../log.js";
import type { SecretSource, Surroundings } from "./surroundings.js";

/** A schema for each option, so that a new option does not compile until the file can say it. */
export type ShapeOf<Options> = Record<keyof Options, z.ZodType>;

/** Stands for a secret that is not read. */
const UNREAD = "(not read)";

/** Unknown keys are mistakes, whose message lists the known keys for findings.ts. */
export function mapping<Shape extends z.ZodRawShape>(shape: Shape) {
  const error = (issue: z.core.$ZodRawIssue) =>
    issue.code === "unrecognized_keys" ? Object.keys(shape).join(" ") : undefined;
  return z.strictObject(shape, { error });
}

export function optional<Schema extends z.ZodType>(schema: Schema, description: string) {
  return schema.optional().describe(description);
}

export function oneOrMore<Schema extends z.ZodType>(schema: Schema) {
  return z.union([schema, z.array(schema)]);
}

export function integer({ min, max = 2 ** 31 - 1 }: { min: number; max?: number }) {
  return z.int().min(min).max(max);
}

/** Passes a value through `convert`, whose exception is the mistake. */
export function converted<Schema extends z.ZodType, Result>(
  schema: Schema,
  convert: (value: z.output<Schema>) => Result,
) {
  return schema.transform((value, context) => {
    try {
      return convert(value);
    } catch (error) {
      context.addIssue({ code: "custom", message: messageOf(error) });
      return z.NEVER;
    }
  });
}

/** Text that one of the agent's own parsers accepts. */
export function parsedBy(parse: (text: string) => unknown) {
  return converted(z.string(), (text) => (parse(text), text));
}

export function octetsUpTo(max: number) {
  return z.string().refine((text) => Buffer.byteLength(text) <= max, `must have at most ${max} octets`);
}

export const contextName = octetsUpTo(32);
export const name = contextName.min(1);
export const address = parsedBy(parseEndpoint);
export const level = z.enum(SECURITY_LEVELS);
export const version = z.enum(["v1", "v2c", "v3"]);
export const engineId = parsedBy(toEngineId);

export const secretReference = mapping({
  env: optional(z.string().min(1), "The environment variable that holds it."),
  file: optional(z.string().min(1), "The file that holds it, on one line."),
})
  .refine(({ env, file }) => (env === undefined) !== (file === undefined), "needs either env or file")
  .meta({ minProperties: 1, maxProperties: 1 });

const secretSource = z.union([z.string().min(1), secretReference]).meta({ id: "secret" });

export function secret(surroundings: Surroundings) {
  return converted(secretSource, (source: SecretSource) => surroundings.secret(source) ?? UNREAD);
}

export function path(surroundings: Surroundings) {
  return z
    .string()
    .min(1)
    .transform((given) => surroundings.path(given));
}

export function userShape(surroundings: Surroundings) {
  return {
    name,
    auth: optional(keyed(AUTH_PROTOCOLS, surroundings), "Authentication."),
    priv: optional(keyed(PRIV_PROTOCOLS, surroundings), "Privacy, which needs auth."),
  } satisfies ShapeOf<UsmUser>;
}

function keyed<Protocol extends string>(protocols: readonly Protocol[], surroundings: Surroundings) {
  const schema = mapping({
    protocol: z.enum(protocols),
    password: optional(secret(surroundings), "At least 8 characters."),
    masterKey: optional(secret(surroundings), "In hex, from mibkit key --master; it serves any engine."),
    key: optional(secret(surroundings), "In hex, from mibkit key; it is localised to one engine."),
  });
  return converted(schema, ({ protocol, ...secrets }) => {
    if (Object.keys(secrets).length !== 1)
      throw new Error("needs exactly one of password, masterKey and key");
    return { protocol, ...(secrets as Secret) };
  });
}

/** Checks the lengths of a user's keys, where they were read. */
export function checkedUser<User extends UsmUser>(user: User): User {
  const isUnread = [user.auth, user.priv].some((part) => part && Object.values(part).includes(UNREAD));
  if (!isUnread) checkUser(user);
  return user;
}

export function auditLog(surroundings: Surroundings) {
  const shape = {
    folder: path(surroundings),
    mode: optional(z.enum(["all", "writes"]), "writes keeps only SETs and their answers. Default: all."),
    maxBytes: optional(integer(AUDIT_LOG_SIZE_LIMITS.maxBytes), "The size of each file. Default: 10 MiB."),
    maxFiles: optional(integer(AUDIT_LOG_SIZE_LIMITS.maxFiles), "How many files are kept. Default: 10."),
    hideCommunities: optional(z.boolean(), "Leaves communities out of the entries."),
    secretObjects: optional(z.array(parsedBy(parseOid)), "OIDs of subtrees whose values are left out."),
  } satisfies ShapeOf<AuditOptions>;
  return z.union([shape.folder.transform((folder) => ({ folder })), mapping(shape)]);
}
