// Decides when each try of a request may be sent.
//
// A try holds one slot until it is answered or times out. Targets take turns at the free slots, so a long
// queue for one delays no other. A dead target holds its slots longest, so those in doubt share at most
// half of all: a target whose last try timed out, and one that has never answered, beyond its first try.
//
// A request that follows on an answer goes first, a few times in a row. Polls thus end one after another, and
// thousands are not all half done at once, which would take several times the memory.
import { Queue } from "./queue.js";

const MAX_FOLLOW_UPS = 8;
/** A request follows on an answer if no more slots than this have been released since. */
const FOLLOW_UP_WINDOW = 128;

export interface Job {
  /** A job that ended while it waited is passed over. */
  readonly isSettled: boolean;
  /** The job now holds `slot`, and must release it. */
  start(slot: Slot): void;
}

/** Opaque to the job. */
export type Slot = "trusted" | "doubted";

/** One target's place in the scheduler. */
export class Lane {
  readonly waiting = new Queue<Job>();
  inFlight = 0;
  standing: "unknown" | "answering" | "silent" = "unknown";
  /** The line in which the lane waits for a slot. An entry in any other is stale. */
  line: Slot | undefined;
  /** The scheduler's count of releases at this lane's last one. */
  releasedAt = 0;
  followUps = 0;

  get isIdle(): boolean {
    return this.inFlight === 0 && this.waiting.isEmpty;
  }
}

export class Scheduler {
  readonly #lines = { trusted: new Queue<Lane>(), doubted: new Queue<Lane>() };
  #inFlight = 0;
  #inDoubt = 0;
  #releases = 0;
  #lastLine: Slot = "doubted";
  #isGranting = false;

  constructor(
    private readonly maxInFlight: number,
    private readonly maxInFlightPerTarget: number,
  ) {}

  submit(lane: Lane, job: Job): void {
    const followsAnswer =
      lane.isIdle && lane.standing === "answering" && this.#releases - lane.releasedAt <= FOLLOW_UP_WINDOW;
    lane.followUps = followsAnswer && lane.followUps < MAX_FOLLOW_UPS ? lane.followUps + 1 : 0;
    lane.waiting.push(job);
    if (lane.followUps > 0) {
      lane.line = "trusted";
      this.#lines.trusted.unshift(lane);
    }
    this.#advance(lane);
  }

  /** Frees a slot. A job that is to try `again` goes ahead of the lane's others. */
  release(lane: Lane, slot: Slot, again?: Job): void {
    lane.inFlight--;
    lane.releasedAt = ++this.#releases;
    this.#inFlight--;
    if (slot === "doubted") this.#inDoubt--;
    if (again) lane.waiting.unshift(again);
    this.#advance(lane);
  }

  #advance(lane: Lane): void {
    this.#enlist(lane);
    // A job that fails as it starts releases its slot from within the loop below.
    if (this.#isGranting) return;
    this.#isGranting = true;
    for (let line = this.#nextLine(); line; line = this.#nextLine()) this.#grant(line);
    this.#isGranting = false;
  }

  #enlist(lane: Lane): void {
    const line = this.#lineFor(lane);
    if (line !== undefined && line !== lane.line) this.#lines[line].push(lane);
    lane.line = line;
  }

  #lineFor({ waiting, inFlight, standing }: Lane): Slot | undefined {
    if (waiting.isEmpty || inFlight >= this.maxInFlightPerTarget) return undefined;
    return standing === "answering" || (standing === "unknown" && inFlight === 0) ? "trusted" : "doubted";
  }

  #nextLine(): Slot | undefined {
    if (this.#inFlight >= this.maxInFlight) return undefined;
    const hasTrusted = !this.#lines.trusted.isEmpty;
    const hasDoubted = !this.#lines.doubted.isEmpty && this.#mayDoubtMore();
    if (hasTrusted && hasDoubted) return this.#lastLine === "trusted" ? "doubted" : "trusted";
    if (hasTrusted) return "trusted";
    return hasDoubted ? "doubted" : undefined;
  }

  /** Up to half of the slots, but one in any case. */
  #mayDoubtMore(): boolean {
    return this.#inDoubt === 0 || 2 * (this.#inDoubt + 1) <= this.maxInFlight;
  }

  #grant(line: Slot): void {
    const lane = this.#lines[line].shift()!;
    if (lane.line !== line) return;
    lane.line = undefined;
    const job = lane.waiting.shift()!;
    if (!job.isSettled) {
      lane.inFlight++;
      this.#inFlight++;
      if (line === "doubted") this.#inDoubt++;
      this.#lastLine = line;
      job.start(line);
    }
    this.#enlist(lane);
  }
}
