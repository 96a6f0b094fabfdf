// No OID begins with an arc above 2, so those arcs set apart what else an agent keeps in its stores.
// They are part of the stored formats.

/** Then a context's name, as its length and octets, and a key of that context. */
export const CONTEXTS_ARC = 3;
/** Then a row's OID and its index: the digest of the row as it was last configured. */
export const DIGESTS_ARC = 4;
/** Only in a backup. Then an object's key: the agent did not serve that object from this store. */
export const UNUSED_ARC = 5;
/** Then an instance's OID: what was written to a recording's row. */
export const WRITTEN_ROWS_ARC = 9;
