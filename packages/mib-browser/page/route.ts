import { useEffect, useState } from "preact/hooks";

export type Route =
  | { readonly page: "home" | "modules" }
  | { readonly page: "node"; readonly id: string }
  | { readonly page: "module"; readonly name: string; readonly type?: string; readonly line?: number };

export const HOME_HREF = "#/";
export const MODULES_HREF = "#/modules";

const encode = (text: string) => encodeURIComponent(text).replaceAll("%3A", ":");

export function nodeHref(id: string): string {
  return `#/node/${encode(id)}`;
}

export function moduleHref(name: string, place: { type?: string; line?: number } = {}): string {
  const part = place.type ? `/type/${encode(place.type)}` : place.line ? `/line/${place.line}` : "";
  return `#/module/${encode(name)}${part}`;
}

function decode(part: string): string {
  try {
    return decodeURIComponent(part);
  } catch {
    return part;
  }
}

function parseRoute(hash: string): Route {
  const [, page, name, part, place] = hash.split("/").map(decode);
  if (page === "node" && name) return { page, id: name };
  if (page !== "module" || !name) return { page: page === "modules" ? page : "home" };
  return {
    page,
    name,
    type: part === "type" ? place : undefined,
    line: part === "line" ? Number(place) : undefined,
  };
}

export function useRoute(): Route {
  const [hash, setHash] = useState(location.hash);
  useEffect(() => {
    const update = () => setHash(location.hash);
    update();
    addEventListener("hashchange", update);
    return () => removeEventListener("hashchange", update);
  }, []);
  return parseRoute(hash);
}

export function useTitle(title: string | undefined): void {
  useEffect(() => {
    document.title = title ? `${title} · mibkit` : "mibkit";
  }, [title]);
}
