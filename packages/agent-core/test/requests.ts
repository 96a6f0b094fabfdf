import { formatOid, NULL, parseOid } from "@mibkit/oid";
import { MemoryStore } from "@mibkit/oid-store";
import { FULL_VIEW, Responder } from "../src/index.js";

export const integer = (value) => ({ type: "INTEGER", value });
export const octets = (text) => ({ type: "OCTET STRING", value: new TextEncoder().encode(text) });
export const never = () => new Promise(() => {});

/** A read-only handler with these instances; a number stands for an INTEGER. */
export function fixed(instances) {
  const store = new MemoryStore(
    Object.entries(instances).map(([oid, value]) => ({
      oid: parseOid(oid),
      value: typeof value === "number" ? integer(value) : value,
    })),
  );
  return { get: (oid) => store.get(oid), scan: (range, limit) => store.scan(range, limit) };
}

/** The same handler, answering with promises. */
export function slow(handler) {
  return { get: async (...args) => handler.get(...args), scan: async (...args) => handler.scan(...args) };
}

/** A response as text: `1.3.1=5 1.3.2=noSuchObject`, or `genErr@2`. */
export function summary({ errorStatus, errorIndex, varbinds }) {
  if (errorStatus !== "noError") return `${errorStatus}@${errorIndex}`;
  const text = ({ type, value }) =>
    value instanceof Uint8Array ? new TextDecoder().decode(value) : (value ?? type);
  return varbinds.map(({ oid, value }) => `${formatOid(oid)}=${text(value)}`).join(" ");
}

/** Puts requests to a handler, and keeps the errors that are reported. */
export function client(handler, { version = "v2c", view = FULL_VIEW, room = 60_000, ...options } = {}) {
  const errors = [];
  const responder = new Responder({ onError: (error) => errors.push(error.message), ...options });
  const respond = (pdu) =>
    responder.respond(
      { requestId: 7, ...pdu },
      { handler, view, room },
      { requestId: 7, version, contextName: "" },
    );
  const asking = (oids) => oids.map((oid) => ({ oid: parseOid(oid), value: NULL }));
  const ask = async (pdu) => summary(await respond(pdu));
  return {
    errors,
    responder,
    respond,
    get: (...oids) => ask({ type: "get", varbinds: asking(oids) }),
    next: (...oids) => ask({ type: "getNext", varbinds: asking(oids) }),
    bulk: (nonRepeaters, maxRepetitions, ...oids) =>
      ask({ type: "getBulk", nonRepeaters, maxRepetitions, varbinds: asking(oids) }),
    /** Gives `noError`, or the status and index. Numbers and strings stand for values. */
    async set(values) {
      const toValue = (value) =>
        typeof value === "number" ? integer(value) : typeof value === "string" ? octets(value) : value;
      const varbinds = Object.entries(values).map(([oid, value]) => ({
        oid: parseOid(oid),
        value: toValue(value),
      }));
      const response = await respond({ type: "set", varbinds });
      return response.errorStatus === "noError" ? "noError" : summary(response);
    },
    async walk(from = "0.0", repetitions = 25) {
      const found = [];
      for (let oid = parseOid(from); ; oid = found.at(-1).oid) {
        const pdu = {
          type: "getBulk",
          nonRepeaters: 0,
          maxRepetitions: repetitions,
          varbinds: [{ oid, value: NULL }],
        };
        const response = await respond(pdu);
        if (response.errorStatus !== "noError") return summary(response);
        found.push(...response.varbinds.filter(({ value }) => value.type !== "endOfMibView"));
        if (response.varbinds.at(-1).value.type === "endOfMibView")
          return summary({ ...response, varbinds: found });
      }
    },
  };
}
