import { createHmac } from "node:crypto";
import { readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { startAgent } from "@mibkit/agent";
import { decodeMessage, Encoder, encodeMessage } from "@mibkit/ber-codec";
import { hasPrograms, scratchFolder, startAgentCommand, run } from "@mibkit/harness";
import { formatHex, formatOid, tryParseHex } from "@mibkit/oid";
import { AUTH_PROTOCOLS, localizeUser, PRIV_PROTOCOLS, UsmClient } from "@mibkit/usm";
import { afterEach, describe, expect, it, vi } from "vitest";
import {
  asUser,
  DESCRIPTION,
  request,
  startSecuredAgent,
  SYS_CONTACT,
  SYS_DESCR,
  userOf,
} from "./secured-agent.js";

const ENGINE_ID = "8000000005a1b2c3d4";
const ALICE = { ...userOf("alice"), access: "write" };
const USM_STATS = "1.3.6.1.6.3.15.1.1";
const reported = (answers) => answers.map(({ scopedPdu }) => formatOid(scopedPdu.pdu.varbinds[0].oid));

afterEach(() => vi.restoreAllMocks());

describe.runIf(hasPrograms("snmpget", "snmpset"))("SNMPv3 with net-snmp's tools", () => {
  it.each(AUTH_PROTOCOLS)("reads and writes with %s and each cipher", async (auth) => {
    const users = PRIV_PROTOCOLS.map((priv) => ({
      ...userOf(`${auth}-${priv}`, auth, priv),
      access: "write",
    }));
    const { snmp } = await startSecuredAgent({ users });
    for (const user of users) {
      expect(await snmp("set", asUser(user), SYS_CONTACT, "s", user.name)).toContain(
        `STRING: "${user.name}"`,
      );
      expect(await snmp("get", asUser(user), SYS_CONTACT)).toContain(`STRING: "${user.name}"`);
    }
  });

  it("serves users without privacy, without keys, and with a level below their keys", async () => {
    const users = [
      { ...ALICE, priv: undefined },
      { name: "guest", access: "read" },
      { ...ALICE, name: "lax", level: "authNoPriv" },
    ];
    const { snmp } = await startSecuredAgent({ users });
    for (const user of users)
      expect(await snmp("get", asUser(user, user.level), SYS_DESCR)).toContain(DESCRIPTION);
    expect(await snmp("get", asUser(users[2], "noAuthNoPriv"), SYS_DESCR)).toContain("authorizationError");
  });

  it("takes localised keys in place of passwords", async () => {
    const { auth, priv } = localizeUser(ALICE, tryParseHex(ENGINE_ID));
    const users = [{ ...ALICE, auth, priv: { protocol: "aes", key: formatHex(priv.key) } }];
    const { snmp } = await startSecuredAgent({ users, engineId: ENGINE_ID, stateDir: scratchFolder() });
    expect(await snmp("get", asUser(ALICE), SYS_DESCR)).toContain(DESCRIPTION);
    await expect(startAgent({ listen: [], users })).rejects.toThrow(
      /"alice": a localised key needs the engineId/,
    );
  });

  it("warns of MD5 and DES", async () => {
    const { log } = await startSecuredAgent({ users: [userOf("old", "md5", "des"), ALICE] });
    expect(log.map(({ level, message }) => `${level} ${message}`)).toEqual([
      expect.stringMatching(/^warn user "old" .* MD5/),
      expect.stringMatching(/^warn user "old" .* DES/),
    ]);
  });

  it("serves each context its own objects, and reports an unknown one", async () => {
    const { agent, snmp, counters } = await startSecuredAgent({ users: [ALICE] });
    const get = (_, { contextName, securityName }) => ({
      type: "OCTET STRING",
      value: Buffer.from(`${securityName} in ${contextName}`),
    });
    agent.context("blue").register("1.3.6.1.2.1.1", { get, scan: () => [] });
    expect(await snmp("get", [...asUser(ALICE), "-n", "blue"], SYS_DESCR)).toContain("alice in blue");
    expect(await snmp("get", [...asUser(ALICE), "-n", "red"], SYS_DESCR)).toMatch(/context/i);
    expect(counters().snmpUnknownContexts).toBe(1);
  });

  it("reports a request for another context engine, and an inform, as having no handler", async () => {
    const { snmp, counters } = await startSecuredAgent({ users: [ALICE] });
    expect(await snmp("get", [...asUser(ALICE), "-E", "8000000005ffeeddcc"], SYS_DESCR)).not.toContain(
      DESCRIPTION,
    );
    await snmp("inform", asUser(ALICE), "0", "1.3.6.1.6.3.1.1.5.1");
    expect(counters().snmpUnknownPDUHandlers).toBe(2);
    expect(await snmp("get", [...asUser(ALICE), "-E", "8000000006"], SYS_DESCR)).toContain(DESCRIPTION);
  });

  it("sets the clock of a manager that knows only the engine ID", async () => {
    const { snmp, counters } = await startSecuredAgent({
      users: [ALICE],
      engineId: ENGINE_ID,
      stateDir: scratchFolder(),
    });
    expect(await snmp("get", [...asUser(ALICE), "-r1", "-e", ENGINE_ID], SYS_DESCR)).toContain(DESCRIPTION);
    expect(counters()).toMatchObject({ usmStatsNotInTimeWindows: 1, usmStatsUnknownEngineIDs: 0 });
  });

  it("gives --user reading and --write-user writing, and neither the security tables", async () => {
    const secrets = "sha256:auth-password:aes:priv-password";
    const agent = await startAgentCommand(["--user", `ro:${secrets}`, "--write-user", `rw:${secrets}`]);
    const ask = async (tool, name, ...args) =>
      JSON.stringify(await run(tool, [...asUser(userOf(name)), "-On", agent.address, ...args]));
    try {
      expect(await ask("snmpset", "ro", SYS_CONTACT, "s", "x")).toContain("noAccess");
      expect(await ask("snmpset", "rw", SYS_CONTACT, "s", "x")).toContain("STRING");
      expect(await ask("snmpwalk", "rw", "1.3.6.1.6.3")).not.toMatch(/\.6\.3\.(15\.1\.2|16|18)\./);
    } finally {
      await agent.stop();
    }
  });
});

describe.runIf(hasPrograms("snmpget", "snmpset"))("what gets nothing", () => {
  it.each([
    [
      "a wrong key",
      { auth: { protocol: "sha256", password: "another-password" } },
      /Authentication failure/,
      "usmStatsWrongDigests",
    ],
    [
      "another hash",
      { auth: { ...ALICE.auth, protocol: "sha512" } },
      /Authentication failure/,
      "usmStatsWrongDigests",
    ],
    ["an unknown user", { name: "mallory" }, /Unknown user name/, "usmStatsUnknownUserNames"],
    ["a level without privacy", { priv: undefined }, /authorizationError/, "requestsDenied"],
    [
      "a level without authentication",
      { auth: undefined, priv: undefined },
      /authorizationError/,
      "requestsDenied",
    ],
    [
      "a level above the user's",
      { name: "plain" },
      /Unsupported security level/,
      "usmStatsUnsupportedSecLevels",
    ],
  ])("%s", async (_, change, message, counter) => {
    const { agent, snmp, counters } = await startSecuredAgent({
      users: [ALICE, { ...ALICE, name: "plain", priv: undefined }],
    });
    const who = asUser({ ...ALICE, ...change });
    const outputs = [await snmp("get", who, SYS_DESCR), await snmp("set", who, SYS_CONTACT, "s", "taken")];
    expect(outputs).toEqual([expect.stringMatching(message), expect.stringMatching(message)]);
    expect(counters()[counter]).toBe(2);
    expect(await agent.values.get("sysContact")).toBe("");
  });

  it("a lowered level, even where the user's group would allow it", async () => {
    const { snmp } = await startSecuredAgent({
      users: [{ ...userOf("alice"), group: "anyone" }],
      groups: { anyone: { read: "all", level: "noAuthNoPriv" } },
    });
    expect(await snmp("get", asUser(ALICE), SYS_DESCR)).toContain(DESCRIPTION);
    expect(await snmp("get", asUser(ALICE, "noAuthNoPriv"), SYS_DESCR)).toContain("authorizationError");
  });

  it("a wrong privacy key", async () => {
    const { send, counters } = await startSecuredAgent({
      users: [ALICE],
      engineId: ENGINE_ID,
      stateDir: scratchFolder(),
    });
    const user = { ...ALICE, priv: { protocol: "aes", password: "another-password" } };
    const client = new UsmClient({ user, engineId: ENGINE_ID, engineAge: { engineBoots: 1, engineTime: 0 } });
    expect(await send(client.prepare(1, request("get", SYS_DESCR)).bytes)).toEqual([]);
    expect(counters().snmpInASNParseErrs).toBe(1);
  });

  it("a digest that is cut or empty, though right as far as it goes; a salt that is cut", async () => {
    const { send, overhear } = await startSecuredAgent({ users: [ALICE] });
    const genuine = decodeMessage(await overhear("get", asUser(ALICE), SYS_DESCR));
    const { key } = localizeUser(ALICE, genuine.security.engineId).auth;
    const signed = (length, salt = genuine.security.salt) => {
      const security = { ...genuine.security, digest: new Uint8Array(length), salt };
      const { bytes, digestOffset } = new Encoder().v3Message({ ...genuine, security });
      bytes.set(createHmac("sha256", key).update(bytes).digest().subarray(0, length), digestOffset);
      return bytes;
    };
    expect(await send(signed(24))).toMatchObject([{ securityLevel: "authPriv" }]);
    expect(reported(await send(...[0, 1, 12, 23, 32].map((length) => signed(length))))).toEqual(
      Array(5).fill(`${USM_STATS}.5.0`),
    );
    expect(reported(await send(signed(24, new Uint8Array(4))))).toEqual([`${USM_STATS}.6.0`]);
  });

  it("a message whose flags or octets were changed on the way", async () => {
    const user = { ...ALICE, priv: undefined };
    const { send, overhear } = await startSecuredAgent({ users: [user] });
    const bytes = await overhear("get", asUser(user), SYS_DESCR);
    const stripped = encodeMessage({ ...decodeMessage(bytes), securityLevel: "noAuthNoPriv" });
    const changed = Array.from(bytes, (octet, i) => Uint8Array.from(bytes).with(i, octet ^ 1));
    const carryingData = (answers) =>
      answers.filter((answer) => Buffer.from(answer.bytes).includes(DESCRIPTION));
    expect(carryingData(await send(bytes))).toHaveLength(1);
    expect(carryingData(await send(stripped, ...changed))).toEqual([]);
  });

  it("a message replayed outside the window", async () => {
    const { send, overhear } = await startSecuredAgent({ users: [ALICE] });
    const bytes = await overhear("get", asUser(ALICE), SYS_DESCR);
    expect(await send(bytes)).toMatchObject([{ securityLevel: "authPriv" }]);
    vi.spyOn(performance, "now").mockReturnValue(performance.now() + 152_000);
    expect(reported(await send(bytes))).toEqual([`${USM_STATS}.2.0`]);
  });

  it.each([
    ["a state folder", () => ({ stateDir: scratchFolder() }), 2],
    ["no state", () => ({}), 4],
    ["no state and a fixed engine ID", () => ({ engineId: ENGINE_ID }), 2],
  ])("a message replayed after a restart with %s", async (_, state, counter) => {
    const options = { users: [ALICE], ...state() };
    const first = await startSecuredAgent(options);
    const bytes = await first.overhear("set", asUser(ALICE), SYS_CONTACT, "s", "replayed");
    expect(await first.agent.values.get("sysContact")).toBe("replayed");
    await first.agent.values.set("sysContact", "");
    await first.agent.close();
    const second = await startSecuredAgent(options);
    expect(reported(await second.send(bytes))).toEqual([`${USM_STATS}.${counter}.0`]);
    expect(await second.agent.values.get("sysContact")).toBe("");
  });
});

describe("the engine's state", () => {
  const engineOf = async ({ agent }) =>
    (await agent.get(["snmpEngineID.0", "snmpEngineBoots.0"])).map(({ value }) => value.value);

  it("keeps the ID and counts the boots, on disk before the agent listens", async () => {
    const stateDir = scratchFolder();
    const first = await startSecuredAgent({ stateDir });
    const [id] = await engineOf(first);
    const file = join(stateDir, "engine.json");
    expect(JSON.parse(readFileSync(file, "utf8"))).toEqual({ format: 1, engineId: formatHex(id), boots: 1 });
    await first.agent.close();
    expect(await engineOf(await startSecuredAgent({ stateDir }))).toEqual([id, 2]);
  });

  it("holds localised keys and no password, in files that only their owner reads", async () => {
    const stateDir = scratchFolder();
    await (await startSecuredAgent({ stateDir, users: [ALICE], engineId: ENGINE_ID })).agent.close();
    const files = readdirSync(stateDir, { recursive: true }).map((name) => join(stateDir, name));
    const stored = Buffer.concat(
      files.filter((file) => statSync(file).isFile()).map((file) => readFileSync(file)),
    );
    expect(stored.includes(localizeUser(ALICE, tryParseHex(ENGINE_ID)).auth.key)).toBe(true);
    expect(stored.includes("-password")).toBe(false);
    expect(files.filter((file) => statSync(file).mode & 0o077)).toEqual([]);
  });

  it.each([
    ["", /is damaged/],
    [`{"format":1,"engineId":"${ENGINE_ID}","boots":-1}`, /is damaged/],
    ['{"format":2}', /has format 2/],
  ])("refuses to guess the boots from %j", async (content, message) => {
    const stateDir = scratchFolder();
    writeFileSync(join(stateDir, "engine.json"), content);
    await expect(startAgent({ listen: [], stateDir })).rejects.toThrow(message);
  });
});
