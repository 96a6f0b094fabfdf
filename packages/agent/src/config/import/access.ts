// Puts a draft's communities, users and access tables in the terms of the file.
import type { SecurityLevel } from "@mibkit/ber-codec";
import { SECURITY_LEVELS } from "@mibkit/usm";
import type { AccessRule, Grant } from "../../security/options.js";
import { unlessEmpty } from "../write.js";
import type { AgentFile, Draft, DraftCommunity, DraftRule, FileUser } from "./draft.js";
import type { ViewBuilder } from "./views.js";

type FileCommunity = Extract<AgentFile["communities"], unknown[]>[number];

const VERSIONS = ["v1", "v2c"] as const;

export function toAccess(
  draft: Draft,
  views: ViewBuilder,
): Pick<AgentFile, "communities" | "users" | "groups"> {
  const builder = new AccessBuilder(draft, views);
  const communities = draft.communities.flatMap((entry) => builder.community(entry));
  const users = draft.users.map(({ user, securityName }) => builder.user(user, securityName));
  return {
    communities: unlessEmpty(communities),
    users: unlessEmpty(users),
    groups: builder.groups.size > 0 ? Object.fromEntries(builder.groups) : undefined,
  };
}

/** The rule that RFC 3415 §4 chooses for a request in the default context. */
export function ruleFor(
  rules: readonly DraftRule[],
  model: DraftRule["model"],
  level: SecurityLevel,
): DraftRule | undefined {
  return rules
    .filter(
      (rule) =>
        [model, "any"].includes(rule.model) && rule.context === "" && rankOf(rule.level) <= rankOf(level),
    )
    .sort(
      (a, b) => Number(b.model === model) - Number(a.model === model) || rankOf(b.level) - rankOf(a.level),
    )[0];
}

export function rankOf(level: SecurityLevel): number {
  return SECURITY_LEVELS.indexOf(level);
}

class AccessBuilder {
  readonly groups = new Map<string, AccessRule[]>();

  constructor(
    private readonly draft: Draft,
    private readonly views: ViewBuilder,
  ) {}

  /** An entry without rights stays, since it keeps its sources from a later entry that has some. */
  community({ community, securityName, sources, context }: DraftCommunity): FileCommunity[] {
    const common = { community, sources: sources && [...sources], context: context || undefined };
    const [v1, v2c] = VERSIONS.map((version) => this.draft.groupOf(version, securityName));
    if (v1 === v2c) return [{ ...common, ...this.#grant(v1, true) }];
    // The entries of one name share their rights, so each version gets its own group.
    const name = v1 !== undefined && v2c !== undefined ? securityName : undefined;
    return VERSIONS.flatMap((version) => {
      const group = version === "v1" ? v1 : v2c;
      return group === undefined
        ? []
        : [{ ...common, name, versions: [version], ...this.#grant(group, name === undefined) }];
    });
  }

  user(user: FileUser, securityName: string): FileUser {
    const highest = user.priv ? "authPriv" : user.auth ? "authNoPriv" : "noAuthNoPriv";
    const group = this.draft.groupOf("usm", securityName);
    const all = group === undefined ? [] : this.draft.rules.get(group)!;
    const usable = all.filter(
      (rule) => ["usm", "any"].includes(rule.model) && rankOf(rule.level) <= rankOf(highest),
    );
    const level = SECURITY_LEVELS.find((each) => usable.some((rule) => rule.level === each));
    if (!level) return user;
    const isEveryContext = all.every(({ context, isPrefix }) => context === "" && isPrefix);
    const grant = this.#grant(group, isEveryContext && !this.draft.rules.has(user.name));
    return { ...user, level: level === highest ? undefined : level, ...grant };
  }

  #grant(group: string | undefined, mayBeShort: boolean): Grant {
    if (group === undefined) return {};
    const rules = this.draft.rules.get(group)!.map((rule) => this.#toRule(rule));
    const { read, write, notify } = rules[0]!;
    if (
      mayBeShort &&
      rules.length === 1 &&
      this.draft.implicitGroups.has(group) &&
      (write ?? read) === read
    ) {
      const view = read ?? notify;
      if (view === undefined) return {};
      return {
        access: write ? "write" : read ? "read" : "notify",
        view: view === "standard" ? undefined : view,
      };
    }
    this.groups.set(group, rules);
    return { group };
  }

  #toRule({ context, isPrefix, model, level, read, write, notify }: DraftRule): AccessRule {
    return {
      context: isPrefix ? undefined : context || undefined,
      contextPrefix: isPrefix ? context : undefined,
      model: model === "any" ? undefined : model,
      level: level === "noAuthNoPriv" ? undefined : level,
      read: this.views.nameFor(read, "read"),
      write: this.views.nameFor(write, "write"),
      notify: this.views.nameFor(notify, "read"),
    };
  }
}
