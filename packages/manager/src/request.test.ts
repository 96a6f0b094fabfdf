import { getEventListeners } from "node:events";
import { encodeMessage } from "@mibkit/ber-codec";
import { TransportError } from "@mibkit/transport";
import fc from "fast-check";
import { describe, expect, it, vi } from "vitest";
import { integer, network, numbered, responseTo, serving, settle } from "../test/scripted-agent.js";
import { outcome, scripted, timeOut, TIMEOUT_MS, useFakeTimeouts } from "../test/sessions.js";
import { ClosedError, createManager, createSession, NoResponseError } from "./index.js";

useFakeTimeouts();

const OID = "1.3.6.1.9.1";
const SEVEN = { varbinds: [{ oid: [1, 3, 6, 1, 9, 1], value: integer(7) }] };

describe("a request", () => {
  it("is tried as often as allowed, and then says what to check", async () => {
    const { session, sent } = scripted(undefined, { community: "s3cret", retries: 3 });
    const error = await outcome(session.get(OID));
    expect(sent).toHaveLength(4);
    expect(error).toBeInstanceOf(NoResponseError);
    expect(error.message).toMatch(/^udp:127.0.0.1:161: no response to 4 tries of 2000 ms; check .*community/);
    expect(error.message).not.toContain("s3cret");
  });

  it("takes its own time-out and retries over the session's", async () => {
    const { session, sent } = scripted();
    const failing = session.get(OID, { timeoutMs: 50, retries: 0 }).catch((error) => error);
    vi.advanceTimersByTime(50);
    expect(await failing).toMatchObject({ tries: 1 });
    expect(sent).toHaveLength(1);
  });

  it("accepts a late answer to an earlier try, and only once", async () => {
    const { sent, createTransport } = network();
    const manager = createManager({ createTransport });
    const reading = manager.session("127.0.0.1", { community: "public" }).get(OID);
    await timeOut();
    expect(sent).toHaveLength(2);
    sent[0].reply(SEVEN);
    sent[1].reply(SEVEN);
    expect((await reading).plain).toBe(7);
    expect(manager.counters).toEqual({ sent: 2, received: 2, malformed: 0, unmatched: 1 });
    expect(vi.getTimerCount()).toBe(0);
  });

  it("takes an answer that arrived while the process stalled past the time-out", async () => {
    const { session, sent } = scripted(undefined, { retries: 0 });
    const reading = session.get(OID);
    vi.advanceTimersByTime(TIMEOUT_MS);
    sent[0].reply(SEVEN);
    expect((await reading).plain).toBe(7);
  });

  it.each([{ host: "127.0.0.2" }, { port: 1161 }])(
    "drops an answer from %j unless allowed",
    async (other) => {
      for (const acceptAnySource of [false, true]) {
        const { session, sent } = scripted(undefined, { acceptAnySource, retries: 0 });
        const reading = session.get(OID);
        sent[0].reply(SEVEN, { ...sent[0].to, ...other });
        const result = await outcome(reading);
        if (acceptAnySource) expect(result.plain).toBe(7);
        else expect(result.message).toMatch(/came from another address, udp:127/);
      }
    },
  );

  it("drops its own echo, and an answer of another version", async () => {
    const { session, sent } = scripted();
    const reading = session.get(OID);
    sent[0].reply(encodeMessage(sent[0]));
    sent[0].reply(responseTo({ ...sent[0], version: "v1" }));
    sent[0].reply(SEVEN);
    expect((await reading).plain).toBe(7);
  });

  it("counts and drops empty, cut and random datagrams", async () => {
    const { sent, createTransport } = network();
    const manager = createManager({ createTransport });
    const reading = manager.session("127.0.0.1", { community: "public" }).get(OID);
    const whole = responseTo(sent[0], SEVEN);
    const junk = [
      ...Array.from(whole, (_, length) => whole.slice(0, length)),
      ...fc.sample(fc.uint8Array(), { seed: 6 }),
    ];
    for (const bytes of [...junk, whole]) sent[0].reply(bytes);
    expect((await reading).plain).toBe(7);
    expect(manager.counters.malformed).toBe(junk.length);
  });

  it("has an ID that its predecessors do not give away", async () => {
    const { session, sent } = scripted(serving(numbered(1)));
    for (let turn = 0; turn < 64; turn++) await session.get(OID);
    const ids = sent.map(({ pdu }) => pdu.requestId);
    expect(new Set(ids.slice(1).map((id, at) => id - ids[at])).size).toBeGreaterThan(60);
    expect(new Set(ids.map((id) => id >> 27)).size).toBeGreaterThan(8);
  });

  it("is sent again when its connection closes, and fails with any other error of the network", async () => {
    const { session, sent, fail } = scripted();
    const failing = session.get(OID).catch((error) => error);
    fail(new TransportError("closed", "closed", { peer: sent[0].to }));
    expect(sent).toHaveLength(2);
    fail(new TransportError("network", "unrelated", { peer: { ...sent[0].to, port: 9 } }));
    fail(new TransportError("network", "refused", { peer: sent[0].to }));
    expect(await failing).toMatchObject({ name: "TransportError", message: "refused" });
  });

  it("is refused if it cannot fit in a message, and frees its slot", async () => {
    const { session } = scripted(serving(numbered(1)), { maxInFlight: 1 });
    const huge = { type: "OCTET STRING", value: new Uint8Array(65_500) };
    await expect(session.set(OID, huge)).rejects.toThrow(/65507/);
    expect((await session.get(OID)).plain).toBe(1);
  });
});

