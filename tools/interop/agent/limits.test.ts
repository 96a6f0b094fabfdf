import { join } from "node:path";
import { startAgent } from "@mibkit/agent";
import { scratchFolder } from "@mibkit/harness";
import { createSession } from "@mibkit/manager";
import { expect, it, onTestFinished } from "vitest";

async function kept(options) {
  const agent = await startAgent(options);
  onTestFinished(() => agent.close());
  return agent;
}

it("gives a GETBULK 1,000 repetitions by default, and no more", async () => {
  const rows = Array.from({ length: 1100 }, (_, i) => `1.3.9.${i}|2|1\n`).join("");
  const recordings = [join(scratchFolder({ rows }), "rows")];
  const agent = await kept({
    listen: "127.0.0.1:0",
    communities: { c: { access: "read", view: "all" } },
    recordings,
  });
  const session = createSession(`127.0.0.1:${agent.addresses[0].port}`, {
    community: "c",
    timeoutMs: 30_000,
  });
  onTestFinished(() => session.close());
  for (const maxRepetitions of [1000, 1001]) {
    expect(await session.getBulk(["1.3.9"], { maxRepetitions })).toHaveLength(1000);
  }
});

it.each([
  ["timeoutMs", 3_600_000, 3_600_001],
  ["retries", 255, 256],
  ["name", "n".repeat(32), "n".repeat(33)],
])("takes a target's %s at its limit, and not past it", async (key, most, tooMuch) => {
  const start = (value) =>
    kept({
      listen: [],
      notifications: { coldStart: false },
      trapTargets: [{ address: "127.0.0.1", community: "c", type: "inform", [key]: value }],
    });
  await start(most);
  await expect(start(tooMuch)).rejects.toThrow(key);
});
