// The control socket carries one request and one reply, each a JSON text that ends with its direction.
import { open } from "node:fs/promises";
import type { Socket } from "node:net";
import { join } from "node:path";
import type { AuditLogInfo, AuditLogSize } from "@mibkit/audit-log";
import type { Capability } from "../builtin/capabilities.js";
import type { AgentInfo } from "../info.js";
import type { Verbosity } from "../log.js";
import type { LoadedMib } from "../modules.js";
import type { TraceOptions } from "../tracing.js";

export const SOCKET_NAME = "control.sock";
export const PROTOCOL_VERSION = 1;
const MAX_TEXT_BYTES = 128 << 20;

/** One instance in a reply, ready to print. */
export interface ControlVarbind {
  readonly oid: string;
  readonly name: string;
  readonly type: string;
  /** Absent for an exception. */
  readonly value?: string;
}

/** What a running agent does on request. Paths are absolute, since the agent has its own working folder. */
export interface ControlCommands {
  info(): AgentInfo;
  mibs(): LoadedMib[];
  /** Each `text` is that of a compiled file. */
  load(mibs: readonly { readonly text: string; readonly file?: string | undefined }[], context: string): void;
  unload(names: readonly string[], context: string): void;
  get(instances: readonly string[], context: string): ControlVarbind[];
  getNext(instances: readonly string[], context: string): ControlVarbind[];
  capabilities(): Capability[];
  addCapability(oid: string, description: string): number;
  removeCapability(index: number): boolean;
  setVerbosity(verbosity: Verbosity): void;
  startTrace(options: TraceOptions): void;
  stopTrace(): void;
  /** Changes what is given of the audit trail's size, and tells how the trail stands. */
  logSize(size: Partial<AuditLogSize>): AuditLogInfo;
  backup(file: string): void;
  restore(file: string): void;
}

export interface ControlRequest {
  readonly version: number;
  readonly command: string;
  readonly args: readonly unknown[];
}

export type ControlReply = { readonly result?: unknown } | { readonly error: string };

/** Reads until the other side has ended its direction, and leaves this side's open. */
export async function readJson(socket: Socket): Promise<unknown> {
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of socket.iterator({ destroyOnReturn: false }) as AsyncIterable<Buffer>) {
    size += chunk.length;
    if (size > MAX_TEXT_BYTES)
      throw new RangeError(`a control message is at most ${MAX_TEXT_BYTES >> 20} MiB`);
    chunks.push(chunk);
  }
  return JSON.parse(Buffer.concat(chunks).toString());
}

/** The shortest limit on a socket's path among the systems that Node runs on. */
const MAX_SOCKET_PATH = 103;

/** Gives `use` a path of the socket that is short enough: on Linux, a long one goes through the open folder. */
export async function withSocketPath<Result>(
  folder: string,
  use: (path: string) => Promise<Result>,
): Promise<Result> {
  const path = join(folder, SOCKET_NAME);
  if (Buffer.byteLength(path) <= MAX_SOCKET_PATH) return use(path);
  if (process.platform !== "linux") throw new RangeError(`the path is longer than ${MAX_SOCKET_PATH} bytes`);
  const handle = await open(folder);
  try {
    return await use(`/proc/self/fd/${handle.fd}/${SOCKET_NAME}`);
  } finally {
    await handle.close();
  }
}
