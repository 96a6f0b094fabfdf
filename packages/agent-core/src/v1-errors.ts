import type { ErrorStatus } from "@mibkit/ber-codec";

/** RFC 3584 §4.4. */
const V1_STATUS: Partial<Record<ErrorStatus, ErrorStatus>> = {
  wrongValue: "badValue",
  wrongEncoding: "badValue",
  wrongType: "badValue",
  wrongLength: "badValue",
  inconsistentValue: "badValue",
  noAccess: "noSuchName",
  notWritable: "noSuchName",
  noCreation: "noSuchName",
  inconsistentName: "noSuchName",
  authorizationError: "noSuchName",
  resourceUnavailable: "genErr",
  commitFailed: "genErr",
  undoFailed: "genErr",
};

export function toV1Status(status: ErrorStatus): ErrorStatus {
  return V1_STATUS[status] ?? status;
}
