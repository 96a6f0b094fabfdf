import type { Oid } from "@mibkit/oid";
import type { RequestContext } from "./handler.js";

/** What happens when a handler hangs or throws. */
export interface HandlerSupervision {
  /** How long handlers may take over a read, over preparing a SET, and over each later step of one. */
  readonly timeoutMs: number;
  /** Hears the cause of each genErr, commitFailed and undoFailed, with the OID that was asked for. */
  readonly onError: (error: unknown, oid: Oid, request: RequestContext) => void;
}
