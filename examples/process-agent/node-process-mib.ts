// Written by "mibkit generate". To change it, change the MIB and generate it again.
import type * as mib from "@mibkit/mib";

/**
 * A row of nodeHeapTable.
 *
 * One space.
 */
export type NodeHeapEntry = {
  /**
   * The space's name.
   *
   * 1.3.6.1.4.1.32473.2.1.6.1.1, DisplayString (SIZE (1..64)) shown as "255a", not-accessible
   */
  nodeHeapSpace: string;
  /**
   * The memory that the space has taken.
   *
   * 1.3.6.1.4.1.32473.2.1.6.1.2, Gauge32, in kibibytes, read-only
   */
  nodeHeapSize: number;
  /**
   * The part of it that holds objects.
   *
   * 1.3.6.1.4.1.32473.2.1.6.1.3, Gauge32, in kibibytes, read-only
   */
  nodeHeapUsed: number;
};

/**
 * NODE-PROCESS-MIB, last updated 202612200000Z
 *
 * The Node.js process in which the agent runs.
 *
 * mibkit
 */
export interface NODE_PROCESS_MIB {
  readonly $formatVersion: mib.GeneratedFormatVersion;
  readonly $module: mib.MibModule;
  /**
   * The Node.js process in which the agent runs.
   *
   * 1.3.6.1.4.1.32473.2
   */
  readonly nodeProcessMib: mib.PlainNode;
  /** 1.3.6.1.4.1.32473.2.1 */
  readonly nodeObjects: mib.PlainNode;
  /**
   * The version of Node.js.
   *
   * 1.3.6.1.4.1.32473.2.1.1, DisplayString (SIZE (0..255)) shown as "255a", read-only
   */
  readonly nodeVersion: mib.TypedScalar<string, "read-only">;
  /**
   * The process's ID.
   *
   * 1.3.6.1.4.1.32473.2.1.2, Integer32 (1..2147483647), read-only
   */
  readonly nodePid: mib.TypedScalar<number, "read-only">;
  /**
   * Processor time used, in the process and in the kernel.
   *
   * 1.3.6.1.4.1.32473.2.1.3, Counter64, in microseconds, read-only
   */
  readonly nodeCpuTime: mib.TypedScalar<bigint, "read-only">;
  /**
   * How long one turn of the event loop takes, measured when read.
   *
   * 1.3.6.1.4.1.32473.2.1.4, Gauge32, in microseconds, read-only
   */
  readonly nodeLoopDelay: mib.TypedScalar<number, "read-only">;
  /**
   * The name under which ps lists the process. It has no spaces.
   *
   * 1.3.6.1.4.1.32473.2.1.5, DisplayString (SIZE (1..15)) shown as "255a", read-write
   */
  readonly nodeTitle: mib.TypedScalar<string, "read-write">;
  /**
   * The spaces of the JavaScript heap.
   *
   * 1.3.6.1.4.1.32473.2.1.6
   */
  readonly nodeHeapTable: mib.TypedTable<NodeHeapEntry, "nodeHeapSpace", never>;
  /**
   * One space.
   *
   * 1.3.6.1.4.1.32473.2.1.6.1
   */
  readonly nodeHeapEntry: mib.RowNode;
  /**
   * The space's name.
   *
   * 1.3.6.1.4.1.32473.2.1.6.1.1, DisplayString (SIZE (1..64)) shown as "255a", not-accessible
   */
  readonly nodeHeapSpace: mib.TypedColumn<string, "not-accessible">;
  /**
   * The memory that the space has taken.
   *
   * 1.3.6.1.4.1.32473.2.1.6.1.2, Gauge32, in kibibytes, read-only
   */
  readonly nodeHeapSize: mib.TypedColumn<number, "read-only">;
  /**
   * The part of it that holds objects.
   *
   * 1.3.6.1.4.1.32473.2.1.6.1.3, Gauge32, in kibibytes, read-only
   */
  readonly nodeHeapUsed: mib.TypedColumn<number, "read-only">;
  /**
   * All the objects of this module.
   *
   * 1.3.6.1.4.1.32473.2.2
   */
  readonly nodeProcessGroup: mib.GroupNode;
}

/** The number of each label in the enumerations and BITS of types and objects. */
export const NODE_PROCESS_MIB_ENUMS = {} as const;

/** The values that integers may have. */
export const NODE_PROCESS_MIB_RANGES = { nodePid: [{ min: 1, max: 2147483647 }] } as const;

/** The lengths that strings may have, in octets. */
export const NODE_PROCESS_MIB_SIZES = {
  nodeVersion: [{ min: 0, max: 255 }],
  nodeTitle: [{ min: 1, max: 15 }],
  nodeHeapSpace: [{ min: 1, max: 64 }],
} as const;

