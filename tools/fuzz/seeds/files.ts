import { readFileSync } from "node:fs";
import { join } from "node:path";

export const seedText = (name: string): string => readFileSync(join(import.meta.dirname, name), "utf8");
