// Small compiled modules, written out by hand so that these tests need no compiler.
import { compareOids, parseOid } from "@mibkit/oid";
import { HandlerTree, Instrumentation } from "../src/index.js";
import { client } from "./requests.js";

const named = (name) => [{ module: "SNMPv2-TC", name }];
const labels = (text) => text.split(" ").map((label, i) => ({ label, number: i + 1 }));

export const SYNTAX = {
  integer: { wire: "INTEGER", chain: [], ranges: [{ min: 1, max: 1_000_000 }] },
  counter: { wire: "Counter32", chain: [] },
  text: {
    wire: "OCTET STRING",
    chain: named("DisplayString"),
    sizes: [{ min: 0, max: 8 }],
    displayHint: "255a",
  },
  lock: { wire: "INTEGER", chain: named("TestAndIncr"), ranges: [{ min: 0, max: 2 ** 31 - 1 }] },
  rowStatus: {
    wire: "INTEGER",
    chain: named("RowStatus"),
    enumeration: labels("active notInService notReady createAndGo createAndWait destroy"),
  },
  entryStatus: {
    wire: "INTEGER",
    chain: named("EntryStatus"),
    enumeration: labels("valid createRequest underCreation invalid"),
  },
  storageType: {
    wire: "INTEGER",
    chain: named("StorageType"),
    enumeration: labels("other volatile nonVolatile permanent readOnly"),
  },
};

export function scalar(name, oid, syntax, access = "read-write", more = {}) {
  return { kind: "scalar", name, oid: parseOid(oid), syntax, access, ...more };
}

/** Columns are `[name, syntax, access, more]`, numbered from 1. `index` names some of them. */
export function table(name, oid, { index = [], augments = undefined }, columns, module = "TEST-MIB") {
  const row = [...parseOid(oid), 1];
  const nodes = columns.map(([column, syntax, access, more], i) => ({
    kind: "column",
    module,
    name: column,
    oid: [...row, i + 1],
    syntax,
    access,
    ...more,
  }));
  const base = augments?.[1];
  return [
    { kind: "table", name, oid: parseOid(oid), access: "not-accessible" },
    {
      kind: "row",
      module,
      name: `${name}Entry`,
      oid: row,
      access: "not-accessible",
      index: base?.index ?? index.map((part) => nodes.find((node) => node.name === part)),
      augments: base,
    },
    ...nodes,
  ];
}

export function moduleOf(nodes, name = "TEST-MIB") {
  const placed = nodes.flat().map((node) => ({ ...node, module: name }));
  return { name, language: "SMIv2", types: [], nodes: placed.sort((a, b) => compareOids(a.oid, b.oid)) };
}

/** At 1.3.5: a key, a required number, a text with a default, a counter, a StorageType and a RowStatus. */
export const JOBS = table("jobs", "1.3.5", { index: ["key"] }, [
  ["key", SYNTAX.integer, "not-accessible"],
  ["size", SYNTAX.integer, "read-create"],
  [
    "note",
    SYNTAX.text,
    "read-create",
    { defaultValue: { type: "OCTET STRING", value: Uint8Array.of(0x2d) } },
  ],
  ["runs", SYNTAX.counter, "read-only"],
  ["storage", SYNTAX.storageType, "read-create"],
  ["status", SYNTAX.rowStatus, "read-create"],
]);

export function serve(nodes, implementation = {}, settings = {}) {
  const tree = new HandlerTree();
  const instrumentation = new Instrumentation(tree, settings);
  const served = instrumentation.serve(moduleOf(nodes), implementation);
  return {
    ...client(tree, { timeoutMs: settings.timeoutMs }),
    tree,
    instrumentation,
    served,
    values: instrumentation.values,
  };
}
