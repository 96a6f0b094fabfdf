import { scratchFolder } from "@mibkit/harness";
import { createSession } from "@mibkit/manager";
import { startBrowser } from "@mibkit/mib-browser";
import { MibLibrary } from "@mibkit/smi-compiler";
import { afterAll, beforeAll, expect, it, onTestFinished, vi } from "vitest";
import {
  numbered,
  serving,
  settle,
  startScriptedAgent,
} from "../../../packages/manager/test/scripted-agent.js";

const LONG_NAME = "long".padEnd(200, "g");
const named = (stem, count) => Array.from({ length: count }, (_, i) => `${stem}${i}`);
const NODES = [...named("quokka", 40), ...named("wombat", 41), ...named("numbat", 40), LONG_NAME].map(
  (name, i) => `${name} OBJECT IDENTIFIER ::= { iso 9 ${i} }`,
);
NODES.push('described OBJECT-IDENTITY STATUS current DESCRIPTION "A numbat." ::= { iso 8 }');

let browser;
beforeAll(async () => {
  const folder = scratchFolder({ "A-MIB": `A-MIB DEFINITIONS ::= BEGIN\n${NODES.join("\n")}\nEND\n` });
  browser = await startBrowser({ searchPath: [folder], cache: false });
});
afterAll(() => browser?.close());

function call(path, options = {}, { url, port } = browser) {
  const headers = { authorization: `Bearer ${new URL(url).searchParams.get("token")}` };
  return fetch(`http://127.0.0.1:${port}/api/${path}`, { headers, ...options });
}

/** The lines of the answer about a device that follows `script`. */
async function askDevice(action, script) {
  const agent = await startScriptedAgent(script);
  onTestFinished(agent.close);
  const body = JSON.stringify({
    device: { address: agent.address, version: "v2c", community: "c" },
    oid: "1.3.6.1.9",
  });
  const text = await (await call(`device/${action}`, { method: "POST", body })).text();
  return text
    .trimEnd()
    .split("\n")
    .map((line) => JSON.parse(line));
}

async function search(query) {
  const response = await call(`search?q=${query}`);
  const { hits, hasMore } = await response.json();
  return [hits.length, hasMore];
}

it("gives 40 results of a search, and says when there are more", async () => {
  expect(await search("quokka")).toEqual([40, false]);
  expect(await search("wombat")).toEqual([40, true]);
});

it("still searches the descriptions when the names give 40 results", async () => {
  await expect.poll(() => search("numbat"), { timeout: 30_000 }).toEqual([40, true]);
});

it("searches for the first 200 characters of a query", async () => {
  expect(await search(`${LONG_NAME.slice(0, 199)}x`)).toEqual([0, false]);
  expect(await search(`${LONG_NAME}x`)).toEqual([1, false]);
});

it.each([
  [5, { end: true }],
  [6, { error: expect.stringMatching(/at most 500,000 values.*smaller branch/) }],
])(
  "ends a walk at 500,000 values and says so, with 5 for that number and a device of %i",
  async (count, last) => {
    const session = createSession("127.0.0.1", { community: "c" });
    const sessions = Object.getPrototypeOf(session);
    const { walk } = sessions;
    const spy = vi.spyOn(sessions, "walk").mockImplementation(function (oid, options) {
      return walk.call(this, oid, { ...options, maxVarbinds: options.maxVarbinds - 500_000 + 5 });
    });
    onTestFinished(() => (spy.mockRestore(), session.close()));
    const events = await askDevice("walk", serving(numbered(count)));
    expect([events.flatMap(({ readings = [] }) => readings).length, events.at(-1)]).toEqual([5, last]);
  },
);

it("gives a device 3 tries of 2 seconds", async () => {
  vi.useFakeTimers({ toFake: ["setTimeout", "clearTimeout"] });
  onTestFinished(() => void vi.useRealTimers());
  let tries = 0;
  const [{ error }] = await askDevice("get", () => {
    tries++;
    void settle().then(() => vi.advanceTimersByTime(2000));
  });
  expect([tries, error]).toEqual([3, expect.stringContaining("no response to 3 tries of 2000 ms")]);
});

it("tells the page how far the compiling is, also when the program does not ask to hear it", async () => {
  const { summaries } = MibLibrary.prototype;
  const spy = vi.spyOn(MibLibrary.prototype, "summaries").mockImplementation(function () {
    return summaries.call(this).then(() => new Promise(() => {}));
  });
  onTestFinished(() => spy.mockRestore());
  const folder = scratchFolder({ "B-MIB": "B-MIB DEFINITIONS ::= BEGIN\nEND\n" });
  const loading = await startBrowser({ searchPath: [folder], cache: false });
  onTestFinished(() => loading.close());
  const done = async () => (await (await call("status", {}, loading)).json()).done;
  await expect.poll(done, { timeout: 30_000 }).toBeGreaterThan(0);
});

it.each([
  [{ allowSet: "false" }, "allowSet must be true or false"],
  [{ port: "http" }, "port must be a whole number from 0 to 65535"],
])("does not start with %j", async (options, message) => {
  await expect(startBrowser({ searchPath: [], cache: false, ...options })).rejects.toThrow(message);
});
