// target_addr.conf, target_params.conf and notify.conf of an OTP agent.
import { formatEndpoint } from "@mibkit/transport";
import { formatIp } from "../../notifications/target-address.js";
import { ruleFor } from "./access.js";
import { refuse, type Draft, type DraftTarget } from "./draft.js";
import { isList, type Term } from "./erlang-terms.js";
import {
  atomOf,
  choice,
  fields,
  integer,
  ipAndPort,
  securityLevel,
  text,
  type IpAndPort,
} from "./otp-entry.js";

export interface TargetAddress extends IpAndPort {
  readonly place: string;
  readonly name: string;
  readonly timeout: number;
  readonly retries: number;
  readonly tags: readonly string[];
  readonly parameters: string;
  readonly mask: IpAndPort | undefined;
}

export type TargetParameters = ReturnType<typeof toParameters>;

const TRAP_PORT = 162;

/** Today an entry has a domain and an address; older ones have an IP address and a port, with or without a domain. */
export function toTargetAddress(term: Term, place: string): TargetAddress {
  const [name, ...afterName] = fields(term, 7, 8, 9, 10, 11);
  const rest = atomOf(afterName[0]) === undefined ? afterName : afterName.slice(1);
  const hasPortField = typeof rest[3] === "number";
  const address = ipAndPort(rest[0]);
  const [timeout, retries, tags, parameters, ...optional] = rest.slice(hasPortField ? 2 : 1);
  const mask = optional.length >= 2 ? optional.at(-2) : [];
  return {
    place,
    name: text(name),
    ip: address.ip,
    port: hasPortField ? integer(rest[1]) : address.port,
    timeout: integer(timeout),
    retries: integer(retries),
    tags: text(tags).split(/[ \t\r\n]/),
    parameters: text(parameters),
    mask: mask === "" || (isList(mask) && mask.length === 0) ? undefined : ipAndPort(mask),
  };
}

export function toParameters(term: Term) {
  const [name, version, model, securityName, level] = fields(term, 5);
  return {
    name: text(name),
    version: choice(version, ["v1", "v2c", "v3"]),
    model: choice(model, ["v1", "v2c", "usm"]),
    securityName: text(securityName),
    level: securityLevel(level),
  };
}

/** The sources that a transport tag allows. One that is bound to a port cannot be said. */
export function toNetwork({ ip, mask }: TargetAddress): string {
  if (!mask || mask.port !== 0 || mask.ip.length !== ip.length)
    refuse("its transport tag allows only certain source ports");
  const bits = Array.from(mask.ip, (octet) => octet.toString(2).padStart(8, "0")).join("");
  if (!/^1*0*$/.test(bits)) refuse("its transport tag has a mask that is no network's");
  return `${formatIp(ip)}/${bits.lastIndexOf("1") + 1}`;
}

export function addTarget(
  draft: Draft,
  address: TargetAddress,
  parameters: TargetParameters | undefined,
  notify: Pick<DraftTarget, "notifyName" | "type">,
): void {
  if (!parameters) refuse("its parameters are not in target_params.conf");
  const { version, model, securityName, level } = parameters;
  const group = draft.groupOf(model, securityName);
  const view = group === undefined ? undefined : ruleFor(draft.rules.get(group) ?? [], model, level)?.notify;
  if (view === undefined) refuse("it has no notify view, and so got no notifications");
  const type = version === "v1" ? "trap" : notify.type;
  const isTaken = draft.targets.some(({ name }) => name === address.name);
  draft.targets.push({
    place: address.place,
    name: isTaken ? undefined : address.name,
    address: formatEndpoint({ protocol: "udp", host: formatIp(address.ip), port: address.port ?? TRAP_PORT }),
    version,
    ...(version === "v3"
      ? { user: userFor(draft, securityName), level }
      : { community: communityFor(draft, securityName), view }),
    type,
    // Here a notifyName has no white space, and stands for one type.
    notifyName: type === notify.type ? notify.notifyName?.replace(/\s/g, "-") : undefined,
    ...(type === "inform" ? { timeoutMs: 10 * address.timeout, retries: address.retries } : {}),
  });
}

function userFor(draft: Draft, securityName: string): string {
  return (
    draft.users.find((each) => each.securityName === securityName)?.user.name ??
    refuse("its user is not in usm.conf")
  );
}

function communityFor(draft: Draft, securityName: string): string {
  const entry = draft.communities.find((each) => each.securityName === securityName && each.context === "");
  return entry?.community ?? refuse("no community that was carried over stands for its security name");
}
