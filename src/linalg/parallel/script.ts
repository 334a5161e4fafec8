/**
 * What every worker does in one factorization or triangular solve, written down once and run at every iteration.
 *
 * A message can be waited for only after its sending has been written. So the order of writing is one in which all
 * steps can be taken, and no script can deadlock. Sums are made in a fixed order, so every run gives the same bits.
 */
import { tabulate } from "../../support/arrays.js";

/** A leg ends after about so much work, so that its worker can tick or show that it is alive. */
const WORK_PER_LEG = 4e6;

/** One worker's share of a script. */
export class Lane {
  readonly steps: number[] = [];
  /** As in a `WorkerTask` of a pool's job. */
  readonly legs: number[] = [-1, 0, 0, -1];
  work = 0;
  messagesSent = 0;
  /** When it is done, if time is work and messages are instant. */
  clock = 0;
  private legWork = 0;
  private readonly received = new Set<number>();

  constructor(private readonly sentAt: number[]) {}

  step(work: number, code: number, a: number, b = 0, c = 0): void {
    if (this.legWork > WORK_PER_LEG || this.hasSent) this.startLeg(-1);
    this.legs[this.legs.length - 2] = this.steps.push(code, a, b, c) / 4;
    this.work += work;
    this.legWork += work;
    this.clock += work;
  }

  /** Returns the new message. */
  send(): number {
    if (this.hasSent) this.startLeg(-1);
    this.messagesSent++;
    return (this.legs[this.legs.length - 1] = this.sentAt.push(this.clock) - 1);
  }

  receive(message: number): void {
    if (this.received.has(message)) return;
    this.received.add(message);
    this.startLeg(message);
    this.clock = Math.max(this.clock, this.sentAt[message]);
  }

  private get hasSent(): boolean {
    return this.legs[this.legs.length - 1] >= 0;
  }

  private startLeg(awaited: number): void {
    this.legs.push(awaited, this.steps.length / 4, this.steps.length / 4, -1);
    this.legWork = 0;
  }
}

export class Script {
  readonly lanes: readonly Lane[];
  /** How many doubles the contents of its messages take. */
  mail = 0;
  private readonly sentAt: number[] = [];

  constructor(workers: number) {
    this.lanes = tabulate(workers, () => new Lane(this.sentAt));
  }

  get messages(): number {
    return this.sentAt.length;
  }

  /** The longest chain of work in which each step has to wait for the one before. */
  get criticalPath(): number {
    return Math.max(...this.lanes.map((lane) => lane.clock));
  }

  /** The place of so many doubles in the mail. */
  reserve(length: number): number {
    this.mail += length;
    return this.mail - length;
  }
}
