// The notification directives of snmpd.conf(5).
import { parseArgs } from "node:util";
import { formatEndpoint, parseEndpoint } from "@mibkit/transport";
import { refuse, WHOLE_TREE, type Draft, type DraftTarget } from "./draft.js";
import { toLevel, type Directives } from "./snmpd-access.js";
import type { Line } from "./snmpd-lines.js";
import { toAuthProtocol, toPrivProtocol } from "./snmpd-users.js";

const TRAP_PORT = 162;
/** net-snmp's own. */
const INFORM_DEFAULTS = { timeoutMs: 1000, retries: 5 };
const VERSIONS = new Map<string, "v1" | "v2c" | "v3">([
  ["1", "v1"],
  ["2c", "v2c"],
  ["3", "v3"],
]);

export class TargetDirectives {
  #community = "public";
  /** Added last, when it is known which users have rights of their own. */
  readonly #senders: (() => void)[] = [];

  constructor(private readonly draft: Draft) {}

  readonly directives: Directives = {
    trapcommunity: ({ words: [community] }) => void (this.#community = community ?? this.#community),
    trapsink: (line) => this.#sink(line, { version: "v1" }),
    trap2sink: (line) => this.#sink(line, {}),
    informsink: (line) => this.#sink(line, { type: "inform", ...INFORM_DEFAULTS }),
    trapsess: (line) => this.#session(line),
  };

  addSenders(): void {
    for (const add of this.#senders) add();
  }

  #sink({ place, words }: Line, kind: Partial<DraftTarget>): void {
    const [host, community = this.#community, port] = withoutTableOptions(words);
    this.draft.targets.push({
      place,
      address: toAddress(host, Number(port ?? TRAP_PORT)),
      community,
      ...kind,
    });
  }

  #session({ place, words }: Line): void {
    const { values, positionals } = parseSession(withoutTableOptions(words));
    const timing = {
      timeoutMs: values.t ? 1000 * Number(values.t) : INFORM_DEFAULTS.timeoutMs,
      retries: Number(values.r ?? INFORM_DEFAULTS.retries),
    };
    const target = {
      place,
      address: toAddress(positionals[0], TRAP_PORT),
      ...(values.C === "i" ? ({ type: "inform", ...timing } as const) : {}),
    };
    const version = VERSIONS.get(values.v ?? "3") ?? refuse("its version is unknown");
    if (version !== "v3") return void this.draft.targets.push({ ...target, version, community: values.c });
    const carry = (): void => this.#addUserTarget(target, values);
    this.#senders.push(() => void this.draft.attempt(place, "trapsess", carry));
  }

  #addUserTarget(
    target: DraftTarget,
    { u: name = "", l, a, A, x, X, e }: Partial<Record<string, string>>,
  ): void {
    const level = toLevel(l ?? "noauth");
    if (!this.draft.users.some(({ user }) => user.name === name)) {
      const auth = level === "noAuthNoPriv" ? undefined : { protocol: toAuthProtocol(a), password: A ?? "" };
      const priv = level === "authPriv" ? { protocol: toPrivProtocol(x), password: X ?? "" } : undefined;
      // A name of its own keeps it from any rights that the original gave to a user whom it never created.
      const sender = `sender-${this.draft.users.length + 1}`;
      this.draft.addUser({ name, auth, priv }, sender);
      this.draft.addMember("usm", sender, sender);
      this.draft.implicitGroups.add(sender);
      this.draft.addRule(sender, {
        context: "",
        isPrefix: true,
        model: "usm",
        level,
        read: undefined,
        write: undefined,
        notify: WHOLE_TREE,
      });
    }
    this.draft.targets.push({ ...target, user: name, level });
    if (e !== undefined && target.type !== "inform")
      refuse("its traps will bear the agent's own engine ID, not that of -e");
  }
}

/** A filter profile would hold notifications back, so a target that has one is left out. */
function withoutTableOptions(words: readonly string[]): readonly string[] {
  if (words[0] === "-profile") refuse("its filter profile is not carried over");
  return words[0] === "-name" || words[0] === "-tag" ? withoutTableOptions(words.slice(2)) : words;
}

function parseSession(args: readonly string[]) {
  const options = Object.fromEntries(
    Array.from("vculaAxXeCrt", (short) => [short, { type: "string", short } as const]),
  );
  try {
    return parseArgs({ args: [...args], options, allowPositionals: true });
  } catch {
    return refuse("one of its options has no counterpart");
  }
}

function toAddress(host = "", port: number): string {
  try {
    return formatEndpoint(parseEndpoint(host, { port }));
  } catch {
    return refuse("its address is not one of UDP or TCP");
  }
}
