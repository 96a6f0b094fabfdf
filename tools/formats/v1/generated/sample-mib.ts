// Written by "mibkit generate". To change it, change the MIB and generate it again.
import type * as mib from "@mibkit/mib";

/**
 * Tenths.
 *
 * Reference: A ruler.
 *
 * Integer32 (-400..-1 | 1..1500) shown as "d-1"
 */
export type Tenths = number;

/** INTEGER */
export type Mode = "off" | "on";

/** The values of sampleFlags. */
export type SampleFlags = readonly ("red" | "green")[];

/** The values of samplePortStatus. */
export type SamplePortStatus =
  | "active"
  | "notInService"
  | "notReady"
  | "createAndGo"
  | "createAndWait"
  | "destroy";

/** What sampleChange carries. */
export type SampleChangePayload = {
  sampleLevel: Tenths;
  samplePortMode: Mode;
};

/**
 * A row of samplePortTable.
 *
 * A port.
 */
export type SamplePortEntry = {
  /**
   * Its slot.
   *
   * 1.3.6.1.4.1.32473.3.1.11.1.1, Integer32 (1..2147483647), not-accessible
   */
  samplePortSlot: number;
  /**
   * Its name.
   *
   * 1.3.6.1.4.1.32473.3.1.11.1.2, DisplayString (SIZE (1..8)) shown as "255a", not-accessible
   */
  samplePortName: string;
  /**
   * Its mode.
   *
   * 1.3.6.1.4.1.32473.3.1.11.1.3, Mode, by default off, read-create
   */
  samplePortMode: Mode;
  /**
   * Its status.
   *
   * 1.3.6.1.4.1.32473.3.1.11.1.4, RowStatus, read-create
   */
  samplePortStatus: SamplePortStatus;
};

/**
 * A row of sampleNoteTable.
 *
 * A note.
 */
export type SampleNoteEntry = {
  samplePortSlot: number;
  samplePortName: string;
  /**
   * Its text.
   *
   * 1.3.6.1.4.1.32473.3.1.12.1.1, OCTET STRING, by default empty, read-create
   */
  sampleNote: Uint8Array;
};

/**
 * SAMPLE-MIB, last updated 202612200000Z
 *
 * One of each kind of definition.
 *
 * mibkit
 */
