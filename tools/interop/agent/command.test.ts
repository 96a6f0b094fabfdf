import { createSocket } from "node:dgram";
import { once } from "node:events";
import { networkInterfaces } from "node:os";
import { join } from "node:path";
import { hasPrograms, mibkit, scratchFolder, startAgentCommand } from "@mibkit/harness";
import { afterAll, beforeAll, describe, expect, it, onTestFinished } from "vitest";
import { ACME_FILE, ENERGY, MODE, NAME, OBJECTS, TEMPERATURE, toolsFor } from "./acme.js";

const hasIpv6 = Object.values(networkInterfaces()).some((addresses) =>
  addresses.some(({ address }) => address === "::1"),
);
const SNMP_GROUP = "1.3.6.1.2.1.11";

async function started(args) {
  const agent = await startAgentCommand(["--write-community", "private", ...args]);
  onTestFinished(() => agent.stop());
  return { ...agent, ...toolsFor(agent.address) };
}

describe.runIf(hasPrograms("snmpget", "snmpwalk"))("mibkit agent", () => {
  let agent, v1, v2c;
  beforeAll(async () => {
    const more = ["--listen", "tcp:127.0.0.1:0", ...(hasIpv6 ? ["--listen", "[::1]:0"] : [])];
    agent = await startAgentCommand(["--mib", ACME_FILE, "--community", "public", ...more]);
    [v1, v2c] = ["1", "2c"].map((version) => toolsFor(agent.address, version, "public"));
  });
  afterAll(() => agent.stop());

  it("serves the example MIB's defaults to snmpwalk -v1, which cannot see its Counter64", async () => {
    const defaults = [`${NAME} = STRING: "cabinet"`, `${TEMPERATURE} = INTEGER: 0`, `${MODE} = INTEGER: 2`];
    expect((await v1.walk(OBJECTS)).split("\n").filter((line) => line !== "End of MIB")).toEqual(defaults);
    expect(await v2c.bulkWalk(OBJECTS)).toContain([...defaults, `${ENERGY} = Counter64: 0`].join("\n"));
  });

  it("answers exceptions in v2c, and noSuchName at the right varbind in v1", async () => {
    expect(await v2c.get(`${OBJECTS}.5.1.2.9`, `${OBJECTS}.99.0`)).toMatch(
      /No Such Instance.*\n.*No Such Object/,
    );
    expect(await v2c.next("2.0")).toContain("No more variables");
    expect(await v1.get(NAME, ENERGY)).toMatch(new RegExp(`noSuchName.*\nFailed object: ${ENERGY}`));
  });

  it("serves over TCP", async () => {
    const [address] = await agent.waitFor(/tcp:127\.0\.0\.1:\d+/);
    expect(await toolsFor(address, "2c", "public").get(MODE)).toBe(`${MODE} = INTEGER: 2`);
  });

  it.runIf(hasIpv6)("serves over IPv6", async () => {
    const [address] = await agent.waitFor(/\[::1]:\d+/);
    expect(await toolsFor(`udp6:${address}`, "2c", "public").get(MODE)).toBe(`${MODE} = INTEGER: 2`);
  });

  it("has a live system group", async () => {
    expect(await v2c.walk("1.3.6.1.2.1.1")).toMatch(/1\.1\.0 = STRING: "mibkit[^]*1\.7\.0 = INTEGER: 72/);
    const uptime = async () => Number(/\((\d+)\)/.exec(await v2c.get("1.3.6.1.2.1.1.3.0"))[1]);
    const first = await uptime();
    await expect.poll(uptime, { timeout: 20_000 }).toBeGreaterThan(first);
  });

  it("lets a read community write nothing", async () => {
    expect(await v2c.set(NAME, "s", "x")).toBe("noAccess");
  });

  it("counts and drops malformed datagrams and wrong communities", async () => {
    const request = Buffer.from(
      "302602010104067075626c6963a019020101020100020100300e300c06082b060102010103000500",
      "hex",
    );
    const changed = (at, octet) =>
      Buffer.concat([request.subarray(0, at), Buffer.of(octet), request.subarray(at + 1)]);
    const malformed = [Buffer.alloc(0), request.subarray(0, 20), Buffer.from("3084ffffffff020101", "hex")];
    const socket = createSocket("udp4");
    onTestFinished(() => socket.close());
    for (const datagram of [...malformed, changed(4, 7), changed(7, 0x50), changed(17, 9)]) {
      socket.send(datagram, agent.port, "127.0.0.1");
    }
    const [firstAnswer] = await once(socket, "message");
    expect(firstAnswer[17]).toBe(9);
    const counters = await v2c.get(...[6, 3, 4].map((arc) => `${SNMP_GROUP}.${arc}.0`));
    expect(counters.match(/\d+$/gm)).toEqual(["3", "1", "1"]);
  });

  it("says in one line that its port is in use", async () => {
    const { code, stderr } = await mibkit(["agent", "--community", "public", "--listen", agent.address]);
    expect([code, stderr]).toEqual([
      1,
      expect.stringMatching(/^mibkit: cannot listen on udp:127.*in use.*\n$/),
    ]);
  });

  it.each(["SIGINT", "SIGTERM"])("stops cleanly on %s", async (signal) => {
    expect(await (await started([])).stop(signal)).toMatchObject({ code: 0, stderr: "" });
  });

  it("warns when nobody could ask it anything", async () => {
    const { stderr } = await (await startAgentCommand([])).stop();
    expect(stderr).toMatch(/^warning: with no community and no user/);
  });

  it("lets a recording's rows win over the built-in ones", async () => {
    const folder = scratchFolder({ "a.snmprec": "1.3.6.1.2.1.1.1.0|4|recorded\n" });
    const { walk } = await started(["--data", join(folder, "a.snmprec")]);
    expect(await walk("1.3.6.1.2.1.1")).toMatch(
      /^1.3.6.1.2.1.1.1.0 = STRING: "recorded"\n1.3.6.1.2.1.1.2.0 = OID/,
    );
  });

  it("serves a compiled file with the JavaScript module and the store that it was compiled for", async () => {
    const folder = scratchFolder({ "cabinet.mjs": "export const acmeTemperature = async () => 21;" });
    const compile = [
      "compile",
      ACME_FILE,
      "--out",
      folder,
      "--mod",
      join(folder, "cabinet.mjs"),
      "--db",
      "persistent",
    ];
    expect(await mibkit(compile)).toMatchObject({ code: 0 });
    const mib = ["--mib", join(folder, "ACME-MIB.mib.json")];
    expect((await mibkit(["agent", ...mib])).stderr).toMatch(
      /cannot load ACME-MIB: the persistent store needs a state folder/,
    );

    const args = [...mib, "--db", "volatile", "--state-dir", join(folder, "state")];
    const first = await started(args);
    expect(await first.set(MODE, "i", "3", "1.3.6.1.2.1.1.6.0", "s", "attic")).toBe("noError");
    await first.stop();
    const values = await (await started(args)).get(TEMPERATURE, MODE, "1.3.6.1.2.1.1.6.0");
    expect(values.match(/= .*/g)).toEqual(["= INTEGER: 21", "= INTEGER: 3", '= ""']);
  });
});

it.each([
  [["--db", "persistent"], /--db persistent needs --state-dir/],
  [["--db", "mysql://root:hunter2@db"], /--db is volatile, persistent or a postgres/],
  [["--user", "ops:hunter2"], /a user is NAME/],
  [["--user", "ops:hunter2:sha"], /AUTH is one of md5/],
  [["--listen", "127.0.0.1:99999"], /port/],
])("refuses %j as wrong usage, and repeats no secret", async (args, message) => {
  const { code, stderr } = await mibkit(["agent", ...args]);
  expect([code, stderr]).toEqual([2, expect.stringMatching(message)]);
  expect(stderr).not.toContain("hunter2");
});