/** Each DEFVAL, as a plain value. */
export const NODE_PROCESS_MIB_DEFAULTS = {} as const;

// The compiled model, so that a program needs no MIB file and no parser.

const nodeVersionSyntax: mib.Syntax = {
  wire: "OCTET STRING",
  chain: [{ module: "SNMPv2-TC", name: "DisplayString" }],
  sizes: [{ min: 0, max: 255 }],
  displayHint: "255a",
};
const nodePidSyntax: mib.Syntax = {
  wire: "INTEGER",
  chain: [{ module: "SNMPv2-SMI", name: "Integer32" }],
  ranges: [{ min: 1, max: 2147483647 }],
};
const nodeCpuTimeSyntax: mib.Syntax = {
  wire: "Counter64",
  chain: [{ module: "SNMPv2-SMI", name: "Counter64" }],
};
const nodeLoopDelaySyntax: mib.Syntax = {
  wire: "Gauge32",
  chain: [{ module: "SNMPv2-SMI", name: "Gauge32" }],
};
const nodeTitleSyntax: mib.Syntax = {
  wire: "OCTET STRING",
  chain: [{ module: "SNMPv2-TC", name: "DisplayString" }],
  sizes: [{ min: 1, max: 15 }],
  displayHint: "255a",
};
const nodeHeapSpaceSyntax: mib.Syntax = {
  wire: "OCTET STRING",
  chain: [{ module: "SNMPv2-TC", name: "DisplayString" }],
  sizes: [{ min: 1, max: 64 }],
  displayHint: "255a",
};