export interface SAMPLE_MIB {
  readonly $formatVersion: mib.GeneratedFormatVersion;
  readonly $module: mib.MibModule;
  /**
   * One of each kind of definition.
   *
   * 1.3.6.1.4.1.32473.3
   */
  readonly sampleMib: mib.PlainNode;
  /** 1.3.6.1.4.1.32473.3.0 */
  readonly sampleEvents: mib.PlainNode;
  /**
   * A change.
   *
   * 1.3.6.1.4.1.32473.3.0.1
   */
  readonly sampleChange: mib.TypedNotification<SampleChangePayload>;
  /**
   * The objects.
   *
   * 1.3.6.1.4.1.32473.3.1
   */
  readonly sampleObjects: mib.PlainNode;
  /**
   * A level.
   *
   * Reference: A gauge.
   *
   * 1.3.6.1.4.1.32473.3.1.1, Tenths (-400..-1 | 1..1500) shown as "d-1", in degrees, by default -0.5, read-write
   */
  readonly sampleLevel: mib.TypedScalar<Tenths, "read-write">;
  /**
   * A name.
   *
   * 1.3.6.1.4.1.32473.3.1.2, DisplayString (SIZE (1..32)) shown as "255a", by default none, read-write
   */
  readonly sampleName: mib.TypedScalar<string, "read-write">;
  /**
   * A kind.
   *
   * 1.3.6.1.4.1.32473.3.1.3, OBJECT IDENTIFIER, by default 1.3.6.1.4.1.32473.3.1, read-write
   */
  readonly sampleKind: mib.TypedScalar<readonly number[], "read-write">;
  /**
   * An address.
   *
   * 1.3.6.1.4.1.32473.3.1.4, IpAddress, by default 192.0.2.1, read-write
   */
  readonly sampleAddress: mib.TypedScalar<string, "read-write">;
  /**
   * A count.
   *
   * 1.3.6.1.4.1.32473.3.1.5, Counter32, read-only
   */
  readonly sampleCount: mib.TypedScalar<number, "read-only">;
  /**
   * A load.
   *
   * 1.3.6.1.4.1.32473.3.1.6, Gauge32, by default 7, read-write
   */
  readonly sampleLoad: mib.TypedScalar<number, "read-write">;
  /**
   * A delay.
   *
   * 1.3.6.1.4.1.32473.3.1.7, TimeTicks, by default 100, read-write
   */
  readonly sampleDelay: mib.TypedScalar<number, "read-write">;
  /**
   * A blob.
   *
   * 1.3.6.1.4.1.32473.3.1.8, Opaque, by default 0x0500, read-write
   * @deprecated Its status is deprecated.
   */
  readonly sampleBlob: mib.TypedScalar<Uint8Array, "read-write">;
  /**
   * A total.
   *
   * 1.3.6.1.4.1.32473.3.1.9, Counter64 (0..18446744073709551615), read-only
   */
  readonly sampleTotal: mib.TypedScalar<bigint, "read-only">;
  /**
   * Flags.
   *
   * 1.3.6.1.4.1.32473.3.1.10, BITS, by default green, read-write
   */
  readonly sampleFlags: mib.TypedScalar<SampleFlags, "read-write">;
  /**
   * Ports.
   *
   * 1.3.6.1.4.1.32473.3.1.11
   */
  readonly samplePortTable: mib.TypedTable<
    SamplePortEntry,
    "samplePortSlot" | "samplePortName",
    "samplePortMode" | "samplePortStatus"
  >;
  /**
   * A port.
   *
   * 1.3.6.1.4.1.32473.3.1.11.1
   */
  readonly samplePortEntry: mib.RowNode;
  /**
   * Its slot.
   *
   * 1.3.6.1.4.1.32473.3.1.11.1.1, Integer32 (1..2147483647), not-accessible
   */
  readonly samplePortSlot: mib.TypedColumn<number, "not-accessible">;
  /**
   * Its name.
   *
   * 1.3.6.1.4.1.32473.3.1.11.1.2, DisplayString (SIZE (1..8)) shown as "255a", not-accessible
   */
  readonly samplePortName: mib.TypedColumn<string, "not-accessible">;
  /**
   * Its mode.
   *
   * 1.3.6.1.4.1.32473.3.1.11.1.3, Mode, by default off, read-create
   */
  readonly samplePortMode: mib.TypedColumn<Mode, "read-create">;
  /**
   * Its status.
   *
   * 1.3.6.1.4.1.32473.3.1.11.1.4, RowStatus, read-create
   */
  readonly samplePortStatus: mib.TypedColumn<SamplePortStatus, "read-create">;
  /**
   * Notes on ports.
   *
   * 1.3.6.1.4.1.32473.3.1.12
   */
  readonly sampleNoteTable: mib.TypedTable<
    SampleNoteEntry,
    "samplePortSlot" | "samplePortName",
    "sampleNote"
  >;
  /**
   * A note.
   *
   * 1.3.6.1.4.1.32473.3.1.12.1
   */
  readonly sampleNoteEntry: mib.RowNode;
  /**
   * Its text.
   *
   * 1.3.6.1.4.1.32473.3.1.12.1.1, OCTET STRING, by default empty, read-create
   */
  readonly sampleNote: mib.TypedColumn<Uint8Array, "read-create">;
  /**
   * All objects.
   *
   * 1.3.6.1.4.1.32473.3.2
   * @deprecated Its status is deprecated.
   */
  readonly sampleGroup: mib.GroupNode;
  /**
   * All events.
   *
   * 1.3.6.1.4.1.32473.3.3
   */
  readonly sampleEventGroup: mib.GroupNode;
  /**
   * What is needed.
   *
   * 1.3.6.1.4.1.32473.3.4
   * @deprecated Its status is deprecated.
   */
  readonly sampleCompliance: mib.ComplianceNode;
  /**
   * What there is.
   *
   * 1.3.6.1.4.1.32473.3.5
   */
  readonly sampleAgent: mib.CapabilitiesNode;
}

