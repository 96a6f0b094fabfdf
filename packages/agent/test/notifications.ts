import { createSocket, type RemoteInfo } from "node:dgram";
import { once } from "node:events";
import { decodeMessage, encodeMessage, type CommonPdu, type CommunityMessage } from "@mibkit/ber-codec";
import { formatOid } from "@mibkit/oid";
import { expect, onTestFinished } from "vitest";
import { startAgent, type AgentOptions, type LogEntry } from "../src/index.js";

/** An agent that is closed with the test. It sends no coldStart unless asked to. */
export async function notifyingAgent(options: AgentOptions) {
  const logged: LogEntry[] = [];
  const notifications = { coldStart: false, ...options.notifications };
  const agent = await startAgent({
    listen: [],
    log: (entry) => logged.push(entry),
    ...options,
    notifications,
  });
  onTestFinished(() => agent.close());
  return Object.assign(agent, { logged });
}

/** A socket that keeps the v1 and v2c messages that reach it, and answers only when told to. */
export async function startSink() {
  const socket = createSocket("udp4");
  const received: { message: CommunityMessage; from: RemoteInfo }[] = [];
  socket.on("message", (bytes, from) =>
    received.push({ message: decodeMessage(bytes) as CommunityMessage, from }),
  );
  await once(socket.bind(0, "127.0.0.1"), "listening");
  onTestFinished(() => void socket.close());
  const { port } = socket.address();
  const waitFor = async (count: number) => {
    await expect.poll(() => received.length, { timeout: 20_000, interval: 2 }).toBeGreaterThanOrEqual(count);
    return received;
  };
  return {
    port,
    address: `127.0.0.1:${port}`,
    received,
    waitFor,
    send: (message: CommunityMessage, to: { port: number }) =>
      socket.send(encodeMessage(message), to.port, "127.0.0.1"),
    /** Of each of the first `count` notifications: its OID, then `OID=value` for each object. */
    async contents(count: number) {
      return (await waitFor(count)).map(({ message }) => {
        const [, trapOid, ...objects] = message.pdu.varbinds;
        return [show(trapOid!.value), ...objects.map(({ oid, value }) => `${formatOid(oid)}=${show(value)}`)];
      });
    },
  };
}

export function responseTo(message: CommunityMessage, changes: Partial<CommonPdu> = {}): CommunityMessage {
  return { ...message, pdu: { ...(message.pdu as CommonPdu), type: "response", ...changes } };
}

function show(tagged: object): string {
  const value = "value" in tagged ? tagged.value : undefined;
  if (value instanceof Uint8Array) return Buffer.from(value).toString();
  return Array.isArray(value) ? formatOid(value) : String(value);
}
