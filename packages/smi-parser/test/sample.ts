import { readFileSync } from "node:fs";

/** A faultless SMIv2 module with every macro and clause. */
export const SAMPLE = readFileSync(new URL("ACME-MIB.mib", import.meta.url), "utf8");