/** The number of each label in the enumerations and BITS of types and objects. */
export const SAMPLE_MIB_ENUMS = {
  Mode: { off: 1, on: 2 },
  sampleFlags: { red: 0, green: 9 },
  samplePortMode: { off: 1, on: 2 },
  samplePortStatus: { active: 1, notInService: 2, notReady: 3, createAndGo: 4, createAndWait: 5, destroy: 6 },
} as const;

/** The values that integers may have. */
export const SAMPLE_MIB_RANGES = {
  Tenths: [{ min: -400, max: -1 }, { min: 1, max: 1500 }],
  sampleLevel: [{ min: -400, max: -1 }, { min: 1, max: 1500 }],
  sampleTotal: [{ min: 0, max: 18446744073709551615n }],
  samplePortSlot: [{ min: 1, max: 2147483647 }],
} as const;

/** The lengths that strings may have, in octets. */
export const SAMPLE_MIB_SIZES = {
  sampleName: [{ min: 1, max: 32 }],
  samplePortName: [{ min: 1, max: 8 }],
} as const;

/** Each DEFVAL, as a plain value. */
export const SAMPLE_MIB_DEFAULTS = {
  sampleLevel: -5,
  sampleName: "none",
  sampleKind: [1, 3, 6, 1, 4, 1, 32473, 3, 1],
  sampleAddress: "192.0.2.1",
  sampleLoad: 7,
  sampleDelay: 100,
  sampleBlob: new Uint8Array([5, 0]),
  sampleFlags: ["green"],
  samplePortMode: "off",
  sampleNote: new Uint8Array([]),
} as const;

// The compiled model, so that a program needs no MIB file and no parser.

const TenthsSyntax: mib.Syntax = {
  wire: "INTEGER",
  chain: [{ module: "SNMPv2-SMI", name: "Integer32" }],
  ranges: [{ min: -400, max: -1 }, { min: 1, max: 1500 }],
  displayHint: "d-1",
};
const ModeSyntax: mib.Syntax = {
  wire: "INTEGER",
  chain: [],
  enumeration: [{ label: "off", number: 1 }, { label: "on", number: 2 }],
};
const sampleLevelSyntax: mib.Syntax = {
  wire: "INTEGER",
  chain: [{ module: "SAMPLE-MIB", name: "Tenths" }, { module: "SNMPv2-SMI", name: "Integer32" }],
  ranges: [{ min: -400, max: -1 }, { min: 1, max: 1500 }],
  displayHint: "d-1",
};
const samplePortModeSyntax: mib.Syntax = {
  wire: "INTEGER",
  chain: [{ module: "SAMPLE-MIB", name: "Mode" }],
  enumeration: [{ label: "off", number: 1 }, { label: "on", number: 2 }],
};
const samplePortSlotSyntax: mib.Syntax = {
  wire: "INTEGER",
  chain: [{ module: "SNMPv2-SMI", name: "Integer32" }],
  ranges: [{ min: 1, max: 2147483647 }],
};
const samplePortNameSyntax: mib.Syntax = {
  wire: "OCTET STRING",
  chain: [{ module: "SNMPv2-TC", name: "DisplayString" }],
  sizes: [{ min: 1, max: 8 }],
  displayHint: "255a",
};
const sampleNameSyntax: mib.Syntax = {
  wire: "OCTET STRING",
  chain: [{ module: "SNMPv2-TC", name: "DisplayString" }],
  sizes: [{ min: 1, max: 32 }],
  displayHint: "255a",
};
const sampleKindSyntax: mib.Syntax = { wire: "OBJECT IDENTIFIER", chain: [] };
const sampleAddressSyntax: mib.Syntax = {
  wire: "IpAddress",
  chain: [{ module: "SNMPv2-SMI", name: "IpAddress" }],
};
const sampleCountSyntax: mib.Syntax = {
  wire: "Counter32",
  chain: [{ module: "SNMPv2-SMI", name: "Counter32" }],
};
const sampleLoadSyntax: mib.Syntax = { wire: "Gauge32", chain: [{ module: "SNMPv2-SMI", name: "Gauge32" }] };
const sampleDelaySyntax: mib.Syntax = {
  wire: "TimeTicks",
  chain: [{ module: "SNMPv2-SMI", name: "TimeTicks" }],
};
const sampleBlobSyntax: mib.Syntax = { wire: "Opaque", chain: [{ module: "SNMPv2-SMI", name: "Opaque" }] };
const sampleTotalSyntax: mib.Syntax = {
  wire: "Counter64",
  chain: [{ module: "SNMPv2-SMI", name: "Counter64" }],
  ranges: [{ min: 0, max: 18446744073709551615n }],
};
const sampleFlagsSyntax: mib.Syntax = {
  wire: "OCTET STRING",
  chain: [],
  bits: [{ label: "red", number: 0 }, { label: "green", number: 9 }],
};
const samplePortStatusSyntax: mib.Syntax = {
  wire: "INTEGER",
  chain: [{ module: "SNMPv2-TC", name: "RowStatus" }],
  enumeration: [
    { label: "active", number: 1 },
    { label: "notInService", number: 2 },
    { label: "notReady", number: 3 },
    { label: "createAndGo", number: 4 },
    { label: "createAndWait", number: 5 },
    { label: "destroy", number: 6 },
  ],
};
const sampleNoteSyntax: mib.Syntax = { wire: "OCTET STRING", chain: [] };
const sampleLoadSyntax_2: mib.Syntax = {
  wire: "Gauge32",
  chain: [{ module: "SNMPv2-SMI", name: "Gauge32" }],
  ranges: [{ min: 0, max: 100 }],
};

