import { encodeMessage, decodeMessage, type Pdu } from "@mibkit/ber-codec";
import { NULL, toOid, type Oid, type Varbind } from "@mibkit/oid";
import { ClientTransport } from "@mibkit/transport";
import { MAX_RESENDS, UsmClient, type UsmUser } from "@mibkit/usm";
import { FIRST_ID, type Requests, type Server } from "./generator.js";

export const SYS_DESCR = "1.3.6.1.2.1.1.1.0";
export const SYSTEM_GROUP = "1.3.6.1.2.1.1";
export const SNMP_GROUP = "1.3.6.1.2.1.11";
export const REPETITIONS = 25;

/** The OID of the nth request, or of all. */
type Target = Oid | string | ((n: number) => Oid);

const POOL_SIZE = 4096;

const oidOf = (target: Target, n: number): Oid => (typeof target === "function" ? target(n) : toOid(target));

function commonPdu(type: "get" | "set", n: number, varbinds: Varbind[]): Pdu {
  return { type, requestId: FIRST_ID + n, errorStatus: "noError", errorIndex: 0, varbinds };
}

function pool(community: string, count: number, varbinds: number, pduOf: (n: number) => Pdu): Requests {
  const envelope = { version: "v2c", community: new TextEncoder().encode(community) } as const;
  const datagrams = Array.from({ length: count }, (_, n) => encodeMessage({ ...envelope, pdu: pduOf(n) }));
  return { datagrams, varbinds };
}

export function gets(target: Target, count = POOL_SIZE): Requests {
  return pool("public", count, 1, (n) => commonPdu("get", n, [{ oid: oidOf(target, n), value: NULL }]));
}

export function getBulks(target: Target, count = POOL_SIZE): Requests {
  return pool("public", count, REPETITIONS, (n) => ({
    type: "getBulk",
    requestId: FIRST_ID + n,
    nonRepeaters: 0,
    maxRepetitions: REPETITIONS,
    varbinds: [{ oid: oidOf(target, n), value: NULL }],
  }));
}

/** With the community `private`. */
export function sets(varbindsOf: (n: number) => Varbind[], count = POOL_SIZE): Requests {
  return pool("private", count, varbindsOf(0).length, (n) => commonPdu("set", n, varbindsOf(n)));
}

/** Numbers below `limit` in no order that a cache could use, the same in each run. */
export function scattered(n: number, limit: number): number {
  return (Math.imul(n + 1, 0x9e37_79b1) >>> 0) % limit;
}

/**
 * Each has its own salt and digest, and all hold for the 150 seconds of the time window. The generator
 * cannot read the answers, so one is decrypted and checked here.
 */
export async function authPrivGets(server: Server, user: UsmUser, target: Target): Promise<Requests> {
  const client = new UsmClient({ user });
  const prepare = (n: number) =>
    client.prepare(FIRST_ID + n, commonPdu("get", n, [{ oid: oidOf(target, n), value: NULL }]));
  for (let attempt = 0; attempt <= MAX_RESENDS; attempt++) {
    const exchange = prepare(POOL_SIZE + attempt);
    const bytes = await ask(server, exchange.bytes);
    const message = decodeMessage(bytes);
    const reply = "digestOffset" in message ? exchange.open(bytes, message) : undefined;
    if (reply?.kind === "resend") continue;
    if (reply?.kind !== "response" || reply.scopedPdu.pdu.varbinds[0]?.value.type !== "OCTET STRING") break;
    return { datagrams: Array.from({ length: POOL_SIZE }, (_, n) => prepare(n).bytes), varbinds: 1 };
  }
  throw new Error(`the agent on port ${server.port} gives ${user.name} no string`);
}

async function ask({ port }: Server, request: Uint8Array): Promise<Uint8Array> {
  let client: ClientTransport | undefined;
  try {
    return await new Promise((onMessage, onError) => {
      client = new ClientTransport({ onMessage, onError, localHost: "127.0.0.1" });
      client.send(request, { protocol: "udp", host: "127.0.0.1", port });
      setTimeout(() => onError(new Error(`no answer from port ${port}`)), 5000).unref();
    });
  } finally {
    await client?.close();
  }
}
