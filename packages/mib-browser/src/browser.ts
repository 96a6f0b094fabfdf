import { randomBytes } from "node:crypto";
import { once } from "node:events";
import type { Server } from "node:http";
import type { AddressInfo } from "node:net";
import { setTimeout as sleep } from "node:timers/promises";
import { TransportError } from "@mibkit/manager";
import {
  MibError,
  MibLibrary,
  type Diagnostic,
  type LibraryOptions,
  type Progress,
} from "@mibkit/smi-compiler";
import { catalogueRoutes, readyStatus } from "./catalogue/catalogue-routes.js";
import { Catalogue } from "./catalogue/catalogue.js";
import { indexTexts } from "./catalogue/text-index.js";
import { deviceRoutes } from "./device/device-routes.js";
import { readAssets } from "./http/assets.js";
import { createSiteServer, type Route } from "./http/server.js";
import type { LibraryStatus } from "./protocol.js";

export interface MibBrowserOptions extends Omit<LibraryOptions, "texts" | "checks"> {
  /** A port of 127.0.0.1. By default, any that is free. */
  readonly port?: number;
  /** Whether the page may send SET. Off by default. */
  readonly allowSet?: boolean;
}

export interface MibBrowser {
  /** It holds the token, so whoever has it can send SNMP from this machine. */
  readonly url: string;
  readonly port: number;
  /** About files that give no module. The page shows each module's own. */
  readonly diagnostics: readonly Diagnostic[];
  /** It does not wait for modules that are still being compiled into the cache. */
  close(): Promise<void>;
}

/** How long a request for the status waits for the library before it reports progress. */
const STATUS_WAIT_MS = 300;

/**
 * Serves the MIB browser on loopback. It resolves once the server listens; modules that the cache lacks are
 * compiled meanwhile, and the page shows the progress. Throws a MibError when no input gives a module.
 */
export async function startBrowser(options: MibBrowserOptions = {}): Promise<MibBrowser> {
  const { port: wantedPort = 0, allowSet = false, ...rest } = options;
  // The string "false" would allow SET, and Node takes a port that is no number for the name of a socket file.
  if (typeof allowSet !== "boolean") throw new TypeError("allowSet must be true or false");
  if (!Number.isInteger(wantedPort) || wantedPort < 0 || wantedPort > 65_535)
    throw new RangeError("port must be a whole number from 0 to 65535");
  const libraryOptions: LibraryOptions = { ...rest, texts: true, checks: "lint" };
  let progress: Progress = { done: 0, total: 0 };
  const library = new MibLibrary({
    ...libraryOptions,
    onProgress(next) {
      progress = next;
      options.onProgress?.(next);
    },
  });
  if (options.inputs?.length && library.inputNames.length === 0) throw new MibError(library.diagnostics);

  const token = randomBytes(24).toString("base64url");
  const routes = new Map<string, Route>();
  const server = createSiteServer({ token, routes, assets: await readAssets() });
  const port = await listen(server, wantedPort);

  const closing = new AbortController();
  const loaded = library.summaries().then((summaries) => new Catalogue(library, summaries));
  let indexing: Promise<void> | undefined;
  // A failure to load reaches the page through its requests.
  loaded.then(
    (catalogue) => {
      indexing = completeSearch(catalogue, libraryOptions, closing.signal);
    },
    () => undefined,
  );
  routes.set("GET /api/status", async (): Promise<LibraryStatus> => {
    const catalogue = await Promise.race([loaded, sleep(STATUS_WAIT_MS, undefined, { ref: false })]);
    return catalogue ? readyStatus(catalogue, allowSet) : { state: "loading", ...progress };
  });
  for (const [address, route] of [...catalogueRoutes(loaded), ...deviceRoutes(loaded, allowSet)])
    routes.set(address, route);

  return {
    url: `http://127.0.0.1:${port}/?token=${token}`,
    port,
    diagnostics: library.diagnostics,
    async close() {
      closing.abort();
      const closed = new Promise((resolve) => server.close(resolve));
      server.closeAllConnections();
      await Promise.all([closed, indexing]);
    },
  };
}

async function listen(server: Server, port: number): Promise<number> {
  try {
    await once(server.listen(port, "127.0.0.1"), "listening");
  } catch (cause) {
    const { code, message } = cause as NodeJS.ErrnoException;
    const reason =
      code === "EADDRINUSE" ? "it is in use" : code === "EACCES" ? "it needs privileges" : message;
    throw new TransportError(
      "cannotListen",
      `cannot listen on port ${port}: ${reason}; choose another port`,
      { cause },
    );
  }
  return (server.address() as AddressInfo).port;
}

/** Long enough for the first screen to have the machine to itself. */
const INDEXING_DELAY_MS = 500;
/** The one branch that is slow to open in a large library. */
const ENTERPRISES = [1, 3, 6, 1, 4, 1];

async function completeSearch(
  { index, search, summaries }: Catalogue,
  options: LibraryOptions,
  signal: AbortSignal,
): Promise<void> {
  try {
    await sleep(INDEXING_DELAY_MS, undefined, { signal });
    await index.grow(ENTERPRISES, signal);
    search.useTexts(await indexTexts(options, summaries, signal));
  } catch {
    // The page says so with each search.
    search.useTexts("failed");
  }
}
