import { randomInt } from "node:crypto";
import { createSocket } from "node:dgram";
import { once } from "node:events";
import { createServer } from "node:net";

/** A loopback port that is free for UDP and TCP, for programs that cannot listen on port 0. */
export async function freePort(): Promise<number> {
  for (let attempt = 0; attempt < 100; attempt++) {
    // Below the ephemeral range, so that no client socket takes it in the meantime.
    const port = randomInt(12_000, 32_000);
    if (await isFree(port)) return port;
  }
  throw new Error("no free port on 127.0.0.1");
}

async function isFree(port: number): Promise<boolean> {
  const udp = createSocket("udp4");
  const tcp = createServer();
  try {
    await once(udp.bind(port, "127.0.0.1"), "listening");
    await once(tcp.listen(port, "127.0.0.1"), "listening");
    return true;
  } catch {
    return false;
  } finally {
    await Promise.all([once(udp.close(), "close"), new Promise((closed) => tcp.close(closed))]);
  }
}
