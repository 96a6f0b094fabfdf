// The most that any agent on Node's own UDP socket can answer.
import { createSocket } from "node:dgram";

const socket = createSocket({ type: "udp4", lookup: (address, _family, done) => done(null, address, 4) });
socket.on("message", (bytes, { port, address }) => socket.send(bytes, port, address));
socket.bind(0, "127.0.0.1", () => console.log(`listening on 127.0.0.1:${socket.address().port}`));
