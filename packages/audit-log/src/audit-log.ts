import { mkdir } from "node:fs/promises";
import { resolve } from "node:path";
import { Encoder } from "@mibkit/ber-codec";
import { toOid, type Oid } from "@mibkit/oid";
import { AuditLogError, failure } from "./audit-log-error.js";
import { pduOf, type AuditedMessage, type AuditPeer, type Direction } from "./entry.js";
import { Batch, GAP_BYTES, MAX_ENTRY_BYTES, messageEntryBytes } from "./layout.js";
import { Redactor } from "./secrets.js";
import { changeSize, DEFAULT_AUDIT_LOG_SIZE, recallSize, rememberSize, type AuditLogSize } from "./size.js";
import { WrappingFiles } from "./wrapping-files.js";
import { WritesOnly } from "./writes-only.js";

export interface AuditLogOptions extends Partial<AuditLogSize> {
  readonly folder: string;
  /** `writes` keeps only SETs and their answers. The default is `all`. */
  readonly mode?: "all" | "writes";
  /** Leaves communities out of the entries. */
  readonly hideCommunities?: boolean;
  /** Subtrees whose values are left out, beside key changes and community names. */
  readonly secretObjects?: readonly (Oid | string)[];
  /** Told when messages begin to be dropped; not again until the trail has recovered. */
  readonly onError?: (error: AuditLogError) => void;
  /** Milliseconds since 1970. */
  readonly now?: () => number;
}

export interface AuditLogInfo extends AuditLogSize {
  readonly folder: string;
  /** Messages since the trail was opened. */
  readonly recorded: number;
  /** Those of them that could not be written. */
  readonly dropped: number;
}

export interface AuditLog {
  /**
   * Copies the message and returns at once; it never throws. If the caller has the `encoded` form of
   * a v1 or v2c message, passing it saves encoding the message again.
   */
  record(direction: Direction, peer: AuditPeer, message: AuditedMessage, encoded?: Uint8Array): void;
  /** Holds from now on, and after a restart. Files past the new number go at once. */
  resize(size: Partial<AuditLogSize>): Promise<void>;
  info(): AuditLogInfo;
  /** Waits until all that was recorded is on disk, or was dropped. */
  flush(): Promise<void>;
  close(): Promise<void>;
}

const BATCH_BYTES = 256 * 1024;
/** What may wait in memory for a slow disk. */
const MAX_WAITING_BYTES = 16 * 2 ** 20;
const WRITE_DELAY_MS = 20;
const MAX_SPARE_BATCHES = 2;

/** Opens the trail in a folder, which is made if need be. */
export async function openAuditLog(options: AuditLogOptions): Promise<AuditLog> {
  const folder = resolve(options.folder);
  const configured = changeSize(DEFAULT_AUDIT_LOG_SIZE, options);
  const redactor = new Redactor(options.secretObjects?.map(toOid) ?? [], options.hideCommunities ?? false);
  const files = new WrappingFiles(folder, configured);
  try {
    await mkdir(folder, { recursive: true, mode: 0o700 });
    const remembered = await recallSize(folder, configured);
    await files.open();
    if (remembered) files.size = remembered;
    // On a full disk the agent must still start, and the configured size needs no record.
    else await rememberSize(folder, configured, configured).catch(() => undefined);
  } catch (error) {
    throw failure(`cannot keep an audit trail in ${folder}`, error);
  }
  return new BatchingLog({ ...options, folder }, configured, files, redactor);
}

class BatchingLog implements AuditLog {
  readonly #encoder = new Encoder();
  readonly #writesOnly: WritesOnly | undefined;
  readonly #now: () => number;
  readonly #spare: Batch[] = [];
  #filling: Batch | undefined;
  #waitingBytes = 0;
  #timer: NodeJS.Timeout | undefined;
  /** The end of the queue of work on the files. */
  #work: Promise<unknown> = Promise.resolve();
  #recorded = 0;
  #dropped = 0;
  /** Dropped messages that no gap entry tells of yet. */
  #gap = 0;
  #failing = false;
  #closing: Promise<void> | undefined;

  constructor(
    private readonly options: AuditLogOptions,
    private readonly configured: AuditLogSize,
    private readonly files: WrappingFiles,
    private readonly redactor: Redactor,
  ) {
    this.#writesOnly = options.mode === "writes" ? new WritesOnly() : undefined;
    this.#now = options.now ?? Date.now;
  }

