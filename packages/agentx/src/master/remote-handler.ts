import { HandlerTree, type Handler, type PreparedSet, type RequestContext } from "@mibkit/agent-core";
import type { Exception, Oid, OidRange, Value, Varbind } from "@mibkit/oid";
import type { Awaitable } from "@mibkit/oid-store";
import type { PduOf } from "../codec/pdu.js";
import { registerRegion } from "../region.js";
import { RegionReader } from "./region-reader.js";
import { RemoteSet } from "./remote-set.js";
import type { Session } from "./session.js";

/** One handler for all of a session's regions in a context, so that a SET reaches it as one TestSet. */
export class RemoteHandler implements Handler {
  readonly #readers = new HandlerTree();

  constructor(
    private readonly session: Session,
    private readonly context: string,
  ) {}

  /** Returns the way to unregister. */
  register(tree: HandlerTree, pdu: PduOf<"register">): () => void {
    const removeReader = registerRegion(this.#readers, pdu.region, new RegionReader(this.session, pdu));
    try {
      const removeRegion = registerRegion(tree, pdu.region, this);
      return () => {
        removeRegion();
        removeReader();
      };
    } catch (error) {
      removeReader();
      throw error;
    }
  }

  get(oid: Oid, request: RequestContext): Awaitable<Value | Exception | undefined> {
    return this.#readers.get(oid, request);
  }

  scan(range: OidRange, limit: number, request: RequestContext): Awaitable<readonly Varbind[]> {
    return this.#readers.scan(range, limit, request);
  }

  prepare(changes: readonly Varbind[], request: RequestContext): Promise<PreparedSet> {
    // RFC 2741 §7.2.1: a PDU for several regions has the longest of their time-outs.
    const timeouts = changes.map(({ oid }) => {
      const reader = this.#readers.ownerOf(oid);
      return reader instanceof RegionReader ? reader.timeoutMs : this.session.timeoutMs;
    });
    return new RemoteSet(this.session, changes, request, Math.max(...timeouts)).test(this.context);
  }
}
