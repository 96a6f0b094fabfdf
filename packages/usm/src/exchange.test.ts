import { decodeMessage, encodeMessage, varbindSize } from "@mibkit/ber-codec";
import { describe, expect, it } from "vitest";
import { bootsFromDate } from "./engines.js";
import { LocalEngine, localizeUser, MAX_ENGINE_BOOTS, MAX_RESENDS, secureTrap } from "./index.js";
import { userDirectory, UsmClient, UsmReceiver } from "./index.js";

const ID = "8000000005aabbccdd";
const USER = {
  name: "alice",
  auth: { protocol: "sha256", password: "auth-password" },
  priv: { protocol: "aes", password: "priv-password" },
};
const pduOf = (type, varbinds = []) => ({
  type,
  requestId: 7,
  errorStatus: "noError",
  errorIndex: 0,
  varbinds,
});

/** A client and a receiver on one clock that the test moves. */
function pair({ user = USER, known = USER, boots = 5, ...options } = {}) {
  const world = {
    now: 0,
    sent: [],
    restart(engine = {}) {
      world.receiver = new UsmReceiver({
        engine: new LocalEngine({ id: ID, boots, clock: () => world.now, ...engine }),
        findUser: userDirectory([known]),
        acceptTraps: true,
      });
    },
    deliver: (bytes) => world.receiver.open(bytes, decodeMessage(bytes)),
    answer(bytes) {
      const opened = world.deliver(bytes);
      return opened.accepted ? world.receiver.respond(opened, pduOf("response")) : opened.report?.bytes;
    },
    /** Gives the last reply, and the number of messages that it took. */
    ask() {
      for (let messages = 1; ; messages++) {
        const exchange = world.client.prepare(messages, pduOf("get"));
        world.sent.push(exchange.bytes);
        const answer = world.answer(exchange.bytes);
        const reply = answer ? exchange.open(answer, decodeMessage(answer)) : { kind: "silence" };
        if (reply.kind !== "resend" || messages > MAX_RESENDS) return { ...reply, messages };
      }
    },
  };
  world.client = new UsmClient({ user, clock: () => world.now, ...options });
  world.restart();
  return world;
}

describe("a client", () => {
  it("discovers the engine once", () => {
    const world = pair();
    expect([world.ask(), world.ask()]).toMatchObject([
      { kind: "response", messages: 2 },
      { kind: "response", messages: 1 },
    ]);
    expect(world.receiver.counters.usmStatsUnknownEngineIDs).toBe(1);
  });

  it("advances the clock of a session that is older than the window", () => {
    const world = pair();
    world.ask();
    world.now += 3_600_000;
    expect(world.ask()).toMatchObject({ kind: "response", messages: 1 });
  });

  it.each([
    ["restarted", { boots: 6 }],
    ["restarted and lost its boots", { boots: 0 }],
    ["restarted without counting it", { boots: 5 }],
    ["changed its engine ID", { id: "8000000005eeeeeeee" }],
  ])("resynchronises with an agent that %s", (_, engine) => {
    const world = pair();
    world.now += 1_000_000;
    world.ask();
    world.restart(engine);
    expect(world.ask()).toMatchObject({ kind: "response", messages: 2 });
    expect(world.ask()).toMatchObject({ kind: "response", messages: 1 });
  });

  it("works with boots = 0", () => {
    const world = pair({ boots: 0 });
    world.ask();
    world.now += 200_000;
    expect(world.ask()).toMatchObject({ kind: "response", messages: 1 });
  });

  it("keeps to an engine ID that it was given", () => {
    expect(pair({ engineId: ID }).ask()).toMatchObject({ kind: "response", messages: 2 });
    expect(pair({ engineId: ID, engineAge: { engineBoots: 5, engineTime: 0 } }).ask().messages).toBe(1);
    expect(pair({ engineId: "8000000005eeeeeeee" }).ask().error.counter).toBe("usmStatsUnknownEngineIDs");
  });

  it.each([
    [{ user: { ...USER, name: "bob" } }, /unknown user name/],
    [{ user: { ...USER, auth: { ...USER.auth, password: "another" } } }, /check the authentication password/],
    [{ securityLevel: "authNoPriv" }, /unsupported security level/],
    [{ known: { ...USER, priv: undefined } }, /unsupported security level/],
    [{ user: () => undefined }, /no keys .* for engine 8000000005aabbccdd/],
  ])("names the cause of a refusal, though the Report lacks the request-id", (options, message) => {
    const { kind, error } = pair(options).ask();
    expect(kind).toBe("refused");
    expect(error.message).toMatch(message);
  });

  it("takes no other engine when it has no keys for the one that it was given", () => {
    const user = (engineId) => (engineId.at(-1) === 0xdd ? localizeUser(USER, engineId) : undefined);
    expect(pair({ user }).ask().kind).toBe("response");
    expect(pair({ user, engineId: "8000000005eeeeeeee" }).ask().kind).toBe("refused");
  });

  it("refuses a level that the user has no keys for", () => {
    expect(() => new UsmClient({ user: { name: "u" }, securityLevel: "authPriv" })).toThrow(
      /needs a password/,
    );
  });

  it("ignores a response that is forged, or sent at a lower level", () => {
    const world = pair();
    world.ask();
    const exchange = world.client.prepare(9, pduOf("get"));
    const request = world.deliver(exchange.bytes);
    const genuine = world.receiver.respond(request, pduOf("response"));
    const lowered = ["noAuthNoPriv", "authNoPriv"].map((securityLevel) =>
      world.receiver.respond(
        { ...request, message: { ...request.message, securityLevel } },
        pduOf("response"),
      ),
    );
    const kinds = [genuine.with(-1, genuine.at(-1) ^ 1), ...lowered, genuine].map(
      (bytes) => exchange.open(bytes, decodeMessage(bytes)).kind,
    );
    expect(kinds).toEqual(["ignored", "ignored", "ignored", "response"]);
  });

  it("delivers no response from outside the window", () => {
    const world = pair();
    world.ask();
    const exchange = world.client.prepare(9, pduOf("get"));
    const answer = world.answer(exchange.bytes);
    world.now += 151_000;
    expect(exchange.open(answer, decodeMessage(answer)).kind).toBe("resend");
  });
});

