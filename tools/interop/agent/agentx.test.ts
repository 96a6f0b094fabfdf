import { join } from "node:path";
import { startAgent } from "@mibkit/agent";
import { startSubagent } from "@mibkit/agentx";
import {
  freePort,
  hasPrograms,
  mibkit,
  REPOSITORY,
  run,
  scratchFolder,
  start,
  startAgentCommand,
} from "@mibkit/harness";
import { MIBKIT, startSnmpd } from "@mibkit/harness";
import { isInRange, toOid } from "@mibkit/oid";
import { describe, expect, it, onTestFinished, vi } from "vitest";

const ACME_MIB = join(REPOSITORY, "examples/ACME-MIB.mib");
const ACME = ".1.3.6.1.4.1.32473";
const ACME_NAME = `${ACME}.1.1.1.0`;
const ACME_MODE = `${ACME}.1.1.3.0`;
const SYS_DESCR = ".1.3.6.1.2.1.1.1.0";
const SYS_OR_DESCR = ".1.3.6.1.2.1.1.9.1.3";
const OF_SNMPD = `${ACME}.8.1.0`;
const FAILING = `${ACME}.9.1.0`;

const EVERY_TYPE = [
  ["2|-5", "INTEGER: -5"],
  ["4|odd", 'STRING: "odd"'],
  ["6|1.3.6.1.4.1.4294967295", "OID: .1.3.6.1.4.1.4294967295"],
  ["6|0.0", "OID: .0.0"],
  ["64|192.0.2.1", "IpAddress: 192.0.2.1"],
  ["65|4294967295", "Counter32: 4294967295"],
  ["66|7", "Gauge32: 7"],
  ["67|100", "Timeticks: (100) 0:00:01.00"],
  ["70|18446744073709551614", "Counter64: 18446744073709551614"],
].map(([recorded, printed], i) => ({
  row: `${ACME.slice(1)}.7.${i + 1}.0|${recorded}\n`,
  line: `${ACME}.7.${i + 1}.0 = ${printed}`,
}));

const socketPath = () => join(scratchFolder(), "agentx");
const eventually = (check) => vi.waitFor(check, { timeout: 30_000, interval: 100 });

async function kept(starting) {
  const running = await starting;
  onTestFinished(() => (running.stop ? running.stop() : running.close()));
  return running;
}

async function snmp(tool, address, ...args) {
  const { stdout, stderr } = await run(`snmp${tool}`, [
    "-v2c",
    "-cprivate",
    "-On",
    "-t20",
    "-r0",
    address,
    ...args,
  ]);
  return (stdout + stderr).trim();
}

const valuesAt = async (address, ...oids) => (await snmp("get", address, "-Oqv", ...oids)).split("\n");

/** One INTEGER that passes every check, and then cannot be committed. */
function failingCommit() {
  const varbind = { oid: toOid(FAILING), value: { type: "INTEGER", value: 0 } };
  return {
    get: () => varbind.value,
    scan: (range) => (isInRange(varbind.oid, range) ? [varbind] : []),
    prepare: () => ({ commit: () => Promise.reject(new Error("stuck")), undo() {} }),
  };
}

async function startTrapReceiver() {
  const address = `127.0.0.1:${await freePort()}`;
  const configuration = join(scratchFolder({ conf: "disableAuthorization yes\n" }), "conf");
  const receiver = await kept(
    start("snmptrapd", ["-f", "-Lo", "-C", "-c", configuration, "-X", "-n", "-On", `udp:${address}`]),
  );
  await receiver.waitFor(/NET-SNMP version/);
  return { ...receiver, address };
}

