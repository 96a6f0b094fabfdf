import { once } from "node:events";
import { connect, createServer } from "node:net";
import { join } from "node:path";
import { FULL_VIEW, HandlerTree, Responder } from "@mibkit/agent-core";
import { scratchFolder } from "@mibkit/harness";
import { NO_SUCH_INSTANCE, NULL, toOid } from "@mibkit/oid";
import { MemoryStore, applyChanges, transact } from "@mibkit/oid-store";
import { onTestFinished, vi } from "vitest";
import { response } from "../src/codec/pdu.js";
import { Connection } from "../src/connection.js";
import { startMaster, startSubagent } from "../src/index.js";

const CONTEXTLESS = ["open", "commitSet", "undoSet"];

export const integer = (value) => ({ type: "INTEGER", value });
export const varbind = (oid, value) => ({ oid: toOid(oid), value: integer(value) });
export const socketPath = () => join(scratchFolder(), "agentx");
export const eventually = (check) => vi.waitFor(check, { timeout: 30_000, interval: 10 });
export const shown = (varbinds) =>
  varbinds.map(({ oid, value }) => `${oid.join(".")}=${value.value ?? value.type}`);

/** Writable integers. `phases` lists what a SET has done, and `hooks` can fail or delay each phase. */
export function integers(initial, hooks = {}) {
  const store = new MemoryStore(Object.entries(initial).map(([oid, value]) => varbind(oid, value)));
  const write = (changes) => transact(store, (transaction) => applyChanges(transaction, changes));
  const phases = [];
  const enter = async (phase, changes) => {
    phases.push(phase);
    await hooks[phase]?.(changes);
  };
  return {
    phases,
    valueOf: (oid) => store.get(toOid(oid))?.value,
    get: (oid) => store.get(oid) ?? NO_SUCH_INSTANCE,
    scan: (range, limit) => store.scan(range, limit),
    async prepare(changes) {
      await enter("prepare", changes);
      const before = changes.map(({ oid }) => ({ oid, value: store.get(oid) }));
      return {
        commit: () => enter("commit").then(() => write(changes)),
        undo: () => enter("undo").then(() => write(before)),
        release: () => enter("release"),
      };
    },
  };
}

/** A master with the contexts "" and "lab", and the means to put SNMP requests to it. */
export async function masterRig({ handlerTimeoutMs = 30_000, ...options } = {}) {
  const trees = { "": new HandlerTree(), lab: new HandlerTree() };
  const master = await startMaster({
    listen: socketPath(),
    treeOf: (name) => trees[name],
    timeoutMs: 30_000,
    ...options,
  });
  onTestFinished(() => master.close());
  const errors = [];
  const responder = new Responder({
    timeoutMs: handlerTimeoutMs,
    onError: (error) => errors.push(error.message),
  });
  const request = (type, varbinds, { contextName = "", ...bulk } = {}) =>
    responder.respond(
      { type, requestId: 1, errorStatus: "noError", errorIndex: 0, nonRepeaters: 0, varbinds, ...bulk },
      { handler: trees[contextName], view: FULL_VIEW, room: 65_000 },
      { requestId: 1, version: "v2c", contextName },
    );
  const read = async (type, oids, more) => {
    const answer = await request(
      type,
      oids.map((oid) => ({ oid: toOid(oid), value: NULL })),
      more,
    );
    return answer.errorStatus === "noError"
      ? shown(answer.varbinds)
      : `${answer.errorStatus} at ${answer.errorIndex}`;
  };
  async function set(values) {
    const answer = await request(
      "set",
      Object.entries(values).map(([oid, value]) => varbind(oid, value)),
    );
    return `${answer.errorStatus} at ${answer.errorIndex}`;
  }
  return { master, address: master.addresses[0], tree: trees[""], errors, read, set };
}

export async function subagentOf(master, options = {}) {
  const subagent = await startSubagent({ master, timeoutMs: 30_000, reconnectMs: 10, ...options });
  onTestFinished(() => subagent.close());
  return subagent;
}

/** One end of a connection that a test drives PDU by PDU. `answer` gives undefined to stay silent. */
function scriptedPeer(socket, answer, bigEndian) {
  const peer = { received: [], sessionId: 0, socket };
  const connection = new Connection(socket, {
    onEnd: () => {},
    async onRequest(packet) {
      peer.received.push(packet);
      const reply = await answer(packet.pdu);
      if (reply) connection.respond({ ...packet.header, sessionId: peer.sessionId }, reply);
    },
  });
  onTestFinished(() => void socket.destroy());
  const route = (more) => ({ sessionId: peer.sessionId, transactionId: 0, bigEndian, ...more });
  return Object.assign(peer, {
    types: () => peer.received.map(({ pdu }) => pdu.type),
    request: (pdu, more) =>
      connection.request(route(more), CONTEXTLESS.includes(pdu.type) ? pdu : { context: "", ...pdu }, 30_000),
    ask: async (pdu, more) => (await peer.request(pdu, more)).pdu,
    send: (pdu, more) => connection.send(route(more), pdu),
  });
}

export async function scriptedSubagent(path, answer = () => response(), { bigEndian = true } = {}) {
  const peer = scriptedPeer(connect(path), answer, bigEndian);
  const open = { type: "open", timeoutSeconds: 0, id: [], description: "scripted" };
  peer.sessionId = (await peer.request(open)).sessionId;
  const register = async (subtree, { range, ...more } = {}) => {
    const region = { subtree: toOid(subtree), priority: 127, range };
    return (await peer.ask({ type: "register", region, timeoutSeconds: 0, instance: false, ...more })).error;
  };
  return Object.assign(peer, { register });
}

/** `peers` has an entry for each connection so far. */
export async function scriptedMaster(answer = () => response()) {
  const [address, peers] = [socketPath(), []];
  const server = createServer((socket) =>
    peers.push(Object.assign(scriptedPeer(socket, answer, false), { sessionId: 7 })),
  );
  await once(server.listen(address), "listening");
  onTestFinished(() => void server.close());
  return { address, peers };
}
