import { MIN_MESSAGE_SIZE } from "@mibkit/ber-codec";
import { MAX_DATAGRAM_SIZE } from "@mibkit/transport";
import { checkRange } from "../checks.js";

export interface MessageLimits {
  /** The largest response in octets, from 484 up; 65,507 by default. GETBULK is cut to it; the rest get tooBig. */
  readonly maxMessageSize?: number | undefined;
  /** The most repetitions that one GETBULK gets; 1,000 by default. */
  readonly maxRepetitions?: number | undefined;
  /**
   * Requests that may wait for handlers or for their turn to SET; 1,000 by default. A long one counts
   * once for each 512 octets begun. Past the limit requests are dropped, and counted as `requestsShed`.
   */
  readonly maxRequestsInFlight?: number | undefined;
}

export interface Limits {
  readonly maxMessageSize: number;
  readonly maxRequestsInFlight: number;
}

const MAX_INTEGER32 = 0x7fff_ffff;

export function checkLimits(limits: MessageLimits = {}): Limits {
  const { maxMessageSize = MAX_DATAGRAM_SIZE, maxRepetitions, maxRequestsInFlight = 1000 } = limits;
  checkRange("limits.maxRepetitions", maxRepetitions, { min: 1, max: MAX_INTEGER32 });
  checkRange("limits.maxMessageSize", maxMessageSize, { min: MIN_MESSAGE_SIZE, max: MAX_INTEGER32 });
  checkRange("limits.maxRequestsInFlight", maxRequestsInFlight, { min: 1, max: MAX_INTEGER32 });
  return { maxMessageSize, maxRequestsInFlight };
}
