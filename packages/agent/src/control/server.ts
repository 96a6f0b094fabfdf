import { once } from "node:events";
import { chmod, mkdtemp, rename, rm } from "node:fs/promises";
import { createServer, type Server, type Socket } from "node:net";
import { join, resolve } from "node:path";
import type { Agent } from "../agent.js";
import { messageOf } from "../log.js";
import { connectTo } from "./client.js";
import { commandsOf, type CommandTable } from "./commands.js";
import { ControlError } from "./control-error.js";
import { PROTOCOL_VERSION, readJson, SOCKET_NAME, withSocketPath } from "./protocol.js";
import type { ControlReply, ControlRequest } from "./protocol.js";

export async function startControlServer(
  agent: Agent,
  stateDir: string,
): Promise<{ close(): Promise<void> }> {
  const rival = await connectTo(stateDir).catch(() => undefined);
  rival?.destroy();
  if (rival)
    throw new ControlError("cannotListen", `another agent is running with the state folder ${stateDir}`);

  const commands = commandsOf(agent);
  const connections = new Set<Socket>();
  const server = createServer({ allowHalfOpen: true }, (socket) => {
    connections.add(socket);
    socket.on("close", () => connections.delete(socket)).on("error", () => socket.destroy());
    void replyTo(socket, commands).then((reply) => socket.end(JSON.stringify(reply)));
  });
  const path = resolve(stateDir, SOCKET_NAME);
  await listenPrivately(server, stateDir, path);
  return {
    async close() {
      await rm(path, { force: true });
      for (const socket of connections) socket.destroy();
      await once(server.close(), "close");
    },
  };
}

/** The socket is made in a private folder and then moved, so that there is no moment when others can connect. */
async function listenPrivately(server: Server, stateDir: string, path: string): Promise<void> {
  const folder = await mkdtemp(join(stateDir, ".control-"));
  try {
    await withSocketPath(folder, (short) => once(server.listen(short), "listening"));
    await chmod(join(folder, SOCKET_NAME), 0o600);
    await rename(join(folder, SOCKET_NAME), path);
  } catch (cause) {
    server.close();
    throw new ControlError("cannotListen", `cannot make the control socket ${path}: ${messageOf(cause)}`, {
      cause,
    });
  } finally {
    await rm(folder, { recursive: true, force: true });
  }
}

async function replyTo(socket: Socket, commands: CommandTable): Promise<ControlReply> {
  try {
    const { version, command, args } = (await readJson(socket)) as ControlRequest;
    if (version > PROTOCOL_VERSION) {
      throw new RangeError(
        `the request has control protocol version ${version}, but this agent knows up to ${PROTOCOL_VERSION}`,
      );
    }
    if (!Object.hasOwn(commands, command))
      throw new RangeError(`the agent has no command ${JSON.stringify(command)}`);
    const run = commands[command as keyof CommandTable] as (...args: readonly unknown[]) => unknown;
    return { result: await run(...args) };
  } catch (error) {
    return { error: messageOf(error) };
  }
}
