// An agent that does what a test tells it to, however wrong, and a network in memory for it.
import { createSocket } from "node:dgram";
import { once } from "node:events";
import { decodeMessage, encodeMessage } from "@mibkit/ber-codec";
import { compareOids, equalOids, formatOid, toOid } from "@mibkit/oid";
import { formatEndpoint } from "@mibkit/transport";

export const integer = (value) => ({ type: "INTEGER", value });
export const text = (value) => ({ type: "OCTET STRING", value: new TextEncoder().encode(value) });
export const octets = (...value) => ({ type: "OCTET STRING", value: Uint8Array.from(value) });
export const names = (varbinds) => varbinds.map(({ oid }) => formatOid(oid));

export function varbindsOf(values) {
  return Object.entries(values).map(([oid, value]) => ({ oid: toOid(oid), value }));
}

/** `count` integers below 1.3.6.1.9, and one more after that subtree. */
export function numbered(count) {
  const rows = Array.from({ length: count }, (_, at) => [`1.3.6.1.9.${at + 1}`, integer(at + 1)]);
  return { ...Object.fromEntries(rows), "1.3.6.1.10.0": integer(0) };
}

/** A well-behaved agent's answer, as the fields in which a response differs from its request. */
export function serving(values) {
  const sorted = varbindsOf(values).sort((a, b) => compareOids(a.oid, b.oid));
  const next = ({ oid }) =>
    sorted.find((each) => compareOids(each.oid, oid) > 0) ?? { oid, value: { type: "endOfMibView" } };
  const get = ({ oid }) =>
    sorted.find((each) => equalOids(each.oid, oid)) ?? {
      oid,
      value: { type: oid.at(-1) === 0 ? "noSuchObject" : "noSuchInstance" },
    };
  return (pdu, version) => {
    if (pdu.type === "getBulk") {
      const varbinds = pdu.varbinds.slice(0, pdu.nonRepeaters).map(next);
      let row = pdu.varbinds.slice(pdu.nonRepeaters);
      for (let turn = 0; turn < pdu.maxRepetitions; turn++) varbinds.push(...(row = row.map(next)));
      return { varbinds };
    }
    const varbinds = pdu.varbinds.map({ get, getNext: next }[pdu.type] ?? ((varbind) => varbind));
    const missing = varbinds.findIndex(({ value }) => /^noSuch|^end/.test(value.type));
    return version === "v1" && missing >= 0
      ? { errorStatus: "noSuchName", errorIndex: missing + 1 }
      : { varbinds };
  };
}

export function responseTo(request, fields = {}) {
  const { requestId, varbinds } = request.pdu;
  const pdu = { type: "response", requestId, errorStatus: "noError", errorIndex: 0, varbinds, ...fields };
  return encodeMessage({ ...request, pdu });
}

/** `script(pdu, version, message)` gives a response's fields, its octets, or undefined for silence. */
function answer(script, message, bytes) {
  const result = script(message.pdu, message.version, message, bytes);
  return result === undefined || result instanceof Uint8Array ? result : responseTo(message, result);
}

/** Pass it as a manager's options. `sent` has each message, with `to` and a way to `reply` later. */
export function network(script = () => undefined) {
  const sent = [];
  let handlers;
  const createTransport = (options) => {
    handlers = options;
    return {
      send(view, to) {
        const bytes = view.slice();
        const message = { ...decodeMessage(bytes), to, address: formatEndpoint(to) };
        const reply = (fields, from = to) =>
          options.onMessage(fields instanceof Uint8Array ? fields : responseTo(message, fields), from);
        sent.push({ ...message, reply });
        const response = answer(script, message, bytes);
        if (response) queueMicrotask(() => reply(response));
      },
      close: async () => {},
    };
  };
  return { sent, createTransport, fail: (error) => handlers.onError(error) };
}

/** The same over UDP on loopback, for other programs. */
export async function startScriptedAgent(script) {
  const socket = createSocket("udp4");
  const received = [];
  socket.on("message", (bytes, { address, port }) => {
    const message = decodeMessage(bytes);
    received.push(message);
    const response = message.pdu && answer(script, message, bytes);
    if (response) socket.send(response, port, address);
  });
  await once(socket.bind(0, "127.0.0.1"), "listening");
  return { address: `127.0.0.1:${socket.address().port}`, received, close: () => void socket.close() };
}

/** Lets promises and immediates run, which takes no time on any clock. */
export async function settle() {
  for (let turn = 0; turn < 4; turn++) await new Promise((resolve) => setImmediate(resolve));
}
