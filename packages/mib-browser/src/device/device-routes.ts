import { LimitError, ResponseError, type Session } from "@mibkit/manager";
import { isLeaf, isWritable, parseValue } from "@mibkit/mib";
import { formatOid, parseOid, type Oid } from "@mibkit/oid";
import type { Catalogue } from "../catalogue/catalogue.js";
import { HttpError } from "../http/http-error.js";
import type { ApiRequest, Route } from "../http/server.js";
import type { Reading, Sample, WalkEvent } from "../protocol.js";
import { openSession, textField } from "./device-session.js";
import { toReading } from "./readings.js";

const SYS_UP_TIME = [1, 3, 6, 1, 2, 1, 1, 3, 0];
const SYS_NAME = [1, 3, 6, 1, 2, 1, 1, 5, 0];
/** The page holds them all. */
const MAX_WALK_LENGTH = 500_000;

interface Exchange extends ApiRequest {
  readonly catalogue: Catalogue;
  readonly session: Session;
}

export function deviceRoutes(loaded: Promise<Catalogue>, allowSet: boolean): [string, Route][] {
  const route = (act: (exchange: Exchange) => Promise<object>) => async (request: ApiRequest) => {
    const catalogue = await loaded;
    const session = openSession(request.body);
    try {
      return await act({ ...request, catalogue, session });
    } finally {
      await session.close();
    }
  };
  return [
    ["POST /api/device/probe", route(probe)],
    ["POST /api/device/get", route((exchange) => get(exchange, oidOf(exchange)))],
    ["POST /api/device/sample", route(sample)],
    ["POST /api/device/walk", async (request) => walk(await loaded, request)],
    ["POST /api/device/set", allowSet ? route(set) : refuseSet],
  ];
}

function oidOf({ body }: ApiRequest): Oid {
  return parseOid(textField(body, "oid"));
}

async function get({ catalogue, session, signal }: Exchange, oid: Oid): Promise<Reading> {
  try {
    return toReading(catalogue.translator, await session.get(oid, { signal }));
  } catch (error) {
    // This is how SNMPv1 says it.
    if (!(error instanceof ResponseError) || error.status !== "noSuchName") throw error;
    const missing = toReading(catalogue.translator, { oid, value: { type: "noSuchObject" } });
    return {
      ...missing,
      text: "The device has no such value, or this community may not see it (noSuchName).",
    };
  }
}

/** Any answer shows that the address and the credentials are right. */
async function probe(exchange: Exchange): Promise<{ name?: string }> {
  const { missing, text } = await get(exchange, SYS_NAME);
  return missing || text === "" ? {} : { name: text };
}

async function sample(exchange: Exchange): Promise<Sample> {
  const reading = await get(exchange, oidOf(exchange));
  const timeMs = performance.now();
  // After the value, so that a restart between the two is not taken for a wrap.
  const { number } = await get(exchange, SYS_UP_TIME);
  return { reading, timeMs, upTimeTicks: number === undefined ? undefined : Number(number) };
}

async function* walk({ translator }: Catalogue, request: ApiRequest): AsyncGenerator<WalkEvent> {
  const session = openSession(request.body);
  try {
    const options = { signal: request.signal, tolerant: true, maxVarbinds: MAX_WALK_LENGTH };
    for await (const batch of session.walk(oidOf(request), options).batches()) {
      yield { readings: batch.map((varbind) => toReading(translator, varbind)) };
    }
    yield { end: true };
  } catch (error) {
    if (!(error instanceof LimitError)) throw error;
    // The manager's own advice is about an option that the page does not have.
    const most = MAX_WALK_LENGTH.toLocaleString("en");
    throw new HttpError(
      413,
      `The page holds at most ${most} values. Read a smaller branch, or use "mibkit walk".`,
    );
  } finally {
    await session.close();
  }
}

async function set({ catalogue, session, body, signal }: Exchange): Promise<{ oid: string }> {
  const { translator } = catalogue;
  const id = textField(body, "id");
  const node = catalogue.definition(id);
  if (!isLeaf(node) || !node.syntax || !isWritable(node.access)) {
    throw new HttpError(400, `${id} is not a writable object.`);
  }
  const oid = translator.resolve(`${id}.${textField(body, "instance").trim()}`);
  const typed = textField(body, "text");
  const text = node.syntax.wire === "OBJECT IDENTIFIER" ? formatOid(translator.resolve(typed.trim())) : typed;
  await session.set(oid, parseValue(node.syntax, text), { signal });
  return { oid: formatOid(oid) };
}

function refuseSet(): never {
  throw new HttpError(403, 'Setting is off. Start "mibkit browse" with --allow-set to turn it on.');
}
