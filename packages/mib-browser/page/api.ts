import type { Device, Failure, Reading, WalkEvent } from "../src/protocol.js";

const token = new URLSearchParams(location.search).get("token") ?? "";
const STOPPED =
  'The browser\'s server does not answer. Run "mibkit browse" again, and open the URL that it prints.';

async function call(path: string, init: RequestInit): Promise<Response> {
  const headers = {
    authorization: `Bearer ${encodeURIComponent(token)}`,
    "content-type": "application/json",
  };
  const response = await fetch(`/api/${path}`, { ...init, headers }).catch((cause: unknown) => {
    throw new Error(STOPPED, { cause });
  });
  if (!response.ok) throw new Error(((await response.json()) as Failure).error);
  return response;
}

export async function read<Result>(
  path: string,
  query: Record<string, string> = {},
  signal?: AbortSignal,
): Promise<Result> {
  const response = await call(`${path}?${new URLSearchParams(query).toString()}`, { signal });
  return (await response.json()) as Result;
}

function post(action: string, device: Device, fields: object, signal?: AbortSignal): Promise<Response> {
  return call(`device/${action}`, { method: "POST", body: JSON.stringify({ device, ...fields }), signal });
}

export async function askDevice<Result>(
  action: string,
  device: Device,
  fields: object,
  signal?: AbortSignal,
): Promise<Result> {
  return (await (await post(action, device, fields, signal)).json()) as Result;
}

/** The values below an OID, in batches as the device gives them. */
export async function* walk(
  device: Device,
  oid: string,
  signal: AbortSignal,
): AsyncGenerator<readonly Reading[]> {
  const response = await post("walk", device, { oid }, signal);
  const reader = response.body!.pipeThrough(new TextDecoderStream()).getReader();
  for (let unfinished = ""; ;) {
    const chunk = await reader.read().catch(() => undefined);
    if (!chunk || chunk.done) throw new Error(STOPPED);
    const lines = (unfinished + chunk.value).split("\n");
    unfinished = lines.pop()!;
    for (const line of lines) {
      const event = JSON.parse(line) as WalkEvent;
      if ("end" in event) return;
      if ("error" in event) throw new Error(event.error);
      yield event.readings;
    }
  }
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
