export { HandlerTimeoutError, withDeadline } from "./deadline.js";
export type { Awaitable } from "@mibkit/oid-store";
export { StatusError } from "./handler.js";
export type { Handler, PreparedSet, RequestContext, SetContext } from "./handler.js";
export {
  DEFAULT_PRIORITY,
  DuplicateRegistrationError,
  HandlerTree,
  type Registration,
} from "./handler-tree.js";
export { getVisible, scanVisible, type Source } from "./lookup.js";
export { overlay } from "./overlay.js";
export { errorResponse, isRequestPdu, Responder } from "./responder.js";
export type { RequestPdu, ResponderOptions, Scope } from "./responder.js";
export type { Outcome, SetTransaction } from "./set-transaction.js";
export type { HandlerSupervision } from "./supervision.js";
export { FULL_VIEW, type View, type ViewSpan } from "./view.js";
export { InstrumentationError, MibLoadError } from "./instrumentation/errors.js";
export type {
  Implementation,
  ObjectImplementation,
  UntypedImplementation,
} from "./instrumentation/implementation.js";
export type { RowChange, ScalarGetter, ScalarHooks, TableHooks } from "./instrumentation/implementation.js";
export type {
  Eventually,
  IndexInput,
  PartialRowInput,
  RowInput,
  RowOutput,
} from "./instrumentation/implementation.js";
export type { NamesInRows, StrayNames, WithoutStrays } from "./instrumentation/implementation.js";
export { Instrumentation } from "./instrumentation/instrumentation.js";
export type {
  InstrumentationSettings,
  ServedModule,
  ServeOptions,
} from "./instrumentation/instrumentation.js";
export type { RowEvent, ScalarName, StoredValues, TableName } from "./instrumentation/stored-values.js";
export { joinStore, type StorePart, type StoreWriter } from "./store-session.js";
