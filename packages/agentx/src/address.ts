import { formatEndpoint, parseEndpoint } from "@mibkit/transport";
import { AgentxError, messageOf } from "./error.js";

/** In the form that `node:net` takes. */
export type AgentxAddress = { readonly path: string } | { readonly host: string; readonly port: number };

/** RFC 2741 §8.1.1. */
const WELL_KNOWN_PORT = 705;
/** Node cuts a longer path short, and says nothing. */
const MAX_PATH_SIZE = process.platform === "linux" ? 107 : 103;

/** Reads `tcp:HOST[:PORT]`, `HOST:PORT`, `unix:PATH` or a path, as net-snmp does. */
export function parseAgentxAddress(text: string): AgentxAddress {
  if (typeof text !== "string")
    throw new AgentxError("badAddress", "an AgentX address is a string: tcp:HOST:PORT or a socket path");
  const refuse = (why: string): never => {
    throw new AgentxError(
      "badAddress",
      `${JSON.stringify(text.slice(0, 300))} is not an AgentX address: ${why}`,
    );
  };
  if (/^udp6?:/i.test(text)) refuse("AgentX runs over tcp:HOST:PORT or a socket path, not over UDP");
  if (/^tcp6?:|^(?!unix:)[^/]*:\d+$/i.test(text)) {
    try {
      const { host, port } = parseEndpoint(text, { port: WELL_KNOWN_PORT });
      return { host, port };
    } catch (error) {
      throw new AgentxError("badAddress", messageOf(error));
    }
  }
  const path = text.replace(/^unix:/i, "");
  if (path === "" || path.includes("\0")) refuse("expected tcp:HOST:PORT or a socket path");
  if (Buffer.byteLength(path) > MAX_PATH_SIZE) refuse(`a socket path has at most ${MAX_PATH_SIZE} octets`);
  return { path };
}

export function formatAddress(address: AgentxAddress): string {
  return "path" in address ? address.path : formatEndpoint({ protocol: "tcp", ...address });
}
