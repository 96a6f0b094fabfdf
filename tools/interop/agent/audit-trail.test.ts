import { cpSync, readdirSync, readFileSync, statSync, truncateSync } from "node:fs";
import { join } from "node:path";
import {
  freePort,
  hasPrograms,
  mibkit,
  REPOSITORY,
  run,
  scratchFolder,
  startAgentCommand,
  type RunningAgent,
} from "@mibkit/harness";
import { afterAll, beforeAll, describe, expect, it } from "vitest";

const SYS_LOCATION = "1.3.6.1.2.1.1.6.0";
const ACME_MIB = join(REPOSITORY, "examples/ACME-MIB.mib");
const V3 = "-v3 -l authPriv -u ops -a SHA-256 -A first-secret -x AES -X second-secret".split(" ");

describe.runIf(hasPrograms("snmpget", "snmpset"))("the audit trail of mibkit agent", () => {
  const stateDir = scratchFolder();
  const folder = join(stateDir, "audit");
  let agent: RunningAgent;

  beforeAll(async () => {
    agent = await startAgentCommand([
      ...["--community", "public", "--write-user", "ops:sha256:first-secret:aes:second-secret"],
      ...[
        "--state-dir",
        stateDir,
        "--audit-log",
        folder,
        "--trap-target",
        `traps@127.0.0.1:${await freePort()}`,
      ],
    ]);
    await run("snmpget", ["-v1", "-c", "public", "-t", "20", "-Cf", agent.address, "1.3.6.1.4.1.32473.1"]);
    await run("snmpset", [
      ...V3,
      "-t",
      "20",
      agent.address,
      "1.3.6.1.6.3.15.1.2.2.1.6.1.1",
      "s",
      "NEW-KEY-MATERIAL",
    ]);
    await run("snmpset", [...V3, "-t", "20", agent.address, SYS_LOCATION, "s", "cellar\n\trequest forged"]);
    // It goes through the writer's queue, so all that came before is in the files.
    await mibkit(["ctl", "--state-dir", stateDir, "log-size", "50000", "3"]);
  });
  afterAll(() => agent.stop());

  it("is printed from a live folder, with names, and with v3 in plain", async () => {
    const { stdout, stderr, code } = await mibkit(["log", folder, "--mib", ACME_MIB]);
    const items = stdout.split("\t").slice(0, -1);
    const exchange = ["request", "report", "request", "response"];
    expect(items.map((item) => item.split(" ")[0])).toEqual([
      "trap",
      "request",
      "response",
      ...exchange,
      ...exchange,
    ]);
    expect(items[0]).toContain("[snmpTrapOID,0] = [coldStart]");
    expect(items[1]).toMatch(
      /^request 127\.0\.0\.1:\d+ - public \[.*\] 'version-1'\nGet request.*\n {2}\[acme\w+.*\] = 'NULL'/,
    );
    expect(items[9]).toMatch(
      / - authPriv:"[0-9a-f]+":"ops" .*\n.*\nSet request.*\n {2}\[sysLocation,0\] = "cellar\\n\\trequest forged"/,
    );
    expect({ code, stderr }).toEqual({ code: 0, stderr: "11 good entries, 0 damaged\n" });
  });

  it("holds no password and no key change", () => {
    const all = readdirSync(folder).map((name) => readFileSync(join(folder, name), "latin1"));
    expect(all.join("")).toContain("cellar");
    expect(all.join("")).not.toMatch(/-secret|KEY-MATERIAL/);
  });

  it("is written as JSON lines from a torn copy", async () => {
    const copy = scratchFolder();
    cpSync(folder, copy, { recursive: true });
    const file = join(
      copy,
      readdirSync(copy).find((name) => name.endsWith(".log"))!,
    );
    truncateSync(file, statSync(file).size - 3);
    const out = join(copy, "out.jsonl");
    const { stderr } = await mibkit([
      "log",
      copy,
      "--numeric",
      "--format",
      "jsonl",
      "--since",
      "1d",
      "--out",
      out,
    ]);
    expect(stderr).toMatch(/10 good entries, 1 damaged\n$/);
    expect(JSON.parse(readFileSync(out, "utf8").trim().split("\n").at(-1)!)).toMatchObject({
      pdu: "set",
      user: "ops",
    });
  });

  it("is printed as JSON lines, with - for standard output", async () => {
    const args = ["log", folder, "--numeric", "--format", "json", "--out", "-"];
    const { stdout } = await mibkit(args, { cwd: scratchFolder() });
    expect(JSON.parse(stdout.split("\n")[0]!)).toHaveProperty("pdu");
  });

  it("leaves out what is past --until, and refuses what is no time", async () => {
    expect(await mibkit(["log", folder, "--numeric", "--until", "2001-01-01"])).toMatchObject({
      code: 0,
      stdout: "",
    });
    expect(await mibkit(["log", folder, "--since", "soon"])).toMatchObject({ code: 2 });
  });

  it("keeps the size that ctl gave it across a restart", async () => {
    await agent.stop();
    agent = await startAgentCommand(["--state-dir", stateDir, "--audit-log", folder]);
    expect((await mibkit(["ctl", "--state-dir", stateDir, "log-size"])).stdout).toBe(
      `3 files of 50000 bytes in ${folder}\n`,
    );
  });
});
