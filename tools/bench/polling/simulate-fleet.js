// node simulate-fleet.js COUNT PORT: that many devices, each with its own socket and, for v3, its own engine.
import { decodeMessage, encodeMessage } from "@mibkit/ber-codec";
import { compareOids, END_OF_MIB_VIEW, equalOids } from "@mibkit/oid";
import { startListener } from "@mibkit/transport";
import { LocalEngine, userDirectory, UsmReceiver } from "@mibkit/usm";
import { COLUMNS, hostOf, isDead, ROWS, SCALARS, speaksV3, TABLE, USER } from "./fleet.js";

const [count, port] = process.argv.slice(2).map(Number);
const cells = COLUMNS.flatMap((column) =>
  Array.from({ length: ROWS }, (_, row) => [...TABLE, 1, column, row + 1]),
);
const instances = [...SCALARS, ...cells];

function respond(device, { type, requestId, varbinds, maxRepetitions = 1 }) {
  const valued = (oid) => ({ oid, value: { type: "Gauge32", value: device } });
  const answer = ({ oid }) => {
    if (type === "get") return instances.filter((each) => equalOids(each, oid)).map(valued);
    const later = instances.filter((each) => compareOids(each, oid) > 0).map(valued);
    return [...later, { oid, value: END_OF_MIB_VIEW }].slice(0, maxRepetitions);
  };
  return {
    type: "response",
    requestId,
    errorStatus: "noError",
    errorIndex: 0,
    varbinds: varbinds.flatMap(answer),
  };
}

function answererFor(device) {
  if (!speaksV3(device))
    return (_, message) => encodeMessage({ ...message, pdu: respond(device, message.pdu) });
  const usm = new UsmReceiver({ engine: new LocalEngine(), findUser: userDirectory([USER]) });
  return (bytes, message) => {
    const request = usm.open(bytes, message);
    return request.accepted
      ? usm.respond(request, respond(device, request.scopedPdu.pdu))
      : request.report.bytes;
  };
}

for (let device = 0; device < count; device++) {
  if (isDead(device)) continue;
  const answer = answererFor(device);
  await startListener(`${hostOf(device)}:${port}`, {
    onMessage: (bytes, from, listener) => listener.send(answer(bytes, decodeMessage(bytes)), from),
  });
}
console.log("listening");
