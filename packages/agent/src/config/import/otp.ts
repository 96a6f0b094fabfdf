// The *.conf files of an Erlang/OTP agent, as its user's guide defines them.
import { existsSync } from "node:fs";
import { join } from "node:path";
import { formatHex, formatOid } from "@mibkit/oid";
import { formatEndpoint } from "@mibkit/transport";
import { toEngineId, type AuthProtocol, type PrivProtocol } from "@mibkit/usm";
import { formatIp } from "../../notifications/target-address.js";
import { ConfigError } from "../config.js";
import {
  checkCommunity,
  checkName,
  checkSettings,
  Narrowed,
  NotCarried,
  refuse,
  type Draft,
} from "./draft.js";
import { isList, type Term } from "./erlang-terms.js";
import {
  atomOf,
  choice,
  exactText,
  fields,
  hex,
  integer,
  integers,
  ipAndPort,
  oid,
  securityLevel,
  text,
  tupleOf,
} from "./otp-entry.js";
import { readEntries, type Entry } from "./otp-file.js";
import {
  addTarget,
  toNetwork,
  toParameters,
  toTargetAddress,
  type TargetAddress,
  type TargetParameters,
} from "./otp-targets.js";

const AUTH_PROTOCOLS = new Map<string | undefined, AuthProtocol>([
  ["usmHMACMD5AuthProtocol", "md5"],
  ["usmHMACSHAAuthProtocol", "sha"],
  ["usmHMAC128SHA224AuthProtocol", "sha224"],
  ["usmHMAC192SHA256AuthProtocol", "sha256"],
  ["usmHMAC256SHA384AuthProtocol", "sha384"],
  ["usmHMAC384SHA512AuthProtocol", "sha512"],
]);
const PRIV_PROTOCOLS = new Map<string | undefined, PrivProtocol>([
  ["usmDESPrivProtocol", "des"],
  ["usmAesCfb128Protocol", "aes"],
]);
const SYSTEM_TEXTS = new Map<string | undefined, string>([
  ["sysDescr", "description"],
  ["sysContact", "contact"],
  ["sysName", "name"],
  ["sysLocation", "location"],
]);
const MODELS = ["v1", "v2c", "usm"] as const;

export function readOtpFolder(folder: string, draft: Draft): void {
  if (!["agent.conf", "vacm.conf", "community.conf"].some((name) => existsSync(join(folder, name)))) {
    throw new ConfigError(`${folder} has no agent.conf of Erlang/OTP; for net-snmp, name snmpd.conf itself`);
  }
  const reader = new OtpReader(folder, draft);
  reader.readAgent();
  reader.readVersions();
  reader.readSystem();
  reader.readAccess();
  reader.readUsers();
  const addresses = reader.readAddresses();
  reader.readCommunities(addresses);
  reader.readTargets(addresses);
}

class OtpReader {
  constructor(
    private readonly folder: string,
    private readonly draft: Draft,
  ) {}

