import { readdir, readFile } from "node:fs/promises";
import { extname } from "node:path";

export interface Asset {
  readonly type: string;
  readonly body: Uint8Array;
}

const FOLDER = new URL("../page/", import.meta.url);
const TYPES = new Map([
  [".html", "text/html; charset=utf-8"],
  [".js", "text/javascript; charset=utf-8"],
  [".css", "text/css; charset=utf-8"],
  [".svg", "image/svg+xml"],
]);

/** The built page by URL path. It is read once, so no request ever leads to the file system. */
export async function readAssets(): Promise<Map<string, Asset>> {
  const assets = new Map<string, Asset>();
  for (const name of await readdir(FOLDER)) {
    const type = TYPES.get(extname(name));
    if (type)
      assets.set(name === "index.html" ? "/" : `/${name}`, {
        type,
        body: await readFile(new URL(name, FOLDER)),
      });
  }
  return assets;
}
