import { UsmConfigError } from "./config-error.js";
import { generateEngineId, toEngineId } from "./engine-id.js";

/** Milliseconds from any origin. It never goes back. */
export type Clock = () => number;

/** An engine's age, as each message states it. */
export interface EngineAge {
  readonly engineBoots: number;
  readonly engineTime: number;
}

/** RFC 3414 §2.2.2: an engine whose boots reach this accepts no authenticated message any more. */
export const MAX_ENGINE_BOOTS = 0x7fff_ffff;
const MAX_ENGINE_TIME = 0x7fff_ffff;
/** RFC 3414 §2.2.3. */
const WINDOW_SECONDS = 150;
const BOOTS_EPOCH = Date.UTC(2020, 0);

export const monotonicClock: Clock = () => performance.now();

/** Boots for an engine that has nowhere to count them: the seconds since 2020, which rise from start to start. */
export function bootsFromDate(date: Date = new Date()): number {
  return Math.min(Math.max(Math.floor((date.getTime() - BOOTS_EPOCH) / 1000), 1), MAX_ENGINE_BOOTS);
}

export interface LocalEngineOptions {
  /** Octets or hex; a new one by default. */
  readonly id?: Uint8Array | string | undefined;
  /** It must be higher at each start with the same ID. By default 1 for a new ID, else the seconds since 2020. */
  readonly boots?: number | undefined;
  /** The engine's time at this moment, in seconds; 0 by default. */
  readonly time?: number | undefined;
  readonly clock?: Clock | undefined;
}

/** This process as an authoritative engine: an agent, a receiver of informs or a sender of traps. */
export class LocalEngine {
  readonly id: Uint8Array;
  readonly boots: number;
  readonly clock: Clock;
  readonly #startedAt: number;

  constructor({ id, boots, time = 0, clock = monotonicClock }: LocalEngineOptions = {}) {
    this.id = id === undefined ? generateEngineId() : toEngineId(id);
    this.boots = boots ?? (id === undefined ? 1 : bootsFromDate());
    if (!Number.isInteger(this.boots) || this.boots < 0 || this.boots > MAX_ENGINE_BOOTS)
      throw new UsmConfigError(`an engine's boots must be a whole number from 0 to ${MAX_ENGINE_BOOTS}`);
    if (!(time >= 0 && time <= MAX_ENGINE_TIME))
      throw new UsmConfigError(`an engine's time must be from 0 to ${MAX_ENGINE_TIME} seconds`);
    this.clock = clock;
    this.#startedAt = clock() - time * 1000;
  }

  /** snmpEngineTime, in seconds. */
  get time(): number {
    return secondsSince(this.#startedAt, this.clock);
  }

  /** RFC 3414 §3.2, step 7a. */
  isTimely({ engineBoots, engineTime }: EngineAge): boolean {
    return (
      this.boots < MAX_ENGINE_BOOTS &&
      engineBoots === this.boots &&
      Math.abs(engineTime - this.time) <= WINDOW_SECONDS
    );
  }
}

/** Our notion of another engine's boots and time, which advances between its messages (RFC 3414 §2.3). */
export class RemoteClock {
  readonly #clock: Clock;
  #boots = 0;
  #latestReceivedTime = -1;
  #startedAt = 0;

  constructor(clock: Clock) {
    this.#clock = clock;
  }

  get boots(): number {
    return this.#boots;
  }

  /** Zero until something is known. */
  get time(): number {
    return this.#latestReceivedTime < 0 ? 0 : secondsSince(this.#startedAt, this.#clock);
  }

  set({ engineBoots, engineTime }: EngineAge): void {
    this.#boots = engineBoots;
    this.#latestReceivedTime = engineTime;
    this.#startedAt = this.#clock() - engineTime * 1000;
  }

  /** Learns from an authentic message, and tells whether it is timely (RFC 3414 §3.2, step 7b). */
  admit(age: EngineAge): boolean {
    const { engineBoots, engineTime } = age;
    if (engineBoots > this.#boots || (engineBoots === this.#boots && engineTime > this.#latestReceivedTime)) {
      this.set(age);
    }
    return (
      this.#boots < MAX_ENGINE_BOOTS &&
      engineBoots === this.#boots &&
      engineTime >= this.time - WINDOW_SECONDS
    );
  }
}

function secondsSince(start: number, clock: Clock): number {
  return Math.min(Math.floor((clock() - start) / 1000), MAX_ENGINE_TIME);
}
