import { expect, it } from "vitest";
import { startAgent } from "./start.js";

it.each([
  [{ statedir: "state" }, /options has no key "statedir": choose from .*stateDir/],
  [
    { communities: { secret: { access: "write", source: ["10.0.0.0/8"] } } },
    /^options.communities\[0\] has no key "source"/,
  ],
  [{ communities: ["secret"] }, /^options.communities\[0\] must be an object$/],
  [{ users: [{ name: "ops", access: "read", privacy: {} }] }, /users\[0\] has no key "privacy"/],
  [{ views: { most: { include: ["1"], excludes: ["1.3"] } } }, /views.most has no key "excludes"/],
  [
    { groups: { ops: [{ read: "all", securityLevel: "authPriv" }] } },
    /groups.ops\[0\] has no key "securityLevel"/,
  ],
  [{ trapTargets: [{ address: "127.0.0.1", inform: true }] }, /trapTargets\[0\] has no key "inform"/],
  [{ contexts: "lab" }, /contexts must be a list/],
  [{ control: "false" }, /control must be true or false/],
  [{ auditLog: { folder: "audit", mode: "write" } }, /"write": choose one of all, writes/],
  [{ tcp: { maxConnections: -1 } }, /tcp.maxConnections must be a whole number from 1/],
  [{ handlerTimeoutMs: 0 }, /handlerTimeoutMs must be a whole number from 1/],
  [{ handlerTimeoutMs: 2 ** 31 }, /handlerTimeoutMs must be a whole number from 1/],
  [{ mibs: [{ mib: { name: "ACME-MIB", nodes: [] }, db: "persistant" }] }, /no store "persistant"/],
])("refuses to start with %j", async (options, message) => {
  await expect(startAgent({ listen: [], ...options })).rejects.toThrow(message);
});

it("takes undefined for an option that is left out, and the longest time-out", async () => {
  const agent = await startAgent({ listen: [], stateDir: undefined, handlerTimeoutMs: 2 ** 31 - 1 });
  expect(await agent.get(["sysServices.0"])).toMatchObject([{ value: { value: 72 } }]);
  await agent.close();
});
