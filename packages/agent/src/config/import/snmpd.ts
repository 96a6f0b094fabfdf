import { isIPv4 } from "node:net";
import { formatOid } from "@mibkit/oid";
import { formatEndpoint, parseEndpoint } from "@mibkit/transport";
import { toEngineId } from "@mibkit/usm";
import { ConfigError } from "../config.js";
import { checkSettings, refuse, type Draft } from "./draft.js";
import { AccessDirectives, toOid, type Directives } from "./snmpd-access.js";
import { readLines, type Line } from "./snmpd-lines.js";
import { TargetDirectives } from "./snmpd-targets.js";
import { parseCreateUser, parseUsmUser, toHex, type ImportedUser } from "./snmpd-users.js";

/** RFC 3411 §5: net-snmp's enterprise, and the format for text. */
const TEXT_ENGINE_ID = "80001f8804";
const AGENTX_SOCKET = "/var/agentx/master";
/** These keep requests out in ways that the file cannot say. */
const RESTRICTING = /^(sourceFilter(Type|Address)|defDomain|defTarget)$/i;
const DISABLING = new Map<string, "v1" | "v2c" | "usm">([
  ["disablesnmpv1", "v1"],
  ["disablesnmpv2c", "v2c"],
  ["disablesnmpv3", "usm"],
]);

export function readSnmpdFiles(files: readonly string[], draft: Draft): void {
  draft.hasWholeTreeView = true;
  const [settings, access, targets] = [
    new SettingDirectives(draft),
    new AccessDirectives(draft),
    new TargetDirectives(draft),
  ];
  const directives = new Map(
    Object.entries({ ...settings.directives, ...access.directives, ...targets.directives }),
  );
  const lines = readLines(files, draft);
  const isKnown = ({ directive }: Line): boolean => directives.has(directive.toLowerCase());
  if (!lines.some(isKnown))
    throw new ConfigError(
      `${files.join(", ")}: no directive of snmpd.conf was found; for Erlang/OTP, name the folder`,
    );
  for (const line of lines) {
    const carry = line.section === "snmpd" ? directives.get(line.directive.toLowerCase()) : undefined;
    // A line that is no directive may be the rest of one, with a secret in it.
    const subject =
      /^[a-z][a-z\d_]{1,40}$/i.test(line.directive) && line.rest !== "" ? line.directive : "this line";
    draft.attempt(line.place, subject, () => (carry ? carry(line) : settings.carryOther(line)));
  }
  const [place = ""] = files;
  settings.finish(place);
  targets.addSenders();
  access.withholdAmbiguousGroups(place);
}

class SettingDirectives {
  readonly #users: { place: string; user: ImportedUser; securityName?: string }[] = [];
  #addresses: string[] | undefined;
  #isRestricted = false;
  #isMaster = false;
  #agentxSockets = [AGENTX_SOCKET];

  constructor(private readonly draft: Draft) {
    draft.settings.listen = [];
    draft.settings.notifications = { authenticationFailure: false };
  }

