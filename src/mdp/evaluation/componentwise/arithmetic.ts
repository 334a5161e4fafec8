/**
 * Balls with a wide exponent and an error bound for each state. They serve where one bound for all states says nothing:
 * where a reference state takes astronomically long to reach, and where values span more than the range of doubles.
 *
 * Let K be I - beta P with unit rows at the reference states. Its inverse is nonnegative, so if an estimate has
 * residuals within R and K w >= R, then its errors are within w. That inequality is checked in ball arithmetic, and
 * nothing else is trusted. Near a metastable state the errors are huge but nearly equal, and prices depend on their
 * differences. So the error less that at the basin's stop is bounded in the same way, with unit rows at all the stops.
 */
import { centre, upperBound, wide, wideBalls, widened, type WideBall } from "../../../algebra/wide.js";
import { tabulate } from "../../../support/arrays.js";
import { MIXED, type Chain } from "../../chain/chain.js";
import type { Arithmetic } from "../criterion.js";
import type { PoissonSolution } from "../solvers/policy-solver.js";
import { ROUNDING, type Levelled, type RightSide, type StoppedSystem } from "./stopped-system.js";
import { WideVector } from "./wide-vector.js";

const { add, sub, mul, div, neg, zero } = wideBalls;

/** A vector by state, as far as it is known. */
export interface EnclosedVector {
  readonly entry: RightSide;
  drift(choice: number): WideBall;
}

const ZERO: EnclosedVector = { entry: () => zero, drift: () => zero };
const UNKNOWN: EnclosedVector = { entry: () => wide(NaN), drift: () => wide(NaN) };
const ATTEMPTS = 4;

export class ComponentwiseArithmetic implements Arithmetic<EnclosedVector, WideBall> {
  readonly add = add;
  readonly sub = sub;
  #times: EnclosedVector | undefined;

  /** With `corrected`, a second estimate solves for the residual of the first, which rounding leaves in it. */
  constructor(
    private readonly chain: Chain,
    private readonly system: StoppedSystem,
    private readonly corrected: boolean,
  ) {}

