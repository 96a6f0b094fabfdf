import { FULL_VIEW, StatusError, type RequestPdu } from "@mibkit/agent-core";
import { fromPlain, type MibRegistry } from "@mibkit/mib";
import { isWellFormedValue, NULL, type Oid, type PduValue, type Value, type Varbind } from "@mibkit/oid";
import type { Context } from "./contexts.js";
import type { AgentCore } from "./core.js";
import { messageOf } from "./log.js";

/** An instance, as `sysName.0` or an OID, and its new value: tagged, or plain where the MIB is loaded. */
export interface LocalWrite {
  readonly oid: Oid | string;
  readonly value: unknown;
}

export function readLocally(
  core: AgentCore,
  context: Context,
  type: "get" | "getNext",
  names: readonly (Oid | string)[],
) {
  return ask(
    core,
    context,
    type,
    names.map((name) => ({ oid: core.registry.resolve(name), value: NULL })),
  );
}

export function writeLocally(core: AgentCore, context: Context, writes: readonly LocalWrite[]) {
  return ask(
    core,
    context,
    "set",
    writes.map((write) => toVarbind(core.registry, write)),
  );
}

/** As a manager's request goes, but with no access control and no limit on size. */
async function ask(
  { responder, registry }: AgentCore,
  context: Context,
  type: "get" | "getNext" | "set",
  varbinds: readonly Varbind[],
): Promise<readonly Varbind<PduValue>[]> {
  const pdu: RequestPdu = { type, requestId: 0, errorStatus: "noError", errorIndex: 0, varbinds };
  const scope = { handler: context.handler, view: FULL_VIEW, room: Infinity };
  const response = await responder.respond(pdu, scope, {
    requestId: 0,
    version: "local",
    contextName: context.name,
  });
  if (response.errorStatus === "noError") return response.varbinds;
  const oid = varbinds[response.errorIndex - 1]?.oid;
  throw new StatusError(
    response.errorStatus,
    oid,
    `${response.errorStatus}${oid ? ` at ${registry.formatName(oid)}` : ""}`,
  );
}

function toVarbind(registry: MibRegistry, write: LocalWrite): Varbind {
  const oid = registry.resolve(write.oid);
  return { oid, value: isWellFormedValue(write.value) ? write.value : bySyntax(registry, oid, write.value) };
}

function bySyntax(registry: MibRegistry, oid: Oid, plain: unknown): Value {
  const syntax = registry.lookup(oid)?.object?.syntax;
  try {
    if (syntax) return fromPlain(syntax, plain);
    throw new TypeError('no loaded MIB gives its type, so tag the value, as { type: "INTEGER", value: 1 }');
  } catch (cause) {
    throw new TypeError(`${registry.formatName(oid)}: ${messageOf(cause)}`, { cause });
  }
}
