// The MIB browser with the whole corpus on its path and a warm cache, in a Chromium that is already running.
// The first screen is timed from starting `mibkit browse` until the page shows the tree. A search is timed in
// the page, from the input event until the frame after its results are in the list; each query is asked once.
import { join } from "node:path";
import { corpusFolder, hasPrograms, launchChromium, MIBKIT, scratchFolder, start } from "@mibkit/harness";
import type { Browser, Page } from "playwright-core";
import { median, type Benchmark, type Figure } from "../figures.js";

const STARTS = 3;
const QUERIES = [
  ...["i", "if", "ifH", "ifHCInOctets", "e", "temperature", "IF-MIB::ifD", "sysDescr.0", "bgp peer state"],
  ...["1.3.6.1.4.1", "1.3.6.1.2.1.2.2.1.10.3", "the number of packets", "a t s", "fan has failed", "zzqq"],
];

// As text, since they run in the page.
const AWAIT_TREE = `async () => {
  while (!document.querySelector("[role=treeitem][aria-label=interfaces]")) {
    const failure = document.querySelector("[role=alert]");
    if (failure) throw new Error(failure.innerText);
    await new Promise((resolve) => setTimeout(resolve, 10));
  }
}`;
const TIME_SEARCH = `async (query) => {
  const frame = () => new Promise(requestAnimationFrame);
  const input = document.querySelector("[role=combobox]");
  const startedAt = performance.now();
  input.value = query;
  input.dispatchEvent(new Event("input"));
  do await frame();
  while (!document.querySelector("[role=listbox][aria-busy=false]"));
  await frame();
  return performance.now() - startedAt;
}`;

export const benchmark: Benchmark = {
  title: "The MIB browser with the whole corpus",
  async measure() {
    const corpus = corpusFolder();
    if (!corpus || !hasPrograms("chromium")) return [];
    const chromium = await launchChromium();
    try {
      return await measureIn(
        chromium,
        ["standard", "vendor"].flatMap((set) => ["-M", join(corpus, set)]),
      );
    } finally {
      await chromium.close();
    }
  },
};

async function measureIn(chromium: Browser, path: readonly string[]): Promise<Figure[]> {
  const env = { XDG_CACHE_HOME: scratchFolder() };

  async function open<Result>(
    use: (page: Page, firstScreenMs: number) => Result | Promise<Result>,
  ): Promise<Result> {
    const page = await chromium.newPage();
    page.setDefaultTimeout(240_000);
    const startedAt = performance.now();
    const server = start(process.execPath, [MIBKIT, "browse", ...path], { env });
    try {
      await page.goto((await server.waitFor(/http\S+(?=\n)/))[0]);
      await page.evaluate(`(${AWAIT_TREE})()`);
      return await use(page, performance.now() - startedAt);
    } finally {
      await Promise.all([page.close(), server.stop()]);
    }
  }

  const coldMs = await open((_, ms) => ms);
  const starts: number[] = [];
  for (let run = 1; run < STARTS; run++) starts.push(await open((_, ms) => ms));
  return open(async (page, firstScreenMs) => {
    const shownAt = performance.now();
    await page.getByRole("combobox").fill("qqzz");
    await page.getByText("Nothing matches").waitFor();
    const indexedMs = firstScreenMs + performance.now() - shownAt;
    const searches: number[] = [];
    for (const query of QUERIES)
      searches.push(await page.evaluate<number>(`(${TIME_SEARCH})(${JSON.stringify(query)})`));
    return [
      {
        name: "first screen, warm cache",
        unit: "s",
        value: median([...starts, firstScreenMs]) / 1000,
        target: { atMost: 2 },
      },
      { name: "first screen, no cache yet", unit: "s", value: coldMs / 1000 },
      { name: "descriptions searchable after, warm cache", unit: "s", value: indexedMs / 1000 },
      { name: "search, median", unit: "ms", value: median(searches), target: { atMost: 100 } },
      {
        name: `search, slowest of ${QUERIES.length}`,
        unit: "ms",
        value: Math.max(...searches),
        target: { atMost: 100 },
      },
    ];
  });
}
