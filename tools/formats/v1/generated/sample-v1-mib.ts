// Written by "mibkit generate". To change it, change the MIB and generate it again.
import type * as mib from "@mibkit/mib";

/** What oldPeerLost carries. */
export type OldPeerLostPayload = {
  oldPeerCalls: number;
};

/** A row of oldPeerTable. */
export type OldPeerEntry = {
  index1: number;
  /** 1.3.6.1.4.1.32473.4.1.1.1, NetworkAddress, read-only */
  oldPeerAddress: string;
  /** 1.3.6.1.4.1.32473.4.1.1.2, Counter, read-only */
  oldPeerCalls: number;
};

/** SAMPLE-V1-MIB */
export interface SAMPLE_V1_MIB {
  readonly $formatVersion: mib.GeneratedFormatVersion;
  readonly $module: mib.MibModule;
  /** 1.3.6.1.4.1.32473.4 */
  readonly sampleOld: mib.PlainNode;
  /** 1.3.6.1.4.1.32473.4.0.7 */
  readonly oldPeerLost: mib.TypedNotification<OldPeerLostPayload>;
  /** 1.3.6.1.4.1.32473.4.1 */
  readonly oldPeerTable: mib.TypedTable<OldPeerEntry, "index1" | "oldPeerAddress", never>;
  /** 1.3.6.1.4.1.32473.4.1.1 */
  readonly oldPeerEntry: mib.RowNode;
  /** 1.3.6.1.4.1.32473.4.1.1.1, NetworkAddress, read-only */
  readonly oldPeerAddress: mib.TypedColumn<string, "read-only">;
  /** 1.3.6.1.4.1.32473.4.1.1.2, Counter, read-only */
  readonly oldPeerCalls: mib.TypedColumn<number, "read-only">;
  /**
   * 1.3.6.1.4.1.32473.4.2, INTEGER, write-only
   * @deprecated Its status is obsolete.
   */
  readonly oldReset: mib.TypedScalar<number, "write-only">;
}

/** The number of each label in the enumerations and BITS of types and objects. */
export const SAMPLE_V1_MIB_ENUMS = {} as const;

/** The values that integers may have. */
export const SAMPLE_V1_MIB_RANGES = {} as const;

/** The lengths that strings may have, in octets. */
export const SAMPLE_V1_MIB_SIZES = {} as const;

/** Each DEFVAL, as a plain value. */
export const SAMPLE_V1_MIB_DEFAULTS = {} as const;

// The compiled model, so that a program needs no MIB file and no parser.

const oldPeerCallsSyntax: mib.Syntax = {
  wire: "Counter32",
  chain: [{ module: "RFC1155-SMI", name: "Counter" }],
};
const index1Syntax: mib.Syntax = { wire: "INTEGER", chain: [] };
const oldPeerAddressSyntax: mib.Syntax = {
  wire: "IpAddress",
  chain: [{ module: "RFC1155-SMI", name: "NetworkAddress" }],
};

const sampleOld: SAMPLE_V1_MIB["sampleOld"] = {
  name: "sampleOld",
  kind: "node",
  oid: [1, 3, 6, 1, 4, 1, 32473, 4],
  module: "SAMPLE-V1-MIB",
};
const oldPeerLost: SAMPLE_V1_MIB["oldPeerLost"] = {
  name: "oldPeerLost",
  kind: "notification",
  oid: [1, 3, 6, 1, 4, 1, 32473, 4, 0, 7],
  module: "SAMPLE-V1-MIB",
  objects: [
    {
      module: "SAMPLE-V1-MIB",
      name: "oldPeerCalls",
      kind: "column",
      oid: [1, 3, 6, 1, 4, 1, 32473, 4, 1, 1, 2],
      syntax: oldPeerCallsSyntax,
      index: [
        { module: "SAMPLE-V1-MIB", name: "index1", syntax: index1Syntax },
        {
          module: "SAMPLE-V1-MIB",
          name: "oldPeerAddress",
          oid: [1, 3, 6, 1, 4, 1, 32473, 4, 1, 1, 1],
          syntax: oldPeerAddressSyntax,
        },
      ],
    },
  ],
  trap: { enterprise: [1, 3, 6, 1, 4, 1, 32473, 4], number: 7 },
};
const oldPeerEntry: SAMPLE_V1_MIB["oldPeerEntry"] = {
  name: "oldPeerEntry",
  kind: "row",
  oid: [1, 3, 6, 1, 4, 1, 32473, 4, 1, 1],
  module: "SAMPLE-V1-MIB",
  status: "mandatory",
  access: "not-accessible",
  index: [
    { module: "SAMPLE-V1-MIB", name: "index1", syntax: index1Syntax },
    {
      module: "SAMPLE-V1-MIB",
      name: "oldPeerAddress",
      oid: [1, 3, 6, 1, 4, 1, 32473, 4, 1, 1, 1],
      syntax: oldPeerAddressSyntax,
    },
  ],
};
const oldPeerAddress: SAMPLE_V1_MIB["oldPeerAddress"] = {
  name: "oldPeerAddress",
  kind: "column",
  oid: [1, 3, 6, 1, 4, 1, 32473, 4, 1, 1, 1],
  module: "SAMPLE-V1-MIB",
  status: "mandatory",
  syntax: oldPeerAddressSyntax,
  access: "read-only",
};
const oldPeerCalls: SAMPLE_V1_MIB["oldPeerCalls"] = {
  name: "oldPeerCalls",
  kind: "column",
  oid: [1, 3, 6, 1, 4, 1, 32473, 4, 1, 1, 2],
  module: "SAMPLE-V1-MIB",
  status: "optional",
  syntax: oldPeerCallsSyntax,
  access: "read-only",
};
const oldReset: SAMPLE_V1_MIB["oldReset"] = {
  name: "oldReset",
  kind: "scalar",
  oid: [1, 3, 6, 1, 4, 1, 32473, 4, 2],
  module: "SAMPLE-V1-MIB",
  status: "obsolete",
  syntax: index1Syntax,
  access: "write-only",
  instance: [1, 3, 6, 1, 4, 1, 32473, 4, 2, 0],
};
const oldPeerTable: SAMPLE_V1_MIB["oldPeerTable"] = {
  name: "oldPeerTable",
  kind: "table",
  oid: [1, 3, 6, 1, 4, 1, 32473, 4, 1],
  module: "SAMPLE-V1-MIB",
  status: "mandatory",
  access: "not-accessible",
  row: oldPeerEntry,
  columns: [oldPeerAddress, oldPeerCalls],
};

export const SAMPLE_V1_MIB: SAMPLE_V1_MIB = {
  $formatVersion: 1,
  $module: {
    name: "SAMPLE-V1-MIB",
    language: "SMIv1",
    imports: [
      { module: "RFC1155-SMI", names: ["enterprises", "Counter", "NetworkAddress"] },
      { module: "RFC-1212", names: ["OBJECT-TYPE"] },
      { module: "RFC-1215", names: ["TRAP-TYPE"] },
    ],
    types: [],
    nodes: [sampleOld, oldPeerLost, oldPeerTable, oldPeerEntry, oldPeerAddress, oldPeerCalls, oldReset],
  },
  sampleOld,
  oldPeerLost,
  oldPeerTable,
  oldPeerEntry,
  oldPeerAddress,
  oldPeerCalls,
  oldReset,
};
