import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { formatSnmprecLine, readRecording } from "@mibkit/agent";
import { corpusFolder, hasPrograms, mibkit, run, scratchFolder, startAgentCommand } from "@mibkit/harness";
import { describe, expect, it, onTestFinished } from "vitest";

const corpus = corpusFolder();
const hasTools = hasPrograms("snmpbulkwalk", "snmpget", "snmpset");
const saved = (content) => join(scratchFolder({ device: content }), "device");

async function serve(file, ...args) {
  const agent = await startAgentCommand(["--community", "public", "--data", file, ...args]);
  onTestFinished(() => agent.stop());
  return agent;
}

async function walk({ address }, ...args) {
  const finished = await run("snmpbulkwalk", ["-v2c", "-cpublic", "-Cr50", "-On", ...args, address, ".1"]);
  expect(finished.code, finished.stderr).toBe(0);
  return finished.stdout;
}

/** What `snmpbulkwalk -On -Ox` prints for each row, without white space; worked out apart from our reader. */
function expectedOutput(file) {
  const NAMES = { 2: "INTEGER:", 6: "OID:.", 65: "Counter32:", 66: "Gauge32:", 70: "Counter64:" };
  const rows = new Map();
  for (const [, oid, tag, form, text] of readFileSync(file, "latin1").matchAll(
    /^([\d.]+)\|(\d+)(.*?)\|(.*)$/gm,
  )) {
    const octets = Buffer.from(
      form === ":writecache" ? text.slice(6) : text,
      form === "x" ? "hex" : "latin1",
    );
    let printed = `${NAMES[tag]}${text}`;
    if (tag === "4") printed = octets.length ? `Hex-STRING:${octets.toString("hex").toUpperCase()}` : '""';
    if (tag === "64") printed = `IpAddress:${octets.length === 4 ? octets.join(".") : text}`;
    if (tag === "67") printed = text;
    if (form === ":numeric") printed = expect.stringMatching(/^INTEGER:[12]$/);
    if (!rows.has(oid)) rows.set(oid, printed);
  }
  return rows;
}

async function rowsOf(file) {
  const recording = await readRecording(file);
  return recording.scan({ from: [], inclusive: true, before: undefined }, Infinity).map(formatSnmprecLine);
}

describe.runIf(hasTools && corpus)("the corpus's devices", () => {
  const folder = join(corpus ?? "", "devices");
  const devices = corpus ? readdirSync(folder).filter((name) => name.endsWith(".snmprec")) : [];

  it.each(devices)("snmpbulkwalk reads back every row of %s", async (name) => {
    const output = await walk(await serve(join(folder, name)), "-Oxt");
    const printed = new Map();
    for (const row of `\n${output}`.split("\n.").slice(1)) {
      const [oid, value] = row.replace(/\s/g, "").split("=");
      if (!value.startsWith("Nomore")) printed.set(oid, value);
    }
    const expected = expectedOutput(join(folder, name));
    expect(expected.size).toBeGreaterThan(2000);
    expect([...expected.keys()].map((oid) => [oid, printed.get(oid)])).toEqual([...expected]);
  });

  it.each([
    ["without MIBs", []],
    [
      "with MIBs",
      ["-M", join(corpus ?? "", "standard"), "-m", "SNMPv2-MIB:IF-MIB:IP-MIB:ENTITY-MIB:BRIDGE-MIB"],
    ],
  ])("a walk that net-snmp printed %s holds the same rows", async (_, args) => {
    const device = join(folder, "cisco-c3750.snmprec");
    const fromWalk = new Set(await rowsOf(saved(await walk(await serve(device), ...args))));
    expect((await rowsOf(device)).filter((row) => !fromWalk.has(row))).toEqual([]);
  });
});

describe.runIf(hasTools)("mibkit agent --data", () => {
  it("serves a saved walk of every type so that net-snmp prints it the same again", async () => {
    const values = ["2|-1", '4|a "b" \\', "4x|610d0a620a", `4x|${"00ff".repeat(20)}`, "4|", "5|", "6|0.0"];
    values.push(
      "64|192.0.2.1",
      "65|1",
      "66|2",
      "67|8640001",
      "68x|9f78043fc00000",
      "68x|0102",
      "70|18446744073709551615",
    );
    const rows = values.map((value, i) => `1.3.6.1.4.1.32473.${i}.0|${value}`);
    const ours = (output) => output.slice(output.indexOf(".1.3.6.1.4.1.32473"), output.indexOf("551615") + 6);
    const first = ours(await walk(await serve(saved(rows.join("\n")))));
    expect(await rowsOf(saved(first))).toEqual(rows);
    expect(ours(await walk(await serve(saved(first))))).toBe(first);
  });

  it("keeps a written row across a restart, in place of the built-in one", async () => {
    const LOCATION = "1.3.6.1.2.1.1.6.0";
    const file = saved(`${LOCATION}|4:writecache|value=Rack 4\n`);
    const args = ["--write-community", "private", "--db", "persistent", "--state-dir", scratchFolder()];
    const read = async ({ address }) =>
      (await run("snmpget", ["-v2c", "-cpublic", "-Oqv", address, LOCATION])).stdout;
    const first = await serve(file, ...args);
    expect(await read(first)).toBe('"Rack 4"\n');
    await run("snmpset", ["-v2c", "-cprivate", first.address, LOCATION, "s", "Rack 5"]);
    await first.stop();
    expect(await read(await serve(file, ...args))).toBe('"Rack 5"\n');
  });

  it("names a bad line, and exits with 1", async () => {
    const file = saved("1.3.1|2|1\n1.3.2|2|many\n");
    const { code, stderr } = await mibkit([
      "agent",
      "--listen",
      "127.0.0.1:0",
      "--community",
      "public",
      "--data",
      file,
    ]);
    expect({ code, stderr }).toEqual({
      code: 1,
      stderr: expect.stringContaining(`${file}:2: "many" is not`),
    });
  });
});
