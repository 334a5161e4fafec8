/** The arithmetic of one worker, in portable code: a list of steps, each a call of the serial kernels or a transfer. */
import { applyUpdate, assemble, finish, focus } from "../../cholesky/engine/panels.js";
import { backward, forward } from "../../cholesky/engine/solves.js";
import type { Factor, Product, Scratch } from "../../cholesky/engine/storage.js";
import type { Doubles, int, Ints } from "../../portable.js";
import {
  ABSORB,
  AGGREGATE,
  ASSEMBLE,
  BACKWARD,
  CLEAR,
  FINISH,
  FOCUS,
  FORWARD,
  PACK,
  UNPACK,
  UPDATE,
} from "./codes.js";

/** The arrays that a worker uses. The first four are common to all workers. */
export class WorkerState {
  constructor(
    readonly factor: Factor,
    readonly product: Product,
    readonly vector: Doubles,
    /** The contents of messages. */
    readonly mail: Doubles,
    readonly scratch: Scratch,
    /** What this worker has yet to pass on to each row in a forward solve. It is zero between solves. */
    readonly partial: Doubles,
    /** Four numbers each: a code and its arguments. */
    readonly steps: Ints,
  ) {}
}

export function newWorkerState(
  factor: Factor,
  product: Product,
  vector: Doubles,
  mail: Doubles,
  scratch: Scratch,
  partial: Doubles,
  steps: Ints,
): WorkerState {
  return new WorkerState(factor, product, vector, mail, scratch, partial, steps);
}

export function perform(state: WorkerState, from: int, to: int): void {
  const factor = state.factor;
  const scratch = state.scratch;
  for (let step = from; step < to; step++) {
    const code = state.steps[4 * step];
    const a = state.steps[4 * step + 1];
    const b = state.steps[4 * step + 2];
    const c = state.steps[4 * step + 3];
    if (code === UPDATE) applyUpdate(factor, scratch, a, b, factor.values, factor.panelStart[a]);
    else if (code === AGGREGATE) applyUpdate(factor, scratch, a, b, state.mail, c);
    else if (code === FORWARD) solveForward(state, a);
    else if (code === BACKWARD) backward(factor, a, a + 1, state.vector);
    else if (code === FOCUS) focus(factor, scratch, a);
    else if (code === ASSEMBLE) assemble(factor, state.product, scratch, a);
    else if (code === FINISH) finish(factor, scratch, a);
    else if (code === CLEAR) state.mail.fill(0, b, b + factor.panelStart[a + 1] - factor.panelStart[a]);
    else if (code === ABSORB) absorb(factor, a, state.mail, b);
    else if (code === PACK) pack(state, a, b, c);
    else if (code === UNPACK) unpack(state, a, b, c);
  }
}

function absorb(factor: Factor, s: int, mail: Doubles, at: int): void {
  const values = factor.values;
  for (let k = factor.panelStart[s], end = factor.panelStart[s + 1]; k < end; k++, at++)
    values[k] += mail[at];
}

function solveForward(state: WorkerState, s: int): void {
  for (let i = state.factor.first[s], end = state.factor.first[s + 1]; i < end; i++) {
    state.vector[i] += state.partial[i];
    state.partial[i] = 0;
  }
  forward(state.factor, s, s + 1, state.vector, state.partial);
}

function pack(state: WorkerState, from: int, to: int, at: int): void {
  for (let r = from; r < to; r++, at++) {
    const row = state.factor.rows[r];
    state.mail[at] = state.partial[row];
    state.partial[row] = 0;
  }
}

function unpack(state: WorkerState, from: int, to: int, at: int): void {
  for (let r = from; r < to; r++, at++) state.partial[state.factor.rows[r]] += state.mail[at];
}
