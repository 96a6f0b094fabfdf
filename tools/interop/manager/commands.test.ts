import { chmodSync, existsSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import {
  corpusFolder,
  freePort,
  MIBKIT,
  mibkit,
  run,
  scratchFolder,
  startAgentCommand,
} from "@mibkit/harness";
import { afterAll, describe, expect, it } from "vitest";
import {
  integer,
  numbered,
  serving,
  startScriptedAgent,
  text,
  varbindsOf,
} from "../../../packages/manager/test/scripted-agent.js";

const IF = "1.3.6.1.2.1.2.2.1";
const HOSTILE = '=1+1,"x"\x1b[2J\u202e';
const answer = serving({
  [`${IF}.2.1`]: text(HOSTILE),
  [`${IF}.2.2`]: text("eth0"),
  [`${IF}.8.2`]: integer(2),
  "1.3.6.1.2.1.31.1.1.1.6.2": { type: "Counter64", value: 2n ** 64n - 1n },
  ...numbered(3),
});

/** The community chooses how the agent behaves. */
const BEHAVIOURS = {
  public: answer,
  looping: () => ({ varbinds: varbindsOf({ "1.3.6.1.9.2": integer(2), "1.3.6.1.9.1": integer(1) }) }),
  endless: ({ varbinds: [{ oid }], maxRepetitions = 1 }) => ({
    varbinds: Array.from({ length: maxRepetitions }, (_, at) => ({
      oid: [1, 3, 6, 1, 9, (oid[5] ?? 0) + at + 1],
      value: integer(0),
    })),
  }),
};

describe.concurrent("the manager's commands", async () => {
  const agent = await startScriptedAgent((pdu, version, { community }) =>
    BEHAVIOURS[Buffer.from(community).toString()]?.(pdu, version),
  );
  afterAll(agent.close);
  const words = (line) => line.split(" ").map((word) => word.replace("AGENT", agent.address));
  const command = (line, env = {}) =>
    mibkit(words(line.replace(" ", " -t30 ")), { env: { MIBS: undefined, ...env } });

  it("name OIDs by the built-in modules, and keep a device's text from acting on a terminal", async () => {
    expect((await command(`walk -cpublic AGENT ${IF}`)).stdout.split("\n")).toEqual([
      'IF-MIB::ifDescr.1 = STRING: =1+1,"x"\\x1b[2J\\u202e',
      "IF-MIB::ifDescr.2 = STRING: eth0",
      "IF-MIB::ifOperStatus.2 = INTEGER: down(2)",
      "",
    ]);
  });

  it("answer to net-snmp's bulkwalk, and to its -m all", async () => {
    expect((await command(`bulkwalk -cpublic -m all AGENT ${IF}.8`)).stdout).toBe(
      "IF-MIB::ifOperStatus.2 = INTEGER: down(2)\n",
    );
  });

  it("stop at a file of -m that holds no MIB", async () => {
    const file = join(scratchFolder({ "empty.mib": "" }), "empty.mib");
    expect(await command(`get -cpublic -m ${file} AGENT ${IF}.8.2`)).toMatchObject({
      code: 1,
      stdout: "",
      stderr: expect.stringContaining("it is empty"),
    });
  });

  it("load no compiler when no name is typed or printed", async () => {
    const { stdout, stderr } = await command(`get -cpublic -On AGENT ${IF}.8.2`, { NODE_DEBUG: "esm" });
    expect(stdout).toBe(`.${IF}.8.2 = INTEGER: 2\n`);
    expect(stderr).toContain("packages/manager/");
    expect(stderr).not.toMatch(/packages\/(smi-|agent)/);
  });

  it("print JSON that is exact, and harmless in a terminal", async () => {
    const { stdout } = await command("walk -cpublic AGENT --format json");
    expect(stdout).toMatch(/^[ -~\n]+$/);
    expect(JSON.parse(stdout)).toMatchObject([
      { oid: `${IF}.2.1`, name: "IF-MIB::ifDescr.1", type: "OCTET STRING", value: HOSTILE },
      { value: "eth0", hex: "65746830" },
      { value: 2, text: "down", index: { ifIndex: 2 } },
      { value: "18446744073709551615" },
    ]);
  });

  it("print CSV that runs no formula", async () => {
    const inert = `"'=1+1,""x""\\x1b[2J\\u202e"`;
    expect((await command("table -cpublic --format csv AGENT ifTable ifDescr ifOperStatus")).stdout).toBe(
      `index,ifIndex,ifDescr,ifOperStatus\n1,1,${inert},\n2,2,eth0,down\n`,
    );
    expect((await command("get -cpublic --format csv AGENT ifDescr.1")).stdout).toBe(
      `oid,name,type,value\n${IF}.2.1,IF-MIB::ifDescr.1,OCTET STRING,${inert}\n`,
    );
  });

  it("take secrets from the environment, and targets from the configuration file", async () => {
    const configuration = `version: 1\nmanager:\n  targets:\n    core: { address: "${agent.address}", community: public }\n`;
    const home = scratchFolder({ "mibkit/config.yaml": configuration });
    chmodSync(join(home, "mibkit/config.yaml"), 0o600);
    const expected = { code: 0, stdout: "3\n", stderr: "" };
    expect(await command("get -Oqv AGENT 1.3.6.1.9.3", { MIBKIT_COMMUNITY: "public" })).toEqual(expected);
    expect(
      await command("get -Oqv core 1.3.6.1.9.3", { MIBKIT_COMMUNITY: "other", XDG_CONFIG_HOME: home }),
    ).toEqual(expected);
  });

  it("say what to check after a time-out", async () => {
    const { code, stderr } = await mibkit(words("get -c s3cret -t 0.05 -r1 -On AGENT 1.3"));
    expect(stderr).toMatch(
      /^Timeout: No Response from 127.0.0.1:\d+\.\nmibkit: .*2 tries of 50 ms; check .*community/,
    );
    expect(stderr).not.toContain("s3cret");
    expect(code).toBe(1);
  });

  it("say that a connection was refused, even for a trap", async () => {
    const { code, stderr } = await mibkit([
      "trap",
      "-cpublic",
      `tcp:127.0.0.1:${await freePort()}`,
      "",
      "1.3.9",
    ]);
    expect([code, stderr]).toEqual([1, expect.stringContaining("refused")]);
  });

  it("end a walk that loops, with an error or on request without", async () => {
    const strict = await command("walk -c looping -On --format json AGENT 1.3.6.1.9");
    expect(strict).toMatchObject({ code: 1, stderr: expect.stringMatching(/OID not increasing[^]*-Cc/) });
    expect(JSON.parse(strict.stdout)).toHaveLength(2);
    expect(await command("walk -c looping -Cc -Oqv AGENT 1.3.6.1.9")).toEqual({
      code: 0,
      stdout: "2\n1\n",
      stderr: "",
    });
  });

  it("end quietly when the reader leaves", async () => {
    const pipeline = `"$0" "$1" walk -c endless -On -t30 ${agent.address} 1.3.6.1.9 | head -1`;
    const result = await run("bash", ["-o", "pipefail", "-c", pipeline, process.execPath, MIBKIT], {
      timeoutMs: 50_000,
    });
    expect(result).toEqual({ code: 0, stdout: ".1.3.6.1.9.1 = INTEGER: 0\n", stderr: "" });
  });

  it.each([
    ["get -On AGENT 1.3", /give a community/],
    ["get -u ops -l authPriv -A password AGENT 1.3", /privacy needs a password/],
    ["walk -cpublic -Cz AGENT", /-C takes the letters/],
    ["set -cpublic -On AGENT 1.3 i 2147483648", /expected an integer from -2147483648/],
    ["set -cpublic AGENT sysName.0 i 1", /wants OCTET STRING, not INTEGER; -Ir/],
    ["get -cpublic -Is .0 AGENT sysName", /-Is and -IS are not supported/],
    ["inform -cpublic --format=json AGENT 0 1.3", /unknown option/],
    ["listen 127.0.0.1:0", /who may send/],
  ])("refuse %s as wrong usage", async (line, message) => {
    expect(await mibkit(words(line))).toEqual({
      code: 2,
      stdout: "",
      stderr: expect.stringMatching(message),
    });
  });

  it("keep an older recording, and what was read, when recording fails", async () => {
    const file = join(scratchFolder(), "device.snmprec");
    writeFileSync(file, "older");
    const { code, stderr } = await command(`record -c looping AGENT --out ${file}`);
    expect([code, readFileSync(file, "utf8"), readFileSync(`${file}.partial`, "utf8")]).toEqual([
      1,
      "older",
      "1.3.6.1.9.2|2|2\n",
    ]);
    expect(stderr).toMatch(/\.partial[^]*not increasing/);
  });

  it("keep what an earlier attempt read when the next reads nothing", async () => {
    const file = join(scratchFolder({ "device.snmprec.partial": "earlier" }), "device.snmprec");
    expect((await command(`record -cpublic AGENT 1.2.3 --out ${file}`)).stderr).toContain("shows nothing");
    expect(readFileSync(`${file}.partial`, "utf8")).toBe("earlier");
  });

  it("name the recording that cannot be written", async () => {
    const file = join(scratchFolder(), "missing", "device.snmprec");
    expect(await command(`record -cpublic AGENT --out ${file}`)).toMatchObject({
      code: 1,
      stderr: `mibkit: cannot write to ${file}: no such file or directory\n`,
    });
  });

  const corpus = corpusFolder();
  it.runIf(corpus)(
    "record a real device so that serving the recording, or a saved walk, gives the same rows",
    async () => {
      const folder = scratchFolder();
      const [recording, saved] = [join(folder, "device.snmprec"), join(folder, "device.walk")];
      const serve = async (data, use) => {
        const served = await startAgentCommand(["--community", "public", "--data", data]);
        return use(["-cpublic", "-t30", served.address]).finally(() => served.stop());
      };
      const original = join(corpus, "devices/cisco-c3750.snmprec");
      const walk = async (target) => (await mibkit(["walk", "-On", ...target, ".1"])).stdout;
      const first = await serve(original, async (target) => {
        expect((await mibkit(["record", ...target, "--out", recording])).code).toBe(0);
        return walk(target);
      });
      writeFileSync(saved, first);
      const recorded = await serve(recording, async (target) => (await mibkit(["record", ...target])).stdout);
      expect(recorded).toBe(readFileSync(recording, "utf8"));
      expect(await serve(saved, walk)).toBe(first);
      const oidsIn = (lines) => new Set(lines.match(/^[\d.]+(?=\|)/gm));
      const kept = oidsIn(recorded);
      expect([...oidsIn(readFileSync(original, "latin1"))].filter((oid) => !kept.has(oid))).toEqual([]);
      expect([statSync(recording).mode & 0o777, existsSync(`${recording}.partial`)]).toEqual([0o600, false]);
    },
  );
});
