import type { Random } from "../random.js";

const EDGE_OCTETS = [0, 1, 2, 0x0a, 0x1b, 0x20, 0x7f, 0x80, 0x81, 0x84, 0xfb, 0xfc, 0xfe, 0xff];
export const EDGE_WORDS = [0, 1, 4, 128, 129, 255, 256, 65_535, 2 ** 20, 2 ** 31 - 1, 2 ** 31, 2 ** 32 - 1];

/** A changed copy. It knows nothing of the format. */
export function mutateBytes(original: Uint8Array, random: Random): Buffer {
  let bytes: Buffer = Buffer.from(original);
  for (let rounds = random.size(2); rounds > 0; rounds--) {
    bytes = bytes.length > 0 && !random.oneIn(3) ? overwrite(bytes, random) : resize(bytes, random);
  }
  return bytes;
}

function overwrite(bytes: Buffer, random: Random): Buffer {
  const at = random.below(bytes.length);
  const octet = bytes[at]!;
  if (at + 4 <= bytes.length && random.oneIn(5)) {
    bytes.writeUInt32BE(random.pick(EDGE_WORDS), at);
    if (random.oneIn(2)) bytes.subarray(at, at + 4).reverse();
  } else {
    bytes[at] = random.pick([octet ^ (1 << random.below(8)), octet + 1, octet - 1, random.pick(EDGE_OCTETS)]);
  }
  return bytes;
}

function resize(bytes: Buffer, random: Random): Buffer {
  const start = random.below(bytes.length + 1);
  const end = start + random.size(5);
  const [head, piece, tail] = [bytes.subarray(0, start), bytes.subarray(start, end), bytes.subarray(end)];
  switch (random.below(4)) {
    case 0:
      return head;
    case 1:
      return Buffer.concat([head, tail]);
    case 2:
      return Buffer.concat([head, random.bytes(random.size(5)), piece, tail]);
    default:
      return Buffer.concat([head, ...random.list(1 + random.size(6), () => piece), tail]);
  }
}
