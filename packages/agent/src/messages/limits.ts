import { MIN_MESSAGE_SIZE } from "@mibkit/ber-codec";
import { MAX_DATAGRAM_SIZE } from "@mibkit/transport";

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
  const checked = (name: keyof MessageLimits, least: number): number | undefined => {
    const limit = limits[name];
    if (limit === undefined || (Number.isInteger(limit) && limit >= least && limit <= MAX_INTEGER32))
      return limit;
    throw new RangeError(`limits.${name} must be a whole number from ${least} to ${MAX_INTEGER32}`);
  };
  checked("maxRepetitions", 1);
  return {
    maxMessageSize: checked("maxMessageSize", MIN_MESSAGE_SIZE) ?? MAX_DATAGRAM_SIZE,
    maxRequestsInFlight: checked("maxRequestsInFlight", 1) ?? 1000,
  };
}
