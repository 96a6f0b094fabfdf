import { EventEmitter } from "node:events";
import { availableParallelism } from "node:os";
import { Worker } from "node:worker_threads";
import { expect, it, vi } from "vitest";
import { runJob } from "./threads.js";

vi.mock("node:os", () => ({ availableParallelism: vi.fn() }));
vi.mock("./jobs.js", () => ({ performJob: (_, name) => ({ name }) }));
vi.mock("node:worker_threads", () => ({
  Worker: vi.fn(function () {
    const worker = new EventEmitter();
    setImmediate(() => worker.emit("exit"));
    return worker;
  }),
}));

const MIB = 2 ** 20;

it.each([
  [0, 32 * MIB - 1, 8],
  [2, 32 * MIB, 8],
  [1, 32 * MIB, 1],
  [5, 96 * MIB - 1, 8],
  [6, 96 * MIB, 8],
  [6, 112 * MIB, 8],
])("starts %i threads for %i octets of uncached text on %i cores", async (threads, size, cores) => {
  const sources = new Map([..."abcdefgh"].map((name) => [name, { size: 0 }]));
  sources.set("uncached", { size }).set("cached", { size: 64 * MIB, isCached: true });
  const compiler = { setup: { sources }, cache: { mayHave: ({ isCached }) => isCached } };
  availableParallelism.mockReturnValue(cores);
  Worker.mockClear();
  await runJob(compiler, [...sources.keys()], { kind: "claims" }, {});
  expect(Worker).toHaveBeenCalledTimes(threads);
});