  /** The expected time to reach a reference state. */
  get times(): EnclosedVector {
    const one = wide(1);
    return (this.#times ??= this.solve((s) => (this.system.isReference[s] ? zero : one)));
  }

  rewards(): EnclosedVector {
    return { ...UNKNOWN, entry: (s) => this.reward(this.chain.policy[s]) };
  }

  poisson(b: EnclosedVector): PoissonSolution<EnclosedVector> {
    const { isReference } = this.system;
    const gain = this.gainOf(b.entry);
    return { gain, values: this.solve((s) => (isReference[s] ? zero : sub(b.entry(s), gain.entry(s)))) };
  }

  difference(sign: 1 | -1, x: EnclosedVector, y = ZERO): EnclosedVector {
    const signed = (a: WideBall, b: WideBall) => (sign > 0 ? sub(a, b) : sub(b, a));
    return { entry: (s) => signed(x.entry(s), y.entry(s)), drift: (c) => signed(x.drift(c), y.drift(c)) };
  }

  /** A chain with no recurrent class is given the gain 0. */
  discountedValue({ values }: PoissonSolution<EnclosedVector>): EnclosedVector {
    return values;
  }

  reward(choice: number): WideBall {
    return wide(this.chain.tables.reward[choice], this.chain.tables.rewardError[choice]);
  }

  entry(x: EnclosedVector, state: number): WideBall {
    return x.entry(state);
  }

  drift(choice: number, x: EnclosedVector): WideBall {
    return x.drift(choice);
  }

  /** The gain of a class is what one cycle from its reference state collects, over the length of that cycle. */
  private gainOf(b: RightSide): EnclosedVector {
    const { chain } = this;
    const { classOf, destination, policy } = chain;
    const { isReference, references } = this.system;
    if (references.length === 0) return ZERO;
    const cycles = classOf.some((c, s) => c >= 0 && !isReference[s]);
    const collected = cycles ? this.solve((s) => (isReference[s] || classOf[s] < 0 ? zero : b(s))) : ZERO;
    const times = cycles ? this.times : ZERO;
    const gains = Array.from(references, (s) =>
      div(add(b(s), collected.drift(policy[s])), add(wide(1), times.drift(policy[s]))),
    );
    if (references.length === 1) return { entry: () => gains[0], drift: () => zero };
    // Good policies end in the best class all but surely. Measured from its gain, the others keep their digits.
    const best = gains.reduce((top, gain, c) => (sub(gain, gains[top]).value > 0 ? c : top), 0);
    // An absorbing state's gain is its reward in step 0, and 0 in every later step.
    const rewardAt = (c: number) => chain.tables.exactRow(policy[references[c]]).reward;
    const isBest = (c: number) => c === best || (!cycles && rewardAt(c).equals(rewardAt(best)));
    const loss = this.solve((s) =>
      isReference[s] && !isBest(classOf[s]) ? sub(gains[classOf[s]], gains[best]) : zero,
    );
    const entry = (s: number) =>
      destination[s] === MIXED ? add(gains[best], loss.entry(s)) : gains[destination[s]];
    return { ...loss, entry };
  }

  /** The x with K x = b. It is solved for when it is first read, which some never are. */
  private solve(b: RightSide): EnclosedVector {
    let known: EnclosedVector | undefined;
    const x = () => (known ??= this.enclose(b));
    return { entry: (s) => x().entry(s), drift: (choice) => x().drift(choice) };
  }

  private enclose(side: RightSide): EnclosedVector {
    const { chain, system } = this;
    const { size, policy } = chain;
    const b = tabulate(size, side);
    const parts: Levelled[] = [];
    let residual = b;
    while (parts.length < (this.corrected ? 2 : 1)) {
      const before = residual;
      const part = system.estimate((s) => centre(before[s]));
      residual = before.map((ball, s) => sub(ball, this.leftSide(part, s)));
      parts.push(part);
    }
    const sizes = WideVector.of(size, (s) => upperBound(residual[s]));
    const total = supersolution(
      sizes,
      (c) => system.estimate(c),
      (w, s) => this.leftSide(w, s, ROUNDING),
    );
    if (total === undefined) return UNKNOWN;
    const levels = total.gaps.map(([level]) => upperBound(level));
    const gaps = levels.map((a, i) => levels.map((b, j) => (i === j ? zero : upperBound(add(a, b)))));
    let within: WideVector | undefined = total.rest;
    if (levels.length > 1) {
      const inflow = (s: number) => add(sizes.at(s), system.levelDrift(gaps, policy[s]));
      const stopped = (s: number) => system.stops[s] && !system.isReference[s];
      within = supersolution(
        WideVector.of(size, (s) =>
          system.stops[s] ? (stopped(s) ? zero : sizes.at(s)) : upperBound(inflow(s)),
        ),
        (c) => system.untilStop(c),
        (w, s) => (system.stops[s] ? w.at(s) : neg(w.drift(chain, policy[s], ROUNDING))),
      );
    }
    const rest = within;
    if (rest === undefined) return UNKNOWN;
    const sum = (read: (part: Levelled) => WideBall) =>
      parts.reduce((partial, part) => add(partial, read(part)), zero);
    return {
      entry: (s) =>
        widened(
          sum((part) => system.entry(part, s)),
          system.entry({ gaps, rest }, s),
        ),
      drift(choice) {
        const error = rest.driftBound(chain, choice);
        const ofLevels = levels.length > 1 ? system.levelDrift(gaps, choice) : zero;
        return widened(
          sum((part) => system.drift(part, choice)),
          add(error, ofLevels),
        );
      },
    };
  }

  /** (K x)(s). */
  private leftSide(x: Levelled, state: number, slack = 0): WideBall {
    const { system, chain } = this;
    return system.isReference[state]
      ? system.entry(x, state)
      : neg(system.drift(x, chain.policy[state], slack));
  }
}

/**
 * A w whose left side is proved to be at least `least` in every state. It aims higher by what the last attempt missed,
 * or by the rounding that `leftSide` allows for.
 */
function supersolution<W>(
  least: WideVector,
  estimate: (b: RightSide) => W,
  leftSide: (w: W, state: number) => WideBall,
): W | undefined {
  const size = least.values.length;
  const [two, four] = [wide(2), wide(4)];
  const aim = WideVector.of(size, (s) => mul(two, least.at(s)));
  for (let attempt = 0; attempt < ATTEMPTS; attempt++) {
    const w = estimate((s) => aim.at(s));
    let holds = true;
    for (let s = 0; s < size; s++) {
      const reached = leftSide(w, s);
      const { value, error } = sub(reached, least.at(s));
      if (!(error < Infinity)) return undefined;
      holds &&= value >= error;
      aim.set(s, add(aim.at(s), mul(four, upperBound(sub(reached, aim.at(s))))));
    }
    if (holds) return w;
  }
  return undefined;
}