  readAgent(): void {
    const { settings } = this.draft;
    const listen: string[] = (settings.listen = []);
    const port = this.#entries("agent.conf")
      .map(({ term }) => tupleOf(term) ?? [])
      .find(([name]) => atomOf(name) === "intAgentUDPPort")?.[1];
    const listenAt = (term: Term | undefined): void => {
      const address = ipAndPort(term);
      const endpoint = formatEndpoint({
        protocol: "udp",
        host: formatIp(address.ip),
        port: address.port || integer(port ?? 161),
      });
      listen.push(checkSettings({ listen: endpoint }).listen);
    };
    this.#carryEach("agent.conf", (term, place) => {
      const [name, value] = fields(term, 2);
      const variable = atomOf(name);
      if (variable === "intAgentIpAddress") listenAt(value);
      else if (variable === "intAgentTransports" && isList(value)) {
        const answering = value
          .map((each) => tupleOf(each) ?? [])
          .filter((each) => atomOf(each[2]) !== "trap_sender");
        for (const [, address] of answering)
          this.draft.attempt(place, "a transport", () => listenAt(address));
      } else if (variable === "snmpEngineID") settings.engineId = formatHex(toEngineId(hex(value)));
      else if (variable === "snmpEngineMaxMessageSize")
        settings.limits = checkSettings({ limits: { maxMessageSize: Math.max(484, integer(value)) } }).limits;
      else if (variable !== "intAgentUDPPort" && variable !== "intAgentTransportDomain")
        refuse("it has no counterpart");
    });
  }

  /** Which versions the agent spoke is in the application's settings, not in its *.conf files. */
  readVersions(): void {
    const agent = this.#entries("sys.config").map(({ term }) =>
      settingOf(settingOf(term, "snmp"), "agent"),
    )[0];
    if (agent === undefined) {
      this.draft.note(
        this.folder,
        "no sys.config tells which SNMP versions were on, so OTP's default is assumed: all three",
      );
      return;
    }
    const versions = settingOf(agent, "versions");
    const enabled = isList(versions) ? versions.map(atomOf) : ["v1", "v2", "v3"];
    for (const [i, version] of ["v1", "v2", "v3"].entries())
      if (!enabled.includes(version)) this.draft.disabledModels.add(MODELS[i]!);
    this.draft.note(
      join(this.folder, "sys.config"),
      "only its versions are carried over; set mibs and auditLog yourself",
    );
  }

  readSystem(): void {
    const { settings } = this.draft;
    this.#carryEach("standard.conf", (term) => {
      const [name, value] = fields(term, 2);
      const key = SYSTEM_TEXTS.get(atomOf(name));
      if (key) this.draft.setSystem({ [key]: text(value) });
      else if (atomOf(name) === "sysObjectID") this.draft.setSystem({ objectId: formatOid(oid(value)) });
      else if (atomOf(name) === "sysServices") this.draft.setSystem({ services: integer(value) });
      else if (atomOf(name) === "snmpEnableAuthenTraps")
        settings.notifications = { authenticationFailure: atomOf(value) === "enabled" };
      else refuse("it has no counterpart");
    });
    this.#carryEach("context.conf", (term) => {
      if (text(term) !== "") (settings.contexts ??= []).push(checkName(text(term)));
    });
  }

  readAccess(): void {
    this.#requireEach("vacm.conf", (term) => {
      const table = choice(tupleOf(term)?.[0], ["vacmSecurityToGroup", "vacmAccess", "vacmViewTreeFamily"]);
      if (table === "vacmSecurityToGroup") {
        const [, model, securityName, group] = fields(term, 4);
        if (atomOf(model) === "any") throw new Narrowed("no request has the security model any");
        this.draft.addMember(choice(model, MODELS), text(securityName), text(group));
      } else if (table === "vacmAccess") this.#addRule(fields(term, 9));
      else this.#addFamily(fields(term, 5));
    });
  }

  readUsers(): void {
    this.#carryEach("usm.conf", (term) => {
      const [engine, name, securityName, clone, authName, , , privName, , , , authKey, privKey] = fields(
        term,
        13,
      );
      if (atomOf(clone) !== "zeroDotZero" && integers(clone).some((arc) => arc !== 0))
        refuse("its keys are cloned from another user");
      const own = this.draft.settings.engineId ?? refuse("its keys need the snmpEngineID of agent.conf");
      const unknown = (): never => refuse("its protocols are unknown");
      const auth =
        atomOf(authName) === "usmNoAuthProtocol"
          ? undefined
          : { protocol: AUTH_PROTOCOLS.get(atomOf(authName)) ?? unknown(), key: hex(authKey) };
      const priv =
        atomOf(privName) === "usmNoPrivProtocol"
          ? undefined
          : { protocol: PRIV_PROTOCOLS.get(atomOf(privName)) ?? unknown(), key: hex(privKey) };
      this.draft.addUser(
        { name: exactText(name), engineId: hex(engine) === own ? undefined : hex(engine), auth, priv },
        text(securityName),
      );
    });
  }

  readAddresses(): TargetAddress[] {
    const addresses: TargetAddress[] = [];
    this.#requireEach("target_addr.conf", (term, place) => void addresses.push(toTargetAddress(term, place)));
    return addresses;
  }

  /** OTP takes the first entry that fits, in the order of their indexes. */
  readCommunities(addresses: readonly TargetAddress[]): void {
    const entries: { place: string; name: Term | undefined; values: string[] }[] = [];
    this.#requireEach("community.conf", (term, place) => {
      const all = fields(term, 5);
      entries.push({ place, name: all[1], values: all.map(text) });
    });
    const interrupted = new Set<string>();
    for (const { place, name, values } of entries.sort((a, b) =>
      Buffer.compare(Buffer.from(a.values[0]!), Buffer.from(b.values[0]!)),
    )) {
      const [, community = "", securityName, context = "", tag = ""] = values;
      const isCarried = this.draft.attempt(place, "a community", () => {
        if (interrupted.has(community))
          refuse("an earlier entry for it was left out, and this one could then apply to its sources");
        const sources =
          tag === "" ? undefined : addresses.filter(({ tags }) => tags.includes(tag)).map(toNetwork);
        this.draft.communities.push({
          community: checkCommunity(exactText(name)),
          securityName,
          sources,
          context: context && checkName(context),
        });
      });
      if (!isCarried) interrupted.add(community);
    }
  }

  readTargets(addresses: readonly TargetAddress[]): void {
    const parameters = new Map<string, TargetParameters>();
    this.#carryEach("target_params.conf", (term) => {
      const entry = toParameters(term);
      parameters.set(entry.name, entry);
    });
    this.#carryEach("notify.conf", (term) => {
      const [name, tag, type] = fields(term, 3);
      const notify = { notifyName: text(name), type: choice(type, ["trap", "inform"]) };
      for (const address of addresses.filter(({ tags }) => text(tag) !== "" && tags.includes(text(tag)))) {
        this.draft.attempt(address.place, "a notification target", () =>
          addTarget(this.draft, address, parameters.get(address.parameters), notify),
        );
      }
    });
  }

  #addRule([, group, context, model, level, match, ...views]: readonly Term[]): void {
    const [read, write, notify] = views.map((view) => text(view) || undefined);
    const scope = {
      context: text(context),
      model: choice(model, ["any", ...MODELS]),
      level: securityLevel(level),
    };
    // OTP gives a rule points for what it is specific in, and never chooses one that has none.
    const isUnspecific = scope.context === "" && scope.model === "any" && scope.level === "noAuthNoPriv";
    const isPrefix = choice(match, ["exact", "prefix"]) === "prefix" && !isUnspecific;
    this.draft.addRule(text(group), { ...scope, isPrefix, read, write, notify });
  }

  /** OTP's mask has a number for each arc. */
  #addFamily([, view, subtree, type, bits]: readonly Term[]): void {
    const arcs = atomOf(bits) === "null" ? [] : integers(bits);
    const mask = new Uint8Array(Math.ceil(arcs.length / 8)).fill(0xff);
    for (const [i, bit] of arcs.entries()) if (bit === 0) mask[i >> 3] = mask[i >> 3]! & ~(0x80 >> (i % 8));
    this.draft.addFamily(text(view), {
      subtree: oid(subtree),
      mask,
      included: choice(type, ["included", "excluded"]) === "included",
    });
  }

  #entries(name: string): Entry[] {
    return readEntries(join(this.folder, name), this.draft);
  }

  #carryEach(name: string, carry: (term: Term, place: string) => void): void {
    for (const { term, place } of this.#entries(name))
      this.draft.attempt(place, atomOf(tupleOf(term)?.[0]) ?? "an entry", () => carry(term, place));
  }

  /** For files in which a lost entry could widen access. OTP would not start with such an entry either. */
  #requireEach(name: string, carry: (term: Term, place: string) => void): void {
    this.#carryEach(name, (term, place) => {
      try {
        carry(term, place);
      } catch (cause) {
        if (cause instanceof Narrowed || !(cause instanceof NotCarried)) throw cause;
        throw new ConfigError(`${place}: ${cause.message}`, { cause });
      }
    });
  }
}

/** The value of a key in a property list. */
function settingOf(list: Term | undefined, key: string): Term | undefined {
  return isList(list) ? list.map(tupleOf).find((pair) => atomOf(pair?.[0]) === key)?.[1] : undefined;
}