  record(direction: Direction, peer: AuditPeer, message: AuditedMessage, encoded?: Uint8Array): void {
    if (this.#closing || this.#writesOnly?.accepts(direction, peer, pduOf(message)) === false) return;
    this.#recorded++;
    try {
      const safe = this.redactor.redact(message);
      const ber = safe === message && encoded ? encoded : this.#encoder.message(safe);
      const level = message.version === "v3" ? message.securityLevel : "noAuthNoPriv";
      const batch = this.#batchWithRoom(messageEntryBytes(peer, ber));
      if (batch) batch.addMessage(this.#now(), direction, peer, level, ber);
      else this.#drop("the disk does not keep up");
    } catch (error) {
      this.#drop(error);
    }
  }

  async resize(changes: Partial<AuditLogSize>): Promise<void> {
    if (this.#closing) throw new AuditLogError("the audit trail is closed");
    this.#submit();
    await this.#enqueue(async () => {
      const size = changeSize(this.files.size, changes);
      await rememberSize(this.options.folder, size, this.configured);
      this.files.size = size;
      await this.files.prune(size.maxFiles);
    });
  }

  info(): AuditLogInfo {
    return {
      folder: this.options.folder,
      ...this.files.size,
      recorded: this.#recorded,
      dropped: this.#dropped,
    };
  }

  async flush(): Promise<void> {
    this.#submit();
    await this.#work;
    if (this.#gap > 0) this.#batchWithRoom(0);
    this.#submit();
    await this.#enqueue(() => this.files.sync()).catch((error: unknown) => this.#report(error));
  }

  close(): Promise<void> {
    return (this.#closing ??= this.flush().then(() => this.#enqueue(() => this.files.close())));
  }

  /** Undefined when too much waits already. */
  #batchWithRoom(entryBytes: number): Batch | undefined {
    if (this.#filling && this.#filling.room >= entryBytes) return this.#filling;
    if (entryBytes > MAX_ENTRY_BYTES)
      throw new RangeError(`a message is larger than ${MAX_ENTRY_BYTES} bytes`);
    this.#submit();
    const capacity = Math.max(BATCH_BYTES, entryBytes + GAP_BYTES);
    if (this.#waitingBytes + capacity > MAX_WAITING_BYTES) return undefined;
    const batch = (capacity === BATCH_BYTES ? this.#spare.pop() : undefined) ?? new Batch(capacity);
    if (this.#gap > 0) batch.addGap(this.#now(), this.#gap);
    this.#gap = 0;
    this.#waitingBytes += capacity;
    this.#timer = setTimeout(() => this.#submitWhenIdle(), WRITE_DELAY_MS);
    return (this.#filling = batch);
  }

  /** While the disk is busy a batch goes on filling, so the memory that waits is memory well used. */
  #submitWhenIdle(): void {
    const batch = this.#filling;
    void this.#work.then(() => {
      if (this.#filling === batch) this.#submit();
    });
  }

  #submit(): void {
    const batch = this.#filling;
    if (!batch) return;
    clearTimeout(this.#timer);
    this.#filling = undefined;
    void this.#enqueue(() => this.#write(batch));
  }

  async #write(batch: Batch): Promise<void> {
    const { written, error } = await this.files.append(batch);
    if (written < batch.length) {
      const { messages, earlierGap } = batch.countFrom(written);
      this.#dropped += messages;
      this.#gap += messages + earlierGap;
      this.#report(error);
    } else if (this.#gap === 0) {
      this.#failing = false;
    }
    batch.length = 0;
    this.#waitingBytes -= batch.bytes.length;
    if (batch.bytes.length === BATCH_BYTES && this.#spare.length < MAX_SPARE_BATCHES) this.#spare.push(batch);
  }

  #enqueue(job: () => Promise<void>): Promise<void> {
    const done = this.#work.then(job);
    this.#work = done.catch(() => undefined);
    return done;
  }

  #drop(cause: unknown): void {
    this.#dropped++;
    this.#gap++;
    this.#report(cause);
  }

  #report(cause: unknown): void {
    if (this.#failing) return;
    this.#failing = true;
    this.options.onError?.(failure(`the audit trail in ${this.options.folder} is dropping messages`, cause));
  }
}
