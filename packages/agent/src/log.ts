import { escapeControls } from "@mibkit/oid";
import { callSafely } from "./call-safely.js";
import { oneOf } from "./checks.js";

/** Each level shows all that those before it do. At `trace`, a component tells its calls, results and times. */
export const LOG_LEVELS = ["silent", "error", "warn", "info", "debug", "trace"] as const;
export type LogLevel = (typeof LOG_LEVELS)[number];

export const COMPONENTS = [
  "agent",
  "messages",
  "security",
  "instrumentation",
  "store",
  "agentx",
  "notifications",
  "audit",
] as const;
export type Component = (typeof COMPONENTS)[number];

/** One level for all the components, or a level for some of them; the others stay as they are. */
export type Verbosity = LogLevel | Readonly<Partial<Record<Component, LogLevel>>>;

export interface LogEntry {
  readonly time: Date;
  readonly level: Exclude<LogLevel, "silent">;
  readonly component: Component;
  /** One line, with control characters escaped. */
  readonly message: string;
}

/** So that a flood of failing requests cannot fill a disk. Tracing is asked for, and has no limit. */
const MAX_ENTRIES_A_SECOND = 100;

export class Logger {
  /** Hot paths test these before they build a message. */
  debugging = false;
  tracing = false;
  #rank = LOG_LEVELS.indexOf("warn");
  #second = 0;
  #written = 0;

  constructor(
    private readonly component: Component,
    private readonly sink: (entry: LogEntry) => void,
  ) {}

  get level(): LogLevel {
    return LOG_LEVELS[this.#rank]!;
  }

  set level(level: LogLevel) {
    this.#rank = LOG_LEVELS.indexOf(level);
    this.tracing = level === "trace";
    this.debugging = this.tracing || level === "debug";
  }

  error(message: string): void {
    this.#write("error", message);
  }

  warn(message: string): void {
    this.#write("warn", message);
  }

  info(message: string): void {
    this.#write("info", message);
  }

  debug(message: string): void {
    this.#write("debug", message);
  }

  trace(message: string): void {
    if (this.tracing) this.#emit("trace", message);
  }

  #write(level: LogEntry["level"], message: string): void {
    if (LOG_LEVELS.indexOf(level) > this.#rank) return;
    const second = Math.floor(Date.now() / 1000);
    if (second !== this.#second) [this.#second, this.#written] = [second, 0];
    if (++this.#written <= MAX_ENTRIES_A_SECOND) this.#emit(level, message);
    else if (this.#written === MAX_ENTRIES_A_SECOND + 1)
      this.#emit(level, "the rest of this second's lines are left out");
  }

  #emit(level: LogEntry["level"], message: string): void {
    const entry = { time: new Date(), level, component: this.component, message: escapeControls(message) };
    // A log that fails has nowhere to say so, and must not fail the request that it tells of.
    callSafely(
      () => this.sink(entry),
      () => undefined,
    );
  }
}

export type Logs = Readonly<Record<Component, Logger>>;

export function createLogs(sink: (entry: LogEntry) => void = writeToStandardError): Logs {
  return Object.fromEntries(COMPONENTS.map((component) => [component, new Logger(component, sink)])) as Logs;
}

/** Changes nothing if any name is wrong. */
export function setVerbosity(logs: Logs, verbosity: Verbosity): void {
  const levels: [string, string][] =
    typeof verbosity === "string" ? COMPONENTS.map((name) => [name, verbosity]) : Object.entries(verbosity);
  const checked = levels.map(
    ([name, level]) => [oneOf("component", COMPONENTS, name), oneOf("level", LOG_LEVELS, level)] as const,
  );
  for (const [component, level] of checked) logs[component].level = level;
}

export function verbosityOf(logs: Logs): Record<Component, LogLevel> {
  return Object.fromEntries(COMPONENTS.map((name) => [name, logs[name].level])) as Record<
    Component,
    LogLevel
  >;
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

function writeToStandardError({ time, level, component, message }: LogEntry): void {
  process.stderr.write(`${time.toISOString()} ${level} ${component}: ${message}\n`);
}
