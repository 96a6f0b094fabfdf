import { decodeMessage } from "@mibkit/ber-codec";
import { hasPrograms } from "@mibkit/harness";
import { parseOid } from "@mibkit/oid";
import { UsmClient } from "@mibkit/usm";
import fc from "fast-check";
import { describe, expect, it, vi } from "vitest";
import {
  asCommunity,
  request,
  startSecuredAgent,
  SYS_CONTACT,
  SYS_DESCR,
  userOf,
  withCommunity,
} from "./secured-agent.js";

const ROOT = "1.3.6.1.4.1.32473";
const PUBLIC = { communities: { public: "read" } };
const ask = (pdu, version) => withCommunity("public", pdu, version);
const bulk = (maxRepetitions) => ({ ...request("getBulk", "1.3"), nonRepeaters: 0, maxRepetitions });
const text = (length) => ({ type: "OCTET STRING", value: new Uint8Array(length) });
const statuses = (answers) => answers.map(({ pdu }) => pdu.errorStatus);

describe("a message that cannot be taken", () => {
  const probe = new UsmClient({ user: { name: "u" } }).prepare(1, request("get")).bytes;
  const flagsAt = Buffer.from(probe).indexOf(Uint8Array.of(4, 1, 4)) + 2;

  it.each([
    ["snmpInASNParseErrs", new Uint8Array(0)],
    ["snmpInASNParseErrs", ask(request("get", SYS_DESCR)).subarray(0, -1)],
    ["snmpInBadVersions", ask(request("get", SYS_DESCR)).with(4, 2)],
    ["snmpInvalidMsgs", probe.with(flagsAt, 6)],
    ["snmpUnknownSecurityModels", probe.with(flagsAt + 3, 4)],
    ["snmpUnknownPDUHandlers", ask(request("inform", SYS_DESCR))],
    ["snmpInGetResponses", ask(request("response", SYS_DESCR))],
    ["snmpInTraps", ask(request("trap", SYS_DESCR))],
  ])("is dropped and counted in %s", async (counter, datagram) => {
    const { agent, send } = await startSecuredAgent(PUBLIC);
    expect(await send(datagram)).toEqual([]);
    expect(await agent.get([`${counter}.0`])).toMatchObject([{ value: { type: "Counter32", value: 1 } }]);
  });

  it("never troubles the agent, however it is damaged", async () => {
    const { send, log, counters } = await startSecuredAgent({
      ...PUBLIC,
      users: [{ name: "u", access: "read" }],
    });
    const [report] = await send(probe);
    const client = new UsmClient({ user: { name: "u" }, engineId: report.security.engineId });
    const genuine = [
      ask(bulk(5)),
      ask(request("getNext", SYS_DESCR), "v1"),
      client.prepare(1, bulk(5)).bytes,
    ];
    const damage = fc.tuple(
      fc.constantFrom(...genuine),
      fc.array(fc.tuple(fc.nat(), fc.nat(255)), { minLength: 1, maxLength: 3 }),
    );
    for (let seed = 1; seed <= 20; seed++) {
      const samples = fc.sample(damage, { seed, numRuns: 50 });
      await send(
        ...samples.map(([bytes, edits]) =>
          edits.reduce((all, [at, octet]) => all.with(at % all.length, octet), bytes),
        ),
      );
    }
    expect(log).toEqual([]);
    expect(counters().snmpInASNParseErrs).toBeGreaterThan(300);
    expect(statuses(await send(ask(request("get", SYS_DESCR))))).toEqual(["noError"]);
  });
});

describe.runIf(hasPrograms("snmpget"))("the snmp group", () => {
  it("counts requests, their varbinds and their errors", async () => {
    const { snmp, counters } = await startSecuredAgent({ communities: { public: "read", private: "write" } });
    await snmp("get", asCommunity("public"), SYS_DESCR, SYS_CONTACT);
    await snmp("getnext", asCommunity("public"), SYS_DESCR);
    await snmp("get", asCommunity("public", "1"), `${ROOT}.0`);
    await snmp("set", asCommunity("private"), SYS_CONTACT, "s", "me");
    await snmp("set", asCommunity("private", "1"), SYS_CONTACT, "i", "1");
    await snmp("set", asCommunity("public"), SYS_CONTACT, "s", "me");
    expect(counters()).toMatchObject({
      snmpInPkts: 6,
      snmpOutPkts: 6,
      snmpOutGetResponses: 6,
      snmpInGetRequests: 2,
      snmpInGetNexts: 1,
      snmpInSetRequests: 3,
      snmpInTotalReqVars: 3,
      snmpInTotalSetVars: 1,
      snmpOutNoSuchNames: 1,
      snmpOutBadValues: 1,
      snmpInBadCommunityUses: 1,
    });
    expect(await snmp("get", asCommunity("public"), "1.3.6.1.2.1.11.1.0")).toContain("Counter32: 7");
  });
});