describe.runIf(hasPrograms("snmpd", "snmptrapd", "snmpget", "snmpset", "snmpbulkwalk", "agentxtrap"))(
  "AgentX",
  () => {
    describe("our subagent under snmpd", () => {
      const startMaster = (socket, more = "", options = {}) =>
        kept(
          startSnmpd(
            `master agentx\nagentXSocket ${socket}\nrwcommunity private 127.0.0.1\nsysDescr snmpd\noverride -rw ${OF_SNMPD} integer 0\n${more}`,
            options,
          ),
        );

      async function startSubagentCommand(socket, ...args) {
        const subagent = await kept(
          start(process.execPath, [MIBKIT, "agent", "--agentx-master", socket, ...args]),
        );
        await subagent.waitFor(/listening/);
        return subagent;
      }

      it("serves a MIB and a recording but not its own system group, also after snmpd has restarted", async () => {
        const socket = socketPath();
        const rows = `1.3.6.1.2.1.1.1.0|4|recorded\n${EVERY_TYPE.map(({ row }) => row).join("")}`;
        const master = await startMaster(socket);
        const { address, port } = master;
        await startSubagentCommand(
          socket,
          "--mib",
          ACME_MIB,
          "--data",
          join(scratchFolder({ rows }), "rows"),
        );
        expect((await snmp("bulkwalk", address, `${ACME}.7`)).split("\n")).toEqual(
          EVERY_TYPE.map(({ line }) => line),
        );
        expect(await valuesAt(address, SYS_DESCR)).toEqual(['"snmpd"']);
        expect(await snmp("getnext", address, `${ACME}.7.9.0`)).toBe(`${OF_SNMPD} = INTEGER: 0`);
        expect(await snmp("get", address, `${ACME}.1.1.1.5`)).toMatch(/No Such Instance/);
        await snmp("set", address, ACME_NAME, "s", "kept");

        await master.stop("SIGKILL");
        await startMaster(socket, "", { port });
        await eventually(async () =>
          expect(await valuesAt(address, ACME_NAME, `${ACME}.7.1.0`)).toEqual(['"kept"', "-5"]),
        );
      });

      it("takes part in atomic SETs over TCP, and waits for a master that starts later", async () => {
        const socket = `tcp:127.0.0.1:${await freePort()}`;
        await startSubagentCommand(socket, "--mib", ACME_MIB);
        const { address } = await startMaster(socket);
        await (
          await kept(startSubagent({ master: socket }))
        ).register({ subtree: FAILING, handler: failingCommit() });
        await eventually(async () => expect(await valuesAt(address, ACME_MODE)).toEqual(["2"]));
        const setBoth = (value, ...more) =>
          snmp("set", address, OF_SNMPD, "i", value, ACME_MODE, "i", value, ...more);

        await setBoth("1");
        expect(await setBoth("9")).toMatch(new RegExp(`wrongValue.*Failed object: ${ACME_MODE}`, "s"));
        expect(await setBoth("3", FAILING, "i", "1")).toMatch(/commitFailed/);
        expect(await valuesAt(address, OF_SNMPD, ACME_MODE)).toEqual(["1", "1"]);
      });

      it("offers what is added later, in any context, and sends notifications and capabilities up", async () => {
        const [socket, receiver] = [socketPath(), await startTrapReceiver()];
        const lab =
          "com2sec -Cn lab labs 127.0.0.1 lab\ngroup labs v2c labs\nview all included .1\naccess labs lab any noauth exact all none none";
        const { address } = await startMaster(socket, `trap2sink ${receiver.address} public\n${lab}`);
        const agent = await kept(startAgent({ agentxMaster: socket }));
        expect([agent.addresses, agent.info().agentx.master]).toEqual([
          [],
          { address: socket, connected: true },
        ]);

        const unregister = agent.register(FAILING, failingCommit());
        await eventually(async () => expect(await valuesAt(address, FAILING)).toEqual(["0"]));
        unregister();
        agent.context("lab").register(FAILING, failingCommit());
        await eventually(async () =>
          expect(await snmp("get", address, "-clab", FAILING)).toMatch(/INTEGER: 0/),
        );
        expect(await snmp("get", address, FAILING)).toMatch(/No Such Object/);

        agent.addCapability(`${ACME}.99`, "ACME cabinet");
        await eventually(async () =>
          expect(await snmp("bulkwalk", address, SYS_OR_DESCR)).toContain("ACME cabinet"),
        );
        await agent.notify(`${ACME}.1.0.1`);
        await receiver.waitFor(/OID: \.1\.3\.6\.1\.4\.1\.32473\.1\.0\.1/);
      });

      it("gets an index from snmpd, and registers the row by a range", async () => {
        const socket = socketPath();
        const { address } = await startMaster(socket);
        const subagent = await kept(startSubagent({ master: socket }));
        const index = [{ oid: `${ACME}.9.1`, value: { type: "INTEGER", value: 0 } }];
        const { varbinds } = await subagent.allocateIndexes(index, { choice: "new" });
        await expect(subagent.allocateIndexes(varbinds)).rejects.toThrow(/refused the index/);
        const row = varbinds[0].value.value;
        const handler = { get: (oid) => ({ type: "INTEGER", value: oid.at(-2) }), scan: () => [] };
        await subagent.register({
          subtree: `${ACME}.9.1.${row}`,
          range: { position: 9, upperBound: 3 },
          handler,
        });
        expect(await valuesAt(address, `${ACME}.9.1.${row}`, `${ACME}.9.3.${row}`)).toEqual(["1", "3"]);
      });
    });

    describe("snmpd -X under our master", () => {
      async function startSnmpdSubagent(socket, configuration = "") {
        const settings = `agentXSocket ${socket}\nagentXTimeout 20\nsysDescr snmpd\noverride -rw ${OF_SNMPD} integer 0\n${configuration}`;
        const subagent = await kept(startSnmpd(settings, { args: ["-X"] }));
        // It prints its version when it connects, and again once it has registered.
        await subagent.waitFor(/NET-SNMP version \S+\n/);
        return subagent;
      }

      it("is walked as it would be by itself, between our own objects, until it is killed", async () => {
        const socket = socketPath();
        const overrides = Array.from(
          { length: 30 },
          (_, i) => `override ${ACME}.7.${i}.0 octet_str "${"x".repeat(i + 1)}"\n`,
        ).join("");
        const extension = `${overrides}extend one /bin/echo 1\nextend two /bin/echo 2`;
        const { address } = await kept(
          startAgentCommand(["--write-community", "private", "--mib", ACME_MIB, "--agentx-listen", socket]),
        );
        const subagent = await startSnmpdSubagent(socket, extension);
        const alone = await kept(startSnmpd(`rocommunity private 127.0.0.1\n${extension}`));

        for (const subtree of [`${ACME}.7`, ".1.3.6.1.4.1.8072.1.3", ".1.3.6.1.2.1.2.2.1.2"]) {
          const expected = await snmp("walk", alone.address, subtree);
          expect(expected).toMatch(/STRING/);
          expect([
            await snmp("walk", address, subtree),
            await snmp("bulkwalk", address, "-Cr7", subtree),
          ]).toEqual([expected, expected]);
        }
        expect(await snmp("getnext", address, ACME_MODE.replace(/3\.0$/, "99"))).toBe(
          `${ACME}.7.0.0 = STRING: "x"`,
        );
        expect(await snmp("get", address, SYS_DESCR)).toMatch(/mibkit/);

        await subagent.stop("SIGKILL");
        await eventually(async () => expect(await snmp("get", address, OF_SNMPD)).toMatch(/No Such Object/));
      });

      it("takes part in atomic SETs over TCP, and shows in sysORTable and in the agent's info", async () => {
        const access = { communities: { private: "write" }, verbosity: "silent" };
        const agent = await kept(
          startAgent({ listen: "127.0.0.1:0", agentxListen: "tcp:127.0.0.1:0", ...access }),
        );
        agent.register(FAILING, failingCommit());
        const address = `127.0.0.1:${agent.addresses[0].port}`;
        const subagent = await startSnmpdSubagent(agent.info().agentx.listening[0]);
        const contact = ".1.3.6.1.2.1.1.4.0";

        await snmp("set", address, OF_SNMPD, "i", "1", contact, "s", "first");
        expect(await snmp("set", address, contact, "s", "second", OF_SNMPD, "s", "text")).toMatch(
          new RegExp(`wrongType.*${OF_SNMPD}`, "s"),
        );
        expect(
          await snmp("set", address, OF_SNMPD, "i", "3", contact, "s", "third", FAILING, "i", "1"),
        ).toMatch(/commitFailed/);
        expect(await valuesAt(address, OF_SNMPD, contact)).toEqual(["1", '"first"']);

        expect(agent.info().subagents).toMatchObject([
          { kind: "agentx", subtrees: expect.arrayContaining([OF_SNMPD.slice(1)]) },
        ]);
        expect(agent.capabilities()).not.toEqual([]);
        await subagent.stop();
        await eventually(() => expect([agent.capabilities(), agent.info().subagents]).toEqual([[], []]));
      });

      it("sends on the notification of agentxtrap", async () => {
        const [socket, receiver] = [socketPath(), await startTrapReceiver()];
        await kept(
          startAgentCommand(["--agentx-listen", socket, "--trap-target", `public@${receiver.address}`]),
        );
        expect(
          (await run("agentxtrap", ["-x", socket, `${ACME}.1.0.1`, `${ACME}.1.1.2.0`, "i", "91"])).code,
        ).toBe(0);
        await receiver.waitFor(
          /OID: \.1\.3\.6\.1\.4\.1\.32473\.1\.0\.1\s+\.1\.3\.6\.1\.4\.1\.32473\.1\.1\.2\.0 = INTEGER: 91/,
        );
      });
    });

    it.each(["--agentx-listen", "--agentx-master"])("%s with a bad address is wrong usage", async (flag) => {
      const { code, stderr } = await mibkit(["agent", "--listen", "127.0.0.1:0", flag, "udp:127.0.0.1:7050"]);
      expect([code, stderr]).toEqual([2, expect.stringMatching(/not an AgentX address/)]);
    });
  },
);
