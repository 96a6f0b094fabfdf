// The server can send SNMP for whoever reaches it, so only its own page may.
import { createHash, timingSafeEqual } from "node:crypto";
import type { IncomingMessage } from "node:http";
import { HttpError } from "./http-error.js";

// Any port, so that the page also works through an SSH tunnel.
const LOOPBACK_HOST = /^(?:127\.0\.0\.1|localhost|\[::1\])(?::\d+)?$/i;

/** Checking Host defeats DNS rebinding; checking Origin, other pages' scripts and forms. */
export function requireOwnOrigin({ headers: { host = "", origin } }: IncomingMessage): void {
  if (!LOOPBACK_HOST.test(host))
    throw new HttpError(403, "This server answers only as 127.0.0.1 or localhost.");
  if (origin !== undefined && origin !== `http://${host}`) {
    throw new HttpError(403, "This server answers only its own page.");
  }
}

export function requireToken({ headers: { authorization = "" } }: IncomingMessage, token: string): void {
  if (timingSafeEqual(digest(authorization), digest(`Bearer ${token}`))) return;
  throw new HttpError(
    401,
    'The token is missing, or is from an earlier run. Open the URL that "mibkit browse" printed.',
  );
}

function digest(text: string): Buffer {
  return createHash("sha256").update(text).digest();
}
