// What no single value shows: names that refer to each other, and options that exclude each other.
// Each entry is put to the agent's own code by itself, so that a refusal has a line.
import { MIN_PASSWORD_LENGTH } from "@mibkit/usm";
import { messageOf } from "../log.js";
import { configureTarget, type ConfiguredTarget } from "../notifications/configured-targets.js";
import { BUILT_IN_VIEWS } from "../security/built-in-views.js";
import { configure, listCommunities } from "../security/configuration.js";
import type { Grant, SecurityOptions, UserOptions, ViewOptions } from "../security/options.js";
import { toFamilies, type ResolveName } from "../security/subtrees.js";
import type { AgentSection } from "./agent-schema.js";
import type { Finding, KeyPath } from "./document.js";

const ANY_ENGINE_ID = Uint8Array.of(0x80, 0, 0, 0, 1);

export function crossCheck(agent: AgentSection, resolve: ResolveName): Finding[] {
  const checker = new Checker(agent, resolve);
  checker.checkViews();
  checker.checkGroups();
  checker.checkCommunities();
  checker.checkUsers();
  checker.checkTargets();
  checker.checkStores();
  return checker.findings;
}

/** A warning for each that looks forgotten. A community with sources and no rights is the way to deny them. */
export function withoutRights({ communities, users = [] }: AgentSection, file: string): string[] {
  const hasNone = ({ access, group }: Grant): boolean => (access ?? group) === undefined;
  return [
    ...listCommunities(communities).flatMap((each, i) =>
      hasNone(each) && !each.sources ? `community ${i + 1}` : [],
    ),
    ...users.filter(hasNone).map(({ name }) => `user ${JSON.stringify(name)}`),
  ].map((subject) => `${file}: ${subject} has neither access nor group, and so no rights`);
}

class Checker {
  readonly findings: Finding[] = [];

  constructor(
    private readonly agent: AgentSection,
    private readonly resolve: ResolveName,
  ) {}

  checkViews(): void {
    for (const [name, view] of Object.entries(this.agent.views ?? {})) {
      this.#checkEntry(["views", name], () => this.#checkSubtrees(["views", name], view), {
        views: { [name]: view },
      });
    }
  }

  checkGroups(): void {
    for (const [name, rules] of Object.entries(this.agent.groups ?? {})) {
      for (const [position, rule] of [rules].flat().entries()) {
        const path = Array.isArray(rules) ? ["groups", name, position] : ["groups", name];
        const checkViews = (): void => {
          for (const key of ["read", "write", "notify"] as const)
            this.#checkViewName([...path, key], rule[key]);
        };
        this.#checkEntry(path, checkViews, {
          groups: { [name]: { ...rule, read: undefined, write: undefined, notify: undefined } },
        });
      }
    }
  }

  checkCommunities(): void {
    const { communities } = this.agent;
    for (const [position, entry] of listCommunities(communities).entries()) {
      const path = ["communities", Array.isArray(communities) ? position : entry.community];
      this.#checkEntry(path, () => this.#checkGrant(path, entry), {
        ...this.#names(entry),
        communities: [entry],
      });
    }
  }

  checkUsers(): void {
    const seen = new Set<string>();
    for (const [position, user] of (this.agent.users ?? []).entries()) {
      const path = ["users", position];
      const identity = `${user.engineId ?? ""} ${user.name}`;
      if (seen.has(identity)) this.#report([...path, "name"], "an earlier user has this name");
      seen.add(identity);
      const checkFields = (): void => {
        this.#checkGrant(path, user);
        this.#checkSecrets(path, user);
      };
      this.#checkEntry(path, checkFields, { ...this.#names(user), users: [user] });
    }
  }

  checkTargets(): void {
    const earlier: ConfiguredTarget[] = [];
    for (const [position, target] of (this.agent.trapTargets ?? []).entries()) {
      const path = ["trapTargets", position];
      this.#checkViewName([...path, "view"], target.view);
      this.#checkSubtrees([...path, "filter"], target.filter ?? {});
      this.#attempt(path, () => earlier.push(configureTarget(target, earlier, this.agent.users ?? [])));
    }
  }

  checkStores(): void {
    const { db, stateDir, stores, mibs = [] } = this.agent;
    const check = (path: KeyPath, kind: string | undefined): void => {
      if (kind === "persistent" && stateDir === undefined)
        this.#report(path, "the persistent store needs stateDir");
      if (kind === "shared" && !stores?.shared && !db?.includes("://"))
        this.#report(path, "the shared store needs stores.shared");
    };
    check(["db"], db);
    for (const [position, mib] of mibs.entries())
      check(["mibs", position, "db"], typeof mib === "string" ? undefined : mib.db);
  }

  /** The checks that can name a key come first; the agent's own then catch all else. */
  #checkEntry(path: KeyPath, checkFields: () => void, alone: SecurityOptions): void {
    const { length } = this.findings;
    checkFields();
    if (this.findings.length === length)
      this.#attempt(path, () => configure(alone, ANY_ENGINE_ID, this.resolve));
  }

  /** The view and groups that an entry meets, emptied so that their own mistakes are not told again. */
  #names({ view, group, name }: Grant & { readonly name?: string | undefined }): SecurityOptions {
    const views = view === undefined || Object.hasOwn(BUILT_IN_VIEWS, view) ? {} : { [view]: {} };
    const groups = [group ?? "", name ?? ""].filter((each) => Object.hasOwn(this.agent.groups ?? {}, each));
    return { views, groups: Object.fromEntries(groups.map((each) => [each, []])) };
  }

  #checkGrant(path: KeyPath, { view, group }: Grant): void {
    this.#checkViewName([...path, "view"], view);
    if (group !== undefined && !Object.hasOwn(this.agent.groups ?? {}, group)) {
      this.#report([...path, "group"], `no group is named ${JSON.stringify(group)}`);
    }
  }

  #checkSecrets(path: KeyPath, user: UserOptions): void {
    const hasEngine = (user.engineId ?? this.agent.engineId ?? this.agent.stateDir) !== undefined;
    for (const part of ["auth", "priv"] as const) {
      const secret = user[part];
      if (secret && "password" in secret && Buffer.byteLength(secret.password) < MIN_PASSWORD_LENGTH) {
        this.#report([...path, part, "password"], `must have at least ${MIN_PASSWORD_LENGTH} characters`);
      }
      if (secret && "key" in secret && !hasEngine)
        this.#report([...path, part, "key"], "a localised key needs the engineId that it was made for");
    }
  }

  #checkViewName(path: KeyPath, name: string | undefined): void {
    if (
      name !== undefined &&
      !Object.hasOwn(BUILT_IN_VIEWS, name) &&
      !Object.hasOwn(this.agent.views ?? {}, name)
    ) {
      this.#report(path, `no view is named ${JSON.stringify(name)}`);
    }
  }

  #checkSubtrees(path: KeyPath, view: ViewOptions): void {
    for (const list of ["include", "exclude"] as const) {
      for (const [position, subtree] of (view[list] ?? []).entries()) {
        this.#attempt([...path, list, position], () => toFamilies({ include: [subtree] }, this.resolve));
      }
    }
  }

  #attempt(path: KeyPath, work: () => unknown): void {
    try {
      work();
    } catch (error) {
      // The wrapper only names the entry, as the key does.
      this.#report(path, messageOf(error instanceof Error ? (error.cause ?? error) : error));
    }
  }

  #report(path: KeyPath, message: string): void {
    this.findings.push({ path: ["agent", ...path], message });
  }
}
