// node get-loop.js mibkit|net-snmp|bare PORT VARBINDS: keeps GETs in flight, checks each answer, and prints the rate.
const IN_FLIGHT = 32;
const WARM_UP_MS = 700;
const MEASURED_MS = 1000;
const IF_IN_OCTETS = "1.3.6.1.2.1.2.2.1.10.1";
/** What `udp-load answer` gives. */
const EXPECTED = 0x12345678;

const [library, port, count] = process.argv.slice(2);
const OIDS = Array(Number(count)).fill(IF_IN_OCTETS);

/** Each starts one chain of GETs, and calls `onAnswer` with whether the answer is right. */
const CLIENTS = {
  async mibkit() {
    const { createSession } = await import("@mibkit/manager");
    const session = createSession(`127.0.0.1:${port}`, {
      community: "public",
      maxInFlightPerTarget: IN_FLIGHT,
    });
    return async (onAnswer) => {
      for (;;) onAnswer((await session.get(OIDS))[count - 1].value.value === EXPECTED);
    };
  },
  async bare() {
    const { createSocket } = await import("node:dgram");
    const { encodeMessage } = await import("@mibkit/ber-codec");
    const varbinds = OIDS.map((oid) => ({ oid: oid.split(".").map(Number), value: { type: "NULL" } }));
    const pdu = { type: "get", requestId: 1 << 30, errorStatus: "noError", errorIndex: 0, varbinds };
    const request = Buffer.from(encodeMessage({ version: "v2c", community: Buffer.from("public"), pdu }));
    const socket = createSocket({ type: "udp4", lookup: (address, _family, done) => done(null, address, 4) });
    const ask = () => socket.send(request, Number(port), "127.0.0.1");
    return (onAnswer) => {
      if (socket.listenerCount("message") === 0)
        socket.on("message", (bytes) => (onAnswer(bytes.length > request.length), ask()));
      ask();
    };
  },
  async "net-snmp"() {
    const { default: snmp } = await import("net-snmp");
    const session = snmp.createSession("127.0.0.1", "public", {
      port: Number(port),
      version: snmp.Version2c,
    });
    return function ask(onAnswer) {
      session.get(OIDS, (error, varbinds) => {
        onAnswer(!error && varbinds[count - 1].value === EXPECTED);
        ask(onAnswer);
      });
    };
  },
};

const startChain = await CLIENTS[library]();
let answers = 0;
for (let chain = 0; chain < IN_FLIGHT; chain++) {
  startChain((isRight) => {
    if (!isRight) throw new Error(`${library} got a wrong answer`);
    answers++;
  });
}
setTimeout(() => {
  const [before, started] = [answers, performance.now()];
  setTimeout(() => {
    console.log(((answers - before) * 1000) / (performance.now() - started));
    process.exit();
  }, MEASURED_MS);
}, WARM_UP_MS);
