import { join } from "node:path";
import { hasPrograms, scratchFolder } from "@mibkit/harness";
import { formatHex, tryParseHex } from "@mibkit/oid";
import { createKeyChange, localizeUser } from "@mibkit/usm";
import { describe, expect, it } from "vitest";
import { asCommunity, asUser, DESCRIPTION, request, startSecuredAgent } from "./secured-agent.js";
import { SYS_CONTACT, SYS_DESCR, userOf, withCommunity } from "./secured-agent.js";

const ENGINE_ID = "8000000005a1b2c3d4";
const ADMIN = { ...userOf("admin"), access: "write", view: "all" };
const ALICE = { ...userOf("alice"), access: "read" };
const admin = asUser(ADMIN);

const arcsOf = (text) => [...Buffer.from(text)].join(".");
const userColumn = (column, name) =>
  `1.3.6.1.6.3.15.1.2.2.1.${column}.9.${tryParseHex(ENGINE_ID).join(".")}.${name.length}.${arcsOf(name)}`;
const withPassword = (user, part, password) => ({ ...user, [part]: { ...user[part], password } });
const lasting = (options) => ({
  stateDir: scratchFolder(),
  engineId: ENGINE_ID,
  users: [ADMIN, ALICE],
  ...options,
});

async function restarted(running, options) {
  await running.agent.close();
  return startSecuredAgent(options);
}

describe.runIf(hasPrograms("snmpusm", "snmpvacm"))("snmpusm", () => {
  it.each([
    ["sha256", "aes"],
    ["md5", "des"],
    ["sha512", "aes256"],
  ])("creates a %s and %s user and changes the keys, which last", async (auth, priv) => {
    const template = { ...userOf("template", auth, priv), access: "write", view: "all" };
    const options = lasting({ users: [template] });
    const first = await startSecuredAgent(options);
    const who = asUser(template);
    expect(await first.snmp("usm", who, "create", "bob", "template")).toContain("successfully created");
    const cloned = { ...template, name: "bob" };
    expect(await first.snmp("get", asUser(cloned), SYS_DESCR)).toContain("authorizationError");
    await first.snmp("vacm", who, "createSec2Group", "3", "bob", "template");
    expect(
      await first.snmp("usm", who, "-Ca", "passwd", "auth-password", "bob-auth-secret", "bob"),
    ).toContain("changed");
    expect(
      await first.snmp("usm", who, "-Cx", "passwd", "priv-password", "bob-priv-secret", "bob"),
    ).toContain("changed");

    const { snmp } = await restarted(first, options);
    const bob = withPassword(withPassword(cloned, "auth", "bob-auth-secret"), "priv", "bob-priv-secret");
    expect(await snmp("get", asUser(bob), SYS_DESCR)).toContain(DESCRIPTION);
    expect(await snmp("get", asUser(cloned), SYS_DESCR)).toContain("Authentication failure");
    await snmp("usm", who, "deactivate", "bob");
    expect(await snmp("get", asUser(bob), SYS_DESCR)).toContain("Unknown user name");
    await snmp("usm", who, "activate", "bob");
    expect(await snmp("get", asUser(bob), SYS_DESCR)).toContain(DESCRIPTION);
    await snmp("usm", who, "delete", "bob");
    expect(await snmp("get", asUser(bob), SYS_DESCR)).toContain("Unknown user name");
  });

  it("lets users change their own keys and nobody else's", async () => {
    const views = { own: { include: ["system", "usmUserOwnAuthKeyChange", "usmUserOwnPrivKeyChange"] } };
    const { snmp } = await startSecuredAgent(
      lasting({ views, users: [ADMIN, { ...ALICE, access: "write", view: "own" }] }),
    );
    const [oldKey, newKey] = [ALICE, withPassword(ALICE, "auth", "a-new-secret")].map(
      (user) => localizeUser(user, tryParseHex(ENGINE_ID)).auth.key,
    );
    const change = formatHex(createKeyChange("sha256", oldKey, newKey));
    expect(await snmp("set", asUser(ALICE), userColumn(7, "admin"), "x", change)).toContain("noAccess");
    expect(await snmp("set", asUser(ALICE), userColumn(7, "alice"), "x", change.slice(2))).toContain(
      "wrongLength",
    );
    expect(await snmp("set", asUser(ALICE), userColumn(7, "alice"), "x", change)).toContain("Hex-STRING");
    expect(await snmp("get", asUser(withPassword(ALICE, "auth", "a-new-secret")), SYS_DESCR)).toContain(
      DESCRIPTION,
    );
  });

  it("never shows a key, by GET or by walk", async () => {
    const { snmp } = await startSecuredAgent(lasting());
    await snmp("usm", admin, "create", "bob", "admin");
    await snmp("usm", admin, "passwd", "auth-password", "another-secret", "bob");
    const lines = (await snmp("bulkwalk", admin, "1.3.6.1.6.3.15.1.2.2")).split("\n");
    const keyColumns = lines.filter((line) => /^\.1\.3\.6\.1\.6\.3\.15\.1\.2\.2\.1\.(6|7|9|10)\./.test(line));
    expect(keyColumns.map((line) => line.split(" = ")[1])).toEqual(Array(12).fill('""'));
    expect(await snmp("get", admin, userColumn(6, "bob"), userColumn(4, "bob"))).toMatch(
      /= ""\n.*= OID: \.0\.0\n/,
    );
  });

  it("holds a SET to the rules of usmUserTable", async () => {
    const { snmp } = await startSecuredAgent(lasting());
    const set = (name, ...writes) =>
      snmp("set", admin, ...writes.flatMap(([column, ...value]) => [userColumn(column, name), ...value]));
    const [noAuth, md5, noPriv] = ["1.1", "1.2", "2.1"].map((arcs) => `1.3.6.1.6.3.10.1.${arcs}`);
    expect(await set("bob", [13, "i", "4"], [4, "o", userColumn(3, "nobody")])).toContain("inconsistentName");
    expect(await set("bob", [13, "i", "5"], [6, "x", "00".repeat(64)])).toContain("inconsistentName");
    expect(await set("bob", [13, "i", "5"], [5, "o", "1.3.9"])).toContain("wrongValue");
    expect(await set("bob", [13, "i", "4"], [5, "o", md5])).toContain("inconsistentValue");
    expect(await set("alice", [5, "o", md5])).toContain("inconsistentValue");
    expect(await set("alice", [5, "o", noAuth])).toContain("inconsistentValue");
    expect(await set("alice", [8, "o", noPriv])).toContain("OID");
    expect(await snmp("get", asUser(ALICE), SYS_DESCR)).toContain("Unsupported security level");
    // Only the first write of usmUserCloneFrom clones.
    expect(await set("alice", [4, "o", userColumn(3, "admin")])).toContain("OID");
    expect(await snmp("get", asUser(ALICE), SYS_DESCR)).toContain("Unsupported security level");
  });

  it("knows no user whose row a program stored without keys", async () => {
    const { agent, snmp } = await startSecuredAgent(lasting());
    const index = { usmUserEngineID: tryParseHex(ENGINE_ID), usmUserName: "alice" };
    await agent.values.putRow("usmUserTable", { ...index, usmUserAuthKeyChange: new Uint8Array(0) });
    expect(await snmp("get", asUser(ALICE), SYS_DESCR)).toContain("Unknown user name");
  });

  it("changes no key when the rest of the SET fails", async () => {
    const { snmp } = await startSecuredAgent(lasting());
    const stale = ["1.3.6.1.6.3.15.1.2.1.0", "i", "2147483647"];
    expect(await snmp("set", admin, userColumn(6, "alice"), "x", "ab".repeat(64), ...stale)).toContain(
      "inconsistentValue",
    );
    expect(await snmp("get", asUser(ALICE), SYS_DESCR)).toContain(DESCRIPTION);
  });
});

