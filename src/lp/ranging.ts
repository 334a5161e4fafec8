/**
 * How far one cost, or one side of a constraint, can move while a basis stays optimal.
 *
 * The cost of a basic variable moves the reduced costs along its row of the tableau, until one changes sign. A side
 * that binds moves the basic variables along its column, until one meets a bound. Each takes one solve with the
 * basis of the whole problem: in fractions where doubles are in doubt and the program is small.
 */
import { joined } from "../linalg/flat-vectors.js";
import { maxAbs } from "../support/arrays.js";
import type { Tick } from "../support/run.js";
import { hasLongOrWideData, isSmall } from "./check/fragility.js";
import type { Lp } from "./model.js";
import { byName, statusesOf, type Findings } from "./naming.js";
import { AT_LOWER, AT_UPPER, AT_ZERO, BASIC, type BasisStatuses, type Problem } from "./problem.js";
import { exactTableau } from "./ranging/exact-tableau.js";
import { floatTableau } from "./ranging/float-tableau.js";
import type { RangingTableau } from "./ranging/tableau.js";
import type { LpResult, RangingInterval } from "./results.js";
import { scale } from "./scale.js";

/** By how much, relatively, the basis may miss optimality. */
const TOLERANCE = 1e-6;

/** The ranges of an optimal answer, or else a warning that says why there are none. */
export function rangingOf(
  lp: Lp,
  { basis }: Findings,
  tick: Tick,
): Pick<LpResult, "ranging"> & { warnings?: string[] } {
  const none = (why: string) => ({ warnings: [`there is no ranging, since ${why}`] });
  if (!basis)
    return none("the method did not end on a basis; use a simplex method, or ask for an exact answer too");
  const statuses = statusesOf(lp, basis);
  const scaled = isSmall(lp.problem) && hasLongOrWideData(lp.problem) ? undefined : scale(lp.problem);
  const tableau = scaled ? floatTableau(scaled.problem, statuses) : exactTableau(lp, statuses, tick);
  const vertex = tableau && new RangedVertex((scaled ?? lp).problem, statuses, tableau);
  if (!vertex?.isOptimal()) return none("the basis is singular, or not optimal, in doubles");
  const sign = lp.sense === "maximize" ? -1 : 1;
  const span = (range: StepRange, unit: number): RangingInterval => {
    tick();
    const [from, to] = range.map((end) => (Number.isFinite(end) ? end / unit + 0 : null));
    return unit > 0 ? [from, to] : [to, from];
  };
  return {
    ranging: {
      costs: byName(lp.variables, (j) => span(vertex.costRange(j), sign * (scaled?.column[j] ?? 1))),
      rightSides: byName(lp.constraints, (i) =>
        span(vertex.sideRange(lp.variables.length + i), scaled?.row[i] ?? 1),
      ),
    },
  };
}

type StepRange = [from: number, to: number];

/** Narrows the range to the steps t that keep value + t rate within the bounds. It always holds 0. */
function narrow(steps: StepRange, value: number, rate: number, lower: number, upper: number): void {
  const [down, up] = [Math.min(0, lower - value) / rate, Math.max(0, upper - value) / rate];
  steps[0] = Math.max(steps[0], Math.min(down, up));
  steps[1] = Math.min(steps[1], Math.max(down, up));
}

class RangedVertex {
  private readonly cost: Float64Array;
  private readonly lower: Float64Array;
  private readonly upper: Float64Array;

  constructor(
    problem: Problem,
    private readonly statuses: BasisStatuses,
    private readonly tableau: RangingTableau,
  ) {
    this.cost = problem.cost;
    this.lower = joined(problem.lower, problem.rowLower);
    this.upper = joined(problem.upper, problem.rowUpper);
  }

  costRange(j: number): StepRange {
    const { statuses, tableau } = this;
    const steps: StepRange = [-Infinity, Infinity];
    for (const [k, rate] of statuses[j] === BASIC ? tableau.row(j) : [[j, 1]])
      if (statuses[k] !== BASIC) narrow(steps, tableau.reduced[k], rate, ...this.allowedReduced(k));
    return [this.cost[j] + steps[0], this.cost[j] + steps[1]];
  }

  /** Of the activity j. The sides of an equation move together; otherwise one may not pass the other. */
  sideRange(j: number): StepRange {
    const { tableau, lower, upper } = this;
    const { point } = tableau;
    const equation = lower[j] === upper[j];
    if (lower[j] === -Infinity && upper[j] === Infinity) return [-Infinity, Infinity];
    if (this.statuses[j] === BASIC) {
      if (equation) return [lower[j], upper[j]];
      const activity = Math.max(lower[j], Math.min(upper[j], point[j]));
      return activity - lower[j] < upper[j] - activity ? [-Infinity, activity] : [activity, Infinity];
    }
    const steps: StepRange = [-Infinity, Infinity];
    for (const [k, rate] of tableau.column(j)) narrow(steps, point[k], rate, lower[k], upper[k]);
    if (!equation && this.statuses[j] === AT_LOWER) narrow(steps, point[j], 1, -Infinity, upper[j]);
    if (!equation && this.statuses[j] === AT_UPPER) narrow(steps, point[j], 1, lower[j], Infinity);
    return [point[j] + steps[0], point[j] + steps[1]];
  }

  isOptimal(): boolean {
    const within = (values: Float64Array, bounds: (j: number) => StepRange) => {
      const slack = TOLERANCE * (1 + maxAbs(values));
      return (
        slack < Infinity &&
        values.every((value, j) => value >= bounds(j)[0] - slack && value <= bounds(j)[1] + slack)
      );
    };
    return (
      within(this.tableau.point, (j) => [this.lower[j], this.upper[j]]) &&
      within(this.tableau.reduced, (j) => this.allowedReduced(j))
    );
  }

  /** The reduced costs at which variable j stays where it is. */
  private allowedReduced(j: number): StepRange {
    if (this.lower[j] === this.upper[j]) return [-Infinity, Infinity];
    if (this.statuses[j] === AT_ZERO) return [0, 0];
    return this.statuses[j] === AT_UPPER ? [-Infinity, 0] : [0, Infinity];
  }
}
