import type { ErrorStatus } from "@mibkit/ber-codec";
import type { Oid } from "@mibkit/oid";
import type { Reading } from "./reading.js";

/** What went wrong with one target. The message begins with the target's address. */
export class ManagerError extends Error {
  override readonly name: string = "ManagerError";

  constructor(
    /** As `udp:192.0.2.1:161`. */
    readonly target: string,
    problem: string,
    options?: ErrorOptions,
  ) {
    super(`${target}: ${problem}`, options);
  }
}

/** No try of a request was answered. */
export class NoResponseError extends ManagerError {
  override readonly name = "NoResponseError";

  constructor(
    target: string,
    readonly tries: number,
    timeoutMs: number,
    /** What to check, or why an answer that did come was dropped. */
    readonly advice: string,
  ) {
    super(target, `no response to ${tries} ${tries === 1 ? "try" : "tries"} of ${timeoutMs} ms; ${advice}`);
  }
}

const MEANINGS: Readonly<Record<ErrorStatus, string>> = {
  noError: "nothing is wrong",
  tooBig: "the answer does not fit in a message",
  noSuchName: "the agent has no such instance, or allows no such access to it",
  badValue: "the value has the wrong type, length or range",
  readOnly: "the object cannot be written",
  genErr: "the agent failed",
  noAccess: "these credentials have no such access",
  wrongType: "the value has the wrong type",
  wrongLength: "the value has the wrong length",
  wrongEncoding: "the value is wrongly encoded",
  wrongValue: "the object can never have this value",
  noCreation: "the instance can never be created",
  inconsistentValue: "the object cannot have this value at present",
  resourceUnavailable: "the agent lacks a resource",
  commitFailed: "the change failed, and was undone",
  undoFailed: "the change failed, and could not be undone",
  authorizationError: "these credentials have no access at this security level",
  notWritable: "the object cannot be written",
  inconsistentName: "the instance cannot be created at present",
};

/** The agent answered with an error-status. */
export class ResponseError extends ManagerError {
  override readonly name = "ResponseError";

  constructor(
    target: string,
    readonly status: ErrorStatus,
    /** The varbind that the agent blames, as it was sent. */
    readonly varbind: Reading | undefined,
    /** Where that varbind stands in the caller's list, from 0. */
    readonly position: number | undefined,
  ) {
    super(target, `${status}${varbind ? ` at ${varbind.name}` : ""}: ${MEANINGS[status]}`);
  }
}

/** A typed value was asked for, and the agent has none, or one that does not fit the MIB. */
export class NoValueError extends ManagerError {
  override readonly name = "NoValueError";

  constructor(
    target: string,
    /** What the agent sent. */
    readonly varbind: Reading,
    problem: string,
  ) {
    super(target, problem);
  }
}

/** The agent's answer is not one to what was asked. */
export class ProtocolError extends ManagerError {
  override readonly name = "ProtocolError";
}

/** In a walk, the agent's OIDs went backwards or stood still. */
export class WalkOrderError extends ManagerError {
  override readonly name = "WalkOrderError";

  constructor(
    target: string,
    readonly previous: Oid,
    readonly varbind: Reading,
  ) {
    const step = `${varbind.name} came after ${previous.join(".")}`;
    super(target, `OIDs are not increasing: ${step}; a tolerant walk goes on past this`);
  }
}

/** A walk or a table has more varbinds than `maxVarbinds` allows. */
export class LimitError extends ManagerError {
  override readonly name = "LimitError";
}

/** The session or its manager was closed before the request ended. */
export class ClosedError extends ManagerError {
  override readonly name = "ClosedError";

  constructor(target: string) {
    super(target, "the session is closed");
  }
}
