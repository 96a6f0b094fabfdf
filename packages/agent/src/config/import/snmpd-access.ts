// The access control directives of snmpd.conf(5).
import type { SecurityLevel } from "@mibkit/ber-codec";
import { MibRegistry } from "@mibkit/mib";
import { tryParseOid, type Oid } from "@mibkit/oid";
import { parseNetwork } from "../../security/networks.js";
import type { SecurityModel } from "../../security/options.js";
import { withStandardNames } from "../../standard-names.js";
import { rankOf } from "./access.js";
import {
  checkCommunity,
  checkName,
  Narrowed,
  refuse,
  WHOLE_TREE,
  type Draft,
  type DraftRule,
} from "./draft.js";
import type { Line } from "./snmpd-lines.js";

type IpFamily = 4 | 6;
type Rights = readonly string[];

export type Directives = Readonly<Record<string, (line: Line) => void>>;

const LEVELS = new Map<string, SecurityLevel>([
  ["noauth", "noAuthNoPriv"],
  ["noauthnopriv", "noAuthNoPriv"],
  ["auth", "authNoPriv"],
  ["authnopriv", "authNoPriv"],
  ["priv", "authPriv"],
  ["authpriv", "authPriv"],
]);

const SOURCES = {
  4: { default: "0.0.0.0/0", localhost: "127.0.0.1" },
  6: { default: "::/0", localhost: "::1" },
} as const;

const resolveStandardName = withStandardNames(new MibRegistry());

export function toLevel(word = ""): SecurityLevel {
  return LEVELS.get(word.toLowerCase()) ?? refuse("the level is noauth, auth or priv");
}

export function toOid(word = ""): Oid {
  try {
    return tryParseOid(word) ?? resolveStandardName(word.replace(/^\./, ""));
  } catch {
    return refuse("its OID is neither in numbers nor a name of the standard MIBs");
  }
}

export class AccessDirectives {
  /** By IP family and community. The first entry that fits decides, so none may follow one that was lost. */
  readonly #interrupted = new Set<string>();
  #count = 0;

  constructor(private readonly draft: Draft) {}

  readonly directives: Directives = {
    com2sec: ({ words }) => this.#com2sec(words, 4),
    com2sec6: ({ words }) => this.#com2sec(words, 6),
    rocommunity: ({ words }) => this.#shortCommunity(words, ["read"], [4]),
    rwcommunity: ({ words }) => this.#shortCommunity(words, ["read", "write"], [4]),
    rocommunity6: ({ words }) => this.#shortCommunity(words, ["read"], [6]),
    rwcommunity6: ({ words }) => this.#shortCommunity(words, ["read", "write"], [6]),
    authcommunity: ({ words: [rights = "", ...words] }) =>
      this.#shortCommunity(words, rights.split(/[,|:]/), [4, 6]),
    rouser: ({ words }) => this.#shortUser(words, ["read"]),
    rwuser: ({ words }) => this.#shortUser(words, ["read", "write"]),
    authuser: ({ words: [rights = "", ...words] }) => this.#shortUser(words, rights.split(/[,|:]/)),
    group: ({ words: [group = "", model, name = ""] }) => this.draft.addMember(toModel(model), name, group),
    view: ({ rest }) => this.#view(rest.split(/\s+/)),
    access: ({ words }) => this.#access(words),
    setaccess: ({ words }) => this.#withhold(words[0]),
    authgroup: ({ words }) => this.#withhold(words[words[1] === "-s" ? 3 : 1]),
    authaccess: ({ words }) => this.#withhold(words[words[1] === "-s" ? 3 : 1]),
  };

  /** snmpd lets the higher level win over the more specific rule, where RFC 3415 §4 does not. */
  withholdAmbiguousGroups(place: string): void {
    for (const [group, rules] of this.draft.rules) {
      if (!rules.some((a) => rules.some((b) => areRankedDifferently(a, b)))) continue;
      this.draft.withheldGroups.add(group);
      this.draft.note(
        place,
        `the group ${group} grants nothing: snmpd chooses among its overlapping rules otherwise than RFC 3415`,
      );
    }
  }

