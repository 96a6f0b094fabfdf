import fc from "fast-check";
import { describe, expect, it, vi } from "vitest";
import { integer, names, numbered, serving, settle, varbindsOf } from "../test/scripted-agent.js";
import { outcome, scripted, useFakeTimeouts } from "../test/sessions.js";
import { LimitError, NoResponseError, ProtocolError, WalkOrderError } from "./index.js";

useFakeTimeouts();

const ROOT = "1.3.6.1.9";
const VALUES = numbered(300);
const ALL = Object.keys(VALUES).slice(0, -1);
const answer = serving(VALUES);
const repetitions = (sent) => sent.map(({ pdu }) => pdu.maxRepetitions ?? 1);

/** An agent whose next instance after each arc is the one that `successors` gives. */
function following(successors) {
  return ({ varbinds, maxRepetitions = 1 }) => {
    let arc = varbinds[0].oid[5] ?? 0;
    const next = () => {
      arc = successors[arc];
      return { oid: arc ? [1, 3, 6, 1, 9, arc] : [1, 3, 6, 2], value: integer(0) };
    };
    return { varbinds: Array.from({ length: maxRepetitions }, next) };
  };
}

async function arcsOf(walk) {
  const arcs = [];
  try {
    for await (const { oid } of walk) arcs.push(oid.at(-1));
    return { arcs };
  } catch (error) {
    return { arcs, error };
  }
}

describe("a walk", () => {
  it.each([
    ["v2c", "getBulk", 13],
    ["v1", "getNext", 301],
  ])("in %s uses %s, and ends with its subtree", async (version, type, requests) => {
    const { session, sent } = scripted(answer, { version, maxRepetitions: 25 });
    const walk = session.walk(ROOT);
    expect(names(await walk.toArray())).toEqual(ALL);
    expect(sent.map(({ pdu }) => pdu.type)).toEqual(Array(requests).fill(type));
    expect(walk.reachedEndOfMib).toBe(false);
  });

  it.each(["v1", "v2c"])(
    "in %s ends with the agent's last instance, from the root of all",
    async (version) => {
      const walk = scripted(serving(numbered(2)), { version }).session.walk("1");
      expect(await walk.toArray()).toHaveLength(3);
      expect(walk.reachedEndOfMib).toBe(true);
    },
  );

  it.each(["v1", "v2c"])("in %s gives an instance itself, and nothing for a missing one", async (version) => {
    const { session } = scripted(answer, { version });
    expect(names(await session.walk(ALL[4]).toArray())).toEqual([ALL[4]]);
    expect(await session.walk(ALL[4], { getIfEmpty: false }).toArray()).toEqual([]);
    expect(await session.walk("1.3.6.1.8").toArray()).toEqual([]);
  });

  it.each([
    [1, 90, 100],
    [20, 40, 45],
    [200, 25, 25],
  ])(
    "of %i-octet values asks for more than 25 only while an answer fits in one packet",
    async (length, least, most) => {
      const value = { type: "OCTET STRING", value: new Uint8Array(length) };
      const { session, sent } = scripted(
        serving(Object.fromEntries(Object.keys(numbered(900)).map((oid) => [oid, value]))),
      );
      expect(await session.walk(ROOT).toArray()).toHaveLength(900);
      expect(repetitions(sent)[0]).toBe(25);
      expect(Math.max(...repetitions(sent))).toSatisfy((count) => count >= least && count <= most);
    },
  );

  it("goes from one OID up to another", async () => {
    expect(names(await scripted(answer).session.walk(ALL[1], { until: ALL[4] }).toArray())).toEqual(
      ALL.slice(2, 4),
    );
  });

  it("marks an unreadable value, and goes on", async () => {
    const broken = (tag, ...bytes) => ({
      type: "unreadable",
      tag,
      bytes: Uint8Array.from(bytes),
      reason: "",
    });
    const values = {
      ...numbered(5),
      [ALL[1]]: broken(2),
      [ALL[2]]: broken(6),
      [ALL[3]]: broken(0x41, 1, 0, 0, 0, 0),
    };
    const readings = await scripted(serving(values)).session.walk(ROOT).toArray();
    expect(readings.map(({ value }) => value.type)).toEqual([
      "INTEGER",
      ...Array(3).fill("unreadable"),
      "INTEGER",
    ]);
  });

  it("stops asking when the caller leaves or aborts", async () => {
    const { session, sent } = scripted((pdu) => (sent.length === 1 ? answer(pdu) : undefined));
    for await (const reading of session.walk(ROOT)) if (reading.plain === 3) break;
    await settle();
    expect([sent.length, vi.getTimerCount()]).toEqual([2, 0]);

    const controller = new AbortController();
    const walk = scripted(answer).session.walk(ROOT, { signal: controller.signal }).batches();
    await walk.next();
    controller.abort("enough");
    await expect(walk.next()).rejects.toBe("enough");
  });

  it("takes maxVarbinds, and not one more", async () => {
    const { session } = scripted(answer);
    expect(await session.walk(ROOT, { maxVarbinds: 300 }).toArray()).toHaveLength(300);
    await expect(session.walk(ROOT, { maxVarbinds: 299 }).toArray()).rejects.toThrow(LimitError);
  });
});

