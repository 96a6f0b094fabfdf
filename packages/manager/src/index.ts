export { createManager, createSession, type Manager } from "./manager.js";
export type { ManagerCounters } from "./dispatcher.js";
export type { CommunityCredentials, Credentials, UserCredentials } from "./options.js";
export type { ManagerOptions, RequestOptions, SessionOptions, SessionSettings } from "./options.js";
export type { Assignment, Gettable, Got, OidOrName, Session } from "./session.js";
export { Reading } from "./reading.js";
export type { BulkOptions } from "./operations.js";
export type { Walk, WalkOptions } from "./walk.js";
export type { RawRow, RowOptions, TableOptions, TableRow } from "./table.js";
export { assign, instanceOf } from "./typed.js";
export type { ReadableAccess, RowAssignment, RowIndex, TypedInstance, WritableAccess } from "./typed.js";
export type { NotificationInput, NotifyOptions } from "./notify.js";
export {
  startReceiver,
  type Dropped,
  type Receiver,
  type ReceiverCounters,
  type ReceiverOptions,
} from "./receiver.js";
export type { AdmissionOptions } from "./admission.js";
export type { Principal, ReceivedNotification } from "./notification.js";
export { ClosedError, LimitError, ManagerError, NoResponseError, NoValueError } from "./errors.js";
export { ProtocolError, ResponseError, WalkOrderError } from "./errors.js";
export { NameError, ValueError } from "@mibkit/mib";
export { TransportError } from "@mibkit/transport";
export { ReportError, type UsmUser } from "@mibkit/usm";
