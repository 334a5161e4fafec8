/**
 * Tells a pivoting method when to take up a rule that cannot cycle, and when to give up.
 *
 * A basis can only return through steps that make no progress. When one does, or after a long run of such steps, the
 * method is `stalled` until it next makes progress. If a basis returns even then, or the steps far outnumber the rows
 * and columns, rounding is the cause, and `limit` is set. So a loop that heeds the guard always ends.
 */
import type { NoAnswer } from "../../support/no-answer.js";
import { scramble } from "../../support/random.js";

export class StallGuard {
  /** Whether the method should follow its safe rule for now. */
  stalled = false;
  /** The answer to give up with, once even the safe rule has failed. */
  limit: NoAnswer | undefined;
  private readonly seen = new Set<number>();
  private idle = 0;
  private steps = 0;

  /** `size` is about rows plus columns. `patience` is the run of idle steps that counts as a stall. */
  constructor(
    private readonly size: number,
    private readonly patience = 50 + size,
  ) {}

  /** To be called after each step, with the members of the basis in any order. */
  record(basis: ArrayLike<number>, progressed: boolean): void {
    if (++this.steps > 10_000 + 500 * this.size) this.giveUp(`no answer after ${this.steps} steps`);
    if (progressed) return this.restart(false);
    const key = keyOf(basis);
    const repeated = this.seen.has(key);
    if (repeated && this.stalled) this.giveUp("rounding errors made the method cycle");
    else if (!this.stalled && (repeated || ++this.idle >= this.patience)) this.restart(true);
    this.seen.add(key);
  }

  private restart(stalled: boolean): void {
    this.stalled = stalled;
    this.idle = 0;
    if (this.seen.size > 0) this.seen.clear();
  }

  private giveUp(reason: string): void {
    this.limit = { status: "limit", reason };
  }
}

/** A hash of 53 bits that does not depend on the order. */
function keyOf(members: ArrayLike<number>): number {
  let [low, high] = [0, 0];
  for (let k = 0; k < members.length; k++) {
    const mixed = scramble(members[k] + 0x9e3779b9);
    low = (low + mixed) | 0;
    high = (high + scramble(mixed)) | 0;
  }
  return (high >>> 11) * 2 ** 32 + (low >>> 0);
}