describe.runIf(hasPrograms("snmpvacm"))("snmpvacm", () => {
  it("changes a view, at once and for good", async () => {
    const options = lasting({
      views: { basics: { include: ["system"] } },
      communities: { public: { access: "read", view: "basics" } },
    });
    const first = await startSecuredAgent(options);
    const read = ({ snmp }) => snmp("get", asCommunity("public"), SYS_DESCR);
    expect(await read(first)).toContain(DESCRIPTION);
    expect(await first.snmp("vacm", admin, "-Ce", "createView", "basics", ".1.3.6.1.2.1.1.1")).toContain(
      "successfully",
    );
    expect(await read(first)).toContain("No Such Object");
    const second = await restarted(first, options);
    expect(await read(second)).toContain("No Such Object");
    await second.snmp("vacm", admin, "deleteView", "basics", ".1.3.6.1.2.1.1.1");
    expect(await read(second)).toContain(DESCRIPTION);
  });

  it("builds a group, its access and a masked view from nothing", async () => {
    const { snmp } = await startSecuredAgent({ users: [ADMIN, userOf("alice")] });
    await snmp("vacm", admin, "createView", "first", ".1.3.6.1.2.1.99.1", "fd");
    await snmp("vacm", admin, "createAccess", "readers", "3", "3", "1", "first", "none", "none");
    await snmp("vacm", admin, "createSec2Group", "3", "alice", "readers");
    const walk = await snmp("walk", asUser(ALICE), ".1");
    expect(walk.match(/^\S+(?= = (?!No more))/gm)).toEqual([`.${SYS_DESCR}`, ".1.3.6.1.2.1.11.1.0"]);
    await snmp("vacm", admin, "deleteAccess", "readers", "3", "3");
    expect(await snmp("get", asUser(ALICE), SYS_DESCR)).toContain("authorizationError");
  });

  it("lists the contexts", async () => {
    const { snmp } = await startSecuredAgent({ users: [ADMIN], contexts: ["blue"] });
    expect(await snmp("walk", [...admin, "-Oqv"], "1.3.6.1.6.3.16.1.1")).toBe('""\n"blue"\n');
  });
});

