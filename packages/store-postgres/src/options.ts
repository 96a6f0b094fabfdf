export interface PostgresStoreOptions {
  /** What the names of the store's tables start with; `mibkit` by default. Agents with the same one share. */
  readonly namespace?: string | undefined;
  /** How long to wait for a connection, and for each answer; 2,000 by default. */
  readonly timeoutMs?: number | undefined;
  /** How long `begin` waits for other agents' transactions; 10,000 by default. */
  readonly lockTimeoutMs?: number | undefined;
}

export interface Settings {
  readonly namespace: string;
  readonly timeoutMs: number;
  readonly lockTimeoutMs: number;
}

/** A day: the two limits together must stay within what a timer can wait. */
const MAX_WAIT_MS = 86_400_000;

/** Strict, because a namespace that went unnoticed would open the default one, and write to others' values. */
export function toSettings(options: PostgresStoreOptions): Settings {
  if (typeof options !== "object") throw new TypeError('the options are an object, as { namespace: "acme" }');
  const { namespace = "mibkit", timeoutMs = 2000, lockTimeoutMs = 10_000, ...others } = options;
  const [unknown] = Object.keys(others);
  if (unknown !== undefined) {
    throw new TypeError(
      `there is no option ${JSON.stringify(unknown)}: choose from namespace, timeoutMs, lockTimeoutMs`,
    );
  }
  if (typeof namespace !== "string" || !/^[a-z][a-z0-9_]{0,39}$/.test(namespace))
    throw new RangeError("a store's namespace is a lower-case letter, then up to 39 of a-z, 0-9 and _");
  for (const [name, limit] of Object.entries({ timeoutMs, lockTimeoutMs })) {
    if (!Number.isInteger(limit) || limit < 1 || limit > MAX_WAIT_MS)
      throw new RangeError(`${name} must be a whole number from 1 to ${MAX_WAIT_MS}`);
  }
  return { namespace, timeoutMs, lockTimeoutMs };
}