describe("ending early", () => {
  it("rejects all of a signal's calls with its reason, and sends none that waited", async () => {
    const { session, sent } = scripted();
    const controller = new AbortController();
    const calls = Array.from({ length: 30 }, () =>
      session.get(OID, { signal: controller.signal }).catch((e) => e),
    );
    expect(getEventListeners(controller.signal, "abort")).toHaveLength(1);
    controller.abort("enough");
    expect(new Set(await Promise.all(calls))).toEqual(new Set(["enough"]));
    expect(sent).toHaveLength(4);
    expect(vi.getTimerCount()).toBe(0);
    await expect(session.get(OID, { signal: controller.signal })).rejects.toBe("enough");
  });

  it("leaves no listener on a signal", async () => {
    const { signal } = new AbortController();
    await scripted(serving(numbered(60)))
      .session.walk("1.3.6.1.9", { signal })
      .toArray();
    expect(getEventListeners(signal, "abort")).toEqual([]);
  });

  it("closes one session and leaves its manager's others", async () => {
    const { sent, createTransport } = network();
    const manager = createManager({ createTransport });
    const [first, second] = [1, 2].map((host) => manager.session(`127.0.0.${host}`, { community: "public" }));
    const [closed, open] = [first, second].map((session) => session.get(OID).catch((error) => error));
    await first.close();
    sent[1].reply(SEVEN);
    expect(await closed).toBeInstanceOf(ClosedError);
    expect((await open).plain).toBe(7);
    const last = second.get(OID).catch((error) => error);
    await manager.close();
    await settle();
    expect(await last).toBeInstanceOf(ClosedError);
    await expect(second.trap(OID)).rejects.toThrow(ClosedError);
  });
});

it.each([
  [{}, /community \(v1, v2c\) or a user/],
  [{ community: "a", user: { name: "b" } }, /either/],
  [{ community: "a", version: "v3" }, /v2c or v1, not "v3"/],
  [{ community: "a", timeoutMs: 0 }, /timeoutMs must be/],
  [{ community: "a", retries: -1 }, /retries must be/],
  [{ community: "a", maxInFlight: 1.5 }, /maxInFlight must be/],
  [{ user: { name: "b" }, level: "authPriv" }, /authPriv/],
])("refuses the options %j at once", (options, message) => {
  expect(() => createSession("127.0.0.1", options)).toThrow(message);
});