const nodeProcessMib: NODE_PROCESS_MIB["nodeProcessMib"] = {
  name: "nodeProcessMib",
  kind: "node",
  oid: [1, 3, 6, 1, 4, 1, 32473, 2],
  module: "NODE-PROCESS-MIB",
};
const nodeObjects: NODE_PROCESS_MIB["nodeObjects"] = {
  name: "nodeObjects",
  kind: "node",
  oid: [1, 3, 6, 1, 4, 1, 32473, 2, 1],
  module: "NODE-PROCESS-MIB",
};
const nodeVersion: NODE_PROCESS_MIB["nodeVersion"] = {
  name: "nodeVersion",
  kind: "scalar",
  oid: [1, 3, 6, 1, 4, 1, 32473, 2, 1, 1],
  module: "NODE-PROCESS-MIB",
  status: "current",
  syntax: nodeVersionSyntax,
  access: "read-only",
  instance: [1, 3, 6, 1, 4, 1, 32473, 2, 1, 1, 0],
};
const nodePid: NODE_PROCESS_MIB["nodePid"] = {
  name: "nodePid",
  kind: "scalar",
  oid: [1, 3, 6, 1, 4, 1, 32473, 2, 1, 2],
  module: "NODE-PROCESS-MIB",
  status: "current",
  syntax: nodePidSyntax,
  access: "read-only",
  instance: [1, 3, 6, 1, 4, 1, 32473, 2, 1, 2, 0],
};
const nodeCpuTime: NODE_PROCESS_MIB["nodeCpuTime"] = {
  name: "nodeCpuTime",
  kind: "scalar",
  oid: [1, 3, 6, 1, 4, 1, 32473, 2, 1, 3],
  module: "NODE-PROCESS-MIB",
  status: "current",
  syntax: nodeCpuTimeSyntax,
  access: "read-only",
  units: "microseconds",
  instance: [1, 3, 6, 1, 4, 1, 32473, 2, 1, 3, 0],
};
const nodeLoopDelay: NODE_PROCESS_MIB["nodeLoopDelay"] = {
  name: "nodeLoopDelay",
  kind: "scalar",
  oid: [1, 3, 6, 1, 4, 1, 32473, 2, 1, 4],
  module: "NODE-PROCESS-MIB",
  status: "current",
  syntax: nodeLoopDelaySyntax,
  access: "read-only",
  units: "microseconds",
  instance: [1, 3, 6, 1, 4, 1, 32473, 2, 1, 4, 0],
};
const nodeTitle: NODE_PROCESS_MIB["nodeTitle"] = {
  name: "nodeTitle",
  kind: "scalar",
  oid: [1, 3, 6, 1, 4, 1, 32473, 2, 1, 5],
  module: "NODE-PROCESS-MIB",
  status: "current",
  syntax: nodeTitleSyntax,
  access: "read-write",
  instance: [1, 3, 6, 1, 4, 1, 32473, 2, 1, 5, 0],
};
const nodeHeapEntry: NODE_PROCESS_MIB["nodeHeapEntry"] = {
  name: "nodeHeapEntry",
  kind: "row",
  oid: [1, 3, 6, 1, 4, 1, 32473, 2, 1, 6, 1],
  module: "NODE-PROCESS-MIB",
  status: "current",
  access: "not-accessible",
  index: [
    {
      module: "NODE-PROCESS-MIB",
      name: "nodeHeapSpace",
      oid: [1, 3, 6, 1, 4, 1, 32473, 2, 1, 6, 1, 1],
      syntax: nodeHeapSpaceSyntax,
    },
  ],
};
const nodeHeapSpace: NODE_PROCESS_MIB["nodeHeapSpace"] = {
  name: "nodeHeapSpace",
  kind: "column",
  oid: [1, 3, 6, 1, 4, 1, 32473, 2, 1, 6, 1, 1],
  module: "NODE-PROCESS-MIB",
  status: "current",
  syntax: nodeHeapSpaceSyntax,
  access: "not-accessible",
};
const nodeHeapSize: NODE_PROCESS_MIB["nodeHeapSize"] = {
  name: "nodeHeapSize",
  kind: "column",
  oid: [1, 3, 6, 1, 4, 1, 32473, 2, 1, 6, 1, 2],
  module: "NODE-PROCESS-MIB",
  status: "current",
  syntax: nodeLoopDelaySyntax,
  access: "read-only",
  units: "kibibytes",
};
const nodeHeapUsed: NODE_PROCESS_MIB["nodeHeapUsed"] = {
  name: "nodeHeapUsed",
  kind: "column",
  oid: [1, 3, 6, 1, 4, 1, 32473, 2, 1, 6, 1, 3],
  module: "NODE-PROCESS-MIB",
  status: "current",
  syntax: nodeLoopDelaySyntax,
  access: "read-only",
  units: "kibibytes",
};
const nodeProcessGroup: NODE_PROCESS_MIB["nodeProcessGroup"] = {
  name: "nodeProcessGroup",
  kind: "group",
  oid: [1, 3, 6, 1, 4, 1, 32473, 2, 2],
  module: "NODE-PROCESS-MIB",
  status: "current",
  of: "objects",
  members: [
    { module: "NODE-PROCESS-MIB", name: "nodeVersion" },
    { module: "NODE-PROCESS-MIB", name: "nodePid" },
    { module: "NODE-PROCESS-MIB", name: "nodeCpuTime" },
    { module: "NODE-PROCESS-MIB", name: "nodeLoopDelay" },
    { module: "NODE-PROCESS-MIB", name: "nodeTitle" },
    { module: "NODE-PROCESS-MIB", name: "nodeHeapSize" },
    { module: "NODE-PROCESS-MIB", name: "nodeHeapUsed" },
  ],
};
const nodeHeapTable: NODE_PROCESS_MIB["nodeHeapTable"] = {
  name: "nodeHeapTable",
  kind: "table",
  oid: [1, 3, 6, 1, 4, 1, 32473, 2, 1, 6],
  module: "NODE-PROCESS-MIB",
  status: "current",
  access: "not-accessible",
  row: nodeHeapEntry,
  columns: [nodeHeapSpace, nodeHeapSize, nodeHeapUsed],
};

export const NODE_PROCESS_MIB: NODE_PROCESS_MIB = {
  $formatVersion: 1,
  $module: {
    name: "NODE-PROCESS-MIB",
    language: "SMIv2",
    identity: {
      name: "nodeProcessMib",
      lastUpdated: "202612200000Z",
      organization: "mibkit",
      revisions: [{ date: "202612200000Z" }],
    },
    imports: [
      {
        module: "SNMPv2-SMI",
        names: ["MODULE-IDENTITY", "OBJECT-TYPE", "Integer32", "Gauge32", "Counter64", "enterprises"],
      },
      { module: "SNMPv2-TC", names: ["DisplayString"] },
      { module: "SNMPv2-CONF", names: ["OBJECT-GROUP"] },
    ],
    types: [],
    nodes: [
      nodeProcessMib,
      nodeObjects,
      nodeVersion,
      nodePid,
      nodeCpuTime,
      nodeLoopDelay,
      nodeTitle,
      nodeHeapTable,
      nodeHeapEntry,
      nodeHeapSpace,
      nodeHeapSize,
      nodeHeapUsed,
      nodeProcessGroup,
    ],
  },
  nodeProcessMib,
  nodeObjects,
  nodeVersion,
  nodePid,
  nodeCpuTime,
  nodeLoopDelay,
  nodeTitle,
  nodeHeapTable,
  nodeHeapEntry,
  nodeHeapSpace,
  nodeHeapSize,
  nodeHeapUsed,
  nodeProcessGroup,
};
