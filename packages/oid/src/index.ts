export { MAX_ARC, MAX_OID_LENGTH, type Oid } from "./oid.js";
export {
  allocateArcs,
  compareOids,
  equalOids,
  hasEncodableRoot,
  isOid,
  isWithin,
  subtreeEnd,
} from "./oid.js";
export { formatOid, joinOids, parseOid, toOid, tryParseOid } from "./oid.js";
export { isInRange, narrowRange, seekOid, subtreeRange, type OidRange } from "./range.js";
export { equalBytes, escapeControls, formatHex, toSafeJson, tryParseHex } from "./text.js";
export type { Exception, PduValue, Unreadable, Value, Varbind, WireType } from "./value.js";
export { END_OF_MIB_VIEW, NO_SUCH_INSTANCE, NO_SUCH_OBJECT, NULL } from "./value.js";
export { isException, isValue, isWellFormedValue } from "./value.js";
