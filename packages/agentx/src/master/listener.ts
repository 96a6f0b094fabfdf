import { once } from "node:events";
import { chmodSync, lstatSync, mkdirSync, rmSync } from "node:fs";
import { connect, createServer, type Server, type Socket } from "node:net";
import { dirname } from "node:path";
import { isMainThread } from "node:worker_threads";
import { formatAddress, type AgentxAddress } from "../address.js";
import { AgentxError, messageOf } from "../error.js";

export async function listen(
  address: AgentxAddress,
  onConnection: (socket: Socket) => void,
): Promise<Server> {
  const server = createServer({ keepAlive: true, keepAliveInitialDelay: 60_000 }, onConnection);
  try {
    if ("path" in address) await listenOwnerOnly(server, address.path);
    else await once(server.listen(address), "listening");
    // A failed accept costs only that connection.
    return server.on("error", () => {});
  } catch (error) {
    server.close();
    throw new AgentxError(
      "cannotListen",
      `cannot listen for AgentX on ${formatAddress(address)}: ${messageOf(error)}`,
    );
  }
}

export function addressOf(server: Server): string {
  const bound = server.address() ?? "";
  return typeof bound === "string" ? bound : formatAddress({ host: bound.address, port: bound.port });
}

async function listenOwnerOnly(server: Server, path: string): Promise<void> {
  mkdirSync(dirname(path), { recursive: true, mode: 0o700 });
  await removeIfStale(path);
  // `listen` makes the file at once, so with this mask there is no moment at which others could connect.
  const mask = isMainThread ? process.umask(0o077) : undefined;
  try {
    server.listen({ path, exclusive: true });
  } finally {
    if (mask !== undefined) process.umask(mask);
  }
  await once(server, "listening");
  chmodSync(path, 0o600);
}

/** A process that was killed leaves its socket file behind. */
async function removeIfStale(path: string): Promise<void> {
  const found = lstatSync(path, { throwIfNoEntry: false });
  if (!found) return;
  if (!found.isSocket()) throw new Error("something that is no socket has that name");
  const probe = connect({ path });
  const refusal = await once(probe, "connect").then(
    () => new Error("another program listens there"),
    (error: unknown) => error as NodeJS.ErrnoException,
  );
  probe.destroy();
  if (!("code" in refusal) || refusal.code !== "ECONNREFUSED") throw refusal;
  rmSync(path, { force: true });
}
