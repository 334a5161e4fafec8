/**
 * The choices of every step, held as their changes and built from the last step back. Of tied choices it takes the one
 * that stays optimal longest, so a state changes as seldom as it can.
 */
import { withRoom } from "../../../support/arrays.js";
import { StoppedError } from "../../../support/errors.js";
import type { HorizonProblem } from "./problem.js";
import type { QuietStates } from "./quiet-states.js";

const MAX_CHANGES = 3e7;

export class Schedule {
  /** The choices at the step that was recorded last. */
  readonly policy: Int32Array;
  quiet: QuietStates;
  /** With `left[k]` steps left or more, `state[k]` takes `choice[k]`, in place of that of the change `replaced[k]`. */
  count = 0;
  left: Int32Array;
  state: Int32Array;
  choice: Int32Array;
  replaced: Int32Array;
  private readonly latest: Int32Array;
  /** The latest stretch of steps over which a choice was recorded as optimal. */
  private readonly optimalFrom: Int32Array;
  private readonly optimalTo: Int32Array;

  constructor(private readonly problem: HorizonProblem) {
    const { size, tables } = problem;
    const array = (length = size) => new Int32Array(length);
    [this.policy, this.latest] = [array().fill(-1), array().fill(-1)];
    [this.left, this.state, this.choice, this.replaced] = [array(), array(), array(), array()];
    [this.optimalFrom, this.optimalTo] = [array(tables.reward.length), array(tables.reward.length)];
    this.quiet = { steps: array(), waking: array().map((_, s) => s), quietest: 0 };
  }

  /** Takes all the optimal choices of a state. A step may go unrecorded if only the present choice is optimal. */
  record(left: number, state: number, optimal: readonly number[]): void {
    const { policy, optimalFrom, optimalTo } = this;
    const present = policy[state];
    for (const c of optimal) {
      if (optimalTo[c] !== left - 1) optimalFrom[c] = left;
      optimalTo[c] = left;
    }
    if (present < 0) return this.add(left, state, optimal[0]);
    if (optimal.includes(present)) return;
    const change = this.latest[state];
    const heir = optimal.find((c) => optimalFrom[c] <= this.left[change]);
    if (heir !== undefined) policy[state] = this.choice[change] = heir;
    else {
      // Each stage has choices of its own, under the same names.
      const { actionOf } = this.problem;
      this.add(left, state, optimal.find((c) => actionOf[c] === actionOf[present]) ?? optimal[0]);
    }
  }

  /** Once the last step is recorded: what is optimal there stays so while its state is quiet. */
  holdWhile(quiet: QuietStates): void {
    const { optimalTo } = this;
    const { stateOf } = this.problem.tables;
    this.quiet = quiet;
    for (let c = 0; c < optimalTo.length; c++) {
      if (optimalTo[c] === 1) optimalTo[c] = Math.max(1, quiet.steps[stateOf[c]]);
    }
  }

  choiceAt(left: number, state: number): number {
    let change = this.latest[state];
    while (this.left[change] > left) change = this.replaced[change];
    return this.choice[change];
  }

  isOptimalAtFirst(state: number, choice: number): boolean {
    return choice === this.policy[state] || this.optimalTo[choice] >= this.problem.horizon;
  }

  /** Calls `visit` for the changes after the first step, in the order of time and then of the states. */
  forEachChange(visit: (step: number, state: number, from: number, to: number) => void): void {
    const { left, state, choice, replaced } = this;
    for (let end = this.count, start = end; left[end - 1] > 1; end = start) {
      while (left[start - 1] === left[end - 1]) start--;
      const step = this.problem.horizon - left[start] + 1;
      for (let k = start; k < end; k++) visit(step, state[k], choice[k], choice[replaced[k]]);
    }
  }

  private add(left: number, state: number, choice: number): void {
    const k = this.count++;
    if (k === MAX_CHANGES) {
      throw new StoppedError("too-large", "the schedule has over 30 million changes; try a shorter horizon");
    }
    if (k === this.left.length) {
      const arrays = [this.left, this.state, this.choice, this.replaced];
      [this.left, this.state, this.choice, this.replaced] = arrays.map((array) => withRoom(array, k + 1));
    }
    this.left[k] = left;
    this.state[k] = state;
    this.choice[k] = this.policy[state] = choice;
    this.replaced[k] = this.latest[state];
    this.latest[state] = k;
  }
}
