import { afterEach, beforeEach, vi } from "vitest";
import { createSession } from "../src/index.js";
import { network, settle } from "./scripted-agent.js";

export const TIMEOUT_MS = 2000;

let activity = 0;

/** A session with an agent in memory. No datagram leaves the process. */
export function scripted(script, options = {}) {
  const { sent, createTransport, fail } = network((...args) => {
    activity++;
    return script?.(...args);
  });
  const credentials = options.user ? {} : { community: "public" };
  return { sent, fail, session: createSession("127.0.0.1", { ...credentials, createTransport, ...options }) };
}

export function useFakeTimeouts() {
  beforeEach(() => void vi.useFakeTimers({ toFake: ["setTimeout", "clearTimeout"] }));
  afterEach(() => void vi.useRealTimers());
}

export async function timeOut() {
  await settle();
  vi.advanceTimersByTime(TIMEOUT_MS);
  await settle();
}

/** What a promise gives or throws. Time passes only while nothing is being sent. */
export async function outcome(promise) {
  let result;
  const keep = (value) => (result = { value });
  promise.then(keep, keep);
  while (!result) {
    const before = activity;
    await settle();
    if (activity === before) vi.advanceTimersByTime(TIMEOUT_MS);
  }
  return result.value;
}
