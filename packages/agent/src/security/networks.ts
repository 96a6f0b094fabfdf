import { isIP } from "node:net";
import { SecurityError } from "./security-error.js";

/** The addresses that equal `address` wherever `mask` has a one. After the IP address may come a port. */
export interface Network {
  readonly address: Uint8Array;
  readonly mask: Uint8Array;
}

const MAPPED_IPV4 = /^::ffff:(?=\d+\.)/i;

/** Reads `192.0.2.7`, `10.0.0.0/8`, `10.0.0.0/255.0.0.0` or `2001:db8::/32`. */
export function parseNetwork(text: string): Network {
  const [host = "", suffix, ...more] = text.split("/");
  const address = isIP(host) && more.length === 0 ? ipOctets(host) : undefined;
  const mask = address && parseMask(suffix ?? String(address.length * 8), address.length);
  if (address && mask) return { address, mask };
  throw new SecurityError(`${JSON.stringify(text)} is not an IP address or a network such as 10.0.0.0/8`);
}

function parseMask(text: string, length: number): Uint8Array | undefined {
  if (length === 4 && isIP(text) === 4) return ipOctets(text);
  if (!/^\d+$/.test(text) || Number(text) > length * 8) return undefined;
  return new Uint8Array(length).map((_, i) => 0xff00 >> Math.min(Math.max(Number(text) - 8 * i, 0), 8));
}

/** The 4 or 16 octets of a valid IP address. An IPv4 address counts as one when it is mapped into IPv6. */
export function ipOctets(ip: string): Uint8Array {
  const plain = ip.replace(MAPPED_IPV4, "").split("%", 1)[0]!;
  if (!plain.includes(":")) return Uint8Array.from(plain.split("."), Number);
  const [head = [], tail = []] = plain.split("::").map((half) => half.split(":").flatMap(groupOctets));
  const octets = new Uint8Array(16);
  octets.set(head);
  octets.set(tail, 16 - tail.length);
  return octets;
}

function groupOctets(group: string): number[] {
  if (group.includes(".")) return [...ipOctets(group)];
  const word = parseInt(group, 16);
  return group === "" ? [] : [word >> 8, word & 0xff];
}

export function isInNetwork(candidate: Uint8Array, { address, mask }: Network): boolean {
  return (
    candidate.length === address.length &&
    address.every((octet, i) => ((octet ^ candidate[i]!) & mask[i]!) === 0)
  );
}
