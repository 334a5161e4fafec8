/**
 * The equations x K = b, where K is I - P with unit rows at the reference states. If a process starts as b says and
 * stops at a reference state, then x counts its visits to each state, the last included.
 *
 * The rows of K^-1 are nonnegative and sum to at most S + 1, where S bounds the time to a reference state. So the
 * errors of any estimate sum to at most S + 1 times its residuals. Those are exact: the unknowns are x over the total
 * of each row's weights, which makes the matrix one of integers.
 */
import { abs, bitLength, quotientToDouble } from "../../../algebra/integers.js";
import { randomPrimeField } from "../../../algebra/prime-field.js";
import { solveByLifting, type RationalVector } from "../../../linalg/lifting.js";
import { strongComponents } from "../../../linalg/sparse/components.js";
import { ModularLu } from "../../../linalg/sparse/modular-lu.js";
import { gather, groupByKey, maxAbs, tabulate } from "../../../support/arrays.js";
import { OutOfBudget, withinBudget } from "../../../support/budget.js";
import type { Chain } from "../../chain/chain.js";
import { affordablePlan, PER_UNIT } from "../arithmetic/modular.js";
import type { PolicyEvaluation } from "../policy-evaluation.js";
import { indicator } from "../solvers/regeneration.js";
import { SMALL_CHAIN_STATES } from "../solvers/selection.js";
import { visitSolver } from "./visit-solver.js";

/** The errors of a certified solution sum to less than this. A small chain gets all the digits of doubles. */
const ERROR = { large: 1e-13, small: 1e-45 };
const FRACTION_BITS = 256;

export class VisitEquations {
  readonly chain: Chain;
  readonly references: Int32Array;
  private readonly isReference: Uint8Array;
  /** For each state, the total of its weights, and those of the arcs that leave it. Both are 1 at a reference state. */
  private readonly totals: bigint[] = [];
  private readonly diagonal: bigint[] = [];
  /** The arcs between different states, except those from a reference state. */
  private readonly arcs = { from: [] as number[], to: [] as number[], weight: [] as bigint[] };
  private inDoubles: ((b: Float64Array) => Float64Array) | undefined;

  constructor(private readonly evaluation: PolicyEvaluation) {
    this.chain = evaluation.chain;
    this.references = evaluation.solver.references();
    this.isReference = indicator(this.chain.size, this.references);
  }

  estimate(b: RationalVector): RationalVector {
    return this.refined(b, Infinity);
  }

  certified(b: RationalVector): RationalVector {
    const error = this.chain.size <= SMALL_CHAIN_STATES ? ERROR.small : ERROR.large;
    const residual = error / (this.evaluation.errorConstant + 1);
    return (residual > 0 ? withinBudget(() => this.refined(b, residual)) : undefined) ?? this.exact(b);
  }

  /** By p-adic lifting, on the graph of the arcs turned round. */
  exact({ numerators, denominator }: RationalVector): RationalVector {
    const { budget, run, spend } = this.evaluation;
    const { size } = this.chain;
    const { from, to, weight } = this.load();
    const { start, order } = groupByKey(Int32Array.from(to), size);
    const graph = { size, start, target: gather(Int32Array.from(from), order) };
    const plan = affordablePlan(graph, strongComponents(graph), new Int32Array(0), budget, run);
    const rowSums = this.multiply(tabulate(size, () => 1n));
    for (;;) {
      spend(plan.work / PER_UNIT + size);
      const field = randomPrimeField();
      const residues = (x: readonly bigint[]) => Int32Array.from(x, (entry) => field.fromBigInt(entry));
      const lu = ModularLu.factor(plan, field, gather(residues(weight), order), residues(rowSums), run.tick);
      if (lu === undefined) continue;
      const multiply = (x: readonly bigint[]) => {
        spend(from.length + 4 * size + plan.entries / PER_UNIT);
        return this.multiply(x);
      };
      const solveModulo = (side: readonly bigint[]) => lu.solve(residues(side));
      const x = solveByLifting({ prime: field.prime, multiply, solveModulo }, numerators);
      return this.visits(x.numerators, x.denominator * denominator);
    }
  }

  /** Corrects in doubles until the residuals sum to `goal` at most. It gives up if a correction does not halve them. */
  private refined(b: RationalVector, goal: number): RationalVector {
    this.load();
    const { totals, evaluation } = this;
    const solve = (this.inDoubles ??= visitSolver(this.chain, this.isReference, evaluation.run));
    const extra = BigInt(bitLength(totals.reduce((most, total) => (total > most ? total : most))));
    const [scale, shift] = [b.denominator << extra, extra + BigInt(FRACTION_BITS)];
    const unit = b.denominator << shift;
    const side = b.numerators.map((top) => top << shift);
    const x = totals.map(() => 0n);
    for (let residuals = side, last = Infinity; ;) {
      const step = solve(Float64Array.from(residuals, (residual) => quotientToDouble(residual, unit)));
      if (!Number.isFinite(maxAbs(step) * 2 ** FRACTION_BITS)) throw new OutOfBudget();
      step.forEach((change, s) => {
        x[s] += (BigInt(Math.round(change * 2 ** FRACTION_BITS)) * scale) / totals[s];
        if (x[s] < 0n) x[s] = 0n;
      });
      if (goal === Infinity) return this.visits(x, unit);
      evaluation.spend(this.arcs.from.length + 4 * x.length);
      residuals = this.multiply(x).map((image, s) => side[s] - image);
      const sum = quotientToDouble(
        residuals.reduce((partial, residual) => partial + abs(residual), 0n),
        unit,
      );
      if (sum <= goal) return this.visits(x, unit);
      if (!(sum < last / 2)) throw new OutOfBudget();
      last = sum;
    }
  }

  private visits(unknowns: readonly bigint[], denominator: bigint): RationalVector {
    return { numerators: unknowns.map((x, s) => x * this.totals[s]), denominator };
  }

  private multiply(x: readonly bigint[]): bigint[] {
    const { from, to, weight } = this.arcs;
    const image = this.diagonal.map((entry, s) => entry * x[s]);
    for (let e = 0; e < from.length; e++) image[to[e]] -= weight[e] * x[from[e]];
    return image;
  }

  /** Reads the exact rows, once. */
  private load() {
    const { chain, totals, diagonal, arcs } = this;
    for (let s = totals.length; s < chain.size; s++) {
      if (s % 1024 === 0) this.evaluation.run.tick();
      const row = this.isReference[s] ? undefined : chain.tables.exactRow(chain.policy[s]);
      totals[s] = diagonal[s] = row?.total ?? 1n;
      row?.weights.forEach((weight, k) => {
        const next = chain.target[chain.start[s] + k];
        if (next === s) diagonal[s] -= weight;
        else {
          arcs.from.push(s);
          arcs.to.push(next);
          arcs.weight.push(weight);
        }
      });
    }
    return arcs;
  }
}
