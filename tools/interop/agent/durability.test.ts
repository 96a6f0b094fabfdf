// SET number N writes N into every one of many cells. After any crash they must all hold one number, and
// no lower one than that of the last SET that was acknowledged.
import { join } from "node:path";
import { promisify } from "node:util";
import { scratchFolder, startAgentCommand } from "@mibkit/harness";
import fc from "fast-check";
import snmp from "net-snmp";
import { expect, it } from "vitest";

const KILLS = 100;
const IN_FLIGHT = 3;
const PADDING = 200;
/** sysContact is default-instrumented, and the rest are a recording's: two handlers, on several pages. */
const RECORDED = Array.from({ length: 30 }, (_, i) => `1.3.6.1.4.1.32473.7.${i}.0`);
const CELLS = ["1.3.6.1.2.1.1.4.0", ...RECORDED];

/** Keeps SETs coming, and kills the agent `delayMs` after so many have been acknowledged. */
async function killAmidSets(agent, session, first, { answers, delayMs }) {
  let [sent, acknowledged] = [first - 1, first - 1];
  await new Promise((enough, fail) => {
    const send = () => {
      const number = ++sent;
      const value = String(number).padStart(PADDING);
      const varbinds = CELLS.map((oid) => ({ oid, type: snmp.ObjectType.OctetString, value }));
      session.set(varbinds, (error) => {
        if (error) return fail(error);
        acknowledged = Math.max(acknowledged, number);
        if (number - first < answers) send();
        else enough();
      });
    };
    for (let i = 0; i < IN_FLIGHT; i++) send();
  });
  // Timers are too coarse to land inside a commit.
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, delayMs);
  await agent.stop("SIGKILL");
  return { sent, acknowledged };
}

it(
  "loses no acknowledged SET and applies none by half, killed at 100 seeded moments",
  { timeout: 600_000 },
  async () => {
    const folder = scratchFolder({ rows: RECORDED.map((oid) => `${oid}|4:writecache|value=0\n`).join("") });
    const args = [
      "--write-community",
      "private",
      "--data",
      join(folder, "rows"),
      "--state-dir",
      join(folder, "state"),
    ];
    const moment = fc.record({ answers: fc.nat(4), delayMs: fc.nat(4000).map((micros) => micros / 1000) });
    let last = { sent: 0, acknowledged: 0 };
    let killedWithSetsPending = 0;
    for (const next of [...fc.sample(moment, { seed: 1, numRuns: KILLS, unbiased: true }), undefined]) {
      const agent = await startAgentCommand(args);
      const session = snmp.createSession("127.0.0.1", "private", {
        port: agent.port,
        version: snmp.Version2c,
        timeout: 60_000,
        retries: 0,
      });
      try {
        const held = (await promisify(session.get).call(session, CELLS)).map(({ value }) =>
          Number(value.toString()),
        );
        expect(held).toEqual(CELLS.map(() => held[0]));
        expect(held[0]).toBeGreaterThanOrEqual(last.acknowledged);
        expect(held[0]).toBeLessThanOrEqual(last.sent);
        if (held[0] < last.sent) killedWithSetsPending++;
        if (next) last = await killAmidSets(agent, session, last.sent + 1, next);
      } finally {
        session.close();
        await agent.stop("SIGKILL");
      }
    }
    expect(killedWithSetsPending, "the kills must interrupt work").toBeGreaterThan(0);
  },
);
