import type { SecurityLevel } from "@mibkit/ber-codec";
import { escapeControls, type Oid } from "@mibkit/oid";
import { checkUser, MIN_PASSWORD_LENGTH, toEngineId, UsmConfigError } from "@mibkit/usm";
import { MAX_NAME_OCTETS } from "../../checks.js";
import type { SecurityModel } from "../../security/options.js";
import type { Family } from "../../security/view-families.js";
import { agentSchema } from "../agent-schema.js";
import { toFindings } from "../findings.js";
import type { ConfigFile } from "../schema.js";
import { NO_SURROUNDINGS } from "../surroundings.js";
import { readTextFile } from "../text-file.js";

export type AgentFile = NonNullable<ConfigFile["agent"]>;
export type FileUser = NonNullable<AgentFile["users"]>[number];
export type FileTarget = Exclude<NonNullable<AgentFile["trapTargets"]>[number], string>;

/** An entry of the original has no counterpart, or none that is known to grant as little. */
export class NotCarried extends Error {
  override readonly name = "NotCarried";
}

/** The entry was carried over in part, and nothing else is in doubt. */
export class Narrowed extends NotCarried {}

export function refuse(reason: string): never {
  throw new NotCarried(reason);
}

export interface DraftCommunity {
  readonly community: string;
  /** Undefined denies these sources. */
  readonly securityName: string | undefined;
  readonly sources: readonly string[] | undefined;
  readonly context: string;
}

/** A row of vacmAccessTable. */
export interface DraftRule {
  readonly context: string;
  readonly isPrefix: boolean;
  readonly model: SecurityModel | "any";
  readonly level: SecurityLevel;
  readonly read: string | undefined;
  readonly write: string | undefined;
  readonly notify: string | undefined;
}

export interface DraftTarget extends FileTarget {
  /** Its file and line. */
  readonly place: string;
}

/** The name of snmpd's own view, which grants everything. */
export const WHOLE_TREE = "_all_";

/** What an original says, in the terms of the standard tables, before it is put in those of the file. */
export class Draft {
  readonly settings: AgentFile = {};
  readonly notes: string[] = [];
  readonly communities: DraftCommunity[] = [];
  readonly users: { readonly user: FileUser; readonly securityName: string }[] = [];
  readonly targets: DraftTarget[] = [];
  readonly rules = new Map<string, DraftRule[]>();
  readonly views = new Map<string, Family[]>();
  /** Groups that the original never named, which the short form can stand for. */
  readonly implicitGroups = new Set<string>();
  /** Groups and views of which something was not understood. They grant nothing. */
  readonly withheldGroups = new Set<string>();
  readonly withheldViews = new Set<string>();
  /** Objects that no manager could write in the original, whatever the view. */
  readonly readOnly: Oid[] = [];
  readonly disabledModels = new Set<SecurityModel>();
  /** Whether `WHOLE_TREE` is more than a name like any other. */
  hasWholeTreeView = false;
  /** By model and security name. */
  readonly #memberships = new Map<string, string | undefined>();

  setSystem(values: AgentFile["system"]): void {
    this.settings.system = { ...this.settings.system, ...checkSettings({ system: values }).system };
  }

  note(place: string, text: string): void {
    this.notes.push(escapeControls(`${place}: ${text}`));
  }

  /** Tells whether `carry` succeeded; if not, its reason is a note. */
  attempt(place: string, subject: string, carry: () => void): boolean {
    try {
      carry();
      return true;
    } catch (error) {
      if (!(error instanceof NotCarried || error instanceof UsmConfigError)) throw error;
      this.note(place, `${subject}: ${error.message}`);
      return false;
    }
  }

  read(file: string): string {
    const { text, legacyLine } = readTextFile(file);
    if (legacyLine !== undefined) {
      this.note(
        `${file}:${legacyLine}`,
        "the file is not UTF-8 and was read as Windows-1252; a secret beyond ASCII will not match",
      );
    }
    return text;
  }

  addMember(model: SecurityModel, securityName: string, group: string): void {
    const key = `${model} ${securityName}`;
    const isContested = this.#memberships.has(key) && this.#memberships.get(key) !== group;
    this.#memberships.set(key, undefined);
    if (isContested)
      throw new Narrowed(`${securityName} is in two groups for ${model}, and so gets the rights of neither`);
    this.#memberships.set(key, checkName(group));
  }

  groupOf(model: SecurityModel, securityName: string | undefined): string | undefined {
    const group = securityName === undefined ? undefined : this.#memberships.get(`${model} ${securityName}`);
    const isVoid = group === undefined || this.disabledModels.has(model) || this.withheldGroups.has(group);
    return isVoid || !this.rules.has(group) ? undefined : group;
  }

  /** Of two rules for the same case, only what both grant is kept. */
  addRule(group: string, rule: DraftRule): void {
    if (rule.context !== "") checkName(rule.context);
    const rules = this.rules.get(group) ?? [];
    this.rules.set(group, rules);
    const twin = rules.findIndex(
      (other) => other.context === rule.context && other.model === rule.model && other.level === rule.level,
    );
    const earlier = rules[twin];
    if (!earlier) return void rules.push(rule);
    if (earlier.isPrefix !== rule.isPrefix)
      refuse("an earlier rule has the same context, and matches it in another way");
    const shared = (key: "read" | "write" | "notify") => (earlier[key] === rule[key] ? rule[key] : undefined);
    rules[twin] = { ...rule, read: shared("read"), write: shared("write"), notify: shared("notify") };
    if (earlier.read !== rule.read || earlier.write !== rule.write) {
      throw new Narrowed("an earlier rule covers the same case; only what both grant is kept");
    }
  }

  addFamily(view: string, family: Family): void {
    if (family.mask.length > 16) refuse("a mask has at most 16 octets");
    this.views.set(checkName(view), [...(this.views.get(view) ?? []), family]);
  }

  /** A later definition of a user takes the place of an earlier one. */
  addUser(user: FileUser & Parameters<typeof checkUser>[0], securityName = user.name): void {
    const earlier = this.users.findIndex(
      (each) => each.user.name === user.name && each.user.engineId === user.engineId,
    );
    if (earlier >= 0) this.users.splice(earlier, 1);
    checkUser(user);
    if (user.engineId !== undefined) toEngineId(user.engineId);
    const isShort = [user.auth?.password, user.priv?.password].some(
      (password) => typeof password === "string" && Buffer.byteLength(password) < MIN_PASSWORD_LENGTH,
    );
    if (isShort) refuse(`a password has at least ${MIN_PASSWORD_LENGTH} characters`);
    this.users.push({ user, securityName });
  }
}

const SETTINGS = agentSchema(NO_SURROUNDINGS);

/** A value that the new file would refuse must cost only its own line of the original. */
export function checkSettings<Settings extends AgentFile>(settings: Settings): Settings {
  const [finding] = toFindings(SETTINGS.safeParse(settings, { reportInput: true }).error?.issues ?? []);
  return finding ? refuse(finding.message) : settings;
}

export function checkName(name: string): string {
  const length = Buffer.byteLength(name);
  if (length > 0 && length <= MAX_NAME_OCTETS && name !== "__proto__") return name;
  return refuse(`a name has 1 to ${MAX_NAME_OCTETS} octets`);
}

export function checkCommunity(community: string): string {
  const length = Buffer.byteLength(community);
  return length > 0 && length <= 255 ? community : refuse("a community has 1 to 255 octets");
}
