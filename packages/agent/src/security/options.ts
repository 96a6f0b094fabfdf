import type { SecurityLevel } from "@mibkit/ber-codec";
import type { Oid } from "@mibkit/oid";
import type { UsmUser } from "@mibkit/usm";

/** Who may ask the agent for what. Without any of these, nobody may. */
export interface SecurityOptions {
  /** By community string, or as a list, in which one string may have other rights from other sources. */
  readonly communities?:
    | Readonly<Record<string, Permission | CommunityOptions>>
    | readonly (CommunityOptions & { readonly community: string })[]
    | undefined;
  readonly users?: readonly UserOptions[] | undefined;
  /** The rights of each group, by name. Of several rules, the most specific that fits a request holds. */
  readonly groups?: Readonly<Record<string, AccessRule | readonly AccessRule[]>> | undefined;
  /** Views by name, besides the built-in `standard` (all but the security tables), `all` and `none`. */
  readonly views?: Readonly<Record<string, ViewOptions>> | undefined;
  /** Octets or hex. By default one is made, and kept in the state folder. */
  readonly engineId?: Uint8Array | string | undefined;
}

/** Each includes the one before it; `notify` allows no request, only notifications in this name. */
export type Permission = "notify" | "read" | "write";

/** Either `access` with an optional `view`, or `group`. With neither there are no rights. */
export interface Grant {
  readonly access?: Permission | undefined;
  /** What `access` holds for; `standard` by default. */
  readonly view?: string | undefined;
  /** A name in `groups`. */
  readonly group?: string | undefined;
}

export interface CommunityOptions extends Grant {
  /** Addresses and networks that may use it, as `192.0.2.7`, `10.0.0.0/8` or `2001:db8::/32`; any by default. */
  readonly sources?: readonly string[] | undefined;
  /** The context that it reaches; by default the default one. */
  readonly context?: string | undefined;
  /** Its securityName in the access tables; by default communities with the same rights share one. */
  readonly name?: string | undefined;
  /** Both by default. */
  readonly versions?: readonly ("v1" | "v2c")[] | undefined;
}

export interface UserOptions extends UsmUser, Grant {
  /** The lowest level at which the user has any access; by default the highest that they have keys for. */
  readonly level?: SecurityLevel | undefined;
  /** For a user to whom informs are sent: the receiver's engine, which a localised `key` is for. */
  readonly engineId?: Uint8Array | string | undefined;
}

/** A row of vacmAccessTable (RFC 3415 §4). A view that is left out grants nothing. */
export interface AccessRule {
  readonly read?: string | undefined;
  readonly write?: string | undefined;
  readonly notify?: string | undefined;
  /** The one context that the rule holds for; by default the default one. */
  readonly context?: string | undefined;
  /** In place of `context`: every context whose name begins so. */
  readonly contextPrefix?: string | undefined;
  /** `any` by default. */
  readonly model?: SecurityModel | "any" | undefined;
  /** The lowest level that the rule holds for; `noAuthNoPriv` by default. */
  readonly level?: SecurityLevel | undefined;
}

export type SecurityModel = "v1" | "v2c" | "usm";

/** Of the subtrees that hold an OID, the longest decides. What none holds is hidden. */
export interface ViewOptions {
  readonly include?: readonly Subtree[] | undefined;
  readonly exclude?: readonly Subtree[] | undefined;
}

/**
 * An OID or the name of one, in which `*` stands for any one arc (`ifEntry.*.3`); or an OID with a mask
 * as in vacmViewTreeFamilyMask, octets or hex, whose zero bits mark those arcs.
 */
export type Subtree = Oid | string | { readonly subtree: Oid | string; readonly mask: Uint8Array | string };
