import { formatHex, formatOid, isWellFormedValue, tryParseHex, tryParseOid } from "@mibkit/oid";
import type { Value } from "@mibkit/oid";
import type * as Model from "./model.js";
import { flag, integer, list, omitted, oneOf, optional, record, spelled, text, union } from "./shape.js";
import { ShapeError, type Fields, type Shape } from "./shape.js";

const oid = spelled("a dotted OID", tryParseOid, formatOid);
const octets = spelled("hexadecimal octets", tryParseHex, formatHex);
const bigInteger = spelled<bigint>(
  "decimal digits",
  (digits) => (/^-?\d{1,400}$/.test(digits) ? BigInt(digits) : undefined),
  String,
);

/** JSON numbers are not exact past 2^53, so a bigint is a string. */
const bound: Shape<number | bigint> = {
  read: (data) => (typeof data === "string" ? bigInteger : integer).read(data),
  write: (number) => (typeof number === "bigint" ? bigInteger.write(number) : number),
};

function tagged<const Type extends string, Content>(type: Type, value: Shape<Content>) {
  return record<{ type: Type; value: Content }>({ type: oneOf(type), value });
}

const anyValue = union<Value, "type">("type", {
  INTEGER: tagged("INTEGER", integer),
  Counter32: tagged("Counter32", integer),
  Gauge32: tagged("Gauge32", integer),
  TimeTicks: tagged("TimeTicks", integer),
  Counter64: tagged("Counter64", bigInteger),
  "OCTET STRING": tagged("OCTET STRING", octets),
  Opaque: tagged("Opaque", octets),
  "OBJECT IDENTIFIER": tagged("OBJECT IDENTIFIER", oid),
  IpAddress: tagged("IpAddress", text),
  NULL: record({ type: oneOf("NULL") }),
});

const value: Shape<Value> = {
  ...anyValue,
  read(data) {
    const candidate = anyValue.read(data);
    // An OID is taken as the MIB gave it, even where BER could not carry it.
    const isSound: boolean = candidate.type === "OBJECT IDENTIFIER" || isWellFormedValue(candidate);
    if (!isSound) throw new ShapeError("must be within the bounds of its type");
    return candidate;
  },
};

const optionalText = optional(text);
const names = list(text);
const ranges = optional(list(record<Model.NumberRange>({ min: bound, max: bound })));
const namedNumbers = optional(list(record<Model.NamedNumber>({ label: text, number: integer })));
const qualified: Fields<Model.QualifiedName> = { module: text, name: text };
const qualifiedNames = list(record(qualified));

const ACCESSES = [
  "not-accessible",
  "accessible-for-notify",
  "read-only",
  "read-write",
  "read-create",
  "write-only",
] as const;
const access = oneOf(...ACCESSES);

const syntax = record<Model.Syntax>({
  wire: oneOf(
    "INTEGER",
    "OCTET STRING",
    "OBJECT IDENTIFIER",
    "IpAddress",
    "Counter32",
    "Gauge32",
    "TimeTicks",
    "Opaque",
    "Counter64",
  ),
  chain: qualifiedNames,
  enumeration: namedNumbers,
  bits: namedNumbers,
  ranges,
  sizes: ranges,
  displayHint: optionalText,
});

const definition: Fields<Model.Definition> = {
  name: text,
  module: text,
  status: optional(oneOf("current", "deprecated", "obsolete", "mandatory", "optional")),
  description: optionalText,
  reference: optionalText,
  lines: omitted,
};

function placed<const Kind extends string>(kind: Kind) {
  const { name, ...rest } = definition;
  return { name, kind: oneOf(kind), oid, ...rest };
}

const leaf = { syntax: optional(syntax), access, units: optionalText, defaultValue: optional(value) };
const index = list(
  record<Model.IndexPart>({ ...qualified, oid: optional(oid), syntax, implied: optional(oneOf(true)) }),
);

const notificationObject = record<Model.NotificationObject>({
  ...qualified,
  kind: oneOf("scalar", "column"),
  oid,
  syntax: optional(syntax),
  index: optional(index),
});

const refinement: Fields<Model.Refinement> = {
  name: text,
  syntax: optional(syntax),
  writeSyntax: optional(syntax),
  access: optional(oneOf(...ACCESSES, "not-implemented")),
  description: optionalText,
};

const compliance = record<Model.ModuleCompliance>({
  module: text,
  mandatoryGroups: names,
  conditionalGroups: list(record({ name: text, description: optionalText })),
  objects: list(record(refinement)),
});

const support = record<Model.ModuleSupport>({
  module: text,
  includes: names,
  members: names,
  variations: list(
    record<Model.Variation>({
      ...refinement,
      creationRequires: optional(names),
      defaultValue: optional(value),
    }),
  ),
});

const node = union<Model.MibNode, "kind">("kind", {
  node: record<Model.PlainNode>(placed("node")),
  scalar: record<Model.ScalarNode>({ ...placed("scalar"), ...leaf }),
  column: record<Model.ColumnNode>({ ...placed("column"), ...leaf }),
  table: record<Model.TableNode>({ ...placed("table"), access }),
  row: record<Model.RowNode>({
    ...placed("row"),
    access,
    index,
    augments: optional(record({ ...qualified, oid })),
  }),
  notification: record<Model.NotificationNode>({
    ...placed("notification"),
    objects: list(notificationObject),
    trap: optional(record({ enterprise: oid, number: integer })),
  }),
  group: record<Model.GroupNode>({
    ...placed("group"),
    of: oneOf("objects", "notifications"),
    members: qualifiedNames,
  }),
  compliance: record<Model.ComplianceNode>({ ...placed("compliance"), modules: optional(list(compliance)) }),
  capabilities: record<Model.CapabilitiesNode>({
    ...placed("capabilities"),
    productRelease: optionalText,
    supports: optional(list(support)),
  }),
});

const identity = record<Model.ModuleIdentity>({
  name: text,
  lastUpdated: optionalText,
  organization: optionalText,
  contactInfo: optionalText,
  description: optionalText,
  revisions: list(record({ date: text, description: optionalText })),
});

const instrumentation = record<Model.InstrumentationOptions>({
  db: optional(oneOf("volatile", "persistent", "shared")),
  module: optionalText,
  noDefaults: optional(flag),
});

export const moduleShape = record<Model.MibModule>({
  name: text,
  language: oneOf("SMIv1", "SMIv2"),
  identity: optional(identity),
  imports: optional(list(record<Model.ModuleImport>({ module: text, names }))),
  instrumentation: optional(instrumentation),
  types: list(record<Model.MibType>({ ...definition, textualConvention: flag, syntax })),
  nodes: list(node),
});
