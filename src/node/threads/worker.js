/** The entry of a pool's thread. It runs the scripts that it is told to until the pool ends it. */
import { workerData } from "node:worker_threads";
import { Member } from "./member.js";

const NAP_MS = 50;

/** @type {{ job: import("../../linalg/parallel/pool.js").PoolJob, board: import("./member.js").Board, index: number }} */
const { job, board, index } = workerData;

try {
  const member = new Member(job, board, index, NAP_MS, () => Atomics.add(board.pulse, index, 1));
  for (;;) {
    member.round++;
    member.receive(board.order, 0);
    member.follow(Atomics.load(board.order, 1));
    member.send(board.done, index);
  }
} finally {
  Atomics.store(board.failed, index, 1);
}
