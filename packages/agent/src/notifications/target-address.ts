// An endpoint as the TDomain and TAddress of a row of snmpTargetAddrTable.
import { SocketAddress } from "node:net";
import { equalOids, formatHex, type Oid } from "@mibkit/oid";
import type { Endpoint } from "@mibkit/transport";
import { ipOctets } from "../security/networks.js";

const TRANSPORT_DOMAINS = [1, 3, 6, 1, 2, 1, 100, 1];

/** RFC 3417's snmpUDPDomain, which every manager knows, then those of RFC 3419. */
const DOMAINS = [
  { oid: [1, 3, 6, 1, 6, 1, 1], protocol: "udp", ipLength: 4 },
  { oid: [...TRANSPORT_DOMAINS, 1], protocol: "udp", ipLength: 4 },
  { oid: [...TRANSPORT_DOMAINS, 2], protocol: "udp", ipLength: 16 },
  { oid: [...TRANSPORT_DOMAINS, 5], protocol: "tcp", ipLength: 4 },
  { oid: [...TRANSPORT_DOMAINS, 6], protocol: "tcp", ipLength: 16 },
] as const;

export function toTargetAddress({ protocol, host, port }: Endpoint): { domain: Oid; address: Uint8Array } {
  const ip = ipOctets(host);
  const domain = DOMAINS.find((each) => each.protocol === protocol && each.ipLength === ip.length)!.oid;
  return { domain, address: Uint8Array.of(...ip, port >> 8, port) };
}

export function isKnownDomain(domain: Oid): boolean {
  return DOMAINS.some(({ oid }) => equalOids(oid, domain));
}

/** Undefined for an unknown domain, or an address that does not fit it. */
export function fromTargetAddress(domain: Oid, address: Uint8Array): Endpoint | undefined {
  const known = DOMAINS.find(({ oid }) => equalOids(oid, domain));
  if (!known || address.length !== known.ipLength + 2) return undefined;
  const { protocol, ipLength } = known;
  const port = (address[ipLength]! << 8) | address[ipLength + 1]!;
  return { protocol, host: formatIp(address.subarray(0, ipLength)), port };
}

/** 4 or 16 octets, as the system spells them. */
export function formatIp(ip: Uint8Array): string {
  if (ip.length === 4) return ip.join(".");
  return new SocketAddress({ address: formatHex(ip).replace(/.{4}(?!$)/g, "$&:"), family: "ipv6" }).address;
}
