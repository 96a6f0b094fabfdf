import { scratchFolder } from "@mibkit/harness";
import { startBrowser } from "@mibkit/mib-browser";
import { afterAll, beforeAll, expect, it } from "vitest";

const LONG_NAME = "long".padEnd(200, "g");
const named = (stem, count) => Array.from({ length: count }, (_, i) => `${stem}${i}`);
const NODES = [...named("quokka", 40), ...named("wombat", 41), LONG_NAME].map(
  (name, i) => `${name} OBJECT IDENTIFIER ::= { iso 9 ${i} }`,
);

let browser;
beforeAll(async () => {
  const folder = scratchFolder({ "A-MIB": `A-MIB DEFINITIONS ::= BEGIN\n${NODES.join("\n")}\nEND\n` });
  browser = await startBrowser({ searchPath: [folder], cache: false });
});
afterAll(() => browser?.close());

async function search(query) {
  const headers = { authorization: `Bearer ${new URL(browser.url).searchParams.get("token")}` };
  const response = await fetch(`http://127.0.0.1:${browser.port}/api/search?q=${query}`, { headers });
  const { hits, hasMore } = await response.json();
  return [hits.length, hasMore];
}

it("gives 40 results of a search, and says when there are more", async () => {
  expect(await search("quokka")).toEqual([40, false]);
  expect(await search("wombat")).toEqual([40, true]);
});

it("searches for the first 200 characters of a query", async () => {
  expect(await search(`${LONG_NAME.slice(0, 199)}x`)).toEqual([0, false]);
  expect(await search(`${LONG_NAME}x`)).toEqual([1, false]);
});
