// An SNMPv1 and v2c agent from four packages: no MIB, no configuration, one community.
//   npx tsx examples/custom-agent/agent.ts [HOST:PORT]
import { FULL_VIEW, HandlerTree, isRequestPdu, joinStore, Responder, StatusError } from "@mibkit/agent-core";
import type { Handler } from "@mibkit/agent-core";
import { decodeMessage, encodeMessage, varbindRoom } from "@mibkit/ber-codec";
import { MemoryStore } from "@mibkit/oid-store";
import { formatEndpoint, startListener } from "@mibkit/transport";

const SUBTREE = [1, 3, 6, 1, 4, 1, 32473, 3];
const COMMUNITY = "private";

const store = new MemoryStore([
  { oid: [...SUBTREE, 1, 0], value: { type: "OCTET STRING", value: new TextEncoder().encode("hello") } },
  { oid: [...SUBTREE, 2, 0], value: { type: "INTEGER", value: 42 } },
]);

/** Serves what the store holds, and lets a SET change any of it to a value of the same type. */
const handler: Handler = {
  get: (oid) => store.get(oid),
  scan: (range, limit) => store.scan(range, limit),
  async prepare(changes, request) {
    const transaction = await joinStore(store, request);
    for (const { oid, value } of changes) {
      const current = await transaction.get(oid);
      if (current?.type !== value.type) throw new StatusError(current ? "wrongType" : "noCreation", oid);
      transaction.put(oid, value);
    }
    // The joined transaction commits, or rolls back, with the SET.
    return {};
  },
};

const tree = new HandlerTree();
tree.register({ subtree: SUBTREE, handler });
const responder = new Responder();

const listener = await startListener(process.argv[2] ?? "127.0.0.1:1161", {
  onMessage(bytes, peer, transport) {
    const message = decodeMessage(bytes);
    if ("problem" in message || message.version === "v3") return;
    const { pdu, version } = message;
    if (new TextDecoder().decode(message.community) !== COMMUNITY || !isRequestPdu(pdu)) return;
    const room = varbindRoom(message, pdu.requestId, transport.maxMessageSize);
    const request = { requestId: pdu.requestId, version, contextName: "", peer };
    const response = responder.respond(pdu, { handler: tree, view: FULL_VIEW, room }, request);
    void Promise.resolve(response).then((answer) =>
      transport.send(encodeMessage({ ...message, pdu: answer }), peer),
    );
  },
});
console.log(`listening on ${formatEndpoint(listener.local)}`);