describe.runIf(hasPrograms("snmpset"))("snmpCommunityTable", () => {
  it("takes a new community, and limits it to the addresses that bear its tag", async () => {
    const { snmp, send } = await startSecuredAgent({
      users: [ADMIN],
      communities: { public: { access: "read", name: "reader" } },
    });
    const set = (entry, index, ...writes) =>
      snmp(
        "set",
        admin,
        ...writes.flatMap(([column, ...value]) => [
          `1.3.6.1.6.3.${entry}.${column}.${arcsOf(index)}`,
          ...value,
        ]),
      );
    const answers = async () => (await send(withCommunity("fresh", request("get", SYS_DESCR)))).length;
    expect(
      await set("18.1.1.1", "c", [2, "s", "x".repeat(256)], [3, "s", "reader"], [8, "i", "4"]),
    ).toContain("wrongLength");
    await set("18.1.1.1", "c", [2, "s", "fresh"], [3, "s", "reader"], [8, "i", "4"]);
    expect(await answers()).toBe(1);
    await set("18.1.1.1", "c", [6, "s", "lan"]);
    expect(await answers()).toBe(0);

    await set(
      "12.1.2.1",
      "a",
      [2, "o", "1.3.6.1.6.1.1"],
      [3, "x", "7f0000090000"],
      [6, "s", "wan lan"],
      [7, "s", "p"],
      [9, "i", "5"],
    );
    expect(await set("18.1.2.1", "a", [1, "x", "ff00"])).toContain("inconsistentValue");
    await set("18.1.2.1", "a", [1, "x", "ffffff000000"]);
    expect(await answers()).toBe(0);
    await set("12.1.2.1", "a", [9, "i", "1"]);
    expect(await answers()).toBe(1);
    expect(await set("18.1.2.1", "a", [1, "x", "000000000000"])).toContain("inconsistentValue");
    // snmpTargetAddrMMS is 484 unless it is set.
    const [{ pdu }] = await send(withCommunity("fresh", request("get", ...Array(20).fill(SYS_DESCR))));
    expect(pdu.errorStatus).toBe("tooBig");
  });
});

describe.runIf(hasPrograms("snmpusm"))("configured and stored rows", () => {
  it("takes all access from a user or community that has left the configuration", async () => {
    const options = lasting({ communities: { old: "write", kept: "write" } });
    const { snmp, send } = await restarted(await startSecuredAgent(options), {
      ...options,
      users: [ADMIN],
      communities: { kept: "read" },
    });
    expect(await snmp("get", asUser(ALICE), SYS_DESCR)).toContain("Unknown user name");
    expect(await send(withCommunity("old", request("get", SYS_DESCR)))).toEqual([]);
    expect(await snmp("set", asCommunity("kept"), SYS_CONTACT, "s", "x")).toContain("noAccess");
  });

  it("keeps a manager's change to a configured user until the configuration changes", async () => {
    const options = lasting();
    const first = await startSecuredAgent(options);
    await first.snmp("usm", admin, "-Ca", "passwd", "auth-password", "from-a-manager", "alice");
    const read = ({ snmp }, password) =>
      snmp("get", asUser(withPassword(ALICE, "auth", password)), SYS_DESCR);

    const second = await restarted(first, options);
    expect(await read(second, "from-a-manager")).toContain(DESCRIPTION);
    expect(second.log).toMatchObject([
      { message: expect.stringMatching(/^usmUserTable: managers changed or deleted 1 /) },
    ]);

    const third = await restarted(second, {
      ...options,
      users: [withPassword(ALICE, "auth", "from-the-file")],
    });
    expect(await read(third, "from-the-file")).toContain(DESCRIPTION);
    expect(third.log).toEqual([]);
  });

  it("warns when a backup's users are those of another engine", async () => {
    const backup = join(scratchFolder(), "backup");
    const first = await startSecuredAgent({ ...lasting(), engineId: "80007ed90461" });
    await first.agent.backup(backup);
    await first.agent.restore(backup);
    expect(first.log).toEqual([]);
    const { agent, log } = await startSecuredAgent(lasting());
    await agent.restore(backup);
    expect(log).toMatchObject([{ level: "warn", message: expect.stringContaining("engine 80007ed90461") }]);
  });

  it("lets no backup bring back a user who has left the configuration", async () => {
    const options = lasting();
    const backup = join(scratchFolder(), "backup");
    const first = await startSecuredAgent(options);
    await first.agent.backup(backup);
    const { agent, snmp } = await restarted(first, { ...options, users: [{ ...ALICE, name: "carol" }] });
    await agent.restore(backup);
    expect(await snmp("get", asUser(ALICE), SYS_DESCR)).toContain("Unknown user name");
    expect(await snmp("get", asUser(userOf("carol")), SYS_DESCR)).toContain(DESCRIPTION);
  });
});
