/**
 * One worker of a pool, be it the caller or a thread. This file and worker.js are JavaScript and import nothing
 * else of the package, so that a thread starts quickly, and from the sources as well as from the build.
 *
 * Each run of a script is a round. A signal is sent by storing the number of the round in it, so none is ever reset.
 */

/** A wait looks so many times before it sleeps, because most waits are shorter than falling asleep. */
const SPINS = 5000;

/**
 * What the workers share besides the job's memory.
 * @typedef {object} Board
 * @property {Int32Array} order The round that may start, and its script.
 * @property {Int32Array} messages
 * @property {Int32Array} done The last round that each worker has ended.
 * @property {Int32Array} pulse Goes up as long as a worker lives.
 * @property {Int32Array} failed Is 1 for a worker that has met an error.
 */

export class Member {
  round = 0;

  /**
   * @param {import("../../linalg/parallel/pool.js").PoolJob} job
   * @param {Board} board
   * @param {number} index
   * @param {number} napMs The longest sleep.
   * @param {(slept: boolean) => void} attend Called after every leg, and after every sleep that ran its full length.
   */
  constructor({ module, memory, parts }, board, index, napMs, attend) {
    const { exports } = new WebAssembly.Instance(module, { env: { memory } });
    this.perform = /** @type {(state: number, from: number, to: number) => void} */ (exports.perform);
    this.part = parts[index];
    this.board = board;
    this.napMs = napMs;
    this.attend = attend;
  }

  /** @param {number} script */
  follow(script) {
    const legs = this.part.scripts[script];
    for (let at = 0; at < legs.length; at += 4) {
      if (legs[at] >= 0) this.receive(this.board.messages, legs[at]);
      this.perform(this.part.state, legs[at + 1], legs[at + 2]);
      if (legs[at + 3] >= 0) this.send(this.board.messages, legs[at + 3]);
      this.attend(false);
    }
  }

  /**
   * @param {Int32Array} signals
   * @param {number} k
   */
  send(signals, k) {
    Atomics.store(signals, k, this.round);
    Atomics.notify(signals, k);
  }

  /**
   * @param {Int32Array} signals
   * @param {number} k
   */
  receive(signals, k) {
    for (let spins = 0; ; spins++) {
      const seen = Atomics.load(signals, k);
      if (seen === this.round) return;
      if (spins >= SPINS && Atomics.wait(signals, k, seen, this.napMs) === "timed-out") this.attend(true);
    }
  }
}
