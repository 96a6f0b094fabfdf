import { lookup } from "node:dns/promises";
import { isIP, isIPv6, SocketAddress } from "node:net";
import { explain, TransportError } from "./error.js";

export type Protocol = "udp" | "tcp";

/** One end of an exchange. */
export interface Endpoint {
  readonly protocol: Protocol;
  /** An IP address, without brackets. Before {@link resolveEndpoint} it may be a name. */
  readonly host: string;
  readonly port: number;
  /** Which kind of address a host name must resolve to. Without it, IPv4 is preferred. */
  readonly family?: 4 | 6 | undefined;
}

export interface EndpointDefaults {
  /** 161 unless given. */
  readonly port?: number | undefined;
}

const PREFIX = /^(udp|tcp)(6|v6|ipv6)?:/i;
const HOST_AND_PORT = /^(?:\[(?<bracketed>[^\]]*)\]|(?<plain>[\p{L}\p{N}_.-]*))(?::(?<port>[^:]*))?$/u;

/**
 * Reads an address as net-snmp does: `HOST`, `HOST:PORT` or `[::1]:PORT`, after an optional `udp:`,
 * `tcp:`, `udp6:` or `tcp6:`. A port alone means loopback.
 */
export function parseEndpoint(text: string, defaults: EndpointDefaults = {}): Endpoint {
  const refuse = (why: string): never => {
    throw new TransportError("badAddress", `${JSON.stringify(text.slice(0, 300))} is not an address: ${why}`);
  };
  const prefix = PREFIX.exec(text.trim());
  const protocol = prefix?.[1]?.toLowerCase() === "tcp" ? "tcp" : "udp";
  const wantsIPv6 = prefix?.[2] !== undefined;
  const parts =
    splitHostAndPort(text.trim().slice(prefix?.[0].length ?? 0)) ??
    refuse("expected [udp:|tcp:]HOST[:PORT], with an IPv6 address in brackets");

  if (parts.port !== undefined && !(/^\d+$/.test(parts.port) && Number(parts.port) <= 0xffff)) {
    refuse("the port must be a number from 0 to 65535");
  }
  const port = Number(parts.port ?? defaults.port ?? 161);
  const host = parts.host || (wantsIPv6 ? "::1" : "127.0.0.1");
  const family = isIP(host);
  if (family === 0 && /^[\d.]+$/.test(host)) refuse("an IPv4 address is four numbers from 0 to 255");
  if (family === 4 && wantsIPv6) refuse(`${protocol}6 needs an IPv6 address`);
  if (family === 6) return { protocol, host: canonicalIPv6(host), port };
  return wantsIPv6 ? { protocol, host, port, family: 6 } : { protocol, host, port };
}

function splitHostAndPort(text: string): { host: string; port?: string | undefined } | undefined {
  if (/^\d+$/.test(text)) return { host: "", port: text };
  if (isIPv6(text)) return { host: text };
  const { bracketed, plain, port } = HOST_AND_PORT.exec(text)?.groups ?? {};
  const host = bracketed ?? plain;
  if (host === undefined || text === "" || (bracketed !== undefined && !isIPv6(bracketed))) return undefined;
  return { host, port };
}

/** As the system spells a sender's address, so that the two compare equal. */
function canonicalIPv6(host: string): string {
  const [address = host, ...zone] = host.split("%");
  return [new SocketAddress({ address, family: "ipv6" }).address, ...zone].join("%");
}

/** `udp:192.0.2.1:161` or `tcp6:[::1]:161`: a form that both {@link parseEndpoint} and net-snmp read. */
export function formatEndpoint({ protocol, host, port, family }: Endpoint): string {
  if (familyOf(host) === 6) return `${protocol}6:[${host}]:${port}`;
  return `${protocol}${family === 6 ? "6" : ""}:${host}:${port}`;
}

/** Parses text, and looks a host name up. The result's host is an IP address in its canonical form. */
export async function resolveEndpoint(
  address: Endpoint | string,
  defaults: EndpointDefaults = {},
): Promise<Endpoint> {
  const { protocol, host, port, family } =
    typeof address === "string" ? parseEndpoint(address, defaults) : address;
  const ip = isIP(host) ? host : await lookUpHost(host, family);
  return { protocol, host: familyOf(ip) === 6 ? canonicalIPv6(ip) : ip, port };
}

async function lookUpHost(host: string, family: 4 | 6 | undefined): Promise<string> {
  const refusal = `cannot resolve ${JSON.stringify(host)}`;
  const found = await lookup(host, { all: true, family: family ?? 0 }).catch((cause: unknown) => {
    throw new TransportError("badAddress", `${refusal}: ${explain(cause)}`, { cause });
  });
  const chosen = found.find((each) => each.family === 4) ?? found[0];
  if (!chosen) throw new TransportError("badAddress", `${refusal}: unknown host`);
  return chosen.address;
}

export function familyOf(ip: string): 4 | 6 {
  return ip.includes(":") ? 6 : 4;
}
