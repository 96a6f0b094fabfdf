import { afterEach, beforeEach, describe, expect, it, vi } from "vitest";
import { JOBS, scalar, serve, SYNTAX } from "../test/models.js";
import { client, integer } from "../test/requests.js";
import { FULL_VIEW } from "./view.js";

const LEVEL = scalar("level", "1.3.1", SYNTAX.integer);
const ROWS = 500;
const LAST = `1.3.5.1.2.${ROWS}`;
const keys = Array.from({ length: ROWS }, (_, i) => i + 1);
const sparse = (key) => ({ key, size: key === ROWS ? 7 : undefined });

// Each look at the clock finds that a millisecond has gone by.
beforeEach(() => {
  let now = 0;
  vi.spyOn(performance, "now").mockImplementation(() => now++);
});
afterEach(() => vi.restoreAllMocks());

async function computed() {
  const agent = serve(
    [JOBS],
    { jobs: { computed: { size: ({ key }) => sparse(key).size } } },
    { timeoutMs: 60_000 },
  );
  await agent.values.batch((values) => Promise.all(keys.map((key) => values.putRow("jobs", { key }))));
  return agent;
}

function masked() {
  const { tree } = serve([JOBS], { jobs: { rows: () => keys.map((key) => ({ key, size: 7 })) } });
  const span = (from) => ({ ...FULL_VIEW.span(from), whole: false });
  return client(tree, { view: { includes: (oid) => oid.at(-1) === ROWS, span }, timeoutMs: 60_000 });
}

async function* later(rows) {
  yield* rows;
}

it.each([
  ["a list", () => serve([JOBS], { jobs: { rows: () => keys.map(sparse) } }, { timeoutMs: 60_000 })],
  ["a cursor", () => serve([JOBS], { jobs: { cursor: () => keys.map(sparse) } }, { timeoutMs: 60_000 })],
  [
    "an asynchronous cursor",
    () => serve([JOBS], { jobs: { cursor: () => later(keys.map(sparse)) } }, { timeoutMs: 60_000 }),
  ],
  ["a computed column", computed],
  ["a masked view", masked],
])(
  "lets the event loop turn during a long search through %s, and still finds the instance",
  async (_, make) => {
    const { next } = await make();
    const events = [];
    setTimeout(() => events.push("timer"));
    events.push(await next("1.3.5.1.2"));
    expect(events).toEqual(["timer", `${LAST}=7`]);
  },
);

describe("a search that has no end", () => {
  function endless(row, timeoutMs = 20) {
    const state = { open: 0 };
    function* cursor() {
      state.open++;
      try {
        for (let key = 1; key <= 1_000_000; key++) yield row(key);
        state.exhausted = true;
      } finally {
        state.open--;
      }
    }
    return { state, ...serve([LEVEL, JOBS], { jobs: { cursor, apply() {} } }, { timeoutMs }) };
  }

  it("is genErr at the time-out, closes its cursors, and keeps no other request waiting", async () => {
    const { state, bulk, get, errors } = endless((key) => ({ key }));
    const searching = bulk(0, 5, "1.3.5.1.2", "1.3.5.1.3");
    expect(await get("1.3.1.0")).toBe("1.3.1.0=1");
    expect(await searching).toBe("genErr@1");
    expect(errors).toEqual(["the handler did not finish within 20 ms"]);
    await expect.poll(() => state, { timeout: 20_000 }).toEqual({ open: 0 });
  });

  it("ends when another varbind of its request fails", async () => {
    const { state, next } = endless((key) => ({ key, size: key === 500 ? "wrong" : undefined }), 60_000);
    expect(await next("1.3.5.1.2", "1.3.5.1.3")).toBe("genErr@1");
    await expect.poll(() => state, { timeout: 20_000 }).toEqual({ open: 0 });
  });

  it("ends with a SET whose cursor starts from the first row each time", async () => {
    const { state, set } = endless((key) => ({ key }));
    expect(await set({ "1.3.5.1.2.2000000": integer(1) })).toBe("genErr@1");
    await expect.poll(() => state, { timeout: 20_000 }).toEqual({ open: 0 });
  });
});

it("makes no promise for a long read that passes nothing over", () => {
  const { respond } = serve([JOBS], { jobs: { cursor: () => keys.map((key) => ({ key, size: 7 })) } });
  const varbinds = [{ oid: [1, 3, 5, 1, 2], value: { type: "NULL" } }];
  expect(respond({ type: "getBulk", nonRepeaters: 0, maxRepetitions: ROWS, varbinds }).varbinds).toHaveLength(
    ROWS,
  );
});
