import { readFileSync, statSync, truncateSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { hasPostgres, hasPrograms, mibkit, REPOSITORY, run, scratchFolder } from "@mibkit/harness";
import { startAgentCommand, startPostgres } from "@mibkit/harness";
import { afterAll, beforeAll, describe, expect, it, onTestFinished } from "vitest";

const SERVED = ["--write-community", "private", "--mib", join(REPOSITORY, "examples/ACME-MIB.mib")];
const NAME = ".1.3.6.1.4.1.32473.1.1.1.0";
const ALARMS = ".1.3.6.1.4.1.32473.1.1.6.1";
const SYS_UP_TIME = ".1.3.6.1.2.1.1.3.0";

async function serve(...args) {
  const agent = await startAgentCommand([...SERVED, ...args]);
  onTestFinished(() => agent.stop());
  return agent;
}

async function snmp(tool, { address }, ...args) {
  const { stdout, stderr } = await run(`snmp${tool}`, [
    "-v2c",
    "-cprivate",
    "-Onqv",
    "-t20",
    "-r0",
    address,
    ...args,
  ]);
  return (stdout + stderr).trim();
}

const createAlarm = (agent, letter, threshold) =>
  snmp("set", agent, `${ALARMS}.2.${letter}`, "i", String(threshold), `${ALARMS}.7.${letter}`, "i", "4");

describe.runIf(hasPrograms("snmpget", "snmpset", "snmpwalk"))("an agent's stores", () => {
  it("backs up and restores while it runs, and refuses a damaged backup", async () => {
    const [state, backup] = [scratchFolder(), join(scratchFolder(), "backup")];
    const ctl = (...args) => mibkit(["ctl", "--state-dir", state, ...args]);
    const agent = await serve("--state-dir", state);
    await createAlarm(agent, 97, 10);
    expect((await ctl("backup", backup)).code).toBe(0);
    expect(statSync(backup).mode & 0o777).toBe(0o600);
    await createAlarm(agent, 98, 20);

    writeFileSync(`${backup}.cut`, readFileSync(backup).subarray(0, -1));
    expect(await ctl("restore", `${backup}.cut`)).toMatchObject({
      code: 1,
      stderr: expect.stringMatching(/damaged or cut short/),
    });
    expect(await snmp("walk", agent, `${ALARMS}.2`)).toBe("10\n20");
    expect((await ctl("restore", backup)).code).toBe(0);
    expect(await snmp("walk", agent, `${ALARMS}.2`)).toBe("10");
    await agent.stop("SIGKILL");
    expect(await snmp("walk", await serve("--state-dir", state), `${ALARMS}.2`)).toBe("10");
  });

  it("does not start on a state folder that is in use, or whose store is damaged", async () => {
    const state = scratchFolder();
    const startAnother = () =>
      mibkit(["agent", "--listen", "127.0.0.1:0", "--state-dir", state], { timeoutMs: 30_000 });
    const agent = await serve("--state-dir", state);
    expect(await startAnother()).toMatchObject({ code: 1, stderr: expect.stringMatching(/another agent/) });
    await agent.stop();
    truncateSync(join(state, "store/store.mdb"), 5000);
    expect(await startAnother()).toMatchObject({
      code: 1,
      stderr: expect.stringMatching(/is damaged .* restore a backup\n$/),
    });
  });

  describe.runIf(hasPostgres())("two agents on one PostgreSQL", () => {
    let server;
    let agents = [];
    beforeAll(async () => {
      server = await startPostgres();
      agents = await Promise.all([1, 2].map(() => startAgentCommand([...SERVED, "--db", server.url])));
    });
    afterAll(async () => {
      await Promise.all(agents.map((agent) => agent.stop()));
      await server.close();
    });

    it("let exactly one of them create a row, and both show that one's values", async () => {
      for (let letter = 97; letter < 103; letter++) {
        const answers = await Promise.all(agents.map((agent, i) => createAlarm(agent, letter, i)));
        const winner = answers.findIndex((answer) => !answer.includes("Error"));
        expect(answers[1 - winner]).toMatch(/inconsistentValue/);
        for (const agent of agents)
          expect(await snmp("get", agent, `${ALARMS}.2.${letter}`)).toBe(String(winner));
      }
    });

    it("answer with errors while the database is down, and recover by themselves", async () => {
      const [first, second] = agents;
      await snmp("set", first, NAME, "s", "before");
      await server.crash();
      expect(await snmp("get", second, NAME)).toMatch(/genError/);
      expect(await snmp("set", first, NAME, "s", "lost")).toMatch(/genError|resourceUnavailable/);
      expect(await snmp("get", first, SYS_UP_TIME)).toMatch(/^\d+:/);
      await server.restart();
      expect(await snmp("get", second, NAME)).toBe('"before"');
      await snmp("set", second, NAME, "s", "after");
      expect(await snmp("get", first, NAME)).toBe('"after"');
      expect(second.output()).toMatch(/postgres:\/\/127\.0\.0\.1:\d+\/postgres is unavailable/);
      expect(first.output() + second.output()).not.toContain(server.password);
    });
  });
});
