import { once } from "node:events";
import { connect } from "node:net";
import { networkInterfaces } from "node:os";
import { onTestFinished, vi } from "vitest";
import { ClientTransport, startListener } from "../src/index.js";

export const HAS_IPV6 = Object.values(networkInterfaces()).some((list) =>
  list?.some(({ address }) => address === "::1"),
);

export const hex = (bytes: Uint8Array) => Buffer.from(bytes).toString("hex");
export const until = (condition: () => unknown) => vi.waitUntil(condition, { timeout: 30_000, interval: 2 });

/** A SEQUENCE of `size` octets in all. */
export function messageOf(size: number, fill = 0): Buffer {
  const message = Buffer.alloc(size, fill);
  message.writeUInt16BE(0x3082);
  message.writeUInt16BE(size - 4, 2);
  return message;
}

function inbox(options) {
  const messages = [];
  const errors = [];
  const onMessage = (bytes, from, transport) => {
    messages.push({ hex: hex(bytes), from });
    options.onMessage?.(bytes, from, transport);
  };
  return { messages, errors, options: { ...options, onMessage, onError: (error) => errors.push(error) } };
}

/** It echoes, unless it is given another `onMessage`. */
export async function testListener(address: string, given = {}) {
  const { options, ...seen } = inbox({ onMessage: (bytes, from, self) => self.send(bytes, from), ...given });
  const listener = await startListener(address, options);
  onTestFinished(() => listener.close());
  return { ...seen, listener, local: listener.local };
}

export function testClient(given = {}) {
  const { options, ...seen } = inbox(given);
  const client = new ClientTransport(options);
  onTestFinished(() => client.close());
  return { ...seen, client };
}

export async function rawConnection({ host, port }) {
  const socket = connect({ host, port }).on("error", () => {});
  onTestFinished(() => void socket.destroy());
  const chunks = [];
  socket.on("data", (chunk) => chunks.push(chunk));
  await once(socket, "connect");
  return { socket, received: () => Buffer.concat(chunks) };
}
