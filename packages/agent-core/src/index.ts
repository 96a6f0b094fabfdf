export { StatusError } from "./handler.js";
export type { Handler, PreparedSet, RequestContext, SetContext } from "./handler.js";
export { FULL_VIEW, type View, type ViewSpan } from "./view.js";
