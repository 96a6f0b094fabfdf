import { join } from "node:path";
import { scratchFolder } from "@mibkit/harness";
import { describe, expect, it } from "vitest";
import { importConfig, loadConfig, startAgent } from "../../index.js";
import { parseTerms } from "./erlang-terms.js";

const key = (length: number) => `[${Array(length).fill(7).join(",")}]`;
const usmUser = (name: string, clone = "zeroDotZero") =>
  `{"acme engine", "${name}", "admin", ${clone}, usmHMACSHAAuthProtocol, "", "", usmAesCfb128Protocol, "", "", "", ${key(20)}, ${key(16)}}.`;

const FILES = {
  "agent.conf": `{intAgentUDPPort, 4000}. % the default
    {intAgentTransports, [{transportDomainUdpIpv4, {127,0,0,1}}, {transportDomainUdpIpv6, {{0,0,0,0,0,0,0,1}, 4001}},
                          {transportDomainUdpIpv4, {{127,0,0,1}, 4002}, trap_sender}]}.
    {snmpEngineID, "acme engine"}. {snmpEngineMaxMessageSize, 1400}.`,
  "standard.conf": `{sysName, "cab" "inet"}. {sysObjectID, [1,3,6,1,4,1,32473]}. {snmpEnableAuthenTraps, disabled}.`,
  "context.conf": `"". "lab".`,
  "community.conf": `{"2", "public", "reader", "", ""}.
    {"1", "public", "admin", "", "lan"}.
    {"3", "pinned", "reader", "", "std"}.
    {"4", "pinned", "admin", "", ""}.`,
  "vacm.conf": `{vacmSecurityToGroup, v2c, "reader", "readers"}.
    {vacmSecurityToGroup, v1, "admin", "admins"}. {vacmSecurityToGroup, v2c, "admin", "admins"}.
    {vacmSecurityToGroup, usm, "admin", "admins"}.
    {vacmAccess, "readers", "", any, noAuthNoPriv, exact, "port3", "", "port3"}.
    {vacmAccess, "admins", "", any, noAuthNoPriv, prefix, "all", "all", "all"}.
    {vacmViewTreeFamily, "all", [1,3,6,1], included, null}.
    {vacmViewTreeFamily, "port3", [1,3,6,1,2,1,2,2,1,0,3], included, [1,1,1,1,1,1,1,1,1,0,1]}.`,
  "usm.conf": `${usmUser("ops")}\n${usmUser("twin", "[1,3,6]")}`,
  "target_addr.conf": `{"lan", transportDomainUdpIpv4, {{10,0,0,0}, 0}, 1500, 3, "lan", "none", "", {{255,0,0,0}, 0}, 2048}.
    {"old", [127,0,0,1], 5000, 1500, 3, "std", "v2", ""}.
    {"new", transportDomainUdpIpv4, {127,0,0,1}, 200, 1, "acked", "v3", discovery}.`,
  "target_params.conf": `{"v2", v2c, v2c, "reader", noAuthNoPriv}. {"v3", v3, usm, "admin", authPriv}.`,
  "notify.conf": `{"standard trap", "std", trap}. {"informs", "acked", inform}.`,
};

async function imported(changes: Record<string, string> = {}) {
  const folder = scratchFolder({ ...FILES, ...changes });
  const { text, notes } = await importConfig([folder]);
  const { agent } = await loadConfig(join(scratchFolder({ "new.yaml": text }), "new.yaml"));
  return { agent: agent!, notes: notes.map((note) => note.replace(folder, "")) };
}

