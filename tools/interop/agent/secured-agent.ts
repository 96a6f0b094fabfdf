// An agent in this process for the tests of security, and two ways to ask it: net-snmp's tools, and raw datagrams.
import { createSocket } from "node:dgram";
import { once } from "node:events";
import { startAgent, type AgentOptions, type LogEntry, type UserOptions } from "@mibkit/agent";
import { decodeMessage, encodeMessage, type CommonPdu, type Message, type Pdu } from "@mibkit/ber-codec";
import { run } from "@mibkit/harness";
import { NULL, parseOid } from "@mibkit/oid";
import { securityLevelOf, type AuthProtocol, type PrivProtocol } from "@mibkit/usm";
import { onTestFinished } from "vitest";

export const SYS_DESCR = "1.3.6.1.2.1.1.1.0";
export const SYS_CONTACT = "1.3.6.1.2.1.1.4.0";
export const DESCRIPTION = "ACME router";

export const NET_SNMP_NAMES = {
  md5: "MD5",
  sha: "SHA",
  sha224: "SHA-224",
  sha256: "SHA-256",
  sha384: "SHA-384",
  sha512: "SHA-512",
  des: "DES",
  aes: "AES",
  aes192: "AES-192",
  aes256: "AES-256",
  aes192c: "AES-192-C",
  aes256c: "AES-256-C",
} as const;

export function userOf(name: string, auth: AuthProtocol = "sha256", priv: PrivProtocol = "aes") {
  return {
    name,
    auth: { protocol: auth, password: "auth-password" },
    priv: { protocol: priv, password: "priv-password" },
  };
}

/** net-snmp's arguments for a user with passwords. */
export function asUser(user: UserOptions, level: string = securityLevelOf(user)): string[] {
  const { name, auth, priv } = user;
  const secret = (flags: string, given: typeof auth | typeof priv): string[] =>
    given && "password" in given
      ? [`-${flags}`, NET_SNMP_NAMES[given.protocol], `-${flags.toUpperCase()}`, given.password]
      : [];
  return ["-v3", "-u", name, "-l", level, ...secret("a", auth), ...secret("x", priv)];
}

export const asCommunity = (community: string, version = "2c"): string[] => [`-v${version}`, "-c", community];

export function request(type: CommonPdu["type"], ...oids: string[]): CommonPdu {
  const varbinds = oids.map((oid) => ({ oid: parseOid(oid), value: NULL }));
  return { type, requestId: 7, errorStatus: "noError", errorIndex: 0, varbinds };
}

export function withCommunity(community: string, pdu: Pdu, version: "v1" | "v2c" = "v2c"): Uint8Array {
  return encodeMessage({ version, community: Buffer.from(community), pdu });
}

/** Every agent answers discovery, so its Report marks the end of what came before. */
const MARKER_ID = 0x7abc_def0;
const NOTHING = new Uint8Array(0);
const MARKER = encodeMessage({
  version: "v3",
  messageId: MARKER_ID,
  maxSize: 1500,
  securityLevel: "noAuthNoPriv",
  reportable: true,
  security: {
    engineId: NOTHING,
    engineBoots: 0,
    engineTime: 0,
    userName: NOTHING,
    digest: NOTHING,
    salt: NOTHING,
  },
  scopedPdu: { contextEngineId: NOTHING, contextName: NOTHING, pdu: request("get") },
});

async function openSocket() {
  const socket = createSocket("udp4").bind(0, "127.0.0.1");
  await once(socket, "listening");
  onTestFinished(() => void socket.close());
  return socket;
}

/** It is closed when the test ends. */
export async function startSecuredAgent(options: AgentOptions) {
  const log: LogEntry[] = [];
  const agent = await startAgent({
    listen: "127.0.0.1:0",
    system: { description: DESCRIPTION },
    control: false,
    log: (entry) => log.push(entry),
    ...options,
  });
  onTestFinished(() => agent.close());
  const { port } = agent.addresses[0]!;
  const socket = await openSocket();
  const inbox: (Message & { bytes: Uint8Array })[] = [];
  socket.on("message", (bytes) => inbox.push({ ...(decodeMessage(bytes) as Message), bytes }));

  const tool = async (program: string, who: string[], args: string[], at = port): Promise<string> => {
    const common = ["-r0", "-t20", "-On", ...who, `127.0.0.1:${at}`];
    const { stdout, stderr } = await run(program, [...common, ...args]);
    return stdout + stderr;
  };
  return {
    agent,
    port,
    log,
    counters: () => agent.info().counters,
    /** All that a tool of net-snmp prints. */
    snmp: (command: string, who: string[], ...args: string[]) => tool(`snmp${command}`, who, args),

    /** Sends datagrams, and gives the answers that the agent has sent by the time that it has read them all. */
    async send(...datagrams: Uint8Array[]) {
      for (const datagram of [...datagrams, MARKER]) socket.send(datagram, port, "127.0.0.1");
      const markerAt = () =>
        inbox.findIndex((message) => message.version === "v3" && message.messageId === MARKER_ID);
      while (markerAt() < 0) await once(socket, "message");
      return inbox.splice(0, markerAt() + 1).slice(0, -1);
    },

    /** The last datagram that a tool sends, as one who listens on the way would have it. */
    async overhear(command: string, who: string[], ...args: string[]): Promise<Uint8Array> {
      const relay = await openSocket();
      let last = { bytes: NOTHING as Uint8Array, port: 0 };
      relay.on("message", (bytes, from) => {
        if (from.port !== port) last = { bytes, port: from.port };
        relay.send(bytes, from.port === port ? last.port : port, "127.0.0.1");
      });
      await tool(`snmp${command}`, who, args, relay.address().port);
      return last.bytes;
    },
  };
}
