// The community-based security model (RFC 3584 §5.2), on one unchanging state of the tables.
import { equalBytes, formatOid } from "@mibkit/oid";
import type { Endpoint } from "@mibkit/transport";
import { decodeName } from "@mibkit/usm";
import { hasTag } from "../tag-list.js";
import { ipOctets, isInNetwork, type Network } from "./networks.js";
import type { CommunityRow, TargetAddressExtensionRow, TargetAddressRow } from "./rows.js";
import { SECURITY_MODELS, type Rights, type Vacm } from "./vacm.js";

export const MAX_COMMUNITY_LENGTH = 255;

/** Whom a community stands for. */
export interface CommunityPrincipal {
  readonly community: string;
  readonly securityName: string;
  readonly contextName: string;
  /** False when the row names another engine, for which only a proxy could answer. */
  readonly isLocal: boolean;
  readonly rights: { readonly v1: Rights; readonly v2c: Rights };
  /** The largest response that the manager takes. */
  readonly maxSize: number;
}

/** The active rows, in the order of their indexes. */
export interface CommunityTables {
  readonly communities: readonly CommunityRow[];
  readonly addresses: readonly (TargetAddressRow & Partial<TargetAddressExtensionRow>)[];
  /** The networks to which the configuration limits a row, by its index. */
  readonly sources: ReadonlyMap<string, readonly Network[]>;
}

interface Entry {
  readonly length: number;
  /** Of the greatest length, so that a comparison never depends on where the community ends. */
  readonly padded: Uint8Array;
  readonly principal: CommunityPrincipal;
  readonly sources: readonly Network[] | undefined;
  /** Where the row has a transport tag, the addresses that bear it. */
  readonly tagged: readonly TaggedAddress[] | undefined;
}

interface TaggedAddress extends Network {
  readonly protocol: string | undefined;
  readonly maxSize: number;
}

/** RFC 3417's snmpUDPDomain, and RFC 3419's UDP and TCP domains for IPv4 and IPv6. */
const PROTOCOLS: Partial<Record<string, string>> = {
  "1.3.6.1.6.1.1": "udp",
  "1.3.6.1.2.1.100.1.1": "udp",
  "1.3.6.1.2.1.100.1.2": "udp",
  "1.3.6.1.2.1.100.1.5": "tcp",
  "1.3.6.1.2.1.100.1.6": "tcp",
};

export class Communities {
  readonly #entries: readonly Entry[];

  constructor({ communities, addresses, sources }: CommunityTables, vacm: Vacm, engineId: Uint8Array) {
    this.#entries = communities.map((row) => {
      const { snmpCommunityName: name, snmpCommunityTransportTag: tag } = row;
      return {
        length: name.length,
        padded: new Uint8Array(MAX_COMMUNITY_LENGTH).map((_, i) => name[i] ?? 0),
        principal: principalOf(row, vacm, engineId),
        sources: sources.get(row.snmpCommunityIndex),
        tagged:
          tag === ""
            ? undefined
            : addresses.filter((address) => hasTag(address.snmpTargetAddrTagList, tag)).map(toTaggedAddress),
      };
    });
  }

  /** The first row that fits (§5.2.1). Every row is compared in full, so the time tells nothing of any. */
  identify(community: Uint8Array, from: Endpoint): CommunityPrincipal | undefined {
    if (community.length > MAX_COMMUNITY_LENGTH) return undefined;
    let found: CommunityPrincipal | undefined;
    for (const entry of this.#entries) {
      let difference = entry.length ^ community.length;
      for (let i = 0; i < community.length; i++) difference |= entry.padded[i]! ^ community[i]!;
      if (difference === 0) found ??= admit(entry, from);
    }
    return found;
  }

  /** The community with which to send a notification (§5.2.3). */
  communityFor(securityName: string, contextName: string, to: Endpoint): Uint8Array | undefined {
    const entry = this.#entries.find(
      ({ principal, tagged }) =>
        principal.isLocal &&
        principal.securityName === securityName &&
        principal.contextName === contextName &&
        (!tagged || findAddress(tagged, to)),
    );
    return entry?.padded.slice(0, entry.length);
  }
}

function principalOf(row: CommunityRow, vacm: Vacm, engineId: Uint8Array): CommunityPrincipal {
  const { snmpCommunitySecurityName: securityName, snmpCommunityContextName: contextName } = row;
  const rightsIn = (model: number): Rights => vacm.rightsOf(model, securityName, "noAuthNoPriv", contextName);
  return {
    community: decodeName(row.snmpCommunityName),
    securityName,
    contextName,
    isLocal: equalBytes(row.snmpCommunityContextEngineID, engineId),
    rights: { v1: rightsIn(SECURITY_MODELS.v1), v2c: rightsIn(SECURITY_MODELS.v2c) },
    maxSize: Infinity,
  };
}

function admit({ principal, sources, tagged }: Entry, from: Endpoint): CommunityPrincipal | undefined {
  if (sources) {
    const ip = ipOctets(from.host);
    if (!sources.some((network) => isInNetwork(ip, network))) return undefined;
  }
  if (!tagged) return principal;
  const address = findAddress(tagged, from);
  return address && { ...principal, maxSize: address.maxSize };
}

function findAddress(addresses: readonly TaggedAddress[], { protocol, host, port }: Endpoint) {
  const octets = Uint8Array.of(...ipOctets(host), port >> 8, port);
  return addresses.find((address) => address.protocol === protocol && isInNetwork(octets, address));
}

function toTaggedAddress(row: CommunityTables["addresses"][number]): TaggedAddress {
  const { snmpTargetAddrTAddress: address, snmpTargetAddrTMask: mask, snmpTargetAddrMMS: maxSize = 0 } = row;
  return {
    protocol: PROTOCOLS[formatOid(row.snmpTargetAddrTDomain)],
    address,
    mask: address.map((_, i) => mask?.[i] ?? 0xff),
    maxSize: maxSize === 0 ? Infinity : maxSize,
  };
}
