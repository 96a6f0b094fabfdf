export { ERROR_STATUSES } from "./pdu.js";
export type { BulkPdu, CommonPdu, ErrorStatus, Pdu, SnmpVersion, TrapV1Pdu } from "./pdu.js";
