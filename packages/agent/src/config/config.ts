import type { SecurityLevel, SnmpVersion } from "@mibkit/ber-codec";
import { escapeControls } from "@mibkit/oid";
import type { AuthProtocol, PrivProtocol, UsmUser } from "@mibkit/usm";
import type { AuditOptions } from "../audit.js";
import type { MibPlacement } from "../modules.js";
import type { AgentOptions } from "../options.js";

export const CONFIG_VERSION = 1;

/** A file's content, with its secrets read and its paths made absolute. */
export interface Config {
  /** Ready for `startAgent`. */
  readonly agent?: AgentOptions | undefined;
  readonly manager?: ManagerConfig | undefined;
  /** What is allowed but unwise, one line each. */
  readonly warnings: readonly string[];
}

export interface ManagerConfig {
  /** For every target, named or not. */
  readonly defaults?: SessionConfig | undefined;
  readonly targets?: Readonly<Record<string, SessionConfig & { readonly address: string }>> | undefined;
  /** The notification receiver. */
  readonly listen?: ReceiverConfig | undefined;
}

export interface SessionConfig {
  readonly version?: SnmpVersion | undefined;
  readonly community?: string | undefined;
  readonly user?: UsmUser | undefined;
  readonly level?: SecurityLevel | undefined;
  readonly context?: string | undefined;
  readonly timeoutMs?: number | undefined;
  readonly retries?: number | undefined;
  readonly maxRepetitions?: number | undefined;
}

export interface ReceiverConfig {
  readonly addresses?: readonly string[] | undefined;
  readonly communities?: readonly string[] | undefined;
  readonly users?: readonly (UsmUser & { readonly engineId?: string | undefined })[] | undefined;
  readonly engineId?: string | undefined;
  readonly auditLog?: AuditOptions | undefined;
}

export interface LoadConfigOptions {
  /** The only section to return. The other is checked, but its secrets and MIBs are not read. */
  readonly section?: "agent" | "manager" | undefined;
  /** `process.env` by default. */
  readonly env?: Readonly<Record<string, string | undefined>> | undefined;
  /** Turns `agent.mibs` into modules. Without it they must be compiled files. */
  readonly compileInputs?: CompileInputs | undefined;
}

/** Each input is an absolute path or a module's name. */
export type CompileInputs = (
  inputs: readonly string[],
  settings: { readonly mibPath?: readonly string[] | undefined; readonly cache?: boolean | undefined },
) => Promise<readonly MibPlacement[]>;

/** What a first file is made from. Without any, it is for one v3 user who may read, on loopback. */
export interface StarterChoices {
  readonly role: "agent" | "manager";
  readonly format?: "yaml" | "json" | undefined;
  /** The agent's addresses, or those of a manager's notification receiver. */
  readonly listen?: readonly string[] | undefined;
  readonly communities?:
    readonly { readonly community: string; readonly access: "read" | "write" }[] | undefined;
  /** One without `auth` gets SHA-256, AES and random passwords. */
  readonly users?: readonly StarterUser[] | undefined;
  readonly auditLog?: string | undefined;
  /** An agent's; `state` by default. */
  readonly stateDir?: string | undefined;
  readonly mibs?: readonly string[] | undefined;
  /** An agent's, each as `COMMUNITY@HOST:PORT`. */
  readonly trapTargets?: readonly string[] | undefined;
  /** A manager's: addresses by name. */
  readonly targets?: Readonly<Record<string, string>> | undefined;
}

export interface StarterUser {
  readonly name: string;
  readonly access: "read" | "write";
  readonly auth?: { readonly protocol: AuthProtocol; readonly password: string } | undefined;
  readonly priv?: { readonly protocol: PrivProtocol; readonly password: string } | undefined;
}

export interface ImportedConfig {
  readonly text: string;
  /** What was left out or narrowed, as `FILE:LINE: …`. They quote no secret. */
  readonly notes: readonly string[];
}

export interface ConfigMistake {
  readonly file: string;
  /** From 1. */
  readonly line: number;
  readonly column: number;
  /** As `agent.users[0].auth`; empty where the mistake belongs to no key. */
  readonly key: string;
  /** It never quotes a secret. */
  readonly message: string;
}

const MAX_LISTED_MISTAKES = 20;
const MAX_LINE_LENGTH = 2000;

/** A configuration cannot be read, imported or written. Its message has a line for each mistake. */
export class ConfigError extends Error {
  override readonly name = "ConfigError";
  readonly mistakes: readonly ConfigMistake[];

  constructor(problem: string | readonly ConfigMistake[], options?: ErrorOptions) {
    super(typeof problem === "string" ? toLine(problem) : listMistakes(problem), options);
    this.mistakes = typeof problem === "string" ? [] : problem;
  }
}

function listMistakes(mistakes: readonly ConfigMistake[]): string {
  const lines = mistakes
    .slice(0, MAX_LISTED_MISTAKES)
    .map(
      ({ file, line, column, key, message }) => `${file}:${line}:${column}: ${key && `${key}: `}${message}`,
    );
  const unlisted = mistakes.length - lines.length;
  return [...lines, ...(unlisted > 0 ? [`… and ${unlisted} more`] : [])].map(toLine).join("\n");
}

/** A message may quote a value of any length. Its place comes first and its cause often last, so both stay. */
function toLine(text: string): string {
  const half = MAX_LINE_LENGTH / 2;
  return escapeControls(text.length > MAX_LINE_LENGTH ? `${text.slice(0, half)}…${text.slice(-half)}` : text);
}