const sampleMib: SAMPLE_MIB["sampleMib"] = {
  name: "sampleMib",
  kind: "node",
  oid: [1, 3, 6, 1, 4, 1, 32473, 3],
  module: "SAMPLE-MIB",
};
const sampleEvents: SAMPLE_MIB["sampleEvents"] = {
  name: "sampleEvents",
  kind: "node",
  oid: [1, 3, 6, 1, 4, 1, 32473, 3, 0],
  module: "SAMPLE-MIB",
};
const sampleChange: SAMPLE_MIB["sampleChange"] = {
  name: "sampleChange",
  kind: "notification",
  oid: [1, 3, 6, 1, 4, 1, 32473, 3, 0, 1],
  module: "SAMPLE-MIB",
  status: "current",
  objects: [
    {
      module: "SAMPLE-MIB",
      name: "sampleLevel",
      kind: "scalar",
      oid: [1, 3, 6, 1, 4, 1, 32473, 3, 1, 1],
      syntax: sampleLevelSyntax,
    },
    {
      module: "SAMPLE-MIB",
      name: "samplePortMode",
      kind: "column",
      oid: [1, 3, 6, 1, 4, 1, 32473, 3, 1, 11, 1, 3],
      syntax: samplePortModeSyntax,
      index: [
        {
          module: "SAMPLE-MIB",
          name: "samplePortSlot",
          oid: [1, 3, 6, 1, 4, 1, 32473, 3, 1, 11, 1, 1],
          syntax: samplePortSlotSyntax,
        },
        {
          module: "SAMPLE-MIB",
          name: "samplePortName",
          oid: [1, 3, 6, 1, 4, 1, 32473, 3, 1, 11, 1, 2],
          syntax: samplePortNameSyntax,
          implied: true,
        },
      ],
    },
  ],
};
const sampleObjects: SAMPLE_MIB["sampleObjects"] = {
  name: "sampleObjects",
  kind: "node",
  oid: [1, 3, 6, 1, 4, 1, 32473, 3, 1],
  module: "SAMPLE-MIB",
  status: "current",
};
const sampleLevel: SAMPLE_MIB["sampleLevel"] = {
  name: "sampleLevel",
  kind: "scalar",
  oid: [1, 3, 6, 1, 4, 1, 32473, 3, 1, 1],
  module: "SAMPLE-MIB",
  status: "current",
  syntax: sampleLevelSyntax,
  access: "read-write",
  units: "degrees",
  defaultValue: { type: "INTEGER", value: -5 },
  instance: [1, 3, 6, 1, 4, 1, 32473, 3, 1, 1, 0],
};
const sampleName: SAMPLE_MIB["sampleName"] = {
  name: "sampleName",
  kind: "scalar",
  oid: [1, 3, 6, 1, 4, 1, 32473, 3, 1, 2],
  module: "SAMPLE-MIB",
  status: "current",
  syntax: sampleNameSyntax,
  access: "read-write",
  defaultValue: { type: "OCTET STRING", value: new Uint8Array([110, 111, 110, 101]) },
  instance: [1, 3, 6, 1, 4, 1, 32473, 3, 1, 2, 0],
};
const sampleKind: SAMPLE_MIB["sampleKind"] = {
  name: "sampleKind",
  kind: "scalar",
  oid: [1, 3, 6, 1, 4, 1, 32473, 3, 1, 3],
  module: "SAMPLE-MIB",
  status: "current",
  syntax: sampleKindSyntax,
  access: "read-write",
  defaultValue: { type: "OBJECT IDENTIFIER", value: [1, 3, 6, 1, 4, 1, 32473, 3, 1] },
  instance: [1, 3, 6, 1, 4, 1, 32473, 3, 1, 3, 0],
};
const sampleAddress: SAMPLE_MIB["sampleAddress"] = {
  name: "sampleAddress",
  kind: "scalar",
  oid: [1, 3, 6, 1, 4, 1, 32473, 3, 1, 4],
  module: "SAMPLE-MIB",
  status: "current",
  syntax: sampleAddressSyntax,
  access: "read-write",
  defaultValue: { type: "IpAddress", value: "192.0.2.1" },
  instance: [1, 3, 6, 1, 4, 1, 32473, 3, 1, 4, 0],
};
const sampleCount: SAMPLE_MIB["sampleCount"] = {
  name: "sampleCount",
  kind: "scalar",
  oid: [1, 3, 6, 1, 4, 1, 32473, 3, 1, 5],
  module: "SAMPLE-MIB",
  status: "current",
  syntax: sampleCountSyntax,
  access: "read-only",
  instance: [1, 3, 6, 1, 4, 1, 32473, 3, 1, 5, 0],
};
const sampleLoad: SAMPLE_MIB["sampleLoad"] = {
  name: "sampleLoad",
  kind: "scalar",
  oid: [1, 3, 6, 1, 4, 1, 32473, 3, 1, 6],
  module: "SAMPLE-MIB",
  status: "current",
  syntax: sampleLoadSyntax,
  access: "read-write",
  defaultValue: { type: "Gauge32", value: 7 },
  instance: [1, 3, 6, 1, 4, 1, 32473, 3, 1, 6, 0],
};
const sampleDelay: SAMPLE_MIB["sampleDelay"] = {
  name: "sampleDelay",
  kind: "scalar",
  oid: [1, 3, 6, 1, 4, 1, 32473, 3, 1, 7],
  module: "SAMPLE-MIB",
  status: "current",
  syntax: sampleDelaySyntax,
  access: "read-write",
  defaultValue: { type: "TimeTicks", value: 100 },
  instance: [1, 3, 6, 1, 4, 1, 32473, 3, 1, 7, 0],
};
const sampleBlob: SAMPLE_MIB["sampleBlob"] = {
  name: "sampleBlob",
  kind: "scalar",
  oid: [1, 3, 6, 1, 4, 1, 32473, 3, 1, 8],
  module: "SAMPLE-MIB",
  status: "deprecated",
  syntax: sampleBlobSyntax,
  access: "read-write",
  defaultValue: { type: "Opaque", value: new Uint8Array([5, 0]) },
  instance: [1, 3, 6, 1, 4, 1, 32473, 3, 1, 8, 0],
};
const sampleTotal: SAMPLE_MIB["sampleTotal"] = {
  name: "sampleTotal",
  kind: "scalar",
  oid: [1, 3, 6, 1, 4, 1, 32473, 3, 1, 9],
  module: "SAMPLE-MIB",
  status: "current",
  syntax: sampleTotalSyntax,
  access: "read-only",
  instance: [1, 3, 6, 1, 4, 1, 32473, 3, 1, 9, 0],
};
const sampleFlags: SAMPLE_MIB["sampleFlags"] = {
  name: "sampleFlags",
  kind: "scalar",
  oid: [1, 3, 6, 1, 4, 1, 32473, 3, 1, 10],
  module: "SAMPLE-MIB",
  status: "current",
  syntax: sampleFlagsSyntax,
  access: "read-write",
  defaultValue: { type: "OCTET STRING", value: new Uint8Array([0, 64]) },
  instance: [1, 3, 6, 1, 4, 1, 32473, 3, 1, 10, 0],
};
const samplePortEntry: SAMPLE_MIB["samplePortEntry"] = {
  name: "samplePortEntry",
  kind: "row",
  oid: [1, 3, 6, 1, 4, 1, 32473, 3, 1, 11, 1],
  module: "SAMPLE-MIB",
  status: "current",
  access: "not-accessible",
  index: [
    {
      module: "SAMPLE-MIB",
      name: "samplePortSlot",
      oid: [1, 3, 6, 1, 4, 1, 32473, 3, 1, 11, 1, 1],
      syntax: samplePortSlotSyntax,
    },
    {
      module: "SAMPLE-MIB",
      name: "samplePortName",
      oid: [1, 3, 6, 1, 4, 1, 32473, 3, 1, 11, 1, 2],
      syntax: samplePortNameSyntax,
      implied: true,
    },
  ],
};
const samplePortSlot: SAMPLE_MIB["samplePortSlot"] = {
  name: "samplePortSlot",
  kind: "column",
  oid: [1, 3, 6, 1, 4, 1, 32473, 3, 1, 11, 1, 1],
  module: "SAMPLE-MIB",
  status: "current",
  syntax: samplePortSlotSyntax,
  access: "not-accessible",
};
const samplePortName: SAMPLE_MIB["samplePortName"] = {
  name: "samplePortName",
  kind: "column",
  oid: [1, 3, 6, 1, 4, 1, 32473, 3, 1, 11, 1, 2],
  module: "SAMPLE-MIB",
  status: "current",
  syntax: samplePortNameSyntax,
  access: "not-accessible",
};
const samplePortMode: SAMPLE_MIB["samplePortMode"] = {
  name: "samplePortMode",
  kind: "column",
  oid: [1, 3, 6, 1, 4, 1, 32473, 3, 1, 11, 1, 3],
  module: "SAMPLE-MIB",
  status: "current",
  syntax: samplePortModeSyntax,
  access: "read-create",
  defaultValue: { type: "INTEGER", value: 1 },
};
const samplePortStatus: SAMPLE_MIB["samplePortStatus"] = {
  name: "samplePortStatus",
  kind: "column",
  oid: [1, 3, 6, 1, 4, 1, 32473, 3, 1, 11, 1, 4],
  module: "SAMPLE-MIB",
  status: "current",
  syntax: samplePortStatusSyntax,
  access: "read-create",
};
const sampleNoteEntry: SAMPLE_MIB["sampleNoteEntry"] = {
  name: "sampleNoteEntry",
  kind: "row",
  oid: [1, 3, 6, 1, 4, 1, 32473, 3, 1, 12, 1],
  module: "SAMPLE-MIB",
  status: "current",
  access: "not-accessible",
  index: [
    {
      module: "SAMPLE-MIB",
      name: "samplePortSlot",
      oid: [1, 3, 6, 1, 4, 1, 32473, 3, 1, 11, 1, 1],
      syntax: samplePortSlotSyntax,
    },
    {
      module: "SAMPLE-MIB",
      name: "samplePortName",
      oid: [1, 3, 6, 1, 4, 1, 32473, 3, 1, 11, 1, 2],
      syntax: samplePortNameSyntax,
      implied: true,
    },
  ],
  augments: { module: "SAMPLE-MIB", name: "samplePortEntry", oid: [1, 3, 6, 1, 4, 1, 32473, 3, 1, 11, 1] },
};
const sampleNote: SAMPLE_MIB["sampleNote"] = {
  name: "sampleNote",
  kind: "column",
  oid: [1, 3, 6, 1, 4, 1, 32473, 3, 1, 12, 1, 1],
  module: "SAMPLE-MIB",
  status: "current",
  syntax: sampleNoteSyntax,
  access: "read-create",
  defaultValue: { type: "OCTET STRING", value: new Uint8Array([]) },
};
const sampleGroup: SAMPLE_MIB["sampleGroup"] = {
  name: "sampleGroup",
  kind: "group",
  oid: [1, 3, 6, 1, 4, 1, 32473, 3, 2],
  module: "SAMPLE-MIB",
  status: "deprecated",
  of: "objects",
  members: [
    { module: "SAMPLE-MIB", name: "sampleLevel" },
    { module: "SAMPLE-MIB", name: "sampleName" },
    { module: "SAMPLE-MIB", name: "sampleKind" },
    { module: "SAMPLE-MIB", name: "sampleAddress" },
    { module: "SAMPLE-MIB", name: "sampleCount" },
    { module: "SAMPLE-MIB", name: "sampleLoad" },
    { module: "SAMPLE-MIB", name: "sampleDelay" },
    { module: "SAMPLE-MIB", name: "sampleBlob" },
    { module: "SAMPLE-MIB", name: "sampleTotal" },
    { module: "SAMPLE-MIB", name: "sampleFlags" },
    { module: "SAMPLE-MIB", name: "samplePortMode" },
    { module: "SAMPLE-MIB", name: "samplePortStatus" },
    { module: "SAMPLE-MIB", name: "sampleNote" },
  ],
};
const sampleEventGroup: SAMPLE_MIB["sampleEventGroup"] = {
  name: "sampleEventGroup",
  kind: "group",
  oid: [1, 3, 6, 1, 4, 1, 32473, 3, 3],
  module: "SAMPLE-MIB",
  status: "current",
  of: "notifications",
  members: [{ module: "SAMPLE-MIB", name: "sampleChange" }],
};
const sampleCompliance: SAMPLE_MIB["sampleCompliance"] = {
  name: "sampleCompliance",
  kind: "compliance",
  oid: [1, 3, 6, 1, 4, 1, 32473, 3, 4],
  module: "SAMPLE-MIB",
  status: "deprecated",
  modules: [
    {
      module: "SAMPLE-MIB",
      mandatoryGroups: ["sampleGroup"],
      conditionalGroups: [{ name: "sampleEventGroup" }],
      objects: [
        {
          name: "sampleLoad",
          syntax: sampleLoadSyntax_2,
          writeSyntax: {
            wire: "Gauge32",
            chain: [{ module: "SNMPv2-SMI", name: "Gauge32" }],
            ranges: [{ min: 0, max: 10 }],
          },
          access: "read-only",
        },
      ],
    },
  ],
};
const sampleAgent: SAMPLE_MIB["sampleAgent"] = {
  name: "sampleAgent",
  kind: "capabilities",
  oid: [1, 3, 6, 1, 4, 1, 32473, 3, 5],
  module: "SAMPLE-MIB",
  status: "current",
  productRelease: "ACME 1.0",
  supports: [
    {
      module: "SAMPLE-MIB",
      includes: ["sampleGroup"],
      members: [
        "sampleLevel",
        "sampleName",
        "sampleKind",
        "sampleAddress",
        "sampleCount",
        "sampleLoad",
        "sampleDelay",
        "sampleBlob",
        "sampleTotal",
        "sampleFlags",
        "samplePortMode",
        "samplePortStatus",
        "sampleNote",
      ],
      variations: [
        { name: "sampleTotal", defaultValue: { type: "Counter64", value: 18446744073709551615n } },
        {
          name: "sampleLoad",
          syntax: sampleLoadSyntax_2,
          writeSyntax: {
            wire: "Gauge32",
            chain: [{ module: "SNMPv2-SMI", name: "Gauge32" }],
            ranges: [{ min: 0, max: 10 }],
          },
          defaultValue: { type: "Gauge32", value: 1 },
        },
        { name: "sampleBlob", access: "not-implemented" },
        { name: "samplePortEntry", creationRequires: ["samplePortMode"] },
      ],
    },
  ],
};
const samplePortTable: SAMPLE_MIB["samplePortTable"] = {
  name: "samplePortTable",
  kind: "table",
  oid: [1, 3, 6, 1, 4, 1, 32473, 3, 1, 11],
  module: "SAMPLE-MIB",
  status: "current",
  access: "not-accessible",
  row: samplePortEntry,
  columns: [samplePortSlot, samplePortName, samplePortMode, samplePortStatus],
};
const sampleNoteTable: SAMPLE_MIB["sampleNoteTable"] = {
  name: "sampleNoteTable",
  kind: "table",
  oid: [1, 3, 6, 1, 4, 1, 32473, 3, 1, 12],
  module: "SAMPLE-MIB",
  status: "current",
  access: "not-accessible",
  row: sampleNoteEntry,
  columns: [sampleNote],
};

