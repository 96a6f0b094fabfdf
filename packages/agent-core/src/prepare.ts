import type { Oid, Varbind } from "@mibkit/oid";
import type { Awaitable } from "@mibkit/oid-store";
import { StatusError, type Handler, type PreparedSet, type SetContext } from "./handler.js";

/** Has each owner prepare its own varbinds, and enlists the results in the SET one by one. */
export async function prepareByOwner(
  changes: readonly Varbind[],
  ownerOf: (oid: Oid) => Awaitable<Handler | undefined>,
  request: SetContext,
): Promise<PreparedSet> {
  const shares = new Map<Handler | undefined, Varbind[]>();
  for (const change of changes) {
    const owner = await ownerOf(change.oid);
    const share = shares.get(owner);
    if (share) share.push(change);
    else shares.set(owner, [change]);
  }
  for (const [owner, share] of shares) {
    const { oid } = share[0]!;
    await request.enlist(oid, () => {
      if (!owner?.prepare) throw new StatusError("notWritable", oid);
      return owner.prepare(share, request);
    });
  }
  return {};
}
