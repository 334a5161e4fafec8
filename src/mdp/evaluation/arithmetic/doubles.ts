/** Plain doubles, with no claim of accuracy. */
import type { Chain } from "../../chain/chain.js";
import type { Arithmetic } from "../criterion.js";
import { levelGain, type PoissonSolution, type PolicySolver } from "../solvers/policy-solver.js";

export class DoubleArithmetic implements Arithmetic<Float64Array, number> {
  constructor(
    private readonly chain: Chain,
    private readonly solver: () => PolicySolver,
  ) {}

  rewards(): Float64Array {
    return this.chain.rewards();
  }

  poisson(b: Float64Array): PoissonSolution<Float64Array> {
    const solution = this.solver().solve(b);
    levelGain(this.chain, solution.gain);
    return solution;
  }

  difference(sign: 1 | -1, x: Float64Array, y?: Float64Array): Float64Array {
    const result = new Float64Array(x.length);
    for (let s = 0; s < x.length; s++) result[s] = sign * (y ? x[s] - y[s] : x[s]);
    return result;
  }

  discountedValue({ gain, values }: PoissonSolution<Float64Array>): Float64Array {
    const common = gain[0] / this.chain.discount.complement;
    return gain[0] === 0 ? values : values.map((value) => value + common);
  }

  reward(choice: number): number {
    return this.chain.tables.reward[choice];
  }

  entry(x: Float64Array, state: number): number {
    return x[state];
  }

  drift(choice: number, x: Float64Array): number {
    const { tables, discount } = this.chain;
    const { stateOf, firstTransition, next, probability, denseRows } = tables;
    const here = x[stateOf[choice]];
    let rise = denseRows ? denseRows.drifts(x).values[choice] : 0;
    for (let e = firstTransition[choice], end = denseRows ? e : firstTransition[choice + 1]; e < end; e++) {
      rise += probability[e] * (x[next[e]] - here);
    }
    return discount.value * rise - discount.complement * here;
  }

  add(a: number, b: number): number {
    return a + b;
  }

  sub(a: number, b: number): number {
    return a - b;
  }
}
