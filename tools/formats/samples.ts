import { cpSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { scratchFolder } from "@mibkit/harness";

/** A copy of the samples that were stored at version 1; opening one may write to it. */
export function copyOfSamples(): (path: string) => string {
  const folder = scratchFolder();
  cpSync(join(import.meta.dirname, "v1"), folder, { recursive: true });
  return (path) => join(folder, path);
}

export function replaceInFile(file: string, old: string, replacement: string): void {
  const text = readFileSync(file, "latin1");
  if (!text.includes(old)) throw new Error(`${file} does not hold ${old}`);
  writeFileSync(file, text.replace(old, replacement), "latin1");
}

/** Data in the form of the files in `expected/`, which tells apart what JSON would not. */
export function toComparable(data: unknown): unknown {
  const replacer = (_key: string, value: unknown): unknown => {
    if (typeof value === "bigint") return `${value}n`;
    if (value instanceof Uint8Array) return `0x${Buffer.from(value).toString("hex")}`;
    return value;
  };
  return JSON.parse(JSON.stringify(data, replacer));
}

export function expected(name: string): unknown {
  return JSON.parse(readFileSync(join(import.meta.dirname, "v1/expected", name), "utf8"));
}