describe("a handler's answer that BER cannot carry", () => {
  it("is genErr for that request", async () => {
    const { agent, send } = await startSecuredAgent(PUBLIC);
    const scan = () => [{ oid: [...parseOid(ROOT), ...Array(130).fill(1)], value: text(1) }];
    agent.register(ROOT, { get: () => ({ type: "Gauge32", value: 0.5 }), scan });
    const answers = await send(ask(request("get", `${ROOT}.0`)), ask(request("getNext", ROOT)));
    expect(statuses(answers)).toEqual(["genErr", "genErr"]);
  });
});

describe("limits", () => {
  it("sends a response of just the largest size, and tooBig for one octet more", async () => {
    const { agent, send } = await startSecuredAgent({ ...PUBLIC, limits: { maxMessageSize: 600 } });
    agent.register(ROOT, { get: (oid) => text(oid.at(-1)), scan: () => [] });
    const sized = async (length) => (await send(ask(request("get", `${ROOT}.${length}`))))[0];
    const fitting = 400 + 600 - (await sized(400)).bytes.length;
    expect(await sized(fitting)).toMatchObject({ bytes: { length: 600 }, pdu: { errorStatus: "noError" } });
    expect((await sized(fitting + 1)).pdu).toMatchObject({ errorStatus: "tooBig", varbinds: [] });
  });

  it("keeps even the echo of a long request within the size", async () => {
    const { send } = await startSecuredAgent({
      communities: { public: {} },
      limits: { maxMessageSize: 484 },
    });
    const long = request("get", ...Array(100).fill(SYS_DESCR));
    expect(await send(ask(long), ask(long, "v1"))).toMatchObject(
      Array(2).fill({ pdu: { errorStatus: "tooBig", varbinds: [] } }),
    );
  });

  it("drops a v3 answer whose envelope alone is too big for the manager", async () => {
    const { send, counters } = await startSecuredAgent({ users: [userOf("alice")] });
    const [report] = await send(new UsmClient({ user: { name: "u" } }).prepare(1, request("get")).bytes);
    const client = new UsmClient({
      user: { name: "alice" },
      engineId: report.security.engineId,
      maxSize: 484,
    });
    expect(
      await send(client.prepare(2, request("get", SYS_DESCR), { contextName: "c".repeat(500) }).bytes),
    ).toEqual([]);
    expect(counters().snmpSilentDrops).toBe(1);
  });

  it.each(["aes", "des"])("cuts a GETBULK under %s to the manager's msgMaxSize", async (priv) => {
    const user = { ...userOf("alice", "sha512", priv), access: "read" };
    const { send } = await startSecuredAgent({ users: [user] });
    const client = new UsmClient({ user, maxSize: 484 });
    const exchange = async () => {
      const sent = client.prepare(1, bulk(100));
      const [{ bytes }] = await send(sent.bytes);
      return { size: bytes.length, ...sent.open(bytes, decodeMessage(bytes)) };
    };
    await exchange();
    const { size, scopedPdu } = await exchange();
    expect(scopedPdu.pdu.errorStatus).toBe("noError");
    expect(size).toBeGreaterThan(440);
    expect(size).toBeLessThanOrEqual(484);
  });

  it("gives a GETBULK no more than the most repetitions", async () => {
    const { send } = await startSecuredAgent({ ...PUBLIC, limits: { maxRepetitions: 5 } });
    const answers = await send(ask(bulk(4)), ask(bulk(5)), ask(bulk(2 ** 31 - 1)));
    expect(answers.map(({ pdu }) => pdu.varbinds.length)).toEqual([4, 5, 5]);
  });

  it("sheds and counts what comes while too many requests wait, and then recovers", async () => {
    const { agent, send, counters, log } = await startSecuredAgent({
      ...PUBLIC,
      handlerTimeoutMs: 60_000,
      limits: { maxRequestsInFlight: 4 },
    });
    let release;
    const released = new Promise((resolve) => (release = resolve));
    agent.register(ROOT, { get: () => released, scan: () => [] });
    const slow = ask(request("get", `${ROOT}.0`));
    const long = ask(request("get", ...Array(40).fill(`${ROOT}.0`)));
    expect(await send(slow, long)).toEqual([]);
    expect(statuses(await send(ask(request("get", SYS_DESCR))))).toEqual(["noError"]);
    expect(await send(...Array(101).fill(slow))).toEqual([]);
    expect(counters()).toMatchObject({ requestsInFlight: 4, requestsShed: 100 });
    expect(log.length).toBeLessThan(10);
    expect(statuses(await send(ask(request("get", SYS_DESCR))))).toEqual(["noError"]);
    await send(...[1, 2, 3].map((branch) => ask(request("get", `${ROOT}.${branch}`))));
    expect(counters()).toMatchObject({ requestsInFlight: 5, requestsShed: 102 });

    release(text(1));
    await vi.waitFor(() => expect(counters().requestsInFlight).toBe(0), 30_000);
    expect(statuses(await send(ask(request("get", SYS_DESCR))))).toEqual(Array(5).fill("noError"));
  });

  it("keeps nothing in flight for handlers that answer at once", async () => {
    const { send, counters } = await startSecuredAgent({ ...PUBLIC, limits: { maxRequestsInFlight: 1 } });
    expect(await send(...Array(50).fill(ask(bulk(10))))).toHaveLength(50);
    expect(counters().requestsShed).toBe(0);
  });
});
