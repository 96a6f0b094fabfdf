import { createSession, type Credentials, type Session, type UsmUser } from "@mibkit/manager";
import { HttpError } from "../http/http-error.js";
import type { Device } from "../protocol.js";

/** A string of a request's JSON; an absent one is empty. */
export function textField(body: unknown, name: string): string {
  const value = fieldOf(body, name) ?? "";
  if (typeof value !== "string") throw new HttpError(400, `The request's ${name} must be a string.`);
  return value;
}

function fieldOf(body: unknown, name: string): unknown {
  return typeof body === "object" && body !== null ? (body as Record<string, unknown>)[name] : undefined;
}

/** A session with the request's device, for that request alone. The caller closes it. */
export function openSession(body: unknown): Session {
  const device = fieldOf(body, "device");
  const field = (name: keyof Device) => textField(device, name);
  return createSession(field("address"), credentialsOf(field));
}

function credentialsOf(field: (name: keyof Device) => string): Credentials {
  const version = field("version");
  if (version === "v1" || version === "v2c") return { version, community: field("community") };
  if (version !== "v3") throw new HttpError(400, "The version must be v1, v2c or v3.");
  const secret = (kind: "auth" | "priv") =>
    field(`${kind}Protocol`)
      ? { protocol: field(`${kind}Protocol`), password: field(`${kind}Password`) }
      : undefined;
  const auth = secret("auth");
  // The manager checks the protocols' names.
  const user = { name: field("user"), auth, priv: auth && secret("priv") } as UsmUser;
  return { version, user, context: field("context") };
}
