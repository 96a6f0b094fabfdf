import { join } from "node:path";
import { startAgent, type AgentOptions } from "@mibkit/agent";
import {
  freePort,
  hasPrograms,
  mibkit,
  run,
  scratchFolder,
  start,
  startAgentCommand,
  type Running,
} from "@mibkit/harness";
import { afterAll, beforeAll, describe, expect, it, onTestFinished } from "vitest";

const ACME = "1.3.6.1.4.1.32473";
const ENGINE_ID = "80007ed9046167656e74";
const SECRETS = {
  auth: { protocol: "sha256", password: "first-secret" },
  priv: { protocol: "aes", password: "second-secret" },
} as const;

describe.runIf(hasPrograms("snmptrapd", "snmpset", "snmpget"))("notifications to snmptrapd", () => {
  let trapd: Running;
  let port: number;
  let address: string;
  let sent = 0;

  beforeAll(async () => {
    port = await freePort();
    address = `127.0.0.1:${port}`;
    const configuration = [
      "authCommunity log public",
      `createUser -e 0x${ENGINE_ID} ops SHA-256 first-secret AES second-secret`,
      "createUser ops SHA-256 first-secret AES second-secret",
      "authUser log ops auth",
      String.raw`format1 GOT %P; %a %N %w %q; %v\n`,
      String.raw`format2 GOT %P; %v\n`,
    ];
    const folder = scratchFolder({ "snmptrapd.conf": `${configuration.join("\n")}\n` });
    const args = [
      "-f",
      "-n",
      "-On",
      "-Lo",
      "-X",
      "-C",
      "-c",
      join(folder, "snmptrapd.conf"),
      `udp:${address}`,
      `tcp:${address}`,
    ];
    trapd = start("snmptrapd", args, { env: { SNMP_PERSISTENT_DIR: folder } });
    await trapd.waitFor(/NET-SNMP version/);
  });
  afterAll(() => trapd.stop());

  async function agentWith(options: AgentOptions) {
    const users = [{ name: "ops", ...SECRETS, access: "notify", level: "authNoPriv" } as const];
    const defaults = {
      listen: "127.0.0.1:0",
      engineId: ENGINE_ID,
      users,
      verbosity: "silent",
      notifications: { coldStart: false },
    } as const;
    const agent = await startAgent({ ...defaults, ...options });
    onTestFinished(() => agent.close());
    return agent;
  }

  /** A payload that no other notification has, and the way to wait for snmptrapd's line about it. */
  function marked(object = `${ACME}.1.0`) {
    const mark = 1000 + sent++;
    const pattern = new RegExp(`GOT.*Gauge32: ${mark}\\b.*`);
    const payload = { [object]: { type: "Gauge32", value: mark } } as const;
    return { payload, pattern, line: async () => (await trapd.waitFor(pattern))[0] };
  }

  it.each([
    [
      { community: "public", version: "v1" },
      "sent",
      `TRAP, SNMP v1, community public; 127.0.0.1 .${ACME} 6 .7;`,
    ],
    [{ community: "public" }, "sent", "TRAP2, SNMP v2c, community public;"],
    [{ user: "ops" }, "sent", "TRAP2, SNMP v3, user ops"],
    [{ user: "ops", level: "authNoPriv" }, "sent", "TRAP2, SNMP v3, user ops"],
    [{ community: "public", type: "inform" }, "acknowledged", "INFORM, SNMP v2c, community public;"],
    [{ user: "ops", type: "inform" }, "acknowledged", "INFORM, SNMP v3, user ops"],
  ] as const)("delivers to %j over UDP and TCP", async (target, status, heading) => {
    for (const protocol of ["udp", "tcp"]) {
      const agent = await agentWith({ trapTargets: [{ address: `${protocol}:${address}`, ...target }] });
      for (const { payload, line } of [marked(), marked()]) {
        expect(await agent.notify(`${ACME}.0.7`, payload)).toMatchObject([{ status }]);
        expect(await line()).toContain(heading);
        if (!("version" in target))
          expect(await line()).toContain(`.1.3.6.1.6.3.1.1.4.1.0 = OID: .${ACME}.0.7`);
      }
    }
  });

  it("names the context in a v3 notification", async () => {
    const agent = await agentWith({ trapTargets: [{ address, user: "ops" }] });
    const { payload, line } = marked();
    await agent.context("lab").notify(`${ACME}.0.7`, payload);
    expect(await line()).toContain("user ops, context lab");
  });

  it("gets no acknowledgement with a wrong password", async () => {
    const users = [
      {
        name: "ops",
        ...SECRETS,
        auth: { protocol: "sha256", password: "wrong-secret" },
        access: "notify",
      } as const,
    ];
    const agent = await agentWith({
      users,
      trapTargets: [{ address, user: "ops", type: "inform", timeoutMs: 300, retries: 0 }],
    });
    const { payload, pattern } = marked();
    expect(await agent.notify(`${ACME}.0.7`, payload)).toMatchObject([
      { status: expect.stringMatching(/failed|timeout/) },
    ]);
    expect(trapd.output()).not.toMatch(pattern);
  });

  it("sends nothing that is outside the notify view, be it the notification or one of its objects", async () => {
    const agent = await agentWith({
      views: { some: { include: [ACME], exclude: [`${ACME}.0.9`, `${ACME}.2`] } },
      users: [{ name: "ops", ...SECRETS, access: "notify", view: "some" }],
      trapTargets: [
        { address, community: "public", view: "some" },
        { address, user: "ops", type: "inform" },
      ],
    });
    const [hiddenName, hiddenObject, visible] = [marked(), marked(`${ACME}.2.0`), marked()];
    const refused = Array(2).fill({ status: "notInView" });
    expect(await agent.notify(`${ACME}.0.9`, hiddenName.payload)).toMatchObject(refused);
    expect(await agent.notify(`${ACME}.0.7`, hiddenObject.payload)).toMatchObject(refused);
    await agent.notify(`${ACME}.0.7`, visible.payload);
    await visible.line();
    for (const { pattern } of [hiddenName, hiddenObject]) expect(trapd.output()).not.toMatch(pattern);
  });

  it("sends coldStart and authenticationFailure from the command", async () => {
    const agent = await startAgentCommand(["--community", "right", "--trap-target", `public@${address}`]);
    onTestFinished(async () => void (await agent.stop()));
    await trapd.waitFor(/GOT TRAP2.*OID: \.1\.3\.6\.1\.6\.3\.1\.1\.5\.1\b/);
    await run("snmpget", ["-v2c", "-c", "wrong", "-t", "0.1", "-r", "0", agent.address, "1.3.6.1.2.1.1.5.0"]);
    expect(await trapd.waitFor(/GOT TRAP2.*OID: \.1\.3\.6\.1\.6\.3\.1\.1\.5\.5\b/)).toBeTruthy();
    const misused = await mibkit(["agent", "--trap-target", "top-secret"]);
    expect(misused).toMatchObject({ code: 2, stderr: "mibkit: a trap target is COMMUNITY@HOST:PORT\n" });
  });

  describe("with tables that snmpset fills", () => {
    // Each index is the letter a, IMPLIED.
    const addr = (column: number) => `1.3.6.1.6.3.12.1.2.1.${column}.97`;
    const params = (column: number) => `1.3.6.1.6.3.12.1.3.1.${column}.97`;
    const notify = (column: number) => `1.3.6.1.6.3.13.1.1.1.${column}.97`;
    const communities = {
      admin: { access: "write", view: "all" },
      public: { access: "read", name: "watcher" },
    } as const;
    const set = (agent: { addresses: { port: number }[] }, args: string) =>
      run("snmpset", [
        "-v2c",
        "-c",
        "admin",
        "-t",
        "20",
        `127.0.0.1:${agent.addresses[0]!.port}`,
        ...args.split(/\s+/),
      ]);
    const createTarget =
      () => `${addr(2)} o 1.3.6.1.6.1.1 ${addr(3)} x 7f000001${port.toString(16).padStart(4, "0")}
      ${addr(6)} s mine ${addr(7)} s a ${addr(9)} i 4
      ${params(2)} i 1 ${params(3)} i 2 ${params(4)} s watcher ${params(5)} i 1 ${params(7)} i 4
      ${notify(2)} s mine ${notify(3)} i 2 ${notify(5)} i 4`;

    it("uses a new target and its filter profile at once, and after a restart", async () => {
      const options = { communities, stateDir: scratchFolder() };
      const first = await agentWith(options);
      expect(await first.notify(`${ACME}.0.7`)).toEqual([]);
      expect(await set(first, createTarget())).toMatchObject({ code: 0 });
      expect(await first.notify(`${ACME}.0.8`)).toMatchObject([{ target: "a", status: "acknowledged" }]);
      const profile = `1.3.6.1.6.3.13.1.2.1.1.97 s f 1.3.6.1.6.3.13.1.2.1.3.97 i 4 1.3.6.1.6.3.13.1.3.1.5.1.102.${ACME}.0.7 i 4`;
      expect(await set(first, profile)).toMatchObject({ code: 0 });
      await first.close();

      const second = await agentWith(options);
      expect(await second.notify(`${ACME}.0.7`)).toMatchObject([{ status: "acknowledged" }]);
      expect(await second.notify(`${ACME}.0.8`)).toMatchObject([{ status: "filtered" }]);
      await set(second, `${addr(9)} i 2`);
      expect(await second.notify(`${ACME}.0.7`)).toEqual([]);
    });

    it("refuses what the MIBs forbid", async () => {
      const agent = await agentWith({ communities });
      await set(agent, createTarget());
      const refusals = [
        [`${addr(3)} x 7f0000010001`, "inconsistentValue"],
        [`${params(4)} s admin`, "inconsistentValue"],
        [`${addr(6)} x 61202062`, "wrongValue"],
        [`${notify(2)} x 612062`, "wrongValue"],
        [`${addr(9)} i 2 ${addr(2)} o 1.3.6.1.6.1.5`, "wrongValue"],
        [`${params(7)} i 2 ${params(3)} i 77`, "inconsistentValue"],
        [
          `${addr(2)}.98 o 1.3.6.1.6.1.1 ${addr(3)}.98 x 7f00 ${addr(7)}.98 s a ${addr(9)}.98 i 4`,
          "inconsistentValue",
        ],
      ];
      for (const [args, status] of refusals) expect((await set(agent, args!)).stderr, args).toContain(status);
    });
  });
});
