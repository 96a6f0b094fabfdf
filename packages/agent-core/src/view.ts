import type { Oid } from "@mibkit/oid";

/** What one requester may see or write (RFC 3415 §2.4). */
export interface View {
  includes(oid: Oid): boolean;
  /** The first stretch at `from` or after it that can hold anything visible; undefined when none is left. */
  span(from: Oid): ViewSpan | undefined;
}

/** Lets a walk pass over hidden subtrees without asking their handlers. */
export interface ViewSpan {
  /** Nothing from the OID that was asked for up to here is visible. It may lie before that OID. */
  readonly start: Oid;
  /** Where the stretch ends; undefined when it has no end. */
  readonly before: Oid | undefined;
  /** All of the stretch is visible. Otherwise, as under a mask, each instance is put to `includes`. */
  readonly whole: boolean;
}

const EVERYTHING: ViewSpan = { start: [], before: undefined, whole: true };

export const FULL_VIEW: View = { includes: () => true, span: () => EVERYTHING };
