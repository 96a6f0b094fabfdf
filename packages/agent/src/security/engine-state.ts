import { mkdir, open, readFile, rename } from "node:fs/promises";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { formatHex } from "@mibkit/oid";
import { LocalEngine, MAX_ENGINE_BOOTS, toEngineId } from "@mibkit/usm";
import type { Clock } from "@mibkit/usm";
import { reasonOf } from "../files.js";
import { concerning, SecurityError } from "./security-error.js";

export interface EngineSettings {
  readonly engineId: Uint8Array | string | undefined;
  readonly stateDir: string | undefined;
  readonly clock?: Clock | undefined;
}

interface EngineState {
  readonly id: Uint8Array;
  readonly boots: number;
}

export const ENGINE_FILE = "engine.json";
const FORMAT = 1;

/**
 * The engine of this start. No earlier start had both its ID and its boots, so no earlier message can
 * be replayed to it. The state is a file of its own, out of reach of a backup that would turn it back.
 */
export async function startEngine({ engineId, stateDir, clock }: EngineSettings): Promise<LocalEngine> {
  const configured = engineId === undefined ? undefined : concerning("engineId", () => toEngineId(engineId));
  if (stateDir === undefined) {
    const engine = new LocalEngine({ id: configured, clock });
    // Its boots come from the date, so that second must end before the next start can happen.
    if (configured) await sleep(1005 - (Date.now() % 1000));
    return engine;
  }
  const last = await readState(join(stateDir, ENGINE_FILE));
  // Boots go on counting under a new ID, since the old one may come back.
  const boots = Math.min((last?.boots ?? 0) + 1, MAX_ENGINE_BOOTS);
  const engine = new LocalEngine({ id: configured ?? last?.id, boots, clock });
  await writeState(stateDir, engine).catch((cause: unknown) => {
    throw new SecurityError(`cannot record the engine's boots in ${stateDir}: ${reasonOf(cause)}`, {
      cause,
    });
  });
  return engine;
}

async function readState(path: string): Promise<EngineState | undefined> {
  const text = await readFile(path, "utf8").catch((cause: unknown) => {
    if ((cause as NodeJS.ErrnoException).code === "ENOENT") return undefined;
    throw new SecurityError(`cannot read ${path}: ${reasonOf(cause)}`, { cause });
  });
  if (text === undefined) return undefined;
  const { format, engineId, boots } = parseRecord(text);
  if (typeof format === "number" && format > FORMAT) {
    throw new SecurityError(
      `${path} has format ${format}, and this mibkit reads format ${FORMAT}; upgrade it`,
    );
  }
  const id = typeof engineId === "string" ? tryParseEngineId(engineId) : undefined;
  if (id && typeof boots === "number" && Number.isInteger(boots) && boots > 0) return { id, boots };
  throw new SecurityError(
    `${path} is damaged, so the engine's boots are lost; remove it and use a new engine ID`,
  );
}

function tryParseEngineId(text: string): Uint8Array | undefined {
  try {
    return toEngineId(text);
  } catch {
    return undefined;
  }
}

function parseRecord(text: string): Record<string, unknown> {
  try {
    return { ...(JSON.parse(text.trim()) as object) };
  } catch {
    return {};
  }
}

async function writeState(folder: string, { id, boots }: EngineState): Promise<void> {
  await mkdir(folder, { recursive: true, mode: 0o700 });
  const draft = join(folder, `${ENGINE_FILE}.new`);
  await sync(draft, "w", `${JSON.stringify({ format: FORMAT, engineId: formatHex(id), boots })}\n`);
  await rename(draft, join(folder, ENGINE_FILE));
  // Windows cannot open a folder, and makes a rename durable without it.
  if (process.platform !== "win32") await sync(folder, "r");
}

async function sync(path: string, flags: string, content?: string): Promise<void> {
  const file = await open(path, flags, 0o600);
  try {
    if (content !== undefined) await file.writeFile(content);
    await file.sync();
  } finally {
    await file.close();
  }
}
