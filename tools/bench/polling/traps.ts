import { createSocket } from "node:dgram";
import { once } from "node:events";
import { readFileSync, statSync } from "node:fs";
import { setImmediate as yieldTurn, setTimeout as sleep } from "node:timers/promises";
import { encodeMessage, toNotificationVarbinds } from "@mibkit/ber-codec";

const SECONDS = 1.5;
const IF_ENTRY = [1, 3, 6, 1, 2, 1, 2, 2, 1];
/** Each receiver prints this once for each trap. */
const MARK = ".1.3.6.1.6.3.1.1.5.3";

const LINK_DOWN = encodeMessage({
  version: "v2c",
  community: new TextEncoder().encode("public"),
  pdu: {
    type: "trap",
    requestId: 1,
    errorStatus: "noError",
    errorIndex: 0,
    varbinds: toNotificationVarbinds({
      oid: [1, 3, 6, 1, 6, 3, 1, 1, 5, 3],
      uptime: 123_456,
      varbinds: [1, 7, 8].map((column) => ({
        oid: [...IF_ENTRY, column, 2],
        value: { type: "INTEGER", value: 2 },
      })),
    }),
  },
});

/** A receiver on `port` that appends what it receives to `file`. */
export interface TrapLog {
  readonly port: number;
  readonly file: string;
}

/** The highest rate, to within about 9%, that the sender reached and at which every trap was logged. */
export async function losslessRate(log: TrapLog): Promise<number> {
  let [low, high, best] = [4000, 256_000, 0];
  await trial(log, low);
  for (let step = 0; step < 6; step++) {
    const rate = Math.sqrt(low * high);
    const reached = await trial(log, rate);
    if (reached === undefined) high = rate;
    else [low, best] = [rate, Math.max(best, reached)];
  }
  return best;
}

/** The rate that was reached, or undefined if a trap was lost. */
async function trial({ port, file }: TrapLog, rate: number): Promise<number | undefined> {
  const start = statSync(file).size;
  const count = Math.round(rate * SECONDS);
  const seconds = await sendPaced(port, count, rate);
  for (let size = -1; size !== statSync(file).size;) {
    size = statSync(file).size;
    await sleep(200);
  }
  const logged = readFileSync(file).subarray(start).toString("latin1").split(MARK).length - 1;
  return logged === count ? count / seconds : undefined;
}

async function sendPaced(port: number, count: number, rate: number): Promise<number> {
  const socket = createSocket("udp4");
  socket.connect(port, "127.0.0.1");
  await once(socket, "connect");
  const started = performance.now();
  for (let sent = 0; sent < count;) {
    const due = Math.min(count, Math.ceil(((performance.now() - started) * rate) / 1000));
    const isBehind = due - sent > 500;
    for (const end = Math.min(due, sent + 500); sent < end; sent++) socket.send(LINK_DOWN);
    await (isBehind ? yieldTurn() : sleep(1));
  }
  const seconds = (performance.now() - started) / 1000;
  await once(socket.close(), "close");
  return seconds;
}
