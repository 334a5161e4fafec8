/**
 * A basis with bounds, in fractions, for the shared primal loop.
 *
 * While some basic variables are outside their bounds, the cost is the sum of their violations, and each blocks
 * on reaching the bound it misses. None ever leaves its bounds, so the cost changes only finitely often, and the
 * loop ends. If it ends with a violation, the duals of that cost are a Farkas vector.
 */
import { fractions as Q, type Fraction } from "../../algebra/fraction.js";
import type { Basis, Blocker, Candidate } from "../../simplex/basis.js";
import type { Outcome } from "../../simplex/primal.js";
import type { Budget } from "../../support/budget.js";
import type { Tick } from "../../support/run.js";
import type { Counter } from "../method.js";
import { AT_LOWER, AT_UPPER, AT_ZERO, BASIC, type BasisStatuses } from "../problem.js";
import { ExactFactors } from "./factors.js";
import { addTimes, residual, sparseDot, violation, zeros, type ExactProgram, type Proof } from "./program.js";
import type { StartingBasis } from "./start.js";

/** The row of a blocker that is the entering variable's own other bound. */
const FLIP = -1;

export class ExactBasis implements Basis<Fraction> {
  readonly order = Q;
  private factors: ExactFactors;
  private readonly point: Fraction[];
  /** As of the last call of `candidates`. */
  private reduced: Fraction[] = [];
  /** As of the last call of `blockers`: the rate of each variable that moves, and what stops them. */
  private rates = new Map<number, Fraction>();
  private limits: Blocker<Fraction>[] = [];

  constructor(
    private readonly program: ExactProgram,
    start: StartingBasis,
    private readonly counter: Counter,
    private readonly tick: Tick,
    private readonly budget?: Budget,
  ) {
    const { lower, upper } = program;
    this.factors = new ExactFactors(program, start.tiers, tick, budget);
    this.point = lower.map(
      (low, j) => (start.prefersUpper(j) ? (upper[j] ?? low) : (low ?? upper[j])) ?? Q.zero,
    );
    for (const j of this.columns) this.point[j] = Q.zero;
    const values = this.factors.solve(residual(program, this.point, tick));
    this.columns.forEach((j, row) => (this.point[j] = Q.neg(values[row])));
  }

  get columns(): readonly number[] {
    return this.factors.basic;
  }

  candidates(): Candidate<Fraction>[] {
    const { columns, lower, upper } = this.program;
    this.budget?.spend(columns.reduce((sum, column) => sum + column.length, columns.length));
    const cost = this.isFeasible() ? this.program.cost : this.violationCost();
    const y = this.factors.solveLeft(this.columns.map((j) => cost[j]));
    const basic = new Set(this.columns);
    this.reduced = columns.map((column, j) => {
      this.tick();
      return basic.has(j) ? Q.zero : Q.sub(cost[j], sparseDot(column, y));
    });
    return this.reduced.flatMap((reduced, j) => {
      if (Q.sign(reduced) === 0 || (Q.sign(reduced) > 0 ? lower : upper)[j]?.equals(this.point[j])) return [];
      return [{ column: j, price: Q.sign(reduced) > 0 ? reduced : Q.neg(reduced) }];
    });
  }

  blockers(column: number): Blocker<Fraction>[] {
    const direction = Q.sign(this.reduced[column]) > 0 ? Q.neg(Q.one) : Q.one;
    const side = zeros(this.program.rows);
    addTimes(side, Q.neg(direction), this.program.columns[column]);
    this.rates = new Map();
    this.limits = [];
    this.follow(FLIP, column, direction);
    this.factors.solve(side).forEach((rate, row) => this.follow(row, this.columns[row], rate));
    return this.limits;
  }

  exchange(row: number, column: number): void {
    const { step } = this.limits.find((limit) => limit.row === row)!;
    for (const [j, rate] of this.rates) this.point[j] = Q.add(this.point[j], Q.mul(step, rate));
    if (row !== FLIP)
      this.factors = new ExactFactors(this.program, [this.columns.with(row, column)], this.tick, this.budget);
    this.counter.iterations++;
  }

  /** Of the outcome with which the loop has just ended. */
  proof({ status }: Outcome): Proof {
    const { point, reduced } = this;
    if (status === "unbounded")
      return { status, point, ray: normalized(point.map((_, j) => this.rates.get(j) ?? Q.zero)) };
    if (this.isFeasible()) return { status, point, multipliers: reduced };
    const cost = this.violationCost();
    return {
      status: "infeasible",
      multipliers: normalized(reduced.map((value, j) => Q.sub(value, cost[j]))),
    };
  }

  statuses(): BasisStatuses {
    const { lower, upper } = this.program;
    const statuses = Uint8Array.from(this.point, (value, j) =>
      lower[j]?.equals(value) ? AT_LOWER : upper[j]?.equals(value) ? AT_UPPER : AT_ZERO,
    );
    for (const j of this.columns) statuses[j] = BASIC;
    return statuses;
  }

  /** Notes that variable j moves at this rate, and the bound that stops it. */
  private follow(row: number, j: number, rate: Fraction): void {
    if (Q.sign(rate) === 0) return;
    this.tick();
    this.rates.set(j, rate);
    const outside = violation(this.program, j, this.point[j]);
    if (outside === Q.sign(rate)) return;
    const bound = ((outside || Q.sign(rate)) > 0 ? this.program.upper : this.program.lower)[j];
    if (bound) this.limits.push({ row, step: Q.div(Q.sub(bound, this.point[j]), rate) });
  }

  private isFeasible(): boolean {
    return this.columns.every((j) => violation(this.program, j, this.point[j]) === 0);
  }

  private violationCost(): Fraction[] {
    return this.point.map((value, j) => [Q.neg(Q.one), Q.zero, Q.one][violation(this.program, j, value) + 1]);
  }
}

/** With a largest entry of 1, so that it can be rounded to doubles. */
function normalized(vector: readonly Fraction[]): Fraction[] {
  const sizes = vector.map((value) => (Q.sign(value) < 0 ? Q.neg(value) : value));
  const largest = sizes.reduce((most, size) => (size.gt(most) ? size : most));
  return vector.map((value) => Q.div(value, largest));
}
