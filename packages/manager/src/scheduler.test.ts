import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { network, numbered, serving, settle } from "../test/scripted-agent.js";
import { timeOut, useFakeTimeouts } from "../test/sessions.js";
import { createManager } from "./index.js";
import { Lane, Scheduler } from "./scheduler.js";
import { TargetCache } from "./target.js";

useFakeTimeouts();

const OID = "1.3.6.1.9.1";

/** Hosts in 127.0.1.0/24 answer, and all others are dead. */
function fleet(options) {
  const answer = serving(numbered(1));
  const { sent, createTransport } = network((pdu, version, { to }) =>
    to.host.startsWith("127.0.1.") ? answer(pdu, version) : undefined,
  );
  const manager = createManager({ createTransport, ...options });
  const get = (host) =>
    manager
      .session(host, { community: "public" })
      .get(OID)
      .catch((error) => error);
  return { sent, get };
}

describe("a manager", () => {
  it("sends four requests to one address at once, whichever sessions make them", () => {
    const { sent, get } = fleet();
    for (let turn = 0; turn < 10; turn++) void get("127.0.2.1");
    expect(sent).toHaveLength(4);
  });

  it("sends 256 requests at once, and the next when one ends", async () => {
    const { sent, get } = fleet();
    for (let host = 0; host < 300; host++) void get(`127.2.${host >> 8}.${host & 255}`);
    expect(sent).toHaveLength(256);
    sent[0].reply({});
    await settle();
    expect(sent).toHaveLength(257);
  });

  it("keeps slots from a dead device, however many requests wait for it", async () => {
    const { get } = fleet({ maxInFlight: 4 });
    for (let turn = 0; turn < 100; turn++) void get("127.0.2.1");
    // No time passes here, so these end only if they wait for no time-out.
    const live = await Promise.all(Array.from({ length: 50 }, (_, host) => get(`127.0.1.${host}`)));
    expect(live.map(({ plain }) => plain)).toEqual(Array(50).fill(1));
  });

  it("gives all the devices that have fallen silent only half of its slots", async () => {
    const { sent, get } = fleet({ maxInFlight: 8, retries: 5 });
    for (let host = 0; host < 8; host++) void get(`127.0.2.${host}`);
    await timeOut();
    expect(sent).toHaveLength(8 + 4);
    expect((await get("127.0.1.1")).plain).toBe(1);
  });

  it("lets a target that is asked again and again make way for one that waits", async () => {
    const { sent, get } = fleet({ maxInFlight: 2 });
    const busy = [1, 2, 3].map(async (host) => {
      for (let turn = 0; turn < 100; turn++) await get(`127.0.1.${host}`);
    });
    await Promise.all([...busy, get("127.0.1.9")]);
    expect(sent.findIndex(({ to }) => to.host === "127.0.1.9")).toBeLessThan(40);
  });

  it("remembers a bounded number of idle targets, and every busy one", () => {
    const targets = new TargetCache(16);
    const busy = targets.get("busy");
    busy.inFlight = 1;
    const first = targets.get("0");
    for (let key = 1; key < 15; key++) targets.get(String(key));
    expect(targets.get("0")).toBe(first);
    for (let key = 15; key < 1000; key++) targets.get(String(key));
    expect(targets.size).toBeLessThanOrEqual(16);
    expect(targets.get("busy")).toBe(busy);
    expect(targets.get("0")).not.toBe(first);
  });
});

it("starts every job, within both limits, whatever happens in whatever order", () => {
  const step = fc.record({
    action: fc.constantFrom("submit", "answer", "retry", "cancel"),
    which: fc.nat(50),
  });
  const limit = fc.integer({ min: 1, max: 5 });
  const property = fc.property(
    limit,
    limit,
    fc.array(step, { maxLength: 200, size: "max" }),
    (overall, each, steps) => {
      const scheduler = new Scheduler(overall, each);
      const lanes = Array.from({ length: 4 }, () => new Lane());
      const jobs = [];
      const flying = [];
      const end = (which, again) => {
        const [{ job, slot }] = flying.splice(which % flying.length, 1);
        job.lane.standing = again ? "silent" : "answering";
        job.isSettled = !again;
        scheduler.release(job.lane, slot, again ? job : undefined);
      };
      for (const { action, which } of steps) {
        if (action === "submit") {
          const job = {
            lane: lanes[which % 4],
            isSettled: false,
            start: (slot) => flying.push({ job, slot }),
          };
          jobs.push(job);
          scheduler.submit(job.lane, job);
        } else if (action === "cancel") {
          if (jobs[which] && !flying.some(({ job }) => job === jobs[which])) jobs[which].isSettled = true;
        } else if (flying.length > 0) end(which, action === "retry");
        const most = Math.max(...lanes.map((lane) => flying.filter(({ job }) => job.lane === lane).length));
        if (flying.length > overall || most > each) return false;
      }
      while (flying.length > 0) end(0, false);
      return jobs.every(({ isSettled }) => isSettled);
    },
  );
  fc.assert(property, { seed: 6, numRuns: 300 });
});
