import { once } from "node:events";
import { connect, type Socket } from "node:net";
import { messageOf } from "../log.js";
import { ControlError } from "./control-error.js";
import { PROTOCOL_VERSION, readJson, withSocketPath } from "./protocol.js";
import type { ControlCommands, ControlReply, ControlRequest } from "./protocol.js";

/** Long enough for a backup of a large store. */
const REPLY_TIMEOUT_MS = 300_000;

/** Has the agent that runs with this state folder do one thing, as `mibkit ctl` does. */
export async function controlAgent<Command extends keyof ControlCommands>(
  stateDir: string,
  command: Command,
  ...args: Parameters<ControlCommands[Command]>
): Promise<ReturnType<ControlCommands[Command]>> {
  const socket = await connectTo(stateDir);
  try {
    socket.setTimeout(REPLY_TIMEOUT_MS, () => socket.destroy(new Error("it did not answer in time")));
    socket.end(JSON.stringify({ version: PROTOCOL_VERSION, command, args } satisfies ControlRequest));
    const reply = (await readJson(socket).catch((cause: unknown) => {
      const reason = cause instanceof SyntaxError ? "it stopped before it answered" : messageOf(cause);
      throw new ControlError("unreachable", `no reply from the agent in ${stateDir}: ${reason}`, { cause });
    })) as ControlReply;
    if ("error" in reply) throw new ControlError("refused", reply.error);
    return reply.result as ReturnType<ControlCommands[Command]>;
  } finally {
    socket.destroy();
  }
}

export async function connectTo(stateDir: string): Promise<Socket> {
  try {
    return await withSocketPath(stateDir, async (path) => {
      const socket = connect({ path, allowHalfOpen: true });
      await once(socket, "connect");
      return socket;
    });
  } catch (cause) {
    const { code } = cause as NodeJS.ErrnoException;
    if (code === "ENOENT" || code === "ECONNREFUSED") {
      throw new ControlError("notRunning", `no agent is running with the state folder ${stateDir}`, {
        cause,
      });
    }
    const reason = code === "EACCES" ? "only the user who runs it may" : messageOf(cause);
    throw new ControlError("unreachable", `cannot reach the agent in ${stateDir}: ${reason}`, { cause });
  }
}