describe("where answers are too large, a walk", () => {
  it("takes those that are cut short", async () => {
    const { session } = scripted((pdu) => ({ varbinds: answer(pdu).varbinds.slice(0, 7) }));
    expect(names(await session.walk(ROOT).toArray())).toEqual(ALL);
  });

  it.each([
    ["tooBig", { errorStatus: "tooBig", varbinds: [] }],
    ["an empty list", { varbinds: [] }],
    ["genErr", { errorStatus: "genErr", errorIndex: 1 }],
    ["silence", undefined],
  ])("lowers its repetitions on %s, and seldom tries more again", async (_, refusal) => {
    const { session, sent } = scripted((pdu) => (pdu.maxRepetitions > 6 ? refusal : answer(pdu)));
    expect(names(await outcome(session.walk(ROOT).toArray()))).toEqual(ALL);
    expect(repetitions(sent).filter((count) => count > 6).length).toBeLessThan(10);
    expect(sent.length).toBeLessThan(95);
  });

  it("falls back to GETNEXT for an agent that ignores GETBULK", async () => {
    const { session } = scripted((pdu) => (pdu.type === "getBulk" ? undefined : answer(pdu)));
    expect(names(await outcome(session.walk(ROOT).toArray()))).toEqual(ALL);
  });

  it("returns to its full repetitions after a lost datagram", async () => {
    const { session, sent } = scripted((pdu) => (sent.length === 2 ? undefined : answer(pdu)), {
      maxRepetitions: 25,
    });
    await outcome(session.walk(ROOT).toArray());
    expect(repetitions(sent).slice(0, 4)).toEqual([25, 25, 12, 12]);
    expect(repetitions(sent).at(-1)).toBe(25);
  });

  it.each([
    [{ errorStatus: "tooBig" }, expect.objectContaining({ status: "tooBig" })],
    [{ varbinds: [] }, expect.any(ProtocolError)],
    [undefined, expect.any(NoResponseError)],
  ])("fails when even one varbind gets %j", async (refusal, error) => {
    expect(
      await outcome(
        scripted(() => refusal)
          .session.walk(ROOT)
          .toArray(),
      ),
    ).toEqual(error);
  });
});

describe("where OIDs do not increase, a walk", () => {
  it.each([
    ["go backwards", { 0: 1, 1: 5, 5: 3, 3: 7 }, [1, 5], [1, 5, 3, 7]],
    ["loop", { 0: 1, 1: 2, 2: 3, 3: 1 }, [1, 2, 3], [1, 2, 3]],
    ["stand still", { 0: 1, 1: 1 }, [1], [1]],
  ])("says that they %s, or on request ends by itself", async (_, successors, before, all) => {
    for (const maxRepetitions of [1, 2, 25]) {
      const { session } = scripted(following(successors), { maxRepetitions });
      const strict = await arcsOf(session.walk(ROOT));
      expect(strict).toEqual({ arcs: before, error: expect.any(WalkOrderError) });
      expect(strict.error.message).toContain(`came after ${ROOT}.${before.at(-1)}`);
      expect(await arcsOf(session.walk(ROOT, { tolerant: true }))).toEqual({ arcs: all });
    }
  });

  it("says so when they jump back out of the subtree", async () => {
    const { session } = scripted(() => ({
      varbinds: varbindsOf({ [ALL[0]]: integer(1), "1.3.6.1.2": integer(2) }),
    }));
    expect(await arcsOf(session.walk(ROOT))).toEqual({ arcs: [1], error: expect.any(WalkOrderError) });
  });

  it("that is tolerant gives each reachable OID once, in any graph", async () => {
    const graph = fc.array(fc.nat(12), { minLength: 13, maxLength: 13 });
    const property = fc.asyncProperty(
      graph,
      fc.integer({ min: 1, max: 6 }),
      async (successors, maxRepetitions) => {
        const reachable = new Set();
        for (let arc = successors[0]; arc > 0 && !reachable.has(arc); arc = successors[arc])
          reachable.add(arc);
        const walk = scripted(following(successors)).session.walk(ROOT, {
          tolerant: true,
          maxRepetitions,
          getIfEmpty: false,
        });
        expect(await arcsOf(walk)).toEqual({ arcs: [...reachable] });
      },
    );
    await fc.assert(property, { seed: 6 });
  });
});
