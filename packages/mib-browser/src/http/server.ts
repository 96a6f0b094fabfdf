import { createServer, type IncomingMessage, type Server, type ServerResponse } from "node:http";
import { pipeline } from "node:stream/promises";
import type { Failure } from "../protocol.js";
import type { Asset } from "./assets.js";
import { requireOwnOrigin, requireToken } from "./guard.js";
import { HttpError, statusOf } from "./http-error.js";

export interface ApiRequest {
  readonly query: URLSearchParams;
  /** The parsed JSON of a POST. */
  readonly body: unknown;
  /** Aborts when the page cancels the request or goes away. */
  readonly signal: AbortSignal;
}

/** Its result is sent as JSON; an async iterable as a line of JSON for each item, as they come. */
export type Route = (request: ApiRequest) => object | Promise<object>;

export interface Site {
  readonly token: string;
  readonly assets: ReadonlyMap<string, Asset>;
  /** By method and path: `GET /api/status`. */
  readonly routes: ReadonlyMap<string, Route>;
}

const MAX_BODY_SIZE = 256 * 1024;
const JSON_TYPE = "application/json; charset=utf-8";
const HEADERS = {
  "content-security-policy":
    "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'",
  "cross-origin-resource-policy": "same-origin",
  // The page's URL holds the token.
  "referrer-policy": "same-origin",
  "x-content-type-options": "nosniff",
  "cache-control": "no-store",
};

export function createSiteServer(site: Site): Server {
  return createServer((request, response) => {
    answer(site, request, response).catch((error: unknown) => {
      if (response.headersSent) response.destroy();
      else send(response, statusOf(error), JSON_TYPE, JSON.stringify(toFailure(error)));
    });
  });
}

async function answer(site: Site, request: IncomingMessage, response: ServerResponse): Promise<void> {
  requireOwnOrigin(request);
  const { method = "", url = "" } = request;
  const [path = ""] = url.split("?", 1);
  const asset = method === "GET" || method === "HEAD" ? site.assets.get(path) : undefined;
  if (asset) send(response, 200, asset.type, asset.body);
  else await answerApi(site, path, request, response);
}

async function answerApi(
  { token, routes }: Site,
  path: string,
  request: IncomingMessage,
  response: ServerResponse,
): Promise<void> {
  const { method = "", url = "" } = request;
  requireToken(request, token);
  const route = routes.get(`${method} ${path}`);
  if (!route) throw new HttpError(404, "There is nothing at this address.");
  const closed = new AbortController();
  response.once("close", () => closed.abort());
  const body = method === "POST" ? await readJson(request) : undefined;
  const result = await route({
    query: new URLSearchParams(url.slice(path.length)),
    body,
    signal: closed.signal,
  });
  if (isStream(result)) {
    response.writeHead(200, { ...HEADERS, "content-type": "application/x-ndjson" });
    await pipeline(jsonLines(result), response);
  } else {
    send(response, 200, JSON_TYPE, JSON.stringify(result));
  }
}

function isStream(result: object): result is AsyncIterable<unknown> {
  return Symbol.asyncIterator in result;
}

async function* jsonLines(items: AsyncIterable<unknown>): AsyncGenerator<string> {
  try {
    for await (const item of items) yield `${JSON.stringify(item)}\n`;
  } catch (error) {
    yield `${JSON.stringify(toFailure(error))}\n`;
  }
}

function toFailure(error: unknown): Failure {
  return { error: error instanceof Error ? error.message : String(error) };
}

function send(response: ServerResponse, status: number, type: string, body: string | Uint8Array): void {
  response.writeHead(status, { ...HEADERS, "content-type": type }).end(body);
}

async function readJson(request: IncomingMessage): Promise<unknown> {
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of request.iterator({ destroyOnReturn: false }) as AsyncIterable<Buffer>) {
    size += chunk.length;
    if (size > MAX_BODY_SIZE) throw new HttpError(413, `A request may have at most ${MAX_BODY_SIZE} bytes.`);
    chunks.push(chunk);
  }
  try {
    return JSON.parse(Buffer.concat(chunks).toString());
  } catch {
    // The parser's own message would quote the body, which holds credentials.
    throw new HttpError(400, "The request is not JSON.");
  }
}
