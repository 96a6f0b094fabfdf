import * as z from "zod";
import { parseNetwork } from "../security/networks.js";
import type {
  AccessRule,
  CommunityOptions,
  Grant,
  SecurityOptions,
  UserOptions,
  ViewOptions,
} from "../security/options.js";
import {
  checkedUser,
  contextName,
  converted,
  engineId,
  level,
  mapping,
  name,
  oneOrMore,
  optional,
  parsedBy,
  secret,
  userShape,
  type ShapeOf,
} from "./fields.js";
import type { Surroundings } from "./surroundings.js";

const access = z.enum(["notify", "read", "write"]);

const subtree = z.union([z.string().min(1), mapping({ subtree: z.string().min(1), mask: z.string() })]);

export const view = mapping({
  include: optional(
    z.array(subtree),
    "OIDs or names, in which * is any one arc; or a subtree with a mask in hex.",
  ),
  exclude: optional(z.array(subtree), "The same. The longest subtree that holds an OID decides."),
} satisfies ShapeOf<ViewOptions>).meta({ id: "view" });

const grant = {
  access: optional(access, "Each includes the one before it."),
  view: optional(name, "What access holds for. Default: standard, which is all but the security tables."),
  group: optional(name, "One of groups, in place of access and view."),
} satisfies ShapeOf<Grant>;

const community = {
  ...grant,
  sources: optional(
    z.array(parsedBy(parseNetwork)),
    "The addresses and networks that may use it. Default: any.",
  ),
  context: optional(contextName, "The context that it reaches."),
  name: optional(name, "Its securityName in the access tables."),
  versions: optional(z.array(z.enum(["v1", "v2c"])), "Default: both."),
} satisfies ShapeOf<CommunityOptions>;

const rule = mapping({
  read: optional(name, "A view. One that is left out grants nothing."),
  write: optional(name, "A view."),
  notify: optional(name, "A view."),
  context: optional(contextName, "The one context that the rule holds for."),
  contextPrefix: optional(contextName, "In place of context: every context whose name begins so."),
  model: optional(z.enum(["any", "v1", "v2c", "usm"]), "Default: any."),
  level: optional(level, "The lowest level that the rule holds for. Default: noAuthNoPriv."),
} satisfies ShapeOf<AccessRule>).meta({ id: "accessRule" });

export function securityShape(surroundings: Surroundings) {
  const user = mapping({
    ...userShape(surroundings),
    ...grant,
    level: optional(
      level,
      "The lowest level at which the user has access. Default: the highest that they have keys for.",
    ),
    engineId: optional(engineId, "For informs: the receiver's engine, which a localised key is for."),
  } satisfies ShapeOf<UserOptions>);
  const listed = z.array(mapping({ community: secret(surroundings), ...community }));
  const byCommunity = z.record(
    z
      .string()
      .min(1)
      .transform((text) => surroundings.secret(text) ?? text),
    z.union([access, mapping(community)]),
  );
  return {
    communities: optional(
      z.union([listed, byCommunity]),
      "Who may use v1 and v2c: a list, or a mapping from each community.",
    ),
    users: optional(z.array(converted(user, checkedUser)), "Who may use v3."),
    groups: optional(z.record(name, oneOrMore(rule)), "The rights of each group."),
    views: optional(z.record(name, view), "Views, besides the built-in standard, all and none."),
    engineId: optional(engineId, "In hex. By default one is made, and kept in the state folder."),
  } satisfies ShapeOf<SecurityOptions>;
}
