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
    {vacmAccess, "admins", "", any, noAuthNoPriv, exact, "all", "all", "all"}.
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
      groups: { readers: [{ read: "port3" }], admins: [{ write: "all-imported" }] },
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

// What is expected here is what an agent of OTP 25 did with such entries.
describe("the import, where OTP's manual is silent", () => {
  const added = (file: string, lines: string) => imported({ [file]: `${FILES[file]}\n${lines}` });

  it.each([
    ["any, noAuthNoPriv", undefined],
    ["v2c, noAuthNoPriv", ""],
    ["any, authNoPriv", ""],
  ])("gives an empty prefix for %s the contextPrefix %j", async (scope, contextPrefix) => {
    const { agent } = await added(
      "vacm.conf",
      `{vacmAccess, "readers", "", ${scope}, prefix, "all", "", ""}.`,
    );
    expect(agent.groups.readers.at(-1)).toMatchObject({ read: "all-imported" });
    expect(agent.groups.readers.at(-1).contextPrefix).toBe(contextPrefix);
  });

  it("takes the view _all_ for a name like any other", async () => {
    const rule = `{vacmAccess, "readers", "", any, noAuthNoPriv, exact, "_all_", "", ""}.`;
    expect((await added("vacm.conf", rule)).agent.groups.readers[0].read).toBeUndefined();
    const { agent } = await added(
      "vacm.conf",
      `${rule}\n{vacmViewTreeFamily, "_all_", [1,3,9], included, null}.`,
    );
    expect(agent.views[agent.groups.readers[0].read]).toEqual({ include: ["1.3.9"] });
  });

  it("keeps only the last community of an index", async () => {
    const { agent, notes } = await added("community.conf", `{[$1], "other", "reader", "", ""}.`);
    expect(agent.communities).toMatchObject([
      { community: "other", group: "readers" },
      { community: "public", group: "readers" },
    ]);
    expect(notes).toContain("/community.conf:2: an entry: line 5 replaces it");
  });

  it("keeps only the last address of a name", async () => {
    const { agent } = await added(
      "target_addr.conf",
      `{"lan", snmpUDPDomain, {[10,1,0,0], 0}, 1500, 3, "lan", "none", "", {[255,255,0,0], 0}, 2048}.`,
    );
    expect(agent.communities[0].sources).toEqual(["10.1.0.0/16"]);
  });

  it("drops a user whose last entry cannot be carried over", async () => {
    expect((await added("usm.conf", usmUser("ops", "[1,3,6]"))).agent.users).toBeUndefined();
  });

  it("takes a security level by its number", async () => {
    const { agent } = await added("vacm.conf", `{vacmAccess, "admins", "", usm, 3, exact, "port3", "", ""}.`);
    expect(agent.groups.admins[1]).toMatchObject({ model: "usm", level: "authPriv" });
  });

  it.each([
    ['"pé€"', "pé€"],
    ["[112,195,169]", "pé"],
    [String.raw`"p\303\251"`, "pé"],
    [String.raw`"p\351"`, undefined],
  ])("takes the community %s as octets", async (written, community) => {
    const { agent } = await imported({ "community.conf": `{"1", ${written}, "admin", "", ""}.` });
    expect(agent.communities?.[0].community).toBe(community);
  });

  it("refuses a string whose elements are no octets", async () => {
    await expect(imported({ "community.conf": `{"1", [323], "admin", "", ""}.` })).rejects.toThrow(
      "community.conf:1: expected octets",
    );
  });

  it("takes an engine ID as the octets of the file", async () => {
    const { agent } = await imported({ "agent.conf": `{snmpEngineID, "café 1"}.` });
    expect(agent.engineId).toBe("636166c3a92031");
  });

  it("ends a comment only at the end of its line", async () => {
    const { agent } = await imported({ "community.conf": `% old:\u2028{"1", "gone", "admin", "", ""}.` });
    expect(agent.communities).toBeUndefined();
  });
});

describe("parseTerms", () => {
  it.each([
    [String.raw`"p\^A\x{41}\z"`, "p\x01Az"],
    [String.raw`[$a, $\x41, $\^A, $ , $% | "b"]`, [97, 65, 1, 32, 37, 98]],
    ["[(1), + 6, - 2 | [3]]", [1, 6, -2, 3]],
    [`[<<"a"/utf8, 1:8>>, fun lists:sort/1, 7]`, [{ atom: "a binary" }, { atom: "a function" }, 7]],
  ])("reads %s", (text, term) => {
    expect(parseTerms("f", `${text}.`)).toEqual([{ line: 1, term }]);
  });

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
