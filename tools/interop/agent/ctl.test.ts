import { existsSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { controlAgent } from "@mibkit/agent";
import { mibkit, scratchFolder } from "@mibkit/harness";
import { expect, it } from "vitest";
import { ACME_FILE, compiled, testAgent } from "./acme.js";

async function controlled(options = {}) {
  const folder = scratchFolder();
  // Longer than a socket's path may be.
  const stateDir = join(folder, "state".repeat(25));
  const ctl = async (...args) => {
    const { code, stdout, stderr } = await mibkit(["ctl", ...args, "--state-dir", stateDir], { cwd: folder });
    return code === 0 ? stdout.trim() : `exit ${code}: ${stderr.trim()}`;
  };
  return { ...(await testAgent({ stateDir, ...options })), folder, stateDir, ctl };
}

it("loads, lists, reads and unloads MIBs", async () => {
  const { ctl } = await controlled();
  expect(await ctl("load", ACME_FILE)).toBe("");
  expect(await ctl("mibs")).toBe(`ACME-MIB  persistent  ${ACME_FILE}`);
  expect(await ctl("get", "acmeName.0", "acmeName.1")).toMatch(
    /^ACME-MIB::acmeName.0 = OCTET STRING: cabinet\n.*noSuchInstance$/,
  );
  expect(JSON.parse(await ctl("getnext", "acmeName.0", "--format", "json"))).toMatchObject([
    { name: "ACME-MIB::acmeTemperature.0" },
  ]);
  expect(await ctl("unload", "ACME-MIB")).toBe("");
  expect(await ctl("unload", "ACME-MIB")).toBe("exit 1: mibkit: cannot unload ACME-MIB: it is not loaded");
});

it("changes capabilities, verbosity and tracing, and tells of them", async () => {
  const { ctl, agent } = await controlled();
  expect(await ctl("add-capability", "1.3.9", "a\x1b[2J")).toBe("1");
  expect(await ctl("capabilities")).toBe("1 1.3.9 a\\x1b[2J");
  await ctl("verbosity", "debug", "agentx");
  await ctl("trace", "--object", "sysName");
  expect(await ctl("info")).toMatch(
    /verbosity: agent warn.*instrumentation trace.*agentx debug[^]*snmpInPkts 0/,
  );
  await ctl("trace", "--off");
  expect(agent.info().verbosity.instrumentation).toBe("warn");
});

it("backs up to a private file and restores, refusing a damaged one", async () => {
  const { ctl, agent, folder } = await controlled({ mibs: [await compiled()] });
  await agent.values.set("acmeName", "before");
  expect(await ctl("backup", "copy")).toBe("");
  expect(statSync(join(folder, "copy")).mode & 0o077).toBe(0);
  await agent.values.set("acmeName", "after");
  writeFileSync(join(folder, "other"), "no backup");
  expect(await ctl("restore", "other")).toMatch(/^exit 1: .*not a mibkit backup/);
  expect(await agent.values.get("acmeName")).toBe("after");
  expect(await ctl("restore", "copy")).toBe("");
  expect(await agent.values.get("acmeName")).toBe("before");
});

it("has a socket for its owner alone, for as long as the agent runs", async () => {
  const { ctl, agent, stateDir } = await controlled();
  const socket = join(stateDir, "control.sock");
  expect([statSync(socket).mode & 0o077, statSync(stateDir).mode & 0o077]).toEqual([0, 0]);
  await expect(controlAgent(stateDir, "constructor")).rejects.toThrow(/no command "constructor"/);
  await expect(controlAgent(stateDir, "get", ["1.3"], "typo")).rejects.toThrow(/no context named "typo"/);
  await agent.close();
  expect(existsSync(socket)).toBe(false);
  expect(await ctl("info")).toMatch(/^exit 1: mibkit: no agent is running with the state folder/);
});
