import { formatEndpoint, resolveEndpoint, type Endpoint } from "./endpoint.js";
import { explain, systemCode, TransportError } from "./error.js";
import { listenOnTcp } from "./tcp.js";
import type { Listener, TransportOptions } from "./transport.js";
import { listenOnUdp } from "./udp.js";

export interface ListenerOptions extends TransportOptions<Listener> {
  /** For an address that names no port; 161 unless given. */
  readonly defaultPort?: number | undefined;
}

/** Listens on one address; port 0 takes a free port. An IPv6 address serves IPv6 alone. */
export async function startListener(address: Endpoint | string, options: ListenerOptions): Promise<Listener> {
  const local = await resolveEndpoint(address, { port: options.defaultPort });
  try {
    return await (local.protocol === "udp" ? listenOnUdp : listenOnTcp)(local, options);
  } catch (cause) {
    const needsPrivilege = systemCode(cause) === "EACCES" && local.port < 1024;
    const fix = needsPrivilege ? "; ports below 1024 need privileges, so choose a higher one" : "";
    const message = `cannot listen on ${formatEndpoint(local)}: ${explain(cause)}${fix}`;
    throw new TransportError("cannotListen", message, { cause });
  }
}
