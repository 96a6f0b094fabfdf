// LMDB trusts its file: it maps it and follows the page numbers in it, so a cut or damaged file ends the
// process with SIGBUS or SIGSEGV. These checks take the same paths first, with plain reads.
//
// The layout is that of LMDB's data version 2, on a 64-bit little-endian machine:
//   page   number (8), transaction (8), unused (2), flags (2), size of the node offsets (2), start of nodes (2)
//   node   size of the data, or low half of a child's page number (4), flags (2), size of the key (2), key, data
//   meta   pages 0 and 1, written in turn. Each has the roots of two trees: free pages and entries.
import { closeSync, fstatSync, openSync, readSync } from "node:fs";
import { endianness } from "node:os";
import { StoreError } from "@mibkit/oid-store";

export const PAGE_SIZE = 4096;

const PAGE = { number: 0, transaction: 8, flags: 18, offsetsSize: 20, nodesStart: 22, body: 24 };
const META = { magic: 24, version: 28, freeTree: 48, entryTree: 96, lastPage: 144, transaction: 152 };
const TREE = { pageSize: 0, flags: 4, depth: 6, root: 40 };
const NODE = { size: 0, flags: 4, keySize: 6, key: 8 };
const OVERFLOW = { page: 0, pages: 16, size: 24 };
const [BRANCH, LEAF, OVERFLOW_PAGE, META_PAGE] = [1, 2, 4, 8];
const HAD_DIRTY_OVERFLOW = 0x2000;
const DATA_OVERFLOWS = 1;
const MAGIC = 0xbeef_c0de;
const DATA_VERSION = 2;
const NO_PAGE = -1;
/** Integer keys, and a file that is opened by its own name. */
const FREE_TREE_FLAGS = 0x4008;
/** Pages that were taken and freed within one transaction are counted, but never written. */
const MAX_UNWRITTEN_PAGES = 2 ** 18;

const IS_KNOWN_LAYOUT = endianness() === "LE" && process.arch.endsWith("64");

/** Enough for LMDB to open the file. It holds also while another process writes. */
export function checkMetaPages(path: string): void {
  inspect(path, (file) => void readMetaPages(file));
}

/** Enough for LMDB to read and write the file. */
export function checkAllPages(path: string): void {
  inspect(path, (file) => new TreeCheck(file).run());
}

function inspect(path: string, check: (file: PageFile) => void): void {
  if (!IS_KNOWN_LAYOUT) return;
  const descriptor = openSync(path, "r");
  try {
    check({ descriptor, pages: Math.floor(fstatSync(descriptor).size / PAGE_SIZE) });
  } finally {
    closeSync(descriptor);
  }
}

interface PageFile {
  readonly descriptor: number;
  readonly pages: number;
}

function ensure(condition: boolean, problem: string): asserts condition {
  if (!condition) throw new StoreError("damaged", problem);
}

function readPages(file: PageFile, first: number, count = 1): Buffer {
  ensure(first + count <= file.pages, "its file is cut short");
  const bytes = Buffer.alloc(count * PAGE_SIZE);
  readSync(file.descriptor, bytes, 0, bytes.length, first * PAGE_SIZE);
  return bytes;
}

const int64 = (bytes: Buffer, offset: number): number => Number(bytes.readBigInt64LE(offset));

function readMetaPages(file: PageFile): Buffer[] {
  return [0, 1].map((number) => {
    const meta = readPages(file, number);
    const lastPage = int64(meta, META.lastPage);
    ensure(
      meta.readUInt16LE(PAGE.flags) === META_PAGE &&
        meta.readUInt32LE(META.magic) === MAGIC &&
        meta.readUInt32LE(META.version) === DATA_VERSION &&
        meta.readUInt32LE(META.freeTree + TREE.pageSize) === PAGE_SIZE &&
        meta.readUInt16LE(META.freeTree + TREE.flags) === FREE_TREE_FLAGS &&
        meta.readUInt16LE(META.entryTree + TREE.flags) === 0 &&
        lastPage >= 1 &&
        lastPage < file.pages + MAX_UNWRITTEN_PAGES,
      "its file does not start as a store does",
    );
    return meta;
  });
}

/** A damaged transaction number would make LMDB go back one commit, and say nothing. */
function newestMetaPage(file: PageFile): Buffer {
  const [even, odd] = readMetaPages(file) as [Buffer, Buffer];
  const lead = int64(even, META.transaction) - int64(odd, META.transaction);
  ensure(Math.abs(lead) === 1 && int64(even, META.transaction) % 2 === 0, "its last commit is unknown");
  for (const meta of [even, odd]) {
    const root = int64(meta, META.entryTree + TREE.root);
    const written = root < 0 ? 0 : int64(readPages(file, root), PAGE.transaction);
    // Every commit changes the store's header, and so writes a new root.
    ensure(written === int64(meta, META.transaction), "its last commit is unknown");
  }
  return lead > 0 ? even : odd;
}

interface Tree {
  readonly compare: (a: Buffer, b: Buffer) => number;
  readonly visit?: (data: Buffer) => void;
  /** The key that was passed last. */
  previous?: Buffer;
}

