import { formatOid, parseOid, type Oid } from "@mibkit/oid";
import type { ApiRequest, Route } from "../http/server.js";
import type { LibraryStatus } from "../protocol.js";
import type { Catalogue } from "./catalogue.js";
import { moduleDetail, moduleList } from "./module-detail.js";
import { nodeDetail } from "./node-detail.js";

const MIB_2 = [1, 3, 6, 1, 2, 1];

export function catalogueRoutes(loaded: Promise<Catalogue>): [string, Route][] {
  const route =
    (parameter: string, answer: (catalogue: Catalogue, argument: string) => object) =>
    async ({ query }: ApiRequest) =>
      answer(await loaded, query.get(parameter) ?? "");
  return [
    ["GET /api/children", route("oid", ({ index }, oid) => index.children(oid === "" ? [] : parseOid(oid)))],
    ["GET /api/node", route("id", nodeDetail)],
    ["GET /api/search", route("q", ({ search }, text) => search.find(text))],
    ["GET /api/module", route("name", moduleDetail)],
    ["GET /api/modules", async () => moduleList(await loaded)],
  ];
}

export function readyStatus(catalogue: Catalogue, allowSet: boolean): LibraryStatus {
  const { library, summaries } = catalogue;
  return {
    state: "ready",
    modules: summaries.length,
    nodes: summaries.reduce((sum, { nodeCount }) => sum + nodeCount, 0),
    allowSet,
    inputs: library.inputNames,
    startOid: formatOid(startOid(catalogue)),
    searched: library.searched,
  };
}

/** At the one module that was asked for, or else at mib-2. */
function startOid({ library: { inputNames }, summaries }: Catalogue): Oid {
  const only = inputNames.length === 1 ? summaries.find(({ name }) => name === inputNames[0]) : undefined;
  return only?.nodes()[0]?.oid ?? MIB_2;
}