describe("the import of an OTP agent's folder", () => {
  it("carries over the engine, the access tables and the targets", async () => {
    const { agent } = await imported();
    expect(agent).toMatchObject({
      listen: ["udp:127.0.0.1:4000", "udp6:[::1]:4001"],
      engineId: Buffer.from("acme engine").toString("hex"),
      limits: { maxMessageSize: 1400 },
      system: { name: "cabinet", objectId: "1.3.6.1.4.1.32473" },
      notifications: { authenticationFailure: false },
      contexts: ["lab"],
      communities: [
        { community: "public", sources: ["10.0.0.0/8"], group: "admins" },
        { community: "public", versions: ["v2c"], group: "readers" },
      ],
      users: [
        {
          name: "ops",
          auth: { protocol: "sha", key: "07".repeat(20) },
          priv: { protocol: "aes" },
          group: "admins",
        },
      ],
      groups: { readers: [{ read: "port3" }], admins: [{ contextPrefix: "", write: "all-imported" }] },
      views: { port3: { include: [{ subtree: "1.3.6.1.2.1.2.2.1.0.3", mask: "ff:bf" }] } },
      trapTargets: [
        {
          name: "old",
          address: "udp:127.0.0.1:5000",
          community: "public",
          view: "port3",
          notifyName: "standard-trap",
        },
        {
          name: "new",
          address: "udp:127.0.0.1:162",
          user: "ops",
          type: "inform",
          timeoutMs: 2000,
          retries: 1,
        },
      ],
    });
    await (await startAgent({ ...agent, listen: [], notifications: { coldStart: false } })).close();
  });

  it("leaves out a community that is bound to a source port, and the entries that it hid", async () => {
    expect((await imported()).notes).toEqual([
      expect.stringMatching(/no sys.config/),
      "/usm.conf:2: an entry: its keys are cloned from another user",
      "/community.conf:3: a community: its transport tag allows only certain source ports",
      expect.stringMatching(/^\/community.conf:4: a community: an earlier entry/),
    ]);
  });

  it.each([
    ["standard.conf", "{sysServices, 128}."],
    ["standard.conf", `{sysName, "${"n".repeat(256)}"}.`],
    ["agent.conf", "{snmpEngineMaxMessageSize, 4294967296}."],
    ["agent.conf", "{intAgentIpAddress, {{127,0,0,1}, 65536}}."],
  ])("notes a value in %s that a configuration cannot hold (%#)", async (file, entry) => {
    const { notes } = await imported({ [file]: `${entry}\n${FILES[file]}` });
    expect(notes).toContainEqual(expect.stringContaining(`${file}:1: `));
  });

  it("grants nothing to a version that sys.config turns off", async () => {
    const { agent } = await imported({
      "sys.config": `[{other, [{a, <<"b">>}, {c, #{d => 1.5}}]}, {snmp, [{agent, [{versions, [v3]}]}]}].`,
    });
    expect(agent.communities).toEqual([
      { community: "public", sources: ["10.0.0.0/8"] },
      { community: "public" },
    ]);
    expect(agent.users).toMatchObject([{ group: "admins" }]);
  });

  it.each([
    ['{vacmViewTreeFamily, "all", [1,3], exclude, null}.', /vacm.conf:8: expected one of included, excluded/],
    [
      '{vacmViewTreeFamily, "all", [1,3] excluded, null}.',
      /vacm.conf:8: this is not an Erlang term: expected "}"/,
    ],
  ])("fails on the access entry %s, whose loss could grant more", async (entry, message) => {
    await expect(imported({ "vacm.conf": `${FILES["vacm.conf"]}\n${entry}` })).rejects.toThrow(message);
  });
});

describe("parseTerms", () => {
  it("reads escapes, bases, characters and quoted atoms", () => {
    expect(
      parseTerms("f", String.raw`% "no"` + "\n" + String.raw`{'a b', "%\"\101\x42\n", 16#ff, $a, -1, []}.`),
    ).toEqual([{ line: 2, term: { tuple: [{ atom: "a b" }, '%"AB\n', 255, 97, -1, []] } }]);
  });

  it("refuses nesting past 64 levels", () => {
    const nested = (depth: number) => `${"[".repeat(depth)}1${"]".repeat(depth)}.`;
    expect(parseTerms("f", nested(64))).toHaveLength(1);
    expect(() => parseTerms("f", nested(65))).toThrow("less nesting");
  });
});
