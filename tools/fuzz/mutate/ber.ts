// Mutates BER as a tree, so that the lengths around a change stay right and the decoder gets as far as it.
import type { Random } from "../random.js";
import { mutateBytes } from "./bytes.js";

interface Element {
  tag: number;
  content: Buffer | Element[];
  /** In place of the true length's shortest form. */
  length?: (size: number) => number[];
}

const CONSTRUCTED = 0x20;
const TAGS = [...Buffer.from("00010203040506243031404142434445464778808182a0a1a2a3a4a5a6a7a8a9bfff", "hex")];
const CONTENTS =
  `00 01 03 7f 80 ff 0000 01e3 01e4 7fffffff 80000000 ffffffff 00ffffffff 0100000000 2b8001 2b8fffffff7f
  2b9080808000 00ffffffffffffffff 010000000000000000 9f78047fc00000 9f7b08ffffffffffffffff 1b5b324a e280ae 0d0a`
    .split(/\s+/)
    .map((hex) => Buffer.from(hex, "hex"));
const LENGTHS: ((size: number) => number[])[] = [
  () => [0x80],
  () => [0x84, 0xff, 0xff, 0xff, 0xff],
  (size) => lengthOctets(size + 1),
  (size) => lengthOctets(Math.max(size - 1, 0)),
  (size) => [0x84, 0, size >> 16, size >> 8, size],
  (size) => [0x88, 0, 0, 0, 0, 0, size >> 16, size >> 8, size],
];

/** `bytes` must be well-formed, with lengths of at most two octets. */
export function mutateBer(bytes: Uint8Array, random: Random): Buffer {
  if (random.oneIn(8)) return mutateBytes(bytes, random);
  const roots = readElements(Buffer.from(bytes));
  // Later elements are favoured: they are the varbinds, and a change before them mostly ends the decoding.
  const places = placesOf(roots);
  const pick = () => places[Math.max(random.below(places.length), random.below(places.length))]!;
  for (let rounds = random.size(1); rounds > 0; rounds--) mutateElement(pick(), pick().element, random);
  return writeElements(roots);
}

function mutateElement({ element, siblings }: Place, other: Element, random: Random): void {
  const { content } = element;
  const choice = random.below(12);
  if (choice === 0) element.tag = random.pick(TAGS);
  else if (choice === 1) element.length = random.pick(LENGTHS);
  else if (choice === 2) siblings.splice(siblings.indexOf(element), 1);
  else if (choice === 3) Object.assign(element, { tag: other.tag, content: contentOf(other) });
  else if (Array.isArray(content)) {
    const last = writeElements(content.slice(-1));
    const copies = Math.min(random.size(10), Math.floor(30_000 / (last.length + 1)));
    element.content = Buffer.concat([writeElements(content), ...random.list(copies, () => last)]);
  } else if (choice < 6) element.content = random.oneIn(8) ? Buffer.alloc(0) : random.pick(CONTENTS);
  else if (choice === 6) element.content = Buffer.concat([content, Buffer.alloc(random.size(9), 1)]);
  else element.content = mutateBytes(content, random);
}

interface Place {
  readonly element: Element;
  readonly siblings: Element[];
}

function placesOf(siblings: Element[], places: Place[] = []): Place[] {
  for (const element of siblings) {
    places.push({ element, siblings });
    if (Array.isArray(element.content)) placesOf(element.content, places);
  }
  return places;
}

function readElements(bytes: Buffer): Element[] {
  const elements: Element[] = [];
  for (let at = 0; at < bytes.length;) {
    const [tag, first] = [bytes[at]!, bytes[at + 1]!];
    const more = first < 0x80 ? 0 : first - 0x80;
    const start = at + 2 + more;
    at = start + (more === 0 ? first : bytes.readUIntBE(at + 2, more));
    const content = bytes.subarray(start, at);
    // A message's third element, after a sequence, is USM's parameters: BER within an OCTET STRING.
    const isWrapper = elements.length === 2 && elements[1]!.tag === 0x30 && tag === 0x04;
    elements.push({ tag, content: tag & CONSTRUCTED || isWrapper ? readElements(content) : content });
  }
  return elements;
}

function writeElements(elements: readonly Element[]): Buffer {
  return Buffer.concat(
    elements.flatMap((element) => {
      const content = contentOf(element);
      return [Buffer.from([element.tag, ...(element.length ?? lengthOctets)(content.length)]), content];
    }),
  );
}

function contentOf({ content }: Element): Buffer {
  return Array.isArray(content) ? writeElements(content) : content;
}

function lengthOctets(size: number): number[] {
  if (size < 0x80) return [size];
  return size < 0x100 ? [0x81, size] : [0x82, size >> 8, size];
}