class TreeCheck {
  readonly #meta: Buffer;
  readonly #inUse: Uint8Array;
  readonly #freeLists: Buffer[] = [];

  constructor(private readonly file: PageFile) {
    this.#meta = newestMetaPage(file);
    this.#inUse = new Uint8Array(int64(this.#meta, META.lastPage) + 1).fill(1, 0, 2);
  }

  run(): void {
    this.#checkTree(META.entryTree, { compare: (a, b) => a.compare(b) });
    this.#checkTree(META.freeTree, {
      compare: (a, b) => (a.length === 8 && b.length === 8 ? int64(a, 0) - int64(b, 0) : NaN),
      visit: (list) => this.#freeLists.push(list),
    });
    for (const list of this.#freeLists) this.#checkFreeList(list);
  }

  #checkTree(offset: number, tree: Tree): void {
    const root = int64(this.#meta, offset + TREE.root);
    if (root !== NO_PAGE) this.#checkPage(root, this.#meta.readUInt16LE(offset + TREE.depth), tree);
  }

  #checkPage(number: number, depth: number, tree: Tree): void {
    const problem = `page ${number} is not as it was written`;
    const page = this.#claim(number, 1, depth === 1 ? LEAF : BRANCH);
    for (const [position, node] of nodesOf(page, problem).entries()) {
      const key = node.subarray(NODE.key, NODE.key + node.readUInt16LE(NODE.keySize));
      // A branch's first key is left out; each other one lies between its neighbouring subtrees.
      if (depth === 1 || position > 0) {
        ensure(tree.compare(tree.previous ?? key, key) <= 0, problem);
        tree.previous = key;
      }
      if (depth !== 1) {
        this.#checkPage(node.readUIntLE(NODE.size, 6), depth - 1, tree);
      } else {
        const data = this.#dataOf(node, NODE.key + key.length, problem);
        tree.visit?.(data);
      }
    }
  }

  #dataOf(node: Buffer, start: number, problem: string): Buffer {
    const [size, flags] = [node.readUInt32LE(NODE.size), node.readUInt16LE(NODE.flags)];
    if (flags === 0) {
      ensure(start + size <= node.length, problem);
      return node.subarray(start, start + size);
    }
    ensure(flags === DATA_OVERFLOWS && start + OVERFLOW.size <= node.length, problem);
    const count = int64(node, start + OVERFLOW.pages);
    ensure(PAGE.body + size <= count * PAGE_SIZE, problem);
    const pages = this.#claim(int64(node, start + OVERFLOW.page), count, OVERFLOW_PAGE);
    ensure(pages.readUInt32LE(PAGE.offsetsSize) === count, problem);
    return pages.subarray(PAGE.body, PAGE.body + size);
  }

  #claim(first: number, count: number, flags: number): Buffer {
    ensure(this.#areUnused(first, count), "a page number in it is wrong");
    this.#inUse.fill(1, first, first + count);
    const pages = readPages(this.file, first, count);
    const written = int64(pages, PAGE.transaction);
    ensure(
      int64(pages, PAGE.number) === first &&
        (pages.readUInt16LE(PAGE.flags) & ~HAD_DIRTY_OVERFLOW) === flags &&
        written >= 0 &&
        written <= int64(this.#meta, META.transaction),
      `page ${first} is not as it was written`,
    );
    return pages;
  }

  #areUnused(first: number, count: number): boolean {
    const end = first + count;
    return first > 0 && end <= this.#inUse.length && !this.#inUse.subarray(first, end).includes(1);
  }

  /** A length, then page numbers; a negative one gives the length of a run that starts at the next. */
  #checkFreeList(list: Buffer): void {
    const problem = "its list of free pages is wrong";
    const item = (position: number): number => {
      ensure(8 * position + 8 <= list.length, problem);
      return int64(list, 8 * position);
    };
    ensure(item(0) >= 0, problem);
    for (let position = 1; position <= item(0); position++) {
      const entry = item(position);
      if (entry === 0) continue;
      ensure(entry > 0 ? this.#areUnused(entry, 1) : this.#areUnused(item(++position), -entry), problem);
    }
  }
}

/** Each node, up to the end of the page. */
function nodesOf(page: Buffer, problem: string): Buffer[] {
  const body = page.subarray(PAGE.body);
  const [offsetsSize, nodesStart] = [page.readUInt16LE(PAGE.offsetsSize), page.readUInt16LE(PAGE.nodesStart)];
  ensure(
    offsetsSize > 0 && offsetsSize % 2 === 0 && offsetsSize <= nodesStart && nodesStart < body.length,
    problem,
  );
  const offsets = Array.from({ length: offsetsSize / 2 }, (_, i) => body.readUInt16LE(2 * i));
  ensure(Math.min(...offsets) === nodesStart, problem);
  return offsets.map((offset) => {
    const node = body.subarray(offset);
    ensure(node.length >= NODE.key && NODE.key + node.readUInt16LE(NODE.keySize) <= node.length, problem);
    return node;
  });
}
