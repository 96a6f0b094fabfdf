import { decodeMessage, encodeMessage } from "@mibkit/ber-codec";
import { LocalEngine, userDirectory, UsmReceiver } from "@mibkit/usm";
import { describe, expect, it } from "vitest";
import { network, numbered, serving } from "../test/scripted-agent.js";
import { outcome, scripted, timeOut, useFakeTimeouts } from "../test/sessions.js";
import { createManager, ReportError } from "./index.js";

useFakeTimeouts();

const OID = "1.3.6.1.9.1";
const user = {
  name: "ops",
  auth: { protocol: "sha", password: "authentication" },
  priv: { protocol: "aes", password: "confidential" },
};
const answer = serving(numbered(1));

/** An SNMPv3 agent whose engine can be replaced, and whose clock can be moved. */
function device(engine = {}) {
  const agent = {
    now: 0,
    restart: (options) => {
      const engine = new LocalEngine({ clock: () => agent.now, ...options });
      agent.usm = new UsmReceiver({ engine, findUser: userDirectory([user]) });
    },
    script: (_pdu, _version, _message, bytes) => {
      const request = agent.usm.open(bytes, decodeMessage(bytes));
      if (!request.accepted) return request.report?.bytes;
      const { pdu } = request.scopedPdu;
      agent.context = new TextDecoder().decode(request.scopedPdu.contextName);
      return agent.usm.respond(request, { ...pdu, type: "response", ...answer(pdu) });
    },
  };
  agent.restart(engine);
  return agent;
}

const isProbe = ({ security }) => security.engineId.length === 0;

it("keeps a session's community when the caller uses its octets again", async () => {
  const community = Buffer.from("first");
  const { session, sent } = scripted(answer, { community });
  community.write("other");
  await session.get(OID);
  expect(Buffer.from(sent[0].community).toString()).toBe("first");
});

describe("an SNMPv3 session", () => {
  it("records the context of encrypted messages in the audit trail", async () => {
    const recorded = [];
    const record = (_direction, _peer, { scopedPdu: { pdu, contextName } }) =>
      recorded.push(`${pdu.type} ${Buffer.from(contextName)}`);
    const { session } = scripted(device().script, { user, context: "lab", auditLog: { record } });
    await session.get(OID);
    await session.trap(OID);
    expect(recorded.slice(-3)).toEqual(["get lab", "response lab", "trap lab"]);
  });

  it("discovers a target once for all the sessions of a user, in any context", async () => {
    const agent = device();
    const { sent, createTransport } = network(agent.script);
    const manager = createManager({ createTransport });
    for (const context of ["", "vlan-1", "vlan-2"]) {
      expect((await manager.session("127.0.0.1", { user: { ...user }, context }).get(OID)).plain).toBe(1);
      expect(agent.context).toBe(context);
    }
    expect(sent.map(isProbe)).toEqual([true, false, false, false]);
  });

  it.each([
    ["whose clock has run on past the window", (agent) => (agent.now += 3_600_000)],
    ["that restarted", (agent) => agent.restart({ id: agent.usm.engine.id, boots: 8 })],
    ["that restarted and lost its boots", (agent) => agent.restart({ id: agent.usm.engine.id, boots: 0 })],
    ["that changed its engine ID", (agent) => agent.restart({})],
  ])("follows an agent %s, without a retry", async (_, change) => {
    const agent = device({ boots: 7 });
    const { session } = scripted(agent.script, { user, retries: 0 });
    await session.get(OID);
    change(agent);
    expect((await session.get(OID)).plain).toBe(1);
  });

  it("works with an agent whose boots are 0", async () => {
    expect((await scripted(device({ boots: 0 }).script, { user }).session.get(OID)).plain).toBe(1);
  });

  it("discovers anew after silence, for a new engine that ignores the old ID", async () => {
    const agent = device();
    const ignoresOthers = (...args) => {
      const { engineId } = args[2].security;
      return engineId.length === 0 || engineId.join() === agent.usm.engine.id.join()
        ? agent.script(...args)
        : undefined;
    };
    const { session } = scripted(ignoresOthers, { user });
    await session.get(OID);
    agent.restart({});
    expect((await outcome(session.get(OID))).name).toBe("NoResponseError");
    expect((await session.get(OID)).plain).toBe(1);
  });

  it.each([
    [{ ...user, name: "nobody" }, "usmStatsUnknownUserNames"],
    [{ ...user, auth: { protocol: "sha", password: "another password" } }, "usmStatsWrongDigests"],
  ])("matches a Report by msgID alone, and names its cause", async (wrong, counter) => {
    const agent = device();
    const withoutRequestId = (...args) => {
      const report = decodeMessage(agent.script(...args));
      return encodeMessage({
        ...report,
        scopedPdu: { ...report.scopedPdu, pdu: { ...report.scopedPdu.pdu, requestId: 0 } },
      });
    };
    const failing = scripted(withoutRequestId, { user: wrong }).session.get(OID);
    await expect(failing).rejects.toThrow(ReportError);
    await expect(failing).rejects.toMatchObject({ counter });
  });

  it("accepts a late answer to an earlier try, whose msgID was another", async () => {
    const agent = device();
    const held = [];
    const slow = (...args) =>
      isProbe(args[2]) ? agent.script(...args) : void held.push(agent.script(...args));
    const { session, sent } = scripted(slow, { user });
    const reading = session.get(OID);
    await timeOut();
    expect(new Set(sent.map(({ messageId }) => messageId)).size).toBe(3);
    sent[1].reply(held[0]);
    expect((await reading).plain).toBe(1);
  });

  it("drops a forged answer, and says so if no true one comes", async () => {
    const agent = device();
    const forging = (...args) => {
      const bytes = agent.script(...args);
      return isProbe(args[2]) ? bytes : bytes.with(-1, bytes.at(-1) ^ 1);
    };
    expect((await outcome(scripted(forging, { user }).session.get(OID))).message).toMatch(
      /dropped because its digest is wrong/,
    );
  });

  it("gives up on an agent whose engine ID changes with every message", async () => {
    const agent = device();
    const { session, sent } = scripted((...args) => (agent.restart({}), agent.script(...args)), { user });
    await expect(session.get(OID)).rejects.toThrow(ReportError);
    expect(sent).toHaveLength(5);
  });
});
