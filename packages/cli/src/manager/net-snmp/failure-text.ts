import type { ErrorStatus } from "@mibkit/ber-codec";
import { NoResponseError, ResponseError, WalkOrderError } from "@mibkit/manager";
import { escapeControls } from "@mibkit/oid";
import type { VarbindText } from "./varbind-text.js";

// Scripts match these lines, so they are net-snmp's to the letter, spelling included.
const REASONS: Partial<Record<ErrorStatus, string>> = {
  tooBig: "(tooBig) Response message would have been too large.",
  noSuchName: "(noSuchName) There is no such variable name in this MIB.",
  badValue: "(badValue) The value given has the wrong type or length.",
  readOnly: "(readOnly) The two parties used do not have access to use the specified SNMP PDU.",
  genErr: "(genError) A general failure occured",
  wrongType: "wrongType (The set datatype does not match the data type the agent expects)",
  wrongLength: "wrongLength (The set value has an illegal length from what the agent expects)",
  wrongValue: "wrongValue (The set value is illegal or unsupported in some way)",
  noCreation: "noCreation (That table does not support row creation or that object can not ever be created)",
  inconsistentValue: "inconsistentValue (The set value is illegal or unsupported in some way)",
  resourceUnavailable: "resourceUnavailable (This is likely a out-of-memory failure within the agent)",
  authorizationError: "authorizationError (access denied to that object)",
  notWritable: "notWritable (That object does not support modification)",
  inconsistentName: "inconsistentName (That object can not currently be created)",
};

/** What net-snmp's `command` would say of a failure, and then what to do; undefined where it has no words for it. */
export function failureText(
  error: unknown,
  command: string,
  agent: string,
  text: VarbindText,
): string | undefined {
  if (error instanceof ResponseError) {
    const blamed = error.varbind ? `Failed object: ${text.oid(error.varbind.oid)}\n` : "";
    return `Error in packet${command === "get" ? "" : "."}\nReason: ${REASONS[error.status] ?? error.status}\n${blamed}\n`;
  }
  if (error instanceof WalkOrderError) {
    const pair = `${text.oid(error.previous)}\n >= ${text.oid(error.varbind.oid)}`;
    return `Error: OID not increasing: ${pair}\n\nmibkit: the agent is at fault; -Cc walks on regardless\n`;
  }
  if (error instanceof NoResponseError) {
    const stop = command === "get" || command === "getnext" ? "." : "";
    const remedy = error.advice.includes("another address") ? "; --any-source accepts it" : "";
    return `Timeout: No Response from ${escapeControls(agent)}${stop}\nmibkit: ${escapeControls(error.message)}${remedy}\n`;
  }
  return undefined;
}