  #com2sec(words: readonly string[], family: IpFamily): void {
    const hasContext = words[0] === "-Cn";
    const [name = "", source = "", community = ""] = words.slice(hasContext ? 2 : 0);
    this.#addCommunity(community, family, source, () => [
      checkName(name),
      hasContext ? (words[1] ?? "") : "",
    ]);
  }

  #shortCommunity(
    [community = "", source = "default", ...scope]: readonly string[],
    rights: Rights,
    families: readonly IpFamily[],
  ): void {
    const name = `community-${++this.#count}`;
    const grant = (): [string, string] => {
      if (community.startsWith("-")) refuse("its options have no counterpart");
      const rule = this.#shortRule(scope, rights, name, "any", "noAuthNoPriv");
      if (rule.isPrefix && rule.context !== "") refuse("a community reaches one context, not a prefix");
      for (const model of ["v1", "v2c"] as const) this.draft.addMember(model, name, name);
      this.draft.implicitGroups.add(name);
      this.draft.addRule(name, rule);
      return [name, rule.context];
    };
    const fitting =
      source === "default"
        ? families
        : families.filter((family) => families.length === 1 || source.includes(":") === (family === 6));
    if (community === "-v")
      for (const family of families) this.#interrupted.add(`${family} ${scope[0] ?? ""}`);
    for (const family of fitting) this.#addCommunity(community, family, source, grant);
  }

  #addCommunity(
    community: string,
    family: IpFamily,
    source: string,
    grant: () => [name: string, context: string],
  ): void {
    const key = `${family} ${community}`;
    if (this.#interrupted.has(key))
      refuse("an earlier line for this community was left out, and this one could then apply to its sources");
    this.#interrupted.add(key);
    const sources = [toNetwork(source.replace(/^!/, ""), family)];
    const [name, context] = grant();
    if (community === "COMMUNITY") refuse("snmpd refuses the community of its example");
    this.draft.communities.push({
      community: checkCommunity(community),
      securityName: source.startsWith("!") ? undefined : name,
      sources,
      context: context && checkName(context),
    });
    this.#interrupted.delete(key);
  }

  #shortUser(words: readonly string[], rights: Rights): void {
    const hasModel = words[0] === "-s";
    if (hasModel && words[1]?.toLowerCase() !== "usm")
      refuse("of the security models of SNMPv3 there is only usm");
    const [user = "", level = "auth", ...scope] = words.slice(hasModel ? 2 : 0);
    // The name that snmpd gives the group, to which other lines may add.
    const group = `grp${user.slice(0, 28).replace(/[^a-z0-9]/gi, "_")}`;
    this.#guarding(group, () => {
      this.draft.addMember("usm", user, group);
      this.draft.implicitGroups.add(group);
      this.draft.addRule(
        group,
        this.#shortRule(scope, rights, `user-${++this.#count}`, "usm", toLevel(level)),
      );
    });
  }

  /** From `[OID | -V VIEW [CONTEXT]]`. */
  #shortRule(
    scope: readonly string[],
    rights: Rights,
    name: string,
    model: DraftRule["model"],
    level: SecurityLevel,
  ): DraftRule {
    const isNamed = scope[0] === "-V";
    const [subtree, context = "*"] = scope.slice(isNamed ? 1 : 0);
    const view = isNamed ? subtree : subtree === undefined ? WHOLE_TREE : name;
    if (!isNamed && subtree !== undefined)
      this.draft.addFamily(name, { subtree: toOid(subtree), mask: new Uint8Array(), included: true });
    const granted = (right: string) => (rights.includes(right) ? view : undefined);
    const isPrefix = context.endsWith("*");
    return {
      context: context.replace(/\*$/, ""),
      isPrefix,
      model,
      level,
      read: granted("read"),
      write: granted("write"),
      notify: view,
    };
  }

  /** To snmpd a view has no quotes, and all after its OID is the mask, a comment too. */
  #view([name = "", type = "", oid, ...mask]: readonly string[]): void {
    const included = type === "included";
    try {
      if (!included && type !== "excluded") refuse("its type is included or excluded");
      const octets = mask.length === 0 ? [] : mask.join(" ").split(/[.:]/);
      if (!octets.every((octet) => /^(0x)?[\da-f]{1,2}$/i.test(octet)))
        refuse("its mask is not octets in hex, such as ff:a0");
      this.draft.addFamily(name, {
        subtree: toOid(oid),
        mask: Uint8Array.from(octets, (octet) => parseInt(octet, 16)),
        included,
      });
    } catch (error) {
      if (included || !(error instanceof Error)) throw error;
      this.draft.withheldViews.add(name);
      refuse(`${error.message}, so the view ${name} shows nothing`);
    }
  }

  #access([group = "", context = "", model, level, match, ...views]: readonly string[]): void {
    if (/^[tk]sm$/i.test(model ?? "")) toModel(model);
    this.#guarding(group, () => {
      if (views.length < 3 || !["exact", "prefix", "0"].includes(match ?? ""))
        refuse("it is GROUP CONTEXT MODEL LEVEL exact|prefix READ WRITE NOTIFY");
      const [read, write, notify] = views;
      const scope = {
        context,
        isPrefix: match === "prefix",
        model: model?.toLowerCase() === "any" ? "any" : toModel(model),
        level: toLevel(level),
      } as const;
      this.draft.addRule(group, { ...scope, read, write, notify });
    });
  }

  /** A lost rule may have been the stricter one, so its group goes with it. */
  #guarding(group: string, addRule: () => void): void {
    try {
      addRule();
    } catch (error) {
      if (error instanceof Narrowed || !(error instanceof Error)) throw error;
      this.#withhold(group, error.message);
    }
  }

  #withhold(group = "", reason = "it has no counterpart"): never {
    this.draft.withheldGroups.add(group);
    return refuse(`${reason}, so its group grants nothing`);
  }
}