export const SAMPLE_MIB: SAMPLE_MIB = {
  $formatVersion: 1,
  $module: {
    name: "SAMPLE-MIB",
    language: "SMIv2",
    identity: {
      name: "sampleMib",
      lastUpdated: "202612200000Z",
      organization: "mibkit",
      revisions: [{ date: "202612200000Z" }],
    },
    imports: [
      {
        module: "SNMPv2-SMI",
        names: [
          "MODULE-IDENTITY",
          "OBJECT-IDENTITY",
          "OBJECT-TYPE",
          "NOTIFICATION-TYPE",
          "Integer32",
          "Counter32",
          "Counter64",
          "Gauge32",
          "IpAddress",
          "Opaque",
          "TimeTicks",
          "enterprises",
        ],
      },
      { module: "SNMPv2-TC", names: ["TEXTUAL-CONVENTION", "DisplayString", "RowStatus"] },
      {
        module: "SNMPv2-CONF",
        names: ["MODULE-COMPLIANCE", "AGENT-CAPABILITIES", "OBJECT-GROUP", "NOTIFICATION-GROUP"],
      },
    ],
    types: [
      {
        name: "Tenths",
        module: "SAMPLE-MIB",
        status: "current",
        textualConvention: true,
        syntax: TenthsSyntax,
      },
      { name: "Mode", module: "SAMPLE-MIB", textualConvention: false, syntax: ModeSyntax },
    ],
    nodes: [
      sampleMib,
      sampleEvents,
      sampleChange,
      sampleObjects,
      sampleLevel,
      sampleName,
      sampleKind,
      sampleAddress,
      sampleCount,
      sampleLoad,
      sampleDelay,
      sampleBlob,
      sampleTotal,
      sampleFlags,
      samplePortTable,
      samplePortEntry,
      samplePortSlot,
      samplePortName,
      samplePortMode,
      samplePortStatus,
      sampleNoteTable,
      sampleNoteEntry,
      sampleNote,
      sampleGroup,
      sampleEventGroup,
      sampleCompliance,
      sampleAgent,
    ],
  },
  sampleMib,
  sampleEvents,
  sampleChange,
  sampleObjects,
  sampleLevel,
  sampleName,
  sampleKind,
  sampleAddress,
  sampleCount,
  sampleLoad,
  sampleDelay,
  sampleBlob,
  sampleTotal,
  sampleFlags,
  samplePortTable,
  samplePortEntry,
  samplePortSlot,
  samplePortName,
  samplePortMode,
  samplePortStatus,
  sampleNoteTable,
  sampleNoteEntry,
  sampleNote,
  sampleGroup,
  sampleEventGroup,
  sampleCompliance,
  sampleAgent,
};