describe("a receiver", () => {
  it("accepts a message 150 seconds old, and none older", () => {
    const world = pair();
    world.ask();
    world.now = 150_999;
    expect(world.deliver(world.sent[1]).accepted).toBe(true);
    world.now = 151_000;
    expect(world.deliver(world.sent[1])).toMatchObject({
      counter: "usmStatsNotInTimeWindows",
      report: { securityLevel: "authNoPriv" },
    });
  });

  it("accepts nothing authenticated once its boots have run out", () => {
    expect(pair({ boots: MAX_ENGINE_BOOTS }).ask().error.counter).toBe("usmStatsNotInTimeWindows");
  });

  it("drops a message under a wrong privacy key as a parse error", () => {
    const world = pair({ user: { ...USER, priv: { ...USER.priv, password: "another" } } });
    expect(world.ask().kind).toBe("silence");
    expect(world.deliver(world.sent[1]).counter).toBe("snmpInASNParseErrs");
  });

  it("never answers a Report with a Report", () => {
    const world = pair();
    const report = decodeMessage(world.answer(world.client.prepare(1, pduOf("get")).bytes));
    expect(world.answer(encodeMessage({ ...report, reportable: true }))).toBeUndefined();
  });

  it.each(["aes", "des"])("tells the room that keeps a %s response within the size", (protocol) => {
    const user = { ...USER, priv: { ...USER.priv, protocol } };
    const world = pair({ user, known: user, maxSize: 1000 });
    world.ask();
    const request = world.deliver(world.sent[1]);
    const filler = (length) => ({
      oid: [1, 3],
      value: { type: "OCTET STRING", value: new Uint8Array(length) },
    });
    const length = world.receiver.roomInResponse(request) - (varbindSize(filler(500)) - 500);
    const { length: size } = world.receiver.respond(request, pduOf("response", [filler(length)]));
    expect(size).toBeLessThanOrEqual(1000);
    expect(size).toBeGreaterThan(990);
  });
});

describe("notifications", () => {
  const trapFrom = (options, type = "trap") => {
    const engine = new LocalEngine(options);
    return secureTrap(pduOf(type), { engine, user: localizeUser(USER, engine.id), contextName: "blue" });
  };

  it("serves any sender's engine ID with one user, unless the user names one", () => {
    const traps = [trapFrom({ id: "8000000005111111" }), trapFrom({ id: "8000000005222222" })];
    expect(traps.map((trap) => pair().deliver(trap).accepted)).toEqual([true, true]);
    const bound = pair({ known: { ...USER, engineId: "8000000005222222" } });
    expect(traps.map((trap) => bound.deliver(trap).accepted)).toEqual([false, true]);
  });

  it("refuses a trap that is replayed late, or after its sender restarted", () => {
    const world = pair();
    const id = "8000000005111111";
    const [first, second] = [trapFrom({ id, boots: 1 }), trapFrom({ id, boots: 2 })];
    expect([first, second, first].map((trap) => world.deliver(trap).accepted)).toEqual([true, true, false]);
    world.now += 151_000;
    expect(world.deliver(second)).toEqual({ accepted: false, counter: "usmStatsNotInTimeWindows" });
  });

  it("is itself the authoritative engine for an inform", () => {
    expect(pair().deliver(trapFrom({ id: "8000000005111111" }, "inform")).counter).toBe(
      "usmStatsUnknownEngineIDs",
    );
  });

  it.each([{ boots: "3" }, { boots: 2 ** 31 }, { time: -1 }, { time: NaN }])(
    "refuses an engine with %o, which no message could state",
    (options) => {
      expect(() => new LocalEngine(options)).toThrow(`an engine's ${Object.keys(options)[0]} must be`);
    },
  );

  it("gives a sender without state boots that rise with the date", () => {
    expect(bootsFromDate(new Date("2020-01-02T00:00:00Z"))).toBe(86_400);
    expect(new LocalEngine({ id: ID }).boots).toBeGreaterThan(86_400);
    expect(new LocalEngine().boots).toBe(1);
  });
});
