// Get, GetNext and GetBulk as a subagent answers them (RFC 2741 §7.2.3).
import { FULL_VIEW, getVisible, scanVisible, withDeadline } from "@mibkit/agent-core";
import type { Handler, HandlerSupervision, RequestContext } from "@mibkit/agent-core";
import { END_OF_MIB_VIEW, type OidRange, type PduValue, type Varbind } from "@mibkit/oid";
import { varbindSizeBound } from "../codec/encode.js";
import { MAX_PAYLOAD_SIZE, response, type PduOf, type ResponsePdu } from "../codec/pdu.js";

/** A GetBulk gets no more repetitions than make this many varbinds. */
const MAX_BULK_VARBINDS = 4096;

type Column = readonly Varbind<PduValue>[];

export async function retrieve(
  pdu: PduOf<"get" | "getNext" | "getBulk">,
  handler: Handler,
  request: RequestContext,
  { timeoutMs, onError }: HandlerSupervision,
): Promise<ResponsePdu> {
  const { ranges } = pdu;
  const { singles, repetitions } = shapeOf(pdu);
  const source = { handler, view: FULL_VIEW };
  const read = async (range: OidRange, position: number): Promise<Column> => {
    if (pdu.type === "get")
      return [{ oid: range.from, value: await getVisible(source, range.from, request) }];
    const count = position < singles ? 1 : repetitions;
    return count > 0 ? scanVisible(source, range, count, request) : [];
  };
  const results = await Promise.allSettled(
    ranges.map(async (range, i) => withDeadline(read(range, i), timeoutMs, request)),
  );
  const columns: Column[] = [];
  for (const result of results) {
    if (result.status === "rejected") {
      onError(result.reason, ranges[columns.length]!.from, request);
      return response("genErr", columns.length + 1);
    }
    columns.push(result.value);
  }
  return response("noError", 0, interleave(ranges, columns, singles, repetitions));
}

function shapeOf(pdu: PduOf<"get" | "getNext" | "getBulk">): { singles: number; repetitions: number } {
  if (pdu.type !== "getBulk") return { singles: pdu.ranges.length, repetitions: 0 };
  const singles = Math.min(pdu.nonRepeaters, pdu.ranges.length);
  return {
    singles,
    repetitions: Math.min(pdu.maxRepetitions, Math.ceil(MAX_BULK_VARBINDS / (pdu.ranges.length - singles))),
  };
}

/** Stops after a repetition in which all repeaters have ended, or before one that would not fit. */
function interleave(
  ranges: readonly OidRange[],
  columns: readonly Column[],
  singles: number,
  repetitions: number,
): Column {
  const rowOf = (row: number, start: number, end?: number): Varbind<PduValue>[] =>
    columns
      .slice(start, end)
      .map(
        (column, i) =>
          column[row] ?? { oid: column.at(-1)?.oid ?? ranges[start + i]!.from, value: END_OF_MIB_VIEW },
      );
  const sizeOf = (varbinds: Column): number =>
    varbinds.reduce((sum, varbind) => sum + varbindSizeBound(varbind), 0);

  const varbinds = rowOf(0, 0, singles);
  let size = sizeOf(varbinds);
  for (let row = 0; row < repetitions; row++) {
    const repetition = rowOf(row, singles);
    size += sizeOf(repetition);
    if (size > MAX_PAYLOAD_SIZE - 8) break;
    for (const varbind of repetition) varbinds.push(varbind);
    if (repetition.every(({ value }) => value === END_OF_MIB_VIEW)) break;
  }
  return varbinds;
}
