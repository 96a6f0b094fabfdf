export type { Access, Definition, NamedNumber, QualifiedName, NumberRange, Status, Syntax } from "./model.js";
export type { InstrumentationOptions, MibModule, MibType, ModuleIdentity, ModuleImport } from "./model.js";
export type {
  ColumnNode,
  IndexPart,
  LeafNode,
  MibNode,
  PlainNode,
  RowNode,
  ScalarNode,
  TableNode,
} from "./model.js";
export type {
  CapabilitiesNode,
  ComplianceNode,
  GroupNode,
  NotificationNode,
  NotificationObject,
} from "./model.js";
export type { ModuleCompliance, ModuleSupport, Refinement, Variation } from "./model.js";
export { isLeaf, type LeafDefinition, type PlacedDefinition } from "./model.js";
export { decodeBitLabels, decodeBits, encodeBits } from "./bits.js";
export { formatOctets, type HintOptions } from "./hint-format.js";
export { parseOctets } from "./hint-parse.js";
export { formatInteger, parseInteger } from "./integer-hint.js";
export { labelOf, numberOf } from "./named-numbers.js";
export {
  describeExpected,
  fromPlain,
  stringHintOf,
  toPlain,
  type PlainInput,
  type PlainValue,
} from "./plain.js";
export { checkValue, derivesFrom, formatRanges, isReadable, isWritable } from "./syntax.js";
export { decodeIndex, encodeIndex } from "./table-index.js";
export { tablesOf, type MibTable } from "./tables.js";
export {
  bindMib,
  GENERATED_FORMAT_VERSION,
  membersOf,
  moduleOf,
  type GeneratedFormatVersion,
  type PlainRecord,
  type TypedMib,
  type TypedNode,
  type UntypedMib,
} from "./typed.js";
export type { TypedColumn, TypedNotification, TypedScalar, TypedTable } from "./typed.js";
export { ValueError } from "./value-error.js";
export { formatValue, parseValue } from "./value-text.js";
export { decodeOpaque, encodeOpaque, type OpaqueNumber } from "./opaque.js";
export { dateAndTimeToDates, localTimeToDateAndTimes, toDateAndTime } from "./date-and-time.js";
export {
  decodeDateAndTime,
  formatDateAndTime,
  isValidDateAndTime,
  tolerateUtcPlus14,
} from "./date-and-time.js";
export type {
  DateAndTime,
  DateAndTimeFault,
  DateAndTimeOptions,
  LocalTime,
  TimeZoneOptions,
} from "./date-and-time.js";
export { MibRegistry, qualify, type NameOptions, type Placement } from "./registry.js";
export { NameError } from "./name-error.js";
export { preferenceRank } from "./preference.js";
export { CompiledFileError, parseCompiledModule, formatCompiledModule } from "./compiled-file.js";
export { fromCompiledData, toCompiledData } from "./compiled-file.js";
