import { createSocket } from "node:dgram";
import { once } from "node:events";
import { corpusFolder, freePort, hasPrograms, mibkit, run, scratchFolder, startSnmpd } from "@mibkit/harness";
import { createManager, createSession } from "@mibkit/manager";
import { bindMib } from "@mibkit/mib";
import { standardMib } from "@mibkit/standard-mibs";
import { afterAll, beforeAll, describe, expect, it } from "vitest";

const AUTH = {
  md5: "MD5",
  sha: "SHA",
  sha224: "SHA-224",
  sha256: "SHA-256",
  sha384: "SHA-384",
  sha512: "SHA-512",
};
const PRIV = {
  des: "DES",
  aes: "AES",
  aes192: "AES-192",
  aes256: "AES-256",
  aes192c: "AES-192-C",
  aes256c: "AES-256-C",
};
const PAIRS = Object.keys(AUTH).flatMap((auth) => Object.keys(PRIV).map((priv) => [auth, priv]));
const SYSTEM = bindMib(standardMib("SNMPv2-MIB"));
const VACM = bindMib(standardMib("SNMP-VIEW-BASED-ACM-MIB"));

const userOf = (auth, priv) => ({
  name: `${auth}-${priv}`,
  auth: { protocol: auth, password: "authentication" },
  priv: { protocol: priv, password: "confidential" },
});
const userLines = (auth, priv) =>
  `createUser ${auth}-${priv} ${AUTH[auth]} authentication ${PRIV[priv]} confidential\nrwuser ${auth}-${priv} priv`;
const COMMON = "sysLocation upstairs\nrocommunity public 127.0.0.1\nrwcommunity private 127.0.0.1";

async function hasIPv6() {
  const socket = createSocket("udp6");
  return once(socket.bind(0, "::1"), "listening")
    .then(
      () => true,
      () => false,
    )
    .finally(() => socket.close());
}

