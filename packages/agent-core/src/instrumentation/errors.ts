import { qualify, type QualifiedName } from "@mibkit/mib";
import type { Awaitable } from "@mibkit/oid-store";
import { StatusError } from "../handler.js";

/** A program's function for an object failed, or gave a value that the object cannot have. */
export class InstrumentationError extends Error {
  override readonly name = "InstrumentationError";

  constructor(object: QualifiedName, cause: unknown) {
    super(`${qualify(object)}: ${cause instanceof Error ? cause.message : String(cause)}`, { cause });
  }
}

/** A module cannot be served as asked; nothing was changed. */
export class MibLoadError extends Error {
  override readonly name = "MibLoadError";

  constructor(
    readonly module: string,
    reason: string,
  ) {
    super(`cannot load ${module}: ${reason}`);
  }
}

/** Calls a program's function, so that a failure, at once or later, names the object. */
export function callFor<T>(object: QualifiedName, call: () => T | PromiseLike<T>): Awaitable<T> {
  try {
    const result = call();
    return isThenable(result)
      ? Promise.resolve(result).catch((error: unknown) => blame(object, error))
      : result;
  } catch (error) {
    return blame(object, error);
  }
}

export function blame(object: QualifiedName, error: unknown): never {
  const isNamed = error instanceof StatusError || error instanceof InstrumentationError;
  throw isNamed ? error : new InstrumentationError(object, error);
}

/** `instanceof` would miss the promises of other libraries and realms. */
function isThenable<T>(value: T | PromiseLike<T>): value is PromiseLike<T> {
  return typeof value === "object" && value !== null && "then" in value;
}
