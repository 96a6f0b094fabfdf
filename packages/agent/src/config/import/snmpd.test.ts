import { join } from "node:path";
import { scratchFolder } from "@mibkit/harness";
import { describe, expect, it } from "vitest";
import { importConfig, loadConfig } from "../../index.js";

async function imported(main: string, others: Record<string, string> = {}) {
  const folder = scratchFolder({ "snmpd.conf": main, ...others });
  const { text, notes } = await importConfig([join(folder, "snmpd.conf")]);
  const { agent } = await loadConfig(join(scratchFolder({ "new.yaml": text }), "new.yaml"));
  return { agent: agent!, notes: notes.map((note) => note.replace(`${folder}/`, "")) };
}

describe("the import of snmpd.conf", () => {
  it("carries over addresses, the system group, AgentX and targets", async () => {
    const { agent, notes } = await imported(`agentAddress udp:161,tcp:127.0.0.1:1161, udp6:161
      sysLocation  Rack 4, "top"
      master agentx
      agentXSocket tcp:localhost:705
      authtrapenable 1
      trapcommunity traps
      trapsink 192.0.2.1
      informsink 192.0.2.2 other 1162
      trapsess -Ci -v 3 -u sender -l authPriv -a SHA-256 -A "first secret" -x AES -X second-secret 192.0.2.3`);
    expect(notes).toEqual([]);
    expect(agent).toMatchObject({
      listen: ["udp:0.0.0.0:161", "tcp:127.0.0.1:1161", "udp6:[::]:161"],
      system: { location: 'Rack 4, "top"' },
      agentxListen: ["tcp:localhost:705"],
      notifications: { authenticationFailure: true },
      users: [{ name: "sender", access: "notify", auth: { protocol: "sha256", password: "first secret" } }],
      trapTargets: [
        { address: "udp:192.0.2.1:162", version: "v1", community: "traps" },
        { address: "udp:192.0.2.2:1162", type: "inform", community: "other" },
        { address: "udp:192.0.2.3:162", type: "inform", user: "sender" },
      ],
    });
  });

  it.each([
    'trapcommunity ""\ntrapsink 192.0.2.1',
    `trap2sink 192.0.2.1 ${"c".repeat(256)}`,
    'trapsess -v 2c -c "" 192.0.2.1',
  ])("leaves out a target whose community the agent would refuse (%#)", async (lines) => {
    const { agent, notes } = await imported(lines);
    expect([agent.trapTargets, notes]).toEqual([undefined, [expect.stringContaining("1 to 255 octets")]]);
  });

  it("follows includes in their place, and ends when they include each other", async () => {
    const included = { "d/a.conf": "com2sec nobody 10.0.0.0/8 c", "d/b.conf.old": "rwcommunity c" };
    expect((await imported("includeDir d\nrocommunity c", included)).agent.communities).toEqual([
      { community: "c", sources: ["10.0.0.0/8"] },
      { community: "c", sources: ["0.0.0.0/0"], access: "read" },
    ]);
    await expect(imported("includeFile snmpd.conf")).rejects.toThrow("more than 256 files");
  });

  it("lists what it leaves out by line, without secrets", async () => {
    const { agent, notes } = await imported(
      "extend uptime /bin/uptime\nrocommunity hush host.example.com\nrwcommunity hush\ncreateUser u SHA hush\nhush",
    );
    expect(notes.map((note) => note.split(": ", 2).join(" "))).toEqual([
      "snmpd.conf:1 extend",
      "snmpd.conf:2 rocommunity",
      "snmpd.conf:3 rwcommunity",
      "snmpd.conf:5 this line",
      "snmpd.conf:4 the user u",
    ]);
    expect(notes.join()).not.toContain("hush");
    expect([agent.communities, agent.users]).toEqual([undefined, undefined]);
  });

  it("leaves out a value that a configuration cannot hold, and carries over the rest", async () => {
    const { agent, notes } = await imported("agentXSocket tcp:localhost:70000\nsysName core");
    expect(notes).toEqual([expect.stringMatching(/^snmpd.conf:1: agentXSocket: .*port/)]);
    expect(agent.system).toEqual({ name: "core" });
  });

  it.each(["yaml", "json"])(
    "writes no control character in %s or in a note, and loses none",
    async (format) => {
      const original = "rocommunity a\x9bb\nsysName a\u202eb\ncreateUser u\x1b SHA short";
      const { text, notes } = await importConfig([join(scratchFolder({ original }), "original")], { format });
      expect([text, ...notes].join()).toMatch(/^[\n -~]+$/);
      expect((await loadConfig(join(scratchFolder({ text }), "text"))).agent).toMatchObject({
        communities: [{ community: "a\x9bb" }],
        system: { name: "a\u202eb" },
      });
    },
  );

  it.each([1000, 1001])("lists 1,000 of %i notes in the file", async (count) => {
    const original = `sysName core${"\nextend a b".repeat(count)}`;
    const { text, notes } = await importConfig([join(scratchFolder({ original }), "original")]);
    expect([notes.length, text.match(/: extend: /g)?.length]).toEqual([count, 1000]);
    expect(text.includes("and 1 more")).toBe(count > 1000);
  });

  it("gives no result that is too large to be loaded", async () => {
    const original = `createUser ${"\x01".repeat(2 ** 20)} SHA first-secret`;
    await expect(imported(original)).rejects.toThrow("the result is larger than 4 MiB");
  });

  it("keeps the community table out of a view of everything", async () => {
    const { agent } = await imported(
      "view v included .1\nview v included .1.3.6.1.6.3.18.1\nrocommunity c default -V v",
    );
    expect(agent.views).toEqual({ v: { include: ["1"], exclude: ["1.3.6.1.6.3.18"] } });
  });

  it("grants nothing through a view with an exclusion that it cannot read", async () => {
    const { agent } = await imported(
      "view v included .1\nview v excluded acmeSecrets\nrocommunity c default -V v",
    );
    expect(agent.communities).toEqual([{ community: "c", sources: ["0.0.0.0/0"] }]);
  });

  it("listens nowhere under a source filter, and respects a disabled version", async () => {
    const { agent } = await imported("rocommunity c\nsourceFilterType acceptlist\n[snmp] disableSNMPv1 yes");
    expect(agent).toMatchObject({ listen: [], communities: [{ versions: ["v2c"] }] });
  });

  it("refuses a file that is no snmpd.conf", async () => {
    await expect(imported("version: 1")).rejects.toThrow("no directive of snmpd.conf");
  });
});
