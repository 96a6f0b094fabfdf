import { join } from "node:path";
import { freePort, hasPrograms, MIBKIT, mibkit, run, scratchFolder, start } from "@mibkit/harness";
import { describe, expect, it, onTestFinished } from "vitest";

const V3 = "-v3 -l authPriv -u ops -a SHA-256 -A authentication -x AES -X confidential".split(" ");
const V2 = ["-v2c", "-c", "s3cret"];
const LINK_DOWN = ["55", "1.3.6.1.6.3.1.1.5.3", "1.3.6.1.2.1.2.2.1.8.3", "i", "2"];
const V1 = ["1.3.6.1.4.1.32473", "192.0.2.1", "6", "7", "55", "1.3.6.1.2.1.2.2.1.8.3", "i", "-2"];
const ENGINE = "8000000001020304";

/** Each version's trap and inform: the command, its flags, and what follows the address. */
const SENDINGS = [
  ["trap", ["-v1", "-c", "s3cret"], V1],
  ["trap", V2, LINK_DOWN],
  ["trap", [...V3, "-e", ENGINE], LINK_DOWN],
  ["inform", [...V2, "-t", "30"], LINK_DOWN],
  ["inform", [...V3, "-t", "30"], LINK_DOWN],
];

async function startListen(...args) {
  const listen = start(process.execPath, [MIBKIT, "listen", "-m", "+IF-MIB", ...args, "127.0.0.1:0"]);
  onTestFinished(() => void listen.stop());
  return { ...listen, address: (await listen.waitFor(/listening on udp:([\d.:]+)[,\n]/))[1] };
}

describe.runIf(hasPrograms("snmptrap", "snmpinform", "snmptrapd"))("notifications", () => {
  it("of snmptrap and snmpinform reach listen, which prints JSON lines and keeps an audit trail", async () => {
    const trail = scratchFolder();
    const users = ["--user", "ops:sha256:authentication:aes:confidential"];
    const listen = await startListen(
      "-c",
      "s3cret",
      ...users,
      "--format",
      "json",
      "--count",
      "5",
      "--audit-log",
      trail,
    );
    await run("snmptrap", ["-v2c", "-c", "guess", listen.address, ...LINK_DOWN]);
    for (const [kind, flags, fields] of SENDINGS) {
      expect((await run(`snmp${kind}`, [...flags, listen.address, ...fields])).code).toBe(0);
    }
    const { code, stdout, stderr } = await listen.finished;
    const status = { name: "IF-MIB::ifOperStatus.3", value: 2, text: "down", index: { ifIndex: 3 } };
    const linkDown = { name: "IF-MIB::linkDown", uptime: 55, varbinds: [status] };
    expect(
      stdout
        .trimEnd()
        .split("\n")
        .map((line) => JSON.parse(line)),
    ).toMatchObject([
      {
        version: "v1",
        type: "trap",
        oid: "1.3.6.1.4.1.32473.0.7",
        agentAddress: "192.0.2.1",
        varbinds: [{ value: -2 }],
      },
      { version: "v2c", type: "trap", ...linkDown },
      { version: "v3", type: "trap", user: "ops", engineId: ENGINE, ...linkDown },
      { version: "v2c", type: "inform", ...linkDown },
      { version: "v3", type: "inform", securityLevel: "authPriv", ...linkDown },
    ]);
    expect(stderr).toMatch(/dropped a message from udp:127.0.0.1:\d+: its community is unknown/);
    expect(stdout + stderr).not.toMatch(/s3cret|guess/);
    expect(code).toBe(0);
    expect((await mibkit(["log", trail])).stdout.match(/inform/g).length).toBeGreaterThanOrEqual(2);
  });

  it("are printed by listen as they arrive, with a sender's text on one line", async () => {
    const listen = await startListen("-c", "s3cret");
    await run("snmptrap", [
      ...V2,
      listen.address,
      ...LINK_DOWN,
      "1.3.6.1.2.1.2.2.1.2.3",
      "s",
      "a\nforged\x1b[2J",
    ]);
    await listen.waitFor(/forged.*\n/);
    const { code, stdout } = await listen.stop();
    expect(stdout.replace(/^\S+Z udp:\S+/, "TIME FROM").split("\n")).toEqual([
      "TIME FROM v2c trap IF-MIB::linkDown uptime=0:0:00:00.55",
      "\tIF-MIB::ifOperStatus.3 = INTEGER: down(2)",
      "\tIF-MIB::ifDescr.3 = STRING: a\\x0aforged\\x1b[2J",
      "",
    ]);
    expect(code).toBe(0);
  });

  it("of trap and inform look to snmptrapd like those of snmptrap and snmpinform", async () => {
    const secrets = "ops SHA-256 authentication AES confidential";
    const lines = [
      `createUser -e 0x${ENGINE} ${secrets}`,
      `createUser ${secrets}`,
      "authUser log ops priv",
      "authCommunity log s3cret",
    ];
    const configuration = join(scratchFolder({ conf: `${lines.join("\n")}\n` }), "conf");
    const address = `127.0.0.1:${await freePort()}`;
    const format = "got %P %N %w %q %T %v\n";
    const snmptrapd = start("snmptrapd", [
      "-f",
      "-Lo",
      "-On",
      "-C",
      "-c",
      configuration,
      "-F",
      format,
      address,
    ]);
    onTestFinished(() => void snmptrapd.stop());
    await snmptrapd.waitFor(/NET-SNMP version/);
    for (const [kind, flags, fields] of SENDINGS) {
      await run(`snmp${kind}`, [...flags, address, ...fields]);
      expect(await mibkit([kind, ...flags, address, ...fields])).toEqual({ code: 0, stdout: "", stderr: "" });
    }
    await snmptrapd.waitFor(/(got .*\n[^]*?){10}/);
    const got = snmptrapd.output().match(/^got .*/gm);
    expect(got.filter((_, at) => at % 2 === 1)).toEqual(got.filter((_, at) => at % 2 === 0));
  });
});