describe.runIf(hasPrograms("snmpd", "snmpwalk"))("against snmpd", async () => {
  const manager = createManager({ timeoutMs: 10_000 });
  const ipv6Port = (await hasIPv6()) ? await freePort() : undefined;
  let snmpd;
  beforeAll(async () => {
    const levels =
      "createUser open\nrouser open noauth\ncreateUser signed SHA authentication\nrouser signed auth";
    const ipv6 = ipv6Port
      ? `rocommunity6 public ::1\nagentaddress udp6:[::1]:${ipv6Port},tcp6:[::1]:${ipv6Port}`
      : "";
    snmpd = await startSnmpd([COMMON, levels, ipv6, ...PAIRS.map((pair) => userLines(...pair))].join("\n"));
  });
  afterAll(() => Promise.all([manager.close(), snmpd.stop()]));

  it.each(PAIRS)("a session reads and writes with %s and %s", async (auth, priv) => {
    const session = manager.session(snmpd.address, { user: userOf(auth, priv) });
    await session.set(SYSTEM.sysName, `${auth} ${priv}`);
    expect(await session.get([SYSTEM.sysName, SYSTEM.sysLocation])).toEqual([`${auth} ${priv}`, "upstairs"]);
  });

  describe.each(["udp", "tcp"])("over %s", (protocol) => {
    it.each([
      ["v1", { version: "v1", community: "public" }],
      ["v2c", { community: "public" }],
      ["noAuthNoPriv", { user: { name: "open" } }],
      ["authNoPriv", { user: { name: "signed", auth: { protocol: "sha", password: "authentication" } } }],
      ["authPriv", { user: userOf("sha256", "aes") }],
    ])("a session in %s reads a table with string indexes", async (_, credentials) => {
      const rows = await manager
        .session(`${protocol}:${snmpd.address}`, credentials)
        .table(VACM.vacmSecurityToGroupTable);
      expect(rows.length).toBeGreaterThan(PAIRS.length);
      expect(rows).toContainEqual(
        expect.objectContaining({
          vacmSecurityModel: 3,
          vacmSecurityName: "signed",
          vacmSecurityToGroupStatus: "active",
        }),
      );
    });

    it.runIf(ipv6Port)("get reaches an IPv6 address", async () => {
      const { stdout } = await mibkit([
        "get",
        "-v",
        "2c",
        "-cpublic",
        "-Oqv",
        `${protocol}6:[::1]:${ipv6Port}`,
        "1.3.6.1.2.1.1.6.0",
      ]);
      expect(stdout).toBe('"upstairs"\n');
    });
  });

  it("a session finds a host by name, and names the varbind of a refused SET", async () => {
    const session = manager.session(`localhost:${snmpd.port}`, { community: "private" });
    const failing = session.set([
      { oid: SYSTEM.sysName.instance, value: { type: "OCTET STRING", value: Buffer.from("x") } },
      { oid: SYSTEM.sysUpTime.instance, value: { type: "TimeTicks", value: 1 } },
    ]);
    await expect(failing).rejects.toMatchObject({
      status: "notWritable",
      position: 1,
      varbind: { oid: SYSTEM.sysUpTime.instance },
    });
  });

  it.each([
    [{ ...userOf("sha", "aes"), name: "nobody" }, "usmStatsUnknownUserNames"],
    [
      { ...userOf("sha", "aes"), auth: { protocol: "sha", password: "a wrong guess" } },
      "usmStatsWrongDigests",
    ],
    [{ ...userOf("sha", "aes"), name: "signed" }, "usmStatsUnsupportedSecLevels"],
  ])("a session names the cause of a Report", async (user, counter) => {
    await expect(manager.session(snmpd.address, { user }).get(SYSTEM.sysName)).rejects.toMatchObject({
      counter,
    });
  });

  const corpus = corpusFolder();
  it.runIf(corpus).each([
    ["without MIBs", "-v1 -c public"],
    [
      "with MIBs",
      `-v3 -l authPriv -u sha256-aes256c -a SHA-256 -A authentication -x AES-256-C -X confidential -M ${corpus}/standard -m SNMP-VIEW-BASED-ACM-MIB`,
    ],
  ])("walk prints what snmpwalk prints, %s", async (_, flags) => {
    const args = [...flags.split(" "), "-t", "10", snmpd.address, "1.3.6.1.6.3.16"];
    const [theirs, ours] = await Promise.all([run("snmpwalk", args), mibkit(["walk", ...args])]);
    expect(theirs.stdout.split("\n").length).toBeGreaterThan(300);
    expect(ours).toEqual({ code: 0, stdout: theirs.stdout, stderr: "" });
  });

  it("sessions go on across a restart, and across a new engine ID", async () => {
    const configuration = `${COMMON}\n${userLines("sha256", "aes")}`;
    const [port, stateFolder] = [await freePort(), scratchFolder()];
    const options = { user: userOf("sha256", "aes"), timeoutMs: 10_000 };
    const sessions = ["udp", "tcp"].map((protocol) =>
      createSession(`${protocol}:127.0.0.1:${port}`, options),
    );
    const engines = [];
    for (const state of [stateFolder, stateFolder, scratchFolder()]) {
      const running = await startSnmpd(configuration, { port, stateFolder: state });
      try {
        const [overUdp, overTcp] = await Promise.all(
          sessions.map((each) => each.get(["1.3.6.1.6.3.10.2.1.1.0", "1.3.6.1.6.3.10.2.1.2.0"])),
        );
        expect(overTcp).toEqual(overUdp);
        engines.push({ id: overUdp[0].text, boots: overUdp[1].plain });
      } finally {
        await running.stop();
      }
    }
    await Promise.all(sessions.map((session) => session.close()));
    expect(engines[1]).toEqual({ id: engines[0].id, boots: engines[0].boots + 1 });
    expect(engines[2].id).not.toBe(engines[0].id);
  });

  it.each([
    ["v1", { version: "v1", community: "public" }, "1.3.6.1.2.1.1.9"],
    ["v2c", { community: "public" }, "1.3.6.1.6.3.16"],
    ["v3", { user: userOf("sha", "aes") }, "1.3.6.1.6.3.16"],
  ])(
    "a %s walk is whole through a relay that drops, delays, repeats and reorders",
    async (_, credentials, root) => {
      const relay = await startRelay(snmpd.port);
      const direct = await manager.session(snmpd.address, credentials).walk(root).toArray();
      const settings = { timeoutMs: 15, retries: 500, maxRepetitions: 5 };
      const relayed = await manager
        .session(relay.address, { ...credentials, ...settings })
        .walk(root)
        .toArray()
        .finally(relay.close);
      expect(relayed).toEqual(direct);
      expect([...relay.faults].sort()).toEqual(["delay", "drop", "reorder", "repeat"]);
    },
  );
});

/** Each fault meets a fifth of the datagrams, in both directions, in a fixed but irregular order. */
async function startRelay(agentPort) {
  const socket = createSocket("udp4");
  const faults = new Set();
  const timers = [];
  let [managerPort, held, seed] = [0, undefined, 6];
  socket.on("message", (bytes, { port }) => {
    if (port !== agentPort) managerPort = port;
    const pass = () => socket.send(bytes, port === agentPort ? managerPort : agentPort, "127.0.0.1");
    seed = (seed * 48_271) % 0x7fff_ffff;
    const fault = ["drop", "delay", "repeat", "reorder"][seed % 5];
    const overtaken = held;
    held = fault === "reorder" ? pass : undefined;
    if (fault) faults.add(fault);
    if (fault === "delay" || fault === "repeat") timers.push(setTimeout(pass, seed % 40));
    if (fault === undefined || fault === "repeat") pass();
    overtaken?.();
  });
  await once(socket.bind(0, "127.0.0.1"), "listening");
  const close = () => {
    timers.forEach(clearTimeout);
    socket.close();
  };
  return { address: `127.0.0.1:${socket.address().port}`, faults, close };
}
