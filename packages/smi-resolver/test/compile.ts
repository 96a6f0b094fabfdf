import { readFileSync } from "node:fs";
import { parse } from "@mibkit/smi-parser";
import { resolveModules } from "../src/index.js";

/** A faultless SMIv2 module with every macro and clause. */
export const SAMPLE = readFileSync(new URL("../../smi-parser/test/ACME-MIB.mib", import.meta.url), "utf8");

const sourcesOf = (text) => {
  const parsed = parse(text);
  return parsed.modules.map((tree) => ({ file: "test.mib", parsed, tree }));
};

/** Resolves the modules of a text together. */
export function resolveText(text, options = {}) {
  return resolveModules(sourcesOf(text), options);
}

export const module = (name, body) => `${name} DEFINITIONS ::= BEGIN\n${body}\nEND\n`;

const CONVENTIONS = module(
  "SNMPv2-TC",
  `DisplayString ::= TEXTUAL-CONVENTION DISPLAY-HINT "255a" STATUS current DESCRIPTION "" SYNTAX OCTET STRING (SIZE (0..255))
   RowStatus ::= TEXTUAL-CONVENTION STATUS current DESCRIPTION "" SYNTAX INTEGER { active(1), createAndGo(4) }`,
);
const MIB_2 = module(
  "RFC1213-MIB",
  "IMPORTS mgmt FROM RFC1155-SMI; mib-2 OBJECT IDENTIFIER ::= { mgmt 1 } DisplayString ::= OCTET STRING",
);

/** Compiles each module by itself against those before it, as a compiler does, and gives the last. */
export function compile(texts, options = {}) {
  const done = new Map();
  let last;
  for (const text of [CONVENTIONS, MIB_2, texts].flat()) {
    [last] = resolveText(text, { findModule: (name) => done.get(name), ...options });
    done.set(last.module.name, last);
  }
  return inspect(last);
}

export function inspect(resolved) {
  const node = (name) => resolved.module.nodes.find((each) => each.name === name);
  return {
    ...resolved,
    node,
    oid: (name) => node(name)?.oid.join("."),
    codes: resolved.diagnostics.map(({ code }) => code),
  };
}

/** An SMIv1 module with the node `acme`, 1.3.6.1.4.1.9. */
export const v1 = (body, imports = "", name = "ACME-MIB") =>
  module(
    name,
    `IMPORTS ${imports} enterprises FROM RFC1155-SMI OBJECT-TYPE FROM RFC-1212;\nacme OBJECT IDENTIFIER ::= { enterprises 9 }\n${body}`,
  );

export const ACME = "1.3.6.1.4.1.9";

export const object = (name, syntax, oid, more = "") =>
  `${name} OBJECT-TYPE SYNTAX ${syntax} ACCESS read-only STATUS mandatory ${more} ::= { ${oid} }\n`;

export const node = (name, oid) => `${name} OBJECT IDENTIFIER ::= { ${oid} }\n`;