function toModel(word = ""): SecurityModel {
  return (
    (["v1", "v2c", "usm"] as const).find((model) => model === word.toLowerCase()) ??
    refuse("the security models are v1, v2c and usm")
  );
}

function toNetwork(source: string, family: IpFamily): string {
  const text =
    source === "default" || source === "localhost" ? SOURCES[family][source] : source.replace(/[[\]]/g, "");
  let network;
  try {
    network = parseNetwork(text);
  } catch {
    return refuse("its source is no address or network; a host name is not looked up");
  }
  if (network.address.length !== (family === 4 ? 4 : 16)) refuse(`its source is not IPv${family}`);
  if (network.address.some((octet, i) => octet & ~network.mask[i]!))
    refuse("its source has bits outside its mask");
  return text;
}

/** Whether one request can fit both rules, of which each is the better in some respect. */
function areRankedDifferently(a: DraftRule, b: DraftRule): boolean {
  const covers = (wide: DraftRule, narrow: DraftRule) =>
    wide.isPrefix ? narrow.context.startsWith(wide.context) : narrow.context === wide.context;
  const overlap =
    (a.model === b.model || [a.model, b.model].includes("any")) && (covers(a, b) || covers(b, a));
  const merits = ({ model, isPrefix, context, level }: DraftRule) => [
    Number(model !== "any"),
    Number(!isPrefix),
    context.length,
    rankOf(level),
  ];
  const differences = merits(a).map((merit, i) => merit - merits(b)[i]!);
  const grantTheSame = a.read === b.read && a.write === b.write;
  return (
    overlap && !grantTheSame && differences.some((each) => each > 0) && differences.some((each) => each < 0)
  );
}