  readonly directives: Directives = {
    agentaddress: (line) => this.#listen(line),
    sysdescr: ({ rest }) => this.draft.setSystem({ description: toDisplayString(rest) }),
    sysobjectid: ({ words }) => this.draft.setSystem({ objectId: formatOid(toOid(words[0])) }),
    sysservices: ({ rest }) => this.draft.setSystem({ services: toInteger(rest, 0, 127) }),
    syscontact: ({ rest }) =>
      this.draft.setSystem({ contact: toDisplayString(this.#fixed("sysContact", rest)) }),
    sysname: ({ rest }) => this.draft.setSystem({ name: toDisplayString(this.#fixed("sysName", rest)) }),
    syslocation: ({ rest }) =>
      this.draft.setSystem({ location: toDisplayString(this.#fixed("sysLocation", rest)) }),
    authtrapenable: ({ rest }) =>
      this.#notifications({
        authenticationFailure: /^(1|enable)/i.test(this.#fixed("snmpEnableAuthenTraps", rest)),
      }),
    v1trapaddress: ({ rest }) =>
      this.#notifications({ agentAddress: isIPv4(rest) ? rest : refuse("it is no IPv4 address") }),
    override: ({ words }) => {
      if (words[0] !== "-rw") this.draft.readOnly.push(toOid(words[0]));
      refuse("it has no counterpart");
    },
    maxgetbulkrepeats: ({ rest }) =>
      void (this.draft.settings.limits = { maxRepetitions: toInteger(rest, 1, 2 ** 31 - 1) }),
    master: ({ rest }) => void (this.#isMaster = /^(agentx|all|yes|on)$/i.test(rest)),
    agentxsocket: ({ rest }) => void (this.#agentxSockets = rest.split(",").map(toAgentxAddress)),
    engineid: ({ rest }) => this.#engineId(TEXT_ENGINE_ID + Buffer.from(rest).toString("hex")),
    exactengineid: ({ words }) => this.#engineId(toHex(words[0])),
    oldengineid: ({ words }) => this.#engineId(this.draft.settings.engineId ?? toHex(words[0])),
    createuser: ({ place, words }) => void this.#users.push({ place, user: parseCreateUser(words) }),
    usmuser: ({ place, words }) => void this.#users.push({ place, ...parseUsmUser(words) }),
  };

  carryOther({ directive, rest }: Line): void {
    const model = DISABLING.get(directive.toLowerCase());
    if (model) {
      if (!/^(0|no|false)$/i.test(rest)) this.draft.disabledModels.add(model);
      return;
    }
    if (!RESTRICTING.test(directive)) refuse("it has no counterpart");
    this.#isRestricted = true;
    refuse("it has no counterpart, so the agent listens nowhere until you set listen");
  }

  finish(place: string): void {
    const { settings } = this.draft;
    settings.listen = this.#isRestricted ? [] : (this.#addresses ?? ["udp:0.0.0.0:161"]);
    if (this.#isMaster) settings.agentxListen = this.#agentxSockets;
    for (const { place: line, user, securityName } of this.#users) {
      this.draft.attempt(line, `the user ${user.name}`, () => this.#addUser(user, securityName));
    }
    if (this.#users.length === 0 && [...this.draft.implicitGroups].some((group) => group.startsWith("grp"))) {
      this.draft.note(
        place,
        "no user is created here; snmpd keeps them in /var/lib/snmp/snmpd.conf, so name that file too",
      );
    }
  }

  #addUser(user: ImportedUser, securityName: string | undefined): void {
    const own = this.draft.settings.engineId;
    const isLocalized = [user.auth, user.priv].some((secret) => secret && "key" in secret);
    if (isLocalized && (user.engineId ?? own) === undefined)
      refuse("a localised key needs the engine ID, which is not in these files");
    if (own === undefined && user.engineId !== undefined)
      refuse("it is for one engine, and the agent's own ID is not in these files");
    this.draft.addUser(
      { ...user, engineId: user.engineId === own ? undefined : user.engineId },
      securityName,
    );
  }

  #listen({ place, directive, rest }: Line): void {
    const addresses = (this.#addresses ??= []);
    for (const address of rest.split(","))
      this.draft.attempt(place, directive, () => void addresses.push(toListenAddress(address.trim())));
  }

  /** snmpd lets no manager write what its configuration sets. */
  #fixed(object: string, value: string): string {
    this.draft.readOnly.push(toOid(object));
    return value;
  }

  #notifications(values: NonNullable<Draft["settings"]["notifications"]>): void {
    this.draft.settings.notifications = { ...this.draft.settings.notifications, ...values };
  }

  #engineId(hex: string): void {
    toEngineId(hex);
    this.draft.settings.engineId = hex;
  }
}

/** To snmpd, a port alone means every interface. */
function toListenAddress(text: string): string {
  const [, protocol = "udp", six, port] = /^(?:(udp|tcp)(6|v6|ipv6)?:)?(\d+)$/i.exec(text) ?? [];
  try {
    return formatEndpoint(parseEndpoint(port ? `${protocol}:${six ? "[::]" : "0.0.0.0"}:${port}` : text));
  } catch {
    return refuse("one of its addresses is not of UDP or TCP");
  }
}

function toAgentxAddress(text: string): string {
  return /^(tcp6?:|unix:)?[\w./:[\]-]{1,100}$/i.test(text) && !/^udp/i.test(text)
    ? checkSettings({ agentxListen: text }).agentxListen
    : refuse("it is neither TCP nor a socket path");
}

function toDisplayString(text: string): string {
  return Buffer.byteLength(text) <= 255 ? text : refuse("it has more than 255 octets");
}

function toInteger(text: string, min: number, max: number): number {
  const number = Number(text);
  return /^\d+$/.test(text) && number >= min && number <= max
    ? number
    : refuse(`it is no number from ${min} to ${max}`);
}
